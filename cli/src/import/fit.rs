//! Fitting a picture to a screen, in linear light.

use std::sync::LazyLock;

use embedded_graphics::prelude::Size;
use image::GrayImage;

use crate::args::Fit;

const GAMMA: f32 = 2.2;

static LIGHT: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|gray| (gray as f32 / 255.0).powf(GAMMA)));

/// The size that a picture takes on a screen. It keeps its proportions, and may overhang.
pub(super) fn scaled(picture: Size, screen: Size, fit: Fit) -> Size {
    let across = f64::from(screen.width) / f64::from(picture.width);
    let down = f64::from(screen.height) / f64::from(picture.height);
    let factor = match fit {
        Fit::Contain => across.min(down),
        Fit::Cover => across.max(down),
        Fit::None => 1.0,
    };
    let scale = |side| (f64::from(side) * factor).round().max(1.0) as u32;
    Size::new(scale(picture.width), scale(picture.height))
}

/// The grays of a screen with `picture` centred on black.
///
/// Each pixel takes the mean light of the area that it covers. So fine patterns keep their
/// brightness, and pixel art enlarged a whole number of times stays sharp.
pub(super) fn fit(picture: GrayImage, screen: Size, fit: Fit) -> Vec<u8> {
    let size = Size::from(picture.dimensions());
    if size == screen {
        return picture.into_raw();
    }
    let scaled = scaled(size, screen, fit);
    let columns = shares(size.width, scaled.width, screen.width);
    let light = &*LIGHT;
    let mut grays = Vec::new();
    for rows in shares(size.height, scaled.height, screen.height) {
        let mut sums = vec![0.0; columns.len()];
        for (y, weight) in rows {
            let row = &picture.as_raw()[y * size.width as usize..];
            for (sum, column) in sums.iter_mut().zip(&columns) {
                let parts = column
                    .iter()
                    .map(|&(x, share)| light[usize::from(row[x])] * share);
                *sum += weight * parts.sum::<f32>();
            }
        }
        grays.extend(
            sums.iter()
                .map(|sum| (255.0 * sum.powf(1.0 / GAMMA)).round() as u8),
        );
    }
    grays
}

/// Along one axis, for each pixel of the screen: the source pixels under it, and the share of each.
fn shares(source: u32, scaled: u32, screen: u32) -> Vec<Vec<(usize, f32)>> {
    let [source, scaled, screen] = [source, scaled, screen].map(i64::from);
    let under = |pixel: i64| {
        // In units of which a source pixel has `scaled`, and a screen pixel `source`.
        let start = (pixel - (screen - scaled) / 2) * source;
        let end = start + source;
        let touched = (start / scaled).max(0)..((end + scaled - 1) / scaled).min(source);
        let share =
            |at: i64| (end.min((at + 1) * scaled) - start.max(at * scaled)) as f32 / source as f32;
        touched.map(|at| (at as usize, share(at))).collect()
    };
    (0..screen).map(under).collect()
}
