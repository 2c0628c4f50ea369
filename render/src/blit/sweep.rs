//! A block of the frame, cut into pieces of line that fit a buffer on the stack.

use crate::area::Block;
use crate::cpu::SMALL_CPU;
use crate::depth::{Depth, is_mono, pixels_per_word};
use crate::fill::{Columns, Lines};

/// The most words in a piece. A host has the stack to spare, and vector loops that like them long.
pub(super) const PIECE: usize = if SMALL_CPU { 16 } else { 64 };

/// Whole words of one line.
pub(super) struct Piece<'a> {
    pub(super) words: &'a mut [u32],
    /// The first word's top left pixel, counted from the first stored pixel.
    pub(super) x: i32,
    pub(super) y: i32,
    /// The bits of each word that belong to the block's rows, and so may be changed.
    pub(super) rows: u32,
}

/// Lets `draw` change each line of `block` whole. The pixels to its left and right are put back.
#[inline(always)]
pub(super) fn sweep<C: Depth>(
    words: &mut [u32],
    stride: usize,
    block: Block,
    mut draw: impl FnMut(Piece<'_>),
) {
    let columns = Columns::new::<C>(block.left, block.right);
    let x = (columns.first * pixels_per_word::<C>()) as i32;
    Lines::new::<C>(block).for_each::<C>(|line, rows| {
        let y = top_of::<C>(line);
        columns.draw(words, line * stride, |words| {
            draw(Piece { words, x, y, rows })
        });
    });
}

/// As [`sweep`], in pieces of at most [`PIECE`] words.
#[inline(always)]
pub(super) fn sweep_in_pieces<C: Depth>(
    words: &mut [u32],
    stride: usize,
    block: Block,
    mut draw: impl FnMut(Piece<'_>),
) {
    for band in bands::<C>(block) {
        sweep::<C>(words, stride, band, &mut draw);
    }
}

/// `block` as upright bands of at most [`PIECE`] words, from the left.
#[inline(always)]
pub(super) fn bands<C: Depth>(block: Block) -> impl DoubleEndedIterator<Item = Block> {
    let width = PIECE * pixels_per_word::<C>();
    let start = block.left - block.left % pixels_per_word::<C>();
    (0..(block.right - start).div_ceil(width)).map(move |index| Block {
        left: block.left.max(start + index * width),
        right: block.right.min(start + (index + 1) * width),
        ..block
    })
}

#[inline(always)]
pub(super) fn top_of<C: Depth>(line: usize) -> i32 {
    line as i32 * if is_mono::<C>() { 8 } else { 1 }
}
