//! Plain pictures, and seeded ways to change them.

use fastrand::Rng;
use oledkit_drivers::prelude::*;
use oledkit_drivers::render::Surface;
use oledkit_drivers::{Orientation, Panel};
use oledkit_sim::Picture;

/// One level for each pixel of the screen.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scene {
    pub(crate) width: i32,
    pub(crate) height: i32,
    pub(crate) top_level: u8,
    levels: Vec<u8>,
}

impl Scene {
    pub(crate) fn dark(size: Size, panel: &Panel) -> Self {
        Self {
            width: size.width as i32,
            height: size.height as i32,
            top_level: if panel.is_gray() { 15 } else { 1 },
            levels: vec![0; (size.width * size.height) as usize],
        }
    }

    /// Dark beyond the edges.
    pub(crate) fn at(&self, x: i32, y: i32) -> u8 {
        let inside = (0..self.width).contains(&x) && (0..self.height).contains(&y);
        if inside {
            self.levels[(y * self.width + x) as usize]
        } else {
            0
        }
    }

    pub(crate) fn paint(
        &mut self,
        [x, y, width, height]: [i32; 4],
        mut level: impl FnMut(i32, i32) -> u8,
    ) {
        for y in y.max(0)..(y + height).min(self.height) {
            for x in x.max(0)..(x + width).min(self.width) {
                self.levels[(y * self.width + x) as usize] = level(x, y) & self.top_level;
            }
        }
    }

    pub(crate) fn whole(&self) -> [i32; 4] {
        [0, 0, self.width, self.height]
    }

    pub(crate) fn noise(&mut self, rng: &mut Rng) {
        self.paint(self.whole(), |_, _| rng.u8(..));
    }

    pub(crate) fn invert(&mut self, area: [i32; 4]) {
        let old = self.clone();
        self.paint(area, |x, y| !old.at(x, y));
    }

    /// Moves the rows from `top` on `down`, and fills those that come in with sparse noise.
    pub(crate) fn scroll(&mut self, top: i32, down: i32, rng: &mut Rng) {
        let old = self.clone();
        self.paint([0, top, self.width, self.height], |x, y| match y - down {
            from if (top..old.height).contains(&from) => old.at(x, from),
            _ if rng.u8(..3) == 0 => rng.u8(1..),
            _ => 0,
        });
    }

    /// One of the things that happen between frames, nothing included.
    pub(crate) fn change(&mut self, rng: &mut Rng) {
        let (width, height) = (self.width, self.height);
        let patch = |rng: &mut Rng, side: i32| {
            [
                rng.i32(-2..width),
                rng.i32(-2..height),
                rng.i32(1..=side),
                rng.i32(1..=side),
            ]
        };
        match rng.u8(..12) {
            0 => {}
            1 => self.noise(rng),
            2 | 3 => self.scroll(rng.i32(0..2) * 8, rng.i32(-12..=12), rng),
            4 => self.scroll(0, rng.i32(-height..height), rng),
            5 | 6 => (0..rng.u8(1..40)).for_each(|_| self.invert(patch(rng, 1))),
            7 => {
                let level = rng.u8(..);
                self.paint(patch(rng, 90), |_, _| level);
            }
            8 => self.invert([width - 1, height - 1, 1, 1]),
            _ => (0..rng.u8(1..5)).for_each(|_| self.paint(patch(rng, 24), |_, _| rng.u8(..))),
        }
    }

    /// Draws all of it, or only the part of each row that the surface lacks.
    pub(crate) fn draw<C: Depth>(&self, surface: &mut Surface<'_, C>, all: bool) {
        for y in 0..self.height {
            let stale = |&x: &i32| {
                all || surface
                    .pixel(Point::new(x, y))
                    .is_some_and(|old| old.level() != self.at(x, y))
            };
            if let (Some(left), Some(last)) =
                ((0..self.width).find(stale), (0..self.width).rfind(stale))
            {
                let row = Rectangle::with_corners(Point::new(left, y), Point::new(last, y));
                let colors = (left..).map(|x| C::from_level(self.at(x, y)));
                let Ok(()) = surface.fill_contiguous(&row, colors);
            }
        }
    }

    /// What the glass should show.
    pub(crate) fn on_glass(&self, orientation: Orientation, [right, down]: [i32; 2]) -> Picture {
        let (last_x, last_y) = (self.width - 1, self.height - 1);
        let (width, height) = match orientation.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (self.width, self.height),
            Rotation::Deg90 | Rotation::Deg270 => (self.height, self.width),
        };
        let depth = if self.top_level == 1 { 1 } else { 4 };
        Picture::from_fn(width as usize, height as usize, depth, |u, v| {
            let (u, v) = (u as i32, v as i32);
            let (x, y) = match orientation.rotation {
                Rotation::Deg0 => (u, v),
                Rotation::Deg90 => (v, last_y - u),
                Rotation::Deg180 => (last_x - u, last_y - v),
                Rotation::Deg270 => (last_x - v, u),
            };
            let x = if orientation.mirror_x { last_x - x } else { x };
            let y = if orientation.mirror_y { last_y - y } else { y };
            self.at(x - right, y - down)
        })
    }
}

pub(crate) fn orientations() -> impl Iterator<Item = Orientation> {
    let rotations = [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ];
    (0..16).map(move |n| Orientation {
        rotation: rotations[n % 4],
        mirror_x: n & 4 != 0,
        mirror_y: n & 8 != 0,
    })
}
