//! Copying a region within a frame.

use embedded_graphics::prelude::Point;

use super::bits::select;
use super::read::read;
use super::sprite::Sprite;
use super::sweep::{PIECE, bands, top_of};
use crate::area::{Area, Block};
use crate::depth::{Depth, pixels_per_word};
use crate::fill::{Columns, Lines};
use crate::surface::Surface;

impl<C: Depth> Surface<'_, C> {
    pub(crate) fn copy_area(&mut self, from: Area, to: Point) {
        let Some((block, back)) = self.claim_copy(from, to) else {
            return;
        };
        let size = self.stored.to_rectangle().size;
        let mut buffer = [0; PIECE];
        // Going against the movement, no pixel is overwritten before it has been read.
        let lines = Lines::new::<C>(block);
        for band in ordered(bands::<C>(block), back.x < 0) {
            let columns = Columns::new::<C>(band.left, band.right);
            let x = (columns.first * pixels_per_word::<C>()) as i32;
            let source = &mut buffer[..PIECE.min(columns.more + 1)];
            for line in ordered(lines.first..lines.last + 1, back.y < 0) {
                let frame = Sprite::<C>::of_frame(bytemuck::cast_slice(self.words), size);
                read::<C, C>(&frame, Point::new(x, top_of::<C>(line)) + back, source);
                let rows = lines.rows::<C>(line);
                columns.draw(self.words, line * self.stride, |words| {
                    for (word, &new) in words.iter_mut().zip(&*source) {
                        *word = select(rows, new, *word);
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

fn ordered<I: DoubleEndedIterator>(mut items: I, backwards: bool) -> impl Iterator<Item = I::Item> {
    core::iter::from_fn(move || {
        if backwards {
            items.next_back()
        } else {
            items.next()
        }
    })
}
