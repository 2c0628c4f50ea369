//! The glass as an image: plain at scale 1, and like real glass when enlarged.

use image::{DynamicImage, RgbImage};

use super::shot::Shot;

pub(super) type Rgb = [u8; 3];

/// Each takes 16 entries of the palette, one for each level.
const GAP: u8 = 16;
const OUTLINE: u8 = 32;

const UNLIT: Rgb = [13, 15, 19];
const LIT: Rgb = [236, 246, 255];
const OUTLINE_UNLIT: Rgb = [224, 88, 0];
const OUTLINE_LIT: Rgb = [255, 176, 96];

/// An image in indexed colour.
pub(super) struct Look {
    pub(super) width: usize,
    pub(super) indices: Vec<u8>,
    pub(super) palette: Vec<Rgb>,
}

impl Look {
    pub(super) fn of(shot: &Shot, scale: usize) -> Self {
        let picture = &shot.picture;
        let width = picture.width() * scale;
        // The dark lines between pixels.
        let gap = if scale > 1 { scale.div_ceil(8) } else { 0 };
        let in_gap: Vec<_> = (0..scale).map(|at| at >= scale - gap).collect();
        let mut indices = Vec::with_capacity(width * picture.height() * scale);
        for row in picture.levels().chunks(picture.width()) {
            for &under in &in_gap {
                for &level in row {
                    indices.extend(
                        in_gap
                            .iter()
                            .map(|&beside| level + GAP * u8::from(under || beside)),
                    );
                }
            }
        }
        for window in &shot.windows {
            let (left, top) = (window.x * scale, window.y * scale);
            let (right, bottom) = (
                left + window.width * scale - 1,
                top + window.height * scale - 1,
            );
            let across = (left..=right).flat_map(|x| [(x, top), (x, bottom)]);
            for (x, y) in across.chain((top..=bottom).flat_map(|y| [(left, y), (right, y)])) {
                let index = &mut indices[y * width + x];
                *index = *index % 16 + OUTLINE;
            }
        }
        Self {
            width,
            indices,
            palette: palette(shot, scale),
        }
    }

    pub(super) fn height(&self) -> usize {
        self.indices.len() / self.width
    }

    pub(super) fn colors(&self) -> impl Iterator<Item = Rgb> {
        self.indices
            .iter()
            .map(|&index| self.palette[usize::from(index)])
    }

    /// In 8-bit gray if it has no colour.
    pub(super) fn to_image(&self) -> DynamicImage {
        let pixels = self.colors().flatten().collect();
        let image = RgbImage::from_raw(self.width as u32, self.height() as u32, pixels);
        let image = DynamicImage::from(image.expect("there is a colour for each pixel"));
        match self
            .colors()
            .all(|[red, green, blue]| red == green && green == blue)
        {
            true => image.into_luma8().into(),
            false => image,
        }
    }
}

/// How bright each level looks under the loaded gray table, from 0 to 1 in sRGB.
pub(super) fn brightness(shot: &Shot) -> [f32; 16] {
    std::array::from_fn(|level| shot.picture.light(level as u8).powf(1.0 / 2.2))
}

fn palette(shot: &Shot, scale: usize) -> Vec<Rgb> {
    let brightness = brightness(shot);
    let pixels = match (scale, shot.picture.depth()) {
        (1, 1) => std::array::from_fn(|level| [if level == 0 { 0 } else { 255 }; 3]),
        (1, _) => std::array::from_fn(|level| [17 * level as u8; 3]),
        _ => brightness.map(|share| mix(UNLIT, LIT, share)),
    };
    // At small scales the gaps are much of the picture, and would darken it.
    let glow = if scale < 4 { 0.78 } else { 0.55 };
    let gaps = pixels.map(|pixel| mix([0; 3], pixel, glow));
    let outlines = brightness.map(|share| mix(OUTLINE_UNLIT, OUTLINE_LIT, share));
    match (scale, shot.windows.is_empty()) {
        (1, true) => pixels.to_vec(),
        _ => [pixels, gaps, outlines].concat(),
    }
}

fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    std::array::from_fn(|channel| {
        let (from, to) = (f32::from(from[channel]), f32::from(to[channel]));
        (from + (to - from) * share).round() as u8
    })
}
