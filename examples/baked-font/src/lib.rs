//! Draws with a font that `build.rs` baked. There is no `std` here, and no allocator.

#![no_std]

use embedded_graphics::prelude::Point;
use oledkit_fonts::{DrawText, Font, include_font};
use oledkit_render::Canvas;

/// The digits and `km/h`. A damaged file would fail the build.
pub static SPEED: Font = include_font!(concat!(env!("OUT_DIR"), "/speed.okf"));

/// Shows a speed on any display: anti-aliased on gray, and crisp on one bit.
pub fn show_speed(oled: &mut impl Canvas, speed: u16) {
    oled.text(&SPEED, Point::new(4, 16), format_args!("{speed} km/h"));
}
