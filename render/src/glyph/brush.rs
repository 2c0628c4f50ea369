//! The glyph brush: many small shapes, clipped one by one and recorded as one rectangle.

use core::cell::Cell;
use core::marker::PhantomData;

use embedded_graphics::prelude::Point;

use super::columns::{
    Mix, Ramp, each_covered, light_eight, lit, onto_nibbles, onto_pages, require,
};
use super::stencil::{Stencil, nibble_shift};
use crate::area::{Area, Block};
use crate::cpu::SMALL_CPU;
use crate::damage::Damage;
use crate::depth::{Depth, is_mono};
use crate::gamma::GrayTable;
use crate::paint::{Op, Paint};
use crate::surface::Surface;

/// Paints [`Stencil`]s along a baseline. When dropped, it adds one rectangle around them to the
/// damage.
///
/// On gray, a smooth stencil blends the paint with what lies beneath, in the light of the gray
/// table. On one bit, and with [`Op::Xor`] so that drawing twice still restores, it is cut at its
/// [`threshold`](Stencil::threshold).
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::internal::{Brush, Stencil};
/// use oledkit_render::{Canvas, frame};
///
/// let plus = Stencil { bytes: &[0, -3i8 as u8, 3, 3, 0b010, 0b111, 0b010], smooth: false };
/// let mut frame = frame!(BinaryColor, 128, 64);
/// Brush::new(frame.surface(), Point::new(0, 9)).light(10, plus);
/// assert_eq!(frame.pixel(Point::new(11, 8)), Some(BinaryColor::On));
/// ```
#[derive(Debug)]
pub struct Brush<'a, C> {
    bytes: &'a mut [u8],
    /// Bytes in a line.
    stride: usize,
    /// The start of the baseline. It and the two areas are counted from the first stored pixel.
    origin: Point,
    clip: Area,
    /// The box around the stencils so far, cut to the clip. It starts inside out.
    drawn: Area,
    gray: &'a GrayTable,
    ramp: Ramp,
    damage: &'a mut Damage,
    color: PhantomData<C>,
}

/// The visible part of a stencil: where it goes, and its first column and row in the stencil.
#[derive(Clone, Copy)]
struct Part {
    block: Block,
    column: usize,
    row: usize,
}

// The public calls are inlined, so that a program with one constant font links only its kernels.
// Positions wrap: a frame is small and near the origin, so whatever wraps lands far outside it.
impl<'a, C: Depth> Brush<'a, C> {
    /// A brush for `surface`, on the baseline that starts at `origin`.
    #[inline(always)]
    pub fn new(surface: Surface<'a, C>, origin: Point) -> Self {
        let Area { left, top, .. } = surface.stored;
        let clip = surface
            .clip(surface.clip)
            .map_or(Area::EMPTY, |block| Area {
                left: block.left as i32,
                top: block.top as i32,
                right: block.right as i32,
                bottom: block.bottom as i32,
            });
        Self {
            bytes: bytemuck::cast_slice_mut(surface.words),
            stride: surface.stride * 4,
            origin: Point::new(origin.x.wrapping_sub(left), origin.y.wrapping_sub(top)),
            clip,
            drawn: Area {
                left: clip.right,
                top: clip.bottom,
                right: clip.left,
                bottom: clip.top,
            },
            gray: surface.gray,
            ramp: Ramp::default(),
            damage: surface.damage,
            color: PhantomData,
        }
    }

    /// Moves the baseline down.
    #[inline(always)]
    pub fn feed(&mut self, rows: u8) {
        self.origin.y = self.origin.y.saturating_add(rows.into());
    }

    /// Lights `stencil` fully, with the pen `x` pixels along the baseline. This is the fastest way.
    #[inline(always)]
    pub fn light(&mut self, x: i32, stencil: Stencil<'_>) {
        if stencil.smooth {
            self.shade(x, stencil.bytes, C::ON.into());
            return;
        }
        if is_mono::<C>()
            && let Some(one_page @ [_, _, _, 0..=8, ..]) = stencil.bytes.first_chunk::<12>()
            && self.light_small(x, one_page).is_some()
        {
            return;
        }
        self.pages(x, stencil.bytes, lit);
    }

    /// Applies `paint` through `stencil`, with the pen `x` pixels along the baseline.
    #[inline]
    pub fn paint(&mut self, x: i32, stencil: Stencil<'_>, paint: Paint<C>) {
        if stencil.smooth {
            self.shade(x, stencil.bytes, paint);
        } else {
            let ink = paint.ink();
            self.pages(x, stencil.bytes, move |beneath, bits| {
                ink.masked(bits).over(beneath)
            });
        }
    }

    /// The box of the stencil with these first bytes.
    #[inline(always)]
    fn place(&self, x: i32, &[left, top, width, height]: &[u8; 4]) -> Area {
        let left = self
            .origin
            .x
            .wrapping_add(x)
            .wrapping_add((left as i8).into());
        let top = self.origin.y.wrapping_add((top as i8).into());
        Area {
            left,
            top,
            right: left.wrapping_add(width.into()),
            bottom: top.wrapping_add(height.into()),
        }
    }

    /// Clips a stencil's box and takes it into the drawn one. That lies inside the clip, so for
    /// most edges one comparison stands for both.
    #[inline(always)]
    fn claim(&mut self, whole: Area) -> Option<Part> {
        let mut area = whole;
        if area.top < self.drawn.top {
            area.top = area.top.max(self.clip.top);
            self.drawn.top = area.top;
        }
        if area.bottom > self.drawn.bottom {
            area.bottom = area.bottom.min(self.clip.bottom);
            self.drawn.bottom = area.bottom;
        }
        if area.left < self.drawn.left {
            area.left = area.left.max(self.clip.left);
            self.drawn.left = area.left;
        }
        if area.right > self.drawn.right {
            area.right = area.right.min(self.clip.right);
            self.drawn.right = area.right;
        }
        Some(Part {
            block: block(area)?,
            column: area.left.wrapping_sub(whole.left) as usize,
            row: area.top.wrapping_sub(whole.top) as usize,
        })
    }

    /// A short cut for the usual glyph of one page: up to 8 pixels wide, and not clipped.
    /// Setting up the general kernel takes longer than drawing such a glyph.
    #[inline(never)]
    fn light_small(&mut self, x: i32, stencil: &[u8; 12]) -> Option<()> {
        let [left, top, width, height, columns @ ..] = stencil;
        if *width == 0 {
            return Some(());
        }

        require(*width <= 8)?;
        let top = self.origin.y.wrapping_add((*top as i8).into());
        if top < self.drawn.top {
            require(top >= self.clip.top)?;
            self.drawn.top = top;
        }
        let bottom = top as u32 + u32::from(*height);
        if bottom > self.drawn.bottom as u32 {
            require(bottom <= self.clip.bottom as u32)?;
            self.drawn.bottom = bottom as i32;
        }
        let left = (self.origin.x.wrapping_add(x)).wrapping_add((*left as i8).into());
        if left < self.drawn.left {
            require(left >= self.clip.left)?;
            self.drawn.left = left;
        }
        let right = left as u32 + u32::from(*width);
        if right > self.drawn.right as u32 {
            require(right <= self.clip.right as u32)?;
            self.drawn.right = right as i32;
        }

        let top = top as usize;
        let (at, shift) = (top / 8 * self.stride + left as usize, top % 8);
        if !SMALL_CPU {
            let columns = u64::from_le_bytes(*columns) & u64::MAX >> (64 - 8 * width);
            return light_eight(self.bytes.get_mut(at..)?, self.stride, columns, shift);
        }
        let bytes = Cell::from_mut(self.bytes).as_slice_of_cells();
        let bytes = bytes.get(at..)?;
        let upper = bytes.first_chunk::<8>()?;
        let last = usize::from(*width) - 1;
        if shift + usize::from(*height) <= 8 {
            for x in 0..8 {
                upper[x].set(upper[x].get() | columns[x] << shift);
                if x == last {
                    break;
                }
            }
        } else {
            let lower = bytes.get(self.stride..)?.first_chunk::<8>()?;
            for x in 0..8 {
                let bits = u32::from(columns[x]) << shift;
                upper[x].set(upper[x].get() | bits as u8);
                lower[x].set(lower[x].get() | (bits >> 8) as u8);
                if x == last {
                    break;
                }
            }
        }
        Some(())
    }

    /// Draws a one-bit stencil page by page.
    #[inline(never)]
    fn pages(&mut self, x: i32, stencil: &[u8], mix: impl Mix) -> Option<()> {
        let (head @ &[_, _, width @ 1..=255, _], mut from) = stencil.split_first_chunk()? else {
            return None;
        };
        let Part { block, column, row } = self.claim(self.place(x, head))?;
        let (width, len) = (usize::from(width), block.right - block.left);
        let mut hidden = 0;
        if column | row != 0 {
            (from, hidden) = (from.get(row / 8 * width + column..)?, row % 8);
        }
        let mut y = block.top;
        loop {
            let (page, below) = (from.get(..len)?, block.bottom - y);
            let rows = (0xFF >> hidden) & !(u32::MAX << below.min(8));
            if is_mono::<C>() {
                let to = self.bytes.get_mut(y / 8 * self.stride + block.left..)?;
                let turn = hidden.wrapping_sub(y % 8) as u32;
                onto_pages(to, self.stride, page, turn, rows << (y % 8), mix)?;
            } else {
                let to = self.bytes.get_mut(y * self.stride..)?;
                onto_nibbles(to, self.stride, block.left, page, hidden, rows, mix)?;
            }
            y += 8 - hidden;
            if y >= block.bottom {
                return Some(());
            }
            require(width <= from.len())?;
            (from, hidden) = (from.get(width..)?, 0);
        }
    }

    /// Draws a smooth stencil.
    #[inline(never)]
    fn shade(&mut self, x: i32, bytes: &[u8], paint: Paint<C>) -> Option<()> {
        let (head @ &[_, _, width @ 1..=255, _], pixels) = bytes.split_first_chunk()? else {
            return None;
        };
        let Part { block, column, row } = self.claim(self.place(x, head))?;
        let stencil = Stencil {
            bytes,
            smooth: true,
        };
        let row_len = usize::from(width).div_ceil(2);
        let (len, ink) = (block.right - block.left, paint.ink());
        let blends = !is_mono::<C>() && paint.op != Op::Xor;
        let least = if blends { 1 } else { stencil.threshold() };
        let table = self.gray.or_default();
        for (y, row) in (block.top..block.bottom).zip(row..) {
            let from = pixels.get(row * row_len..)?;
            let line = if is_mono::<C>() { y / 8 } else { y };
            let to = self.bytes.get_mut(line * self.stride..)?;
            each_covered(from, column, len, least, |offset, coverage| {
                let x = block.left + offset;
                if is_mono::<C>() {
                    let byte = to.get_mut(x)?;
                    *byte = ink.masked(1 << (y % 8)).over((*byte).into()) as u8;
                } else {
                    let byte = to.get_mut(x / 2)?;
                    let beneath = *byte >> nibble_shift(x) & 15;
                    let mut level = ink.over(beneath.into()) as u8 & 15;
                    if blends {
                        level = self.ramp.blend(table, beneath, level, coverage);
                    }
                    *byte ^= (beneath ^ level) << nibble_shift(x);
                }
                Some(())
            })?;
        }
        Some(())
    }
}

impl<C> Drop for Brush<'_, C> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(drawn) = block(self.drawn) {
            self.damage.add(drawn);
        }
    }
}

/// An area that is counted from the first stored pixel, unless it is empty.
#[inline(always)]
fn block(area: Area) -> Option<Block> {
    (!area.is_empty()).then_some(Block {
        left: area.left as usize,
        top: area.top as usize,
        right: area.right as usize,
        bottom: area.bottom as usize,
    })
}
