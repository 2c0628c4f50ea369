//! Copying a region within a frame.

use embedded_graphics::prelude::Point;

use super::bits::select;
use super::read::Reader;
use super::sprite::Sprite;
use super::sweep::{PIECE, draw_line, lines};
use crate::area::{Area, Block};
use crate::depth::{Depth, is_mono, pixels_per_word};
use crate::surface::Surface;

impl<C: Depth> Surface<'_, C> {
    pub(crate) fn copy_area(&mut self, from: Area, to: Point) {
        let Some((block, back)) = self.claim_copy(from, to) else {
            return;
        };
        let size = self.stored.to_rectangle().size;
        let mut buffer = [0; PIECE];
        // Going against the movement, no pixel is overwritten before it has been read.
        let width = PIECE * pixels_per_word::<C>();
        let bands = block.left / width..block.right.div_ceil(width);
        for index in ordered(bands, back.x < 0) {
            let band = Block {
                left: block.left.max(index * width),
                right: block.right.min((index + 1) * width),
                ..block
            };
            let first = band.left / pixels_per_word::<C>();
            let len = band.right.div_ceil(pixels_per_word::<C>()) - first;
            let source = &mut buffer[..len.min(PIECE)];
            for line in ordered(lines::<C>(band), back.y < 0) {
                let y = if is_mono::<C>() { line * 8 } else { line };
                let at = Point::new((first * pixels_per_word::<C>()) as i32, y as i32);
                let frame = Sprite::<C>::of_frame(bytemuck::cast_slice(self.words), size);
                Reader::new(frame).read::<C>(at + back, source);
                draw_line::<C>(self.words, self.stride, band, line, |piece| {
                    for (word, &new) in piece.words.iter_mut().zip(&*source) {
                        *word = select(piece.rows, new, *word);
                    }
                });
            }
        }
    }

    /// The visible pixels whose source is stored, and the way from them back to it.
    fn claim_copy(&mut self, from: Area, to: Point) -> Option<(Block, Point)> {
        let (x, y) = (to.x.checked_sub(from.left)?, to.y.checked_sub(from.top)?);
        let source = from
            .intersect(self.stored)
            .intersect(Area::new(Point::zero(), self.screen));
        let block = self.claim(Area {
            left: source.left.saturating_add(x),
            top: source.top.saturating_add(y),
            right: source.right.saturating_add(x),
            bottom: source.bottom.saturating_add(y),
        })?;
        Some((block, -Point::new(x, y)))
    }
}

fn ordered(range: core::ops::Range<usize>, backwards: bool) -> impl Iterator<Item = usize> {
    let ends = range.start + range.end;
    range.map(move |index| if backwards { ends - 1 - index } else { index })
}
