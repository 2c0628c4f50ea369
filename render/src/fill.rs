//! The fill kernels.

use core::ops::Range;

use crate::area::Block;
use crate::depth::{Depth, is_mono};
use crate::paint::Ink;

/// Sets every word. A Cortex-M0 stores a group like this in a third of the time of `memset`.
#[inline(never)]
pub(crate) fn fill_words(words: &mut [u32], value: u32) {
    // Were the value known to be zero, the loops would be turned back into `memset`.
    let value = core::hint::black_box(value);
    let (groups, rest) = words.as_chunks_mut::<16>();
    for group in groups {
        *group = [value; 16];
    }
    rest.fill(value);
}

/// Applies `ink` to every pixel of `block`.
#[inline]
pub(crate) fn fill_block<C: Depth>(words: &mut [u32], stride: usize, block: Block, ink: Ink) {
    if is_mono::<C>() && block.left + 1 == block.right {
        return fill_column(words, stride, block.left, block.top..block.bottom, ink);
    }
    let columns = Columns::new::<C>(block.left, block.right);
    if is_mono::<C>() {
        for page in block.top / 8..(block.bottom - 1) / 8 + 1 {
            columns.fill(words, page * stride, ink.masked(page_rows(block, page)));
        }
    } else {
        for row in block.top..block.bottom {
            columns.fill(words, row * stride, ink);
        }
    }
}

/// Applies `ink` to some pixels, at least one, of the line that starts at word `start`.
#[inline]
pub(crate) fn fill_row<C: Depth>(words: &mut [u32], start: usize, pixels: Range<usize>, ink: Ink) {
    Columns::new::<C>(pixels.start, pixels.end).fill(words, start, ink);
}

/// Applies `ink` to some rows, at least one, of a column of a 1-bit frame.
#[inline(always)]
pub(crate) fn fill_column(
    words: &mut [u32],
    stride: usize,
    x: usize,
    rows: Range<usize>,
    ink: Ink,
) {
    let (step, bottom) = (stride * 4, rows.end - 1);
    let (mut index, last) = (rows.start / 8 * step + x, bottom / 8 * step + x);
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(words);
    let Some((above, [last, ..])) = bytes.split_at_mut_checked(last) else {
        return;
    };
    let paint = |byte: &mut u8, ink: Ink| *byte = ink.over((*byte).into()) as u8;
    let mut mask = u32::MAX << (rows.start % 8);
    if let Some(first) = above.get_mut(index) {
        paint(first, ink.masked(mask));
        mask = u32::MAX;
        index += step;
        while let Some(byte) = above.get_mut(index) {
            paint(byte, ink);
            index += step;
        }
    }
    paint(last, ink.masked(mask & !(0xFE << (bottom % 8))));
}

/// The bits of a word of `page` that lie in the rows of `block`.
#[inline(always)]
pub(crate) fn page_rows(block: Block, page: usize) -> u32 {
    let above = block.top.saturating_sub(page * 8);
    let below = (page * 8 + 8).saturating_sub(block.bottom);
    ((0xFF << above) & (0xFF >> below)) * 0x0101_0101
}

/// The words of a line that a range of pixels touches, and its share of the outer two.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    pub(crate) first: usize,
    pub(crate) last: usize,
    pub(crate) first_mask: u32,
    pub(crate) last_mask: u32,
}

impl Columns {
    /// The range `left..right` must not be empty.
    #[inline]
    pub(crate) fn new<C: Depth>(left: usize, right: usize) -> Self {
        let end = right - 1;
        if is_mono::<C>() {
            Self {
                first: left / 4,
                last: end / 4,
                first_mask: u32::from_le(u32::MAX << (left % 4 * 8)),
                last_mask: u32::from_le(u32::MAX >> ((3 - end % 4) * 8)),
            }
        } else {
            Self {
                first: left / 8,
                last: end / 8,
                first_mask: u32::from_be(u32::MAX >> (left % 8 * 4)),
                last_mask: u32::from_be(u32::MAX << ((7 - end % 8) * 4)),
            }
        }
    }

    #[inline]
    fn fill(self, words: &mut [u32], line_start: usize, ink: Ink) {
        match words.get_mut(line_start + self.first..line_start + self.last + 1) {
            Some([only]) => *only = ink.masked(self.first_mask & self.last_mask).over(*only),
            Some([first, middle @ .., last]) => {
                *first = ink.masked(self.first_mask).over(*first);
                *last = ink.masked(self.last_mask).over(*last);
                if ink.clear == u32::MAX {
                    middle.fill(ink.flip);
                } else {
                    for word in middle {
                        *word = ink.over(*word);
                    }
                }
            }
            _ => {}
        }
    }
}
