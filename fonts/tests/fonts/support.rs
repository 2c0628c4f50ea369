//! What the tests share.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::*;
use oledkit_render::{Depth, Frame, frame_words};
use proptest::test_runner::{Config, RngSeed};

pub(crate) type HeapFrame<C> = Frame<C, Vec<u32>>;

pub(crate) static HELVETICA: U8g2Font =
    U8g2Font::from_catalog::<u8g2_catalog::u8g2_font_helvB12_tf>();

/// Fonts of every kind that needs no heap.
pub(crate) const FONTS: [&dyn Typeface; 9] = [
    &SMALL,
    &REGULAR,
    &REGULAR_ASCII,
    &REGULAR_SMOOTH,
    &BOLD,
    &DIGITS,
    &DIGITS_SMOOTH,
    &HELVETICA,
    &Fallback(&DIGITS_SMOOTH, &HELVETICA),
];

/// A fixed seed, so that a failure is the same everywhere.
pub(crate) fn seeded(cases: u32) -> Config {
    let mut config = Config::with_cases(cases);
    config.rng_seed = RngSeed::Fixed(0xF0_27);
    config.failure_persistence = None;
    config
}

pub(crate) fn blank<C: Depth>(width: u32, height: u32) -> HeapFrame<C> {
    let words = vec![0; frame_words::<C>(width, height)];
    Frame::new(words, Size::new(width, height)).unwrap()
}

pub(crate) fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub(crate) fn lit(font: &dyn Typeface) -> FontStyle<'_, BinaryColor> {
    FontStyle::new(font, BinaryColor::On)
}

/// Plain text, a little in from the corner of a fresh frame.
pub(crate) fn drawn<C: Depth>(font: &dyn Typeface, text: &str) -> HeapFrame<C> {
    let mut frame = blank(256, 64);
    frame.text(font, Point::new(3, 2), text);
    frame
}

/// The pixels that are not dark, with their levels.
pub(crate) fn ink<C: Depth>(frame: &HeapFrame<C>) -> Vec<(Point, u8)> {
    let pixels = frame
        .bounding_box()
        .points()
        .map(|point| (point, frame.pixel(point).unwrap().level()));
    pixels.filter(|&(_, level)| level > 0).collect()
}

/// Whether two fonts draw the same ink, and some, for `text`.
pub(crate) fn draw_alike<C: Depth>(
    first: &dyn Typeface,
    second: &dyn Typeface,
    text: &str,
) -> bool {
    let on_baseline = |font: &dyn Typeface| {
        let mut frame = blank::<C>(256, 64);
        let end = frame.text(
            font,
            Point::new(3, 40 - i32::from(font.metrics().ascent)),
            text,
        );
        (ink(&frame), end.x)
    };
    let (first, second) = (on_baseline(first), on_baseline(second));
    !first.0.is_empty() && first == second
}

pub(crate) fn rows(frame: &HeapFrame<BinaryColor>) -> Vec<String> {
    let whole = frame.bounding_box();
    let symbol = |x, y| {
        if frame.pixel(Point::new(x, y)).unwrap().is_on() {
            '#'
        } else {
            '.'
        }
    };
    whole
        .rows()
        .map(|y| whole.columns().map(|x| symbol(x, y)).collect())
        .collect()
}

/// A BDF file of the X11 Fixed family, as the embedded-graphics crate ships it.
pub(crate) fn x11_fixed(name: &str) -> PathBuf {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| crate_folder("embedded-graphics"));
    FOLDER.join(format!("fonts/src/{name}.bdf"))
}

/// Where cargo has unpacked a dependency.
pub(crate) fn crate_folder(name: &str) -> PathBuf {
    static METADATA: LazyLock<serde_json::Value> = LazyLock::new(|| {
        let output = Command::new(env!("CARGO"))
            .args([
                "metadata",
                "--format-version=1",
                "--filter-platform=host-tuple",
            ])
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        serde_json::from_slice(&output.stdout).unwrap()
    });
    let mut packages = METADATA["packages"].as_array().unwrap().iter();
    let package = packages.find(|package| package["name"] == name).unwrap();
    Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("")
}
