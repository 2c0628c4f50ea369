//! The compatible path: a surface as an embedded-graphics `DrawTarget`.

use core::convert::Infallible;

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::{Area, Block};
use crate::cpu::SMALL_CPU;
use crate::depth::{Depth, is_mono, locate};
use crate::paint::Paint;
use crate::surface::{Surface, read};

/// A pixel this far from those before it starts a dirty rectangle of its own.
const STRAY: i32 = 16;

impl<C: Depth> OriginDimensions for Surface<'_, C> {
    fn size(&self) -> Size {
        self.screen
    }
}

impl<C: Depth> GetPixel for Surface<'_, C> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        read(self.words, self.stride, self.stored, point)
    }
}

impl<C: Depth> DrawTarget for Surface<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        // After a clear there is nothing left to track. A microcontroller saves the flash instead.
        if !SMALL_CPU
            && let Some(block) = self.clip(self.clip)
            && self.damage.holds(block)
        {
            self.scatter(block, pixels.into_iter());
            return Ok(());
        }
        // The box around the recent pixels lies inside the clip, so one test stands for both.
        let mut recent = Area::EMPTY;
        for Pixel(point, color) in pixels {
            if recent.contains(point) || self.take_in(&mut recent, point) {
                self.put(point, Paint::from(color).ink());
            }
        }
        self.claim(recent);
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = C>,
    {
        let visible = Area::from(*area).intersect(self.clip);
        if let Some(block) = self.claim(visible) {
            let width = area.size.width;
            let above = u64::from(visible.top.abs_diff(area.top_left.y)) * u64::from(width);
            let before = above + u64::from(visible.left.abs_diff(area.top_left.x));
            let between = width - (block.right - block.left) as u32;
            self.stream(block, before, between, colors.into_iter());
        }
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        self.fill_area((*area).into(), Paint::from(color).ink());
        Ok(())
    }

    #[inline]
    fn clear(&mut self, color: C) -> Result<(), Infallible> {
        if self.clip == self.stored {
            self.fill_stored(color);
        } else {
            self.fill_area(self.clip, Paint::from(color).ink());
        }
        Ok(())
    }
}

impl<C: Depth> Surface<'_, C> {
    /// Writes those of `pixels` that lie in the clip, which is `block`, and records no damage.
    #[inline]
    fn scatter(&mut self, block: Block, pixels: impl Iterator<Item = Pixel<C>>) {
        let (clip, stride) = (self.clip, self.stride);
        let (width, height) = (block.right - block.left, block.bottom - block.top);
        let bytes = bytemuck::cast_slice_mut::<u32, u8>(self.words);
        pixels.for_each(move |Pixel(point, color)| {
            let x = point.x.wrapping_sub(clip.left) as u32 as usize;
            let y = point.y.wrapping_sub(clip.top) as u32 as usize;
            if x < width && y < height {
                let (index, shift) = locate::<C>(stride, block.left + x, block.top + y);
                if let Some(byte) = bytes.get_mut(index) {
                    *byte = *byte & !(C::ON.level() << shift) | color.level() << shift;
                }
            }
        });
    }

    /// Grows or restarts `recent` to hold `point`, unless that is clipped.
    #[inline]
    fn take_in(&mut self, recent: &mut Area, point: Point) -> bool {
        if !self.clip.contains(point) {
            return false;
        }
        let pixel = Area {
            left: point.x,
            top: point.y,
            right: point.x + 1,
            bottom: point.y + 1,
        };
        let near = Area {
            left: recent.left - STRAY,
            top: recent.top - STRAY,
            right: recent.right + STRAY,
            bottom: recent.bottom + STRAY,
        };
        if near.contains(point) && !recent.is_empty() {
            *recent = recent.union(pixel);
        } else {
            self.claim(core::mem::replace(recent, pixel));
        }
        true
    }

    /// Writes `colors` into `block` row by row, dropping some `before` the first row and `between`
    /// rows. Stops where they run out.
    fn stream(
        &mut self,
        block: Block,
        before: u64,
        between: u32,
        mut colors: impl Iterator<Item = C>,
    ) -> Option<()> {
        let bytes = bytemuck::cast_slice_mut::<u32, u8>(self.words);
        let mut hidden = before;
        for y in block.top..block.bottom {
            while hidden > 0 {
                let step = usize::try_from(hidden).unwrap_or(usize::MAX);
                colors.nth(step - 1)?;
                hidden -= step as u64;
            }
            hidden = between.into();

            let (first, shift) = locate::<C>(self.stride, block.left, y);
            let (last, _) = locate::<C>(self.stride, block.right - 1, y);
            let row = bytes.get_mut(first..last + 1)?;
            if is_mono::<C>() {
                for byte in row {
                    *byte = *byte & !(1 << shift) | colors.next()?.level() << shift;
                }
            } else {
                stream_nibbles(row, block, &mut colors)?;
            }
        }
        Some(())
    }
}

fn stream_nibbles<C: Depth>(
    mut row: &mut [u8],
    block: Block,
    colors: &mut impl Iterator<Item = C>,
) -> Option<()> {
    if block.left % 2 == 1 {
        let byte = row.split_off_first_mut()?;
        *byte = *byte & 0xF0 | colors.next()?.level();
    }
    let half = if block.right % 2 == 1 {
        row.split_off_last_mut()
    } else {
        None
    };
    for byte in row {
        let high = colors.next()?.level() << 4;
        let Some(low) = colors.next() else {
            *byte = high | *byte & 0x0F;
            return None;
        };
        *byte = high | low.level();
    }
    if let Some(byte) = half {
        *byte = colors.next()?.level() << 4 | *byte & 0x0F;
    }
    Some(())
}
