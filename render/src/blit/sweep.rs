//! A block of the frame, cut into pieces of line that fit a buffer on the stack.

use core::ops::Range;

use crate::area::Block;
use crate::depth::{Depth, is_mono, pixels_per_word};
use crate::fill::{Columns, page_rows};

/// The most words in a piece. A host has the stack to spare, and vector loops that like them long.
pub(super) const PIECE: usize = if usize::BITS > 32 { 64 } else { 12 };

/// The lines that `block` touches.
#[inline]
pub(super) fn lines<C: Depth>(block: Block) -> Range<usize> {
    if is_mono::<C>() {
        block.top / 8..(block.bottom - 1) / 8 + 1
    } else {
        block.top..block.bottom
    }
}

/// `block` as upright bands of at most [`PIECE`] words, from the left.
#[inline]
pub(super) fn bands<C: Depth>(block: Block) -> impl Iterator<Item = Block> {
    let width = PIECE * pixels_per_word::<C>();
    let mut rest = block;
    core::iter::from_fn(move || {
        let right = rest
            .right
            .min(rest.left - rest.left % pixels_per_word::<C>() + width);
        let band = Block { right, ..rest };
        rest.left = right;
        (band.left < right).then_some(band)
    })
}

/// Whole words of one line.
pub(super) struct Piece<'a> {
    pub(super) words: &'a mut [u32],
    /// The first word's top left pixel, counted from the first stored pixel.
    pub(super) x: i32,
    pub(super) y: i32,
    /// The bits of each word that belong to the block's rows, and so may be changed.
    pub(super) rows: u32,
}

/// Lets `draw` change one line of `band`, then puts back the pixels to its left and right.
#[inline(always)]
pub(super) fn draw_line<C: Depth>(
    words: &mut [u32],
    stride: usize,
    band: Block,
    line: usize,
    draw: impl FnOnce(Piece<'_>),
) {
    let columns = Columns::new::<C>(band.left, band.right);
    let start = line * stride;
    let Some(words) = words.get_mut(start + columns.first..start + columns.last + 1) else {
        return;
    };
    let (Some(&first), Some(&last)) = (words.first(), words.last()) else {
        return;
    };
    let (y, rows) = if is_mono::<C>() {
        (line * 8, page_rows(band, line))
    } else {
        (line, u32::MAX)
    };
    draw(Piece {
        words,
        x: (columns.first * pixels_per_word::<C>()) as i32,
        y: y as i32,
        rows,
    });
    if let Some(word) = words.first_mut() {
        *word = first ^ (first ^ *word) & columns.first_mask;
    }
    if let Some(word) = words.last_mut() {
        *word = last ^ (last ^ *word) & columns.last_mask;
    }
}

/// Lets `draw` change every piece of `block`.
#[inline(always)]
pub(super) fn sweep<C: Depth>(
    words: &mut [u32],
    stride: usize,
    block: Block,
    mut draw: impl FnMut(Piece<'_>),
) {
    for band in bands::<C>(block) {
        for line in lines::<C>(band) {
            draw_line::<C>(words, stride, band, line, &mut draw);
        }
    }
}
