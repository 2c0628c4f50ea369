//! The baked subset against the whole font, rasterised on the host.

use baked_font::{SPEED, show_speed};
use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use oledkit_fonts::{DrawText, OutlineFont};
use oledkit_render::frame;

#[test]
fn the_subset_draws_what_the_whole_font_does() {
    assert_eq!(SPEED.characters().collect::<String>(), " /0123456789hkm");
    let mut baked = frame!(Gray4, 256, 64);
    show_speed(&mut baked, 108);

    let font = OutlineFont::new(dejavu::sans::regular(), 28.0, 0).unwrap();
    let mut host = frame!(Gray4, 256, 64);
    host.text(&font, Point::new(4, 16), "108 km/h");
    assert!(!host.damage().is_empty());
    assert_eq!(baked.bytes(), host.bytes());
}
