//! The scene that `oledkit demo` plays. It only draws: flushing, timing and output are the command's.

use std::time::Duration;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::{Circle, Rectangle};
use oledkit_fonts::{BOLD, BOLD_SMOOTH, DrawText, SMALL};
use oledkit_render::{Canvas, Depth, Dither, GrayImage, Surface};

use crate::view::Key;

/// How long each frame is shown.
pub(crate) const FRAME_TIME: Duration = Duration::from_millis(40);
/// The frames that the scene plays by itself. Once a key is pressed, it runs until the user quits.
pub(crate) const FRAMES: u32 = 150;

const BALL: u32 = 9;

/// A title, a clock, a dithered ramp and a ball that the keys push about.
pub(crate) struct Scene<C> {
    size: Size,
    dither: Dither,
    ink: C,
    pushed: Point,
}

impl<C: Depth> Scene<C> {
    /// A scene for a screen of `size`, whose pictures take `dither`.
    pub(crate) fn new(size: Size, dither: Dither) -> Self {
        Self {
            size,
            dither,
            ink: C::ON,
            pushed: Point::zero(),
        }
    }

    /// Takes a key that was pressed since the last frame.
    pub(crate) fn press(&mut self, key: Key) {
        self.pushed += match key {
            Key::Up => Point::new(0, -4),
            Key::Down => Point::new(0, 4),
            Key::Left => Point::new(-4, 0),
            Key::Right => Point::new(4, 0),
            Key::Enter | Key::Escape => -self.pushed,
        };
    }

    /// Draws frame number `frame`, due at `time`. The screen holds the frame before, or is dark.
    pub(crate) fn draw(&mut self, screen: &mut Surface<'_, C>, frame: u32, time: Duration) {
        let Size { width, height } = self.size;
        screen.fill(Rectangle::new(Point::zero(), self.size), C::OFF);
        screen.text(
            if C::BITS == 1 { &BOLD } else { &BOLD_SMOOTH },
            Point::zero(),
            "oledkit",
        );
        screen.text(
            &SMALL,
            Point::new(0, 15),
            format_args!("{:.1} s", time.as_secs_f32()),
        );

        let band = Size::new(width, height / 8);
        let grays: Vec<_> = (0..width * band.height)
            .map(|at| (at % width * 255 / (width - 1)) as u8)
            .collect();
        if let Ok(ramp) = GrayImage::new(&grays, band) {
            ramp.draw(
                screen,
                Point::new(0, (height - band.height) as i32),
                self.dither,
            );
        }

        let moved = Point::new(2, 1) * frame as i32 + self.pushed;
        let corner = Point::new(
            bounce(moved.x, width - BALL),
            bounce(moved.y, height - band.height - BALL),
        );
        screen.smooth_circle(Circle::new(corner, BALL), BALL, self.ink);
    }
}

/// Where something is after going `distance` to and fro between 0 and `room`.
fn bounce(distance: i32, room: u32) -> i32 {
    let room = room as i32;
    room - (distance.rem_euclid(2 * room) - room).abs()
}
