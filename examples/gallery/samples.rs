//! Dithers, gammas and fonts, side by side.

use oledkit_drivers::fonts::{BUILT_IN, Typeface};
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::render::{Dither, GrayImage};
use oledkit_examples::{Outcome, still_life};
use oledkit_sim::{Glass, Picture};

use crate::rig::{Oled, glass_after};
use crate::sheet::sheet;

const HALF: Size = Size::new(128, 64);

/// The still life above a ramp from black to white.
fn subject() -> Vec<u8> {
    let mut grays = still_life(Size::new(128, 54));
    grays.extend((0..10).flat_map(|_| (0..128u32).map(|x| (x * 255 / 127) as u8)));
    grays
}

fn on_gray(draw: impl FnOnce(&mut Oled<Ssd1322_256x64>) -> Outcome) -> Outcome<Picture> {
    glass_after(Glass::named("ssd1322-256x64")?, Ssd1322_256x64, draw)
}

pub(crate) fn dithers() -> Outcome<image::GrayImage> {
    use Dither::{Atkinson, Bayer, BlueNoise, FloydSteinberg};
    let grays = subject();
    let subject = GrayImage::new(&grays, HALF)?;
    let mut tiles = Vec::new();
    for dither in [Dither::None, Bayer, BlueNoise, FloydSteinberg, Atkinson] {
        let glass = glass_after(Glass::named("ssd1306-128x64")?, Ssd1306_128x64, |oled| {
            subject.draw(oled, Point::zero(), dither);
            Ok(())
        })?;
        tiles.push((format!("{dither:?}"), glass));
    }
    let glass = on_gray(|oled| {
        subject.draw(oled, Point::zero(), FloydSteinberg);
        Ok(())
    })?;
    tiles.push(("FloydSteinberg, gray".to_owned(), glass.crop(0, 0, 128, 64)));
    Ok(sheet(3, &tiles))
}

/// Under each gamma: the levels as they are, and below that the same picture dithered.
pub(crate) fn gammas() -> Outcome<image::GrayImage> {
    let grays = subject();
    let subject = GrayImage::new(&grays, HALF)?;
    let mut tiles = Vec::new();
    for dither in [Dither::None, Dither::BlueNoise] {
        for gamma in [1.0, 2.2, 3.0] {
            let glass = on_gray(|oled| {
                oled.set_gamma(gamma)?;
                subject.draw(oled, Point::zero(), dither);
                Ok(())
            })?;
            tiles.push((
                format!("gamma {gamma}, {dither:?}"),
                glass.crop(0, 0, 128, 64),
            ));
        }
    }
    Ok(sheet(3, &tiles))
}

pub(crate) fn fonts() -> Outcome<image::GrayImage> {
    let mut tiles = Vec::new();
    for &(name, font) in BUILT_IN {
        let has = |text: &str| text.chars().all(|c| font.has(c));
        let samples = [
            "Quick zephyrs blow 0123\nGrüße, café: ±5 µA, 21°C",
            "Quick zephyrs blow 0123\n{ASCII} [only] #$%&@",
            "-12.5°C 78%",
        ];
        let sample = samples
            .into_iter()
            .find(|sample| sample.lines().all(has))
            .ok_or(name)?;
        let glass = on_gray(|oled| {
            oled.text(font, Point::new(3, 2), sample);
            Ok(())
        })?;
        tiles.push((
            name.to_uppercase().replace('-', "_"),
            glass.crop(0, 0, 190, 32),
        ));
    }
    Ok(sheet(2, &tiles))
}
