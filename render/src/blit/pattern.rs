//! Fills with a repeating tile.

use super::bits::{spread, transpose};
use super::sweep::sweep;
use crate::area::Area;
use crate::depth::{Depth, is_mono};
use crate::paint::Ink;
use crate::surface::Surface;

/// An 8x8 tile that repeats from the screen's top left pixel, for
/// [`Canvas::fill_pattern`](crate::Canvas::fill_pattern).
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Canvas, Pattern, frame};
///
/// let mut frame = frame!(BinaryColor, 128, 64);
/// let upright_stripes = Pattern::rows_msb_first([0b1010_1010; 8]);
/// frame.fill_pattern(frame.bounding_box(), upright_stripes, BinaryColor::On);
/// assert_eq!(frame.bytes()[..3], [0xFF, 0, 0xFF]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern([u8; 8]);

impl Pattern {
    /// Every other pixel.
    pub const CHECKER: Self = Self([0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55, 0xAA, 0x55]);
    /// Diagonal lines, 4 pixels apart, that rise to the right.
    pub const HATCH: Self = Self([0x11, 0x22, 0x44, 0x88, 0x11, 0x22, 0x44, 0x88]);

    /// The rows from the top, each with its left pixel in bit 7.
    pub const fn rows_msb_first(rows: [u8; 8]) -> Self {
        Self(rows)
    }

    pub(crate) fn fill<C: Depth>(self, surface: &mut Surface<'_, C>, area: Area, ink: Ink) {
        let Some(block) = surface.claim(area) else {
            return;
        };
        // The tile as it lies on the first stored pixel.
        let (left, top) = (surface.stored.left as u32, surface.stored.top as usize);
        let rows: [u8; 8] = core::array::from_fn(|y| self.0[(top % 8 + y) % 8].rotate_left(left));
        let [right_half, left_half] = transpose(bytemuck::cast(rows)).map(u32::swap_bytes);
        sweep::<C>(surface.words, surface.stride, block, |piece| {
            let (even, odd) = if !is_mono::<C>() {
                let row = (spread(rows[piece.y as usize % 8]) * 0xF).to_be();
                (row, row)
            } else if piece.x % 8 == 0 {
                (left_half, right_half)
            } else {
                (right_half, left_half)
            };
            let (even, odd) = (ink.masked(even & piece.rows), ink.masked(odd & piece.rows));
            let (pairs, rest) = piece.words.as_chunks_mut();
            for [first, second] in pairs {
                (*first, *second) = (even.over(*first), odd.over(*second));
            }
            if let [last] = rest {
                *last = even.over(*last);
            }
        });
    }
}
