//! Looking at a virtual panel.

use std::io::{IsTerminal, Write, stdout};

use oledkit_drivers::fonts::{FontStyle, Typeface};
use oledkit_drivers::{prelude::*, render::frame};
use oledkit_sim::{Picture, VirtualPanel};

use crate::Outcome;

/// Prints what the panel shows, two rows of pixels to a line.
///
/// # Errors
///
/// If the panel has seen a protocol fault, or the output is closed.
pub fn print_glass(panel: &VirtualPanel) -> Outcome {
    let (picture, mut out) = (panel.picture(), stdout().lock());
    let in_color = out.is_terminal();
    let grays = picture.to_gray8();
    let gray = |x, y| grays.get(y * picture.width() + x).copied().unwrap_or(0);
    for y in (0..picture.height()).step_by(2) {
        for x in 0..picture.width() {
            let cell = match (picture.depth(), gray(x, y), gray(x, y + 1)) {
                (1, top, bottom) => [" ", "▀", "▄", "█"][usize::from(top & 1 | bottom & 2)],
                (_, a, b) if in_color => &format!("\x1b[38;2;{a};{a};{a};48;2;{b};{b};{b}m▀\x1b[m"),
                (_, a, b) => [" ", "░", "▒", "▓", "█"][(usize::from(a) + usize::from(b)) / 103],
            };
            write!(out, "{cell}")?;
        }
        writeln!(out)?;
    }
    match panel.faults().first() {
        Some(fault) => Err(format!("protocol fault: {fault}").into()),
        None => Ok(()),
    }
}

/// Whether a line of `text` stands anywhere on one-bit glass, lit on dark.
pub fn shows_text(glass: &Picture, font: &impl Typeface, text: &str) -> bool {
    let mut line = frame!(BinaryColor, 256, 64);
    line.text(font, Point::zero(), text);
    let ink = FontStyle::new(font, BinaryColor::On).measure(text).ink;
    let (width, height) = (ink.size.width as usize, ink.size.height as usize);
    let wanted = Picture::from_fn(width, height, 1, |x, y| {
        let point = ink.top_left + Point::new(x as i32, y as i32);
        line.pixel(point).map_or(0, Depth::level)
    });
    (0..glass.height())
        .any(|y| (0..glass.width()).any(|x| glass.crop(x, y, width, height) == wanted))
}
