//! From the glass to an image.

use image::{GrayImage, Luma, imageops};
use oledkit_drivers::{fonts::REGULAR, prelude::*, render::frame};
use oledkit_sim::Picture;

const SCALE: u32 = 2;
/// Gray, so that both a dark and a lit edge of the glass show against it.
const BEZEL: Luma<u8> = Luma([72]);
const MARGIN: u32 = 6;
const CAPTION: u32 = 11 * SCALE;

/// The glass enlarged in a bezel, with each pixel as bright as the loaded gray table makes it.
pub(crate) fn framed(glass: &Picture) -> GrayImage {
    let (light, width, height) = (
        glass.to_light(),
        glass.width() as u32,
        glass.height() as u32,
    );
    let enlarged = GrayImage::from_fn(width * SCALE, height * SCALE, |x, y| {
        let light = f64::from(light[(y / SCALE * width + x / SCALE) as usize]);
        Luma([(light.powf(1.0 / 2.2) * 255.0).round() as u8])
    });
    let mut image = GrayImage::from_pixel(
        width * SCALE + 2 * MARGIN,
        height * SCALE + 2 * MARGIN,
        BEZEL,
    );
    imageops::replace(&mut image, &enlarged, MARGIN.into(), MARGIN.into());
    image
}

/// Glasses of one size side by side, each under its caption.
pub(crate) fn sheet(columns: u32, tiles: &[(String, Picture)]) -> GrayImage {
    let (width, height) = framed(&tiles[0].1).dimensions();
    let rows = (tiles.len() as u32).div_ceil(columns);
    let mut sheet = GrayImage::from_pixel(columns * width, rows * (CAPTION + height), BEZEL);
    for (index, (caption, glass)) in (0..).zip(tiles) {
        let (left, top) = (
            index % columns * width,
            index / columns * (CAPTION + height),
        );
        imageops::replace(
            &mut sheet,
            &framed(glass),
            left.into(),
            (top + CAPTION).into(),
        );
        imageops::replace(
            &mut sheet,
            &lettering(caption, width - MARGIN),
            (left + MARGIN).into(),
            (top + MARGIN).into(),
        );
    }
    sheet
}

fn lettering(caption: &str, width: u32) -> GrayImage {
    let mut line = frame!(BinaryColor, 256, 16);
    line.text(&REGULAR, Point::zero(), caption);
    GrayImage::from_fn(width, CAPTION, |x, y| {
        match line.pixel(Point::new(x as i32, y as i32) / SCALE as i32) {
            Some(BinaryColor::On) => Luma([255]),
            _ => BEZEL,
        }
    })
}
