//! The shape of a glyph, in the bytes that the kernels read.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

/// A stem one pixel wide may be shared by two pixels, so less than half must be enough to be lit.
const THRESHOLD: u8 = 6;

/// The shape of a glyph: where it lies, and how much of each pixel it covers.
///
/// The bytes need no alignment. The first four are the left and top edges, signed and counted from
/// the pen on the baseline, and the width and height. Then come the pixels:
///
/// | Bits a pixel | Layout |
/// |---|---|
/// | 1 | pages of 8 rows: a byte is a column, its top row in bit 0; bits past the last row are 0 |
/// | 4 | rows padded to whole bytes: the left pixel is the high nibble, and 15 is wholly covered |
///
/// A stencil of no height has no width. Bytes that break these rules draw wrongly, but never
/// panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stencil<'a> {
    /// The place, the size and the pixels. Whatever follows them is ignored.
    pub bytes: &'a [u8],
    /// Whether a pixel takes four bits or one.
    pub smooth: bool,
}

impl<'a> Stencil<'a> {
    /// Where the stencil lies, counted from the pen on the baseline.
    #[inline]
    pub const fn area(&self) -> Rectangle {
        let [left, top, width, height, ..] = *self.bytes else {
            return Rectangle::zero();
        };
        let corner = Point::new(left as i8 as i32, top as i8 as i32);
        Rectangle::new(corner, Size::new(width as u32, height as u32))
    }

    /// The bytes that hold the pixels, if all are there.
    #[inline]
    pub const fn pixels(&self) -> Option<&'a [u8]> {
        let [_, _, width, height, rest @ ..] = self.bytes else {
            return None;
        };
        let (width, height) = (*width as usize, *height as usize);
        let len = if self.smooth {
            width.div_ceil(2) * height
        } else {
            width * height.div_ceil(8)
        };
        match rest.split_at_checked(len) {
            Some((pixels, _)) => Some(pixels),
            None => None,
        }
    }

    /// Each point that is covered at all, with its coverage from 1 to 15.
    pub fn covered(&self) -> impl Iterator<Item = (Point, u8)> + use<'a> {
        let (Rectangle { top_left, size }, smooth) = (self.area(), self.smooth);
        let (width, pixels) = (size.width as usize, self.pixels().unwrap_or_default());
        let coverage = move |x: usize, y: usize| match smooth {
            true => Some(pixels.get(y * width.div_ceil(2) + x / 2)? >> nibble_shift(x) & 15),
            false => Some((pixels.get(y / 8 * width + x)? >> (y % 8) & 1) * 15),
        };
        (0..size.height as usize)
            .flat_map(move |y| (0..width).map(move |x| (x, y)))
            .filter_map(move |(x, y)| {
                let coverage = coverage(x, y).filter(|&coverage| coverage > 0)?;
                Some((top_left + Point::new(x as i32, y as i32), coverage))
            })
    }

    /// The least coverage that is painted where there are no shades: 6, or the most that any pixel
    /// has if that is less, so that a faint shape does not vanish.
    pub fn threshold(&self) -> u8 {
        let mut most = 1;
        for byte in self.pixels().unwrap_or_default() {
            most = most.max(byte >> 4).max(byte & 15);
            if most >= THRESHOLD {
                return THRESHOLD;
            }
        }
        most
    }
}

/// The lowest bit of pixel `x` in its byte, at four bits a pixel.
#[inline(always)]
pub(super) fn nibble_shift(x: usize) -> usize {
    (!x & 1) * 4
}
