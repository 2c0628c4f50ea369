//! A sunrise over a mountain lake, computed for any size and dithered.

use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Depth, Dither, GrayImage};
use oledkit_widgets::Ui;

/// The steps in which the sun comes up.
pub(super) const RISEN: u32 = 16;

/// Distances are in heights of the picture, down from its top and right from its middle.
const SHORE: f32 = 0.7;
const SUN_RADIUS: f32 = 0.14;

/// Shows the picture with the sun so many steps up.
pub(super) fn show<C: Depth>(ui: &mut Ui<'_, C>, area: Rectangle, sun: u32, dither: Dither) {
    ui.paint(area, sun, |painter| {
        let scenery = Scenery {
            width: area.size.width,
            // A low box has no room for the lake.
            height: area.size.height as f32 / if area.size.height < 32 { SHORE } else { 1.0 },
            sun: 0.66 - 0.42 * sun as f32 / RISEN as f32,
            stark: C::BITS == 1,
        };
        let pixels = 0..area.size.width * area.size.height;
        let grays: Vec<_> = pixels.map(|index| scenery.gray(index)).collect();
        if let Ok(image) = GrayImage::new(&grays, area.size) {
            image.draw(&mut painter.canvas, area.top_left, dither);
        }
    });
}

struct Scenery {
    /// In pixels.
    width: u32,
    height: f32,
    /// How far down the sun's centre is.
    sun: f32,
    /// On one bit, faint shades are mere specks. So the mountains are black, with lit crests.
    stark: bool,
}

impl Scenery {
    /// The mean of four samples in a pixel.
    fn gray(&self, index: u32) -> u8 {
        let (x, y) = ((index % self.width) as f32, (index / self.width) as f32);
        let (width, height) = (self.width as f32, self.height);
        let samples = match self.stark {
            true => [(0.5, 0.5); 4],
            false => [(0.4, 0.1), (0.9, 0.4), (0.6, 0.9), (0.1, 0.6)],
        };
        let brightness = |(right, down)| {
            self.brightness((x + right - width / 2.0) / height, (y + down) / height)
        };
        (samples.map(brightness).iter().sum::<f32>() / 4.0 * 255.0) as u8
    }

    fn brightness(&self, x: f32, y: f32) -> f32 {
        if y < SHORE {
            return self.above_water(x, y);
        }
        // The lake mirrors the rest, foreshortened, and its ripples push that to and fro.
        let depth = y - SHORE;
        let waves = (self.height * 2.0).min(75.0);
        let ripple = (depth * waves + (x * 5.0).sin()).sin();
        let mirrored = self.above_water(x + ripple * depth * 0.3, SHORE - depth * 2.0);
        match self.stark {
            true => mirrored * if ripple > 0.0 { 1.0 } else { 0.0 },
            false => mirrored * (0.78 + 0.12 * ripple),
        }
    }

    fn above_water(&self, x: f32, y: f32) -> f32 {
        // Both ranges sink towards the middle, where the sun comes up.
        let valley = 1.0 - (-x * x * 5.0).exp();
        let hills = SHORE - 0.03 - valley * (0.07 + 0.13 * peaks(x * 1.3 + 4.0));
        let ridge = SHORE - 0.1 - (0.25 + 0.75 * valley) * (0.1 + 0.36 * peaks(x * 0.8 + 0.3));
        if self.stark && y > ridge {
            let crest = (y - ridge) * self.height < 1.2;
            return if crest { 1.0 } else { 0.0 };
        } else if y > hills {
            return 0.04;
        } else if y > ridge {
            return 0.17 + 0.4 * (y - ridge);
        }
        let from_sun = x.hypot(y - self.sun) / SUN_RADIUS;
        let glow = (1.0 - from_sun / 3.0).max(0.0).powi(2);
        match (from_sun, self.stark) {
            (..1.0, _) => 1.0,
            (..1.3, true) => 0.0,
            (_, true) => 0.2 + 1.15 * y,
            (_, false) => 0.3 + 0.8 * y + 0.25 * glow,
        }
    }
}

/// A jagged line between 0 and 1: three zigzags, each finer and lower than the last.
fn peaks(x: f32) -> f32 {
    let zigzag = |x: f32| (2.0 * x.rem_euclid(1.0) - 1.0).abs();
    0.6 * zigzag(x) + 0.28 * zigzag(x * 2.7 + 0.2) + 0.12 * zigzag(x * 6.1 + 0.5)
}
