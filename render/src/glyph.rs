//! The glyph kernels: many small shapes in one paint, clipped one by one and recorded as one.

use core::marker::PhantomData;

use embedded_graphics::prelude::Point;

use crate::area::Block;
use crate::damage::Damage;
use crate::depth::{Depth, is_mono};
use crate::gamma::GrayTable;
use crate::paint::{Ink, Op, Paint};
use crate::surface::Surface;

/// A stem one pixel wide may be shared by two pixels, so less than half must be enough to be lit.
const THRESHOLD: u8 = 6;

/// The shape of a glyph: how much of each pixel it covers. Its bytes need no alignment.
///
/// Pixels whose bytes are missing may be left out; nothing panics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stencil<'a> {
    /// Pixels across.
    pub width: u8,
    /// Pixels down.
    pub height: u8,
    /// Whether a pixel takes four bits or one.
    pub smooth: bool,
    /// With one bit, pages of 8 rows: a byte is a column, its top row in bit 0. With four, rows
    /// padded to whole bytes: the left pixel is the high nibble, and 15 is wholly covered.
    pub bytes: &'a [u8],
}

impl Stencil<'_> {
    /// The length of [`bytes`](Self::bytes) for a stencil of this size.
    pub const fn byte_len(width: u8, height: u8, smooth: bool) -> usize {
        let (width, height) = (width as usize, height as usize);
        if smooth {
            width.div_ceil(2) * height
        } else {
            width * height.div_ceil(8)
        }
    }

    /// How much of a pixel is covered, from 0 to 15.
    pub fn coverage(&self, x: u8, y: u8) -> u8 {
        if x >= self.width || y >= self.height {
            return 0;
        }
        let (x, y, width) = (usize::from(x), usize::from(y), usize::from(self.width));
        let byte = |index| self.bytes.get(index).copied().unwrap_or(0);
        if self.smooth {
            byte(y * width.div_ceil(2) + x / 2) >> nibble_shift(x) & 15
        } else {
            (byte(y / 8 * width + x) >> (y % 8) & 1) * 15
        }
    }

    /// The least coverage that is painted where there are no shades: 6, or the most that any pixel
    /// has if that is less, so that a faint shape does not vanish.
    pub fn threshold(&self) -> u8 {
        let mut most = 1;
        let len = Self::byte_len(self.width, self.height, self.smooth);
        for byte in self.bytes.iter().take(len) {
            most = most.max(byte >> 4).max(byte & 15);
            if most >= THRESHOLD {
                return THRESHOLD;
            }
        }
        most
    }
}

/// Paints through [`Stencil`]s. When dropped, it adds one rectangle around them to the damage.
///
/// On gray, a smooth stencil blends the paint with what lies beneath, in the light of the gray
/// table. On one bit, and with [`Op::Xor`] so that drawing twice still restores, it is cut at its
/// [`threshold`](Stencil::threshold).
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Brush, Canvas, Stencil, frame};
///
/// let plus = Stencil { width: 3, height: 3, smooth: false, bytes: &[0b010, 0b111, 0b010] };
/// let mut frame = frame!(BinaryColor, 128, 64);
/// Brush::new(frame.surface(), BinaryColor::On).stamp(Point::new(10, 6), plus);
/// assert_eq!(frame.pixel(Point::new(11, 8)), Some(BinaryColor::On));
/// ```
#[derive(Debug)]
pub struct Brush<'a, C> {
    bytes: &'a mut [u8],
    /// Bytes in a line.
    stride: usize,
    /// The screen position of the first stored pixel.
    origin: Point,
    clip: Block,
    /// Inside out until something is drawn.
    drawn: Block,
    ink: Ink,
    blends: bool,
    gray: &'a Option<GrayTable>,
    damage: &'a mut Damage,
    color: PhantomData<C>,
}

// Text is drawn with a constant font and paint more often than not. Inlining lets the compiler
// drop the kernels that such a program never reaches.
impl<'a, C: Depth> Brush<'a, C> {
    /// A brush that applies `paint` to `surface`.
    #[inline(always)]
    pub fn new(surface: Surface<'a, C>, paint: impl Into<Paint<C>>) -> Self {
        let paint = paint.into();
        let nothing = Block {
            left: usize::MAX,
            top: usize::MAX,
            right: 0,
            bottom: 0,
        };
        Self {
            clip: surface.clip(surface.clip).unwrap_or(Block {
                left: 0,
                top: 0,
                ..nothing
            }),
            drawn: nothing,
            stride: surface.stride * 4,
            origin: Point::new(surface.stored.left, surface.stored.top),
            ink: paint.ink(),
            blends: !is_mono::<C>() && paint.op != Op::Xor,
            gray: surface.gray,
            damage: surface.damage,
            bytes: bytemuck::cast_slice_mut(surface.words),
            color: PhantomData,
        }
    }

    /// Paints `stencil` with its top left pixel at `corner`.
    #[inline(always)]
    pub fn stamp(&mut self, corner: Point, stencil: Stencil<'_>) {
        // A frame is small and near the origin, so whatever wraps here lands far outside it.
        let x = corner.x.wrapping_sub(self.origin.x);
        let y = corner.y.wrapping_sub(self.origin.y);
        let Some((left, right)) = span(x, stencil.width, self.clip.left, self.clip.right) else {
            return;
        };
        let Some((top, bottom)) = span(y, stencil.height, self.clip.top, self.clip.bottom) else {
            return;
        };
        self.drawn = Block {
            left: self.drawn.left.min(left),
            top: self.drawn.top.min(top),
            right: self.drawn.right.max(right),
            bottom: self.drawn.bottom.max(bottom),
        };
        let part = Part {
            block: Block {
                left,
                top,
                right,
                bottom,
            },
            column: left.wrapping_sub(x as usize),
            row: top.wrapping_sub(y as usize),
        };
        if stencil.smooth {
            let table = self.gray.as_ref().unwrap_or(&GrayTable::DEFAULT);
            let table = self.blends.then_some(table);
            shade::<C>(self.bytes, self.stride, part, stencil, self.ink, table);
        } else if is_mono::<C>() {
            pages_on_pages(self.bytes, self.stride, part, stencil, self.ink);
        } else {
            pages_on_nibbles(self.bytes, self.stride, part, stencil, self.ink);
        }
    }
}

impl<C> Drop for Brush<'_, C> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.drawn.right != 0 {
            self.damage.add(self.drawn);
        }
    }
}

/// What `length` pixels from `start` share with `low..high`.
#[inline(always)]
fn span(start: i32, length: u8, low: usize, high: usize) -> Option<(usize, usize)> {
    let end = start.wrapping_add(length.into()).min(high as i32);
    let start = start.max(low as i32);
    (start < end).then_some((start as usize, end as usize))
}

/// The visible part of a stencil: where it goes, and its first column and row in the stencil.
#[derive(Clone, Copy)]
struct Part {
    block: Block,
    column: usize,
    row: usize,
}

#[inline(always)]
fn nibble_shift(x: usize) -> usize {
    (!x & 1) * 4
}

/// Draws band by band, where a band is the rows that share a page of the stencil and of the frame.
#[inline(always)]
fn pages_on_pages(
    bytes: &mut [u8],
    stride: usize,
    part: Part,
    stencil: Stencil<'_>,
    ink: Ink,
) -> Option<()> {
    let Part { block, column, .. } = part;
    let (mut y, mut row) = (block.top, part.row);
    let len = block.right - block.left;
    while y < block.bottom {
        let rows = (8 - (y % 8).max(row % 8)).min(block.bottom - y);
        let from = stencil
            .bytes
            .get(row / 8 * usize::from(stencil.width) + column..)?
            .get(..len)?;
        let to = bytes
            .get_mut(y / 8 * stride + block.left..)?
            .get_mut(..len)?;
        let turn = (row % 8).wrapping_sub(y % 8) as u32;
        let mask = ((1 << rows) - 1) << (y % 8);
        for index in (0..len).rev() {
            let bits = u32::from(from[index]).rotate_right(turn) & mask;
            to[index] = ink.masked(bits).over(to[index].into()) as u8;
        }
        y += rows;
        row += rows;
    }
    Some(())
}

/// Walks down each column of each page, as far as its last set bit.
#[inline(always)]
fn pages_on_nibbles(
    bytes: &mut [u8],
    stride: usize,
    part: Part,
    stencil: Stencil<'_>,
    ink: Ink,
) -> Option<()> {
    let Part { block, column, .. } = part;
    let (mut y, mut row) = (block.top, part.row);
    while y < block.bottom {
        let rows = (8 - row % 8).min(block.bottom - y);
        let from = stencil
            .bytes
            .get(row / 8 * usize::from(stencil.width) + column..)?;
        for (x, &byte) in (block.left..block.right).zip(from) {
            let ink = ink.masked(15 << nibble_shift(x));
            let mut bits = u32::from(byte) >> (row % 8) & ((1 << rows) - 1);
            let mut index = y * stride + x / 2;
            while bits != 0 {
                if bits & 1 != 0 {
                    let byte = bytes.get_mut(index)?;
                    *byte = ink.over((*byte).into()) as u8;
                }
                bits >>= 1;
                index += stride;
            }
        }
        y += rows;
        row += rows;
    }
    Some(())
}

/// Draws a smooth stencil: blended by `table`, or without one cut at its threshold.
#[inline(never)]
fn shade<C: Depth>(
    bytes: &mut [u8],
    stride: usize,
    part: Part,
    stencil: Stencil<'_>,
    ink: Ink,
    table: Option<&GrayTable>,
) -> Option<()> {
    let Part { block, column, row } = part;
    let table = table.filter(|_| !is_mono::<C>());
    let least = table.map_or_else(|| stencil.threshold(), |_| 1);
    let row_len = usize::from(stencil.width).div_ceil(2);
    for (y, row) in (block.top..block.bottom).zip(row..) {
        let from = stencil.bytes.get(row * row_len..)?;
        let line = if is_mono::<C>() { y / 8 } else { y };
        let to = bytes.get_mut(line * stride..)?;
        for (x, column) in (block.left..block.right).zip(column..) {
            let coverage = from.get(column / 2)? >> nibble_shift(column) & 15;
            if coverage < least {
                continue;
            }
            if is_mono::<C>() {
                let byte = to.get_mut(x)?;
                *byte = ink.masked(1 << (y % 8)).over((*byte).into()) as u8;
            } else {
                let byte = to.get_mut(x / 2)?;
                let beneath = *byte >> nibble_shift(x) & 15;
                let painted = ink.over(beneath.into()) as u8 & 15;
                let level = table.map_or(painted, |table| table.blend(beneath, painted, coverage));
                *byte ^= (beneath ^ level) << nibble_shift(x);
            }
        }
    }
    Some(())
}
