//! The fill kernels.

use core::ops::Range;

use crate::area::Block;
use crate::cpu::{SMALL_CPU, keep_rolled};
use crate::depth::{Depth, is_mono};
use crate::paint::Ink;

/// Sets every word to four equal bytes.
///
/// A host's `memset` has the widest vectors that its processor does. A Cortex-M0 stores a group like
/// this in a third of the time of `memset`.
#[inline(never)]
pub(crate) fn fill_words(words: &mut [u32], value: u32) {
    if !SMALL_CPU {
        return bytemuck::cast_slice_mut(words).fill(value as u8);
    }
    // Were the value known to be zero, the loops would be turned back into `memset`.
    let value = core::hint::black_box(value);
    let (groups, rest) = words.as_chunks_mut::<16>();
    for group in groups {
        *group = [value; 16];
    }
    rest.fill(value);
}

/// Applies `ink` to every pixel of `block`.
#[inline(always)]
pub(crate) fn fill_block<C: Depth>(words: &mut [u32], stride: usize, block: Block, ink: Ink) {
    let Block {
        left,
        top,
        right,
        bottom,
    } = block;
    if is_mono::<C>() && left + 1 == right {
        fill_column(words, stride, left, top..bottom, ink);
    } else if is_mono::<C>() && top + 1 == bottom {
        let row = ink.masked(0x0101_0101 << (top % 8));
        fill_line::<C>(words, top / 8 * stride, left..right, row);
    } else {
        fill_lines::<C>(words, stride, &block, ink);
    }
}

#[inline(never)]
fn fill_lines<C: Depth>(words: &mut [u32], stride: usize, block: &Block, ink: Ink) {
    let columns = Columns::new::<C>(block.left, block.right);
    Lines::new::<C>(*block).for_each::<C>(|line, rows| {
        // Pages are few enough to share the kernel for one; rows are eight times as many.
        if is_mono::<C>() {
            fill_line::<C>(
                words,
                line * stride,
                block.left..block.right,
                ink.masked(rows),
            );
        } else {
            columns.fill(words, line * stride, ink);
        }
    });
}

/// Applies `ink` to some pixels, at least one, of the line that begins at word `start`.
#[inline(never)]
pub(crate) fn fill_line<C: Depth>(words: &mut [u32], start: usize, pixels: Range<usize>, ink: Ink) {
    Columns::new::<C>(pixels.start, pixels.end).fill(words, start, ink);
}

/// Applies `ink` to some rows, at least one, of a column of a 1-bit frame.
#[inline(never)]
pub(crate) fn fill_column(
    words: &mut [u32],
    stride: usize,
    x: usize,
    rows: Range<usize>,
    ink: Ink,
) {
    let (step, bottom) = (stride * 4, rows.end - 1);
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(words);
    let column = bytes.get_mut(rows.start / 8 * step + x..bottom / 8 * step + x + 1);
    let (first_rows, last_rows) = (u32::MAX << (rows.start % 8), !(0xFE << (bottom % 8)));
    match column {
        Some([only]) => *only = ink.through(first_rows & last_rows, *only),
        Some([first, between @ .., last]) => {
            *first = ink.through(first_rows, *first);
            *last = ink.through(last_rows, *last);
            let mut index = step - 1;
            while let Some(byte) = between.get_mut(index) {
                *byte = ink.over((*byte).into()) as u8;
                index += step;
                keep_rolled();
            }
        }
        _ => {}
    }
}

/// The lines that a block touches, and its share of the outer two if they are pages.
#[derive(Clone, Copy)]
pub(crate) struct Lines {
    pub(crate) first: usize,
    pub(crate) last: usize,
    first_rows: u32,
    last_rows: u32,
}

impl Lines {
    #[inline(always)]
    pub(crate) fn new<C: Depth>(block: Block) -> Self {
        let (top, bottom) = (block.top, block.bottom - 1);
        let height = if is_mono::<C>() { 8 } else { 1 };
        let below = |row: usize| (0x0101_0101_u32 << row).wrapping_sub(0x0101_0101);
        Self {
            first: top / height,
            last: bottom / height,
            first_rows: !below(top % 8),
            last_rows: below(bottom % 8 + 1),
        }
    }

    /// The bits of each word of `line` that lie in the block's rows.
    #[inline(always)]
    pub(crate) fn rows<C: Depth>(self, line: usize) -> u32 {
        let share = |end, rows| {
            if is_mono::<C>() && line == end {
                rows
            } else {
                u32::MAX
            }
        };
        share(self.first, self.first_rows) & share(self.last, self.last_rows)
    }

    /// Calls `draw` with each line and its [`rows`](Self::rows), from the top.
    #[inline(always)]
    pub(crate) fn for_each<C: Depth>(self, mut draw: impl FnMut(usize, u32)) {
        let mut line = self.first;
        loop {
            draw(line, self.rows::<C>(line));
            if line == self.last {
                return;
            }
            line += 1;
        }
    }
}

/// The words of a line that a range of pixels touches, and its share of the outer two.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    pub(crate) first: usize,
    /// Words after the first.
    pub(crate) more: usize,
    pub(crate) first_mask: u32,
    pub(crate) last_mask: u32,
}

impl Columns {
    /// The range `left..right` must not be empty.
    #[inline(always)]
    pub(crate) fn new<C: Depth>(left: usize, right: usize) -> Self {
        let end = right - 1;
        if is_mono::<C>() {
            Self {
                first: left / 4,
                more: end / 4 - left / 4,
                first_mask: u32::from_le(u32::MAX << (left % 4 * 8)),
                last_mask: u32::from_le(u32::MAX >> ((3 - end % 4) * 8)),
            }
        } else {
            Self {
                first: left / 8,
                more: end / 8 - left / 8,
                first_mask: u32::from_be(u32::MAX >> (left % 8 * 4)),
                last_mask: u32::from_be(u32::MAX << ((7 - end % 8) * 4)),
            }
        }
    }

    /// Lets `draw` change these words of the line that begins at word `start`, then puts back the
    /// pixels to the left and right of the range.
    #[inline(always)]
    pub(crate) fn draw(self, words: &mut [u32], start: usize, draw: impl FnOnce(&mut [u32])) {
        let Some(words) = words.get_mut(start + self.first..) else {
            return;
        };
        if self.more >= words.len() {
            return;
        }
        let (first, last) = (words[0], words[self.more]);
        draw(&mut words[..self.more + 1]);
        words[0] = words[0] & self.first_mask | first & !self.first_mask;
        words[self.more] = words[self.more] & self.last_mask | last & !self.last_mask;
    }

    /// Applies `ink` to this range of the line that begins at word `start`.
    #[inline(always)]
    fn fill(self, words: &mut [u32], start: usize, ink: Ink) {
        let Some([first, rest @ ..]) = words.get_mut(start + self.first..) else {
            return;
        };
        let Some([middle @ .., last]) = rest.get_mut(..self.more) else {
            *first = ink.masked(self.first_mask & self.last_mask).over(*first);
            return;
        };
        *first = ink.masked(self.first_mask).over(*first);
        *last = ink.masked(self.last_mask).over(*last);
        if ink.clear == u32::MAX {
            update(middle, |_| ink.flip);
        } else if ink.clear == ink.flip {
            update(middle, |word| word | ink.flip);
        } else {
            update(middle, |word| ink.over(word));
        }
    }
}

/// Unrolled by four on any target, with no more setting up than that needs.
#[inline(always)]
fn update(words: &mut [u32], new: impl Fn(u32) -> u32) {
    let (groups, rest) = words.as_chunks_mut::<4>();
    for word in rest {
        *word = new(*word);
        keep_rolled();
    }
    for [a, b, c, d] in groups {
        (*a, *b, *c, *d) = (new(*a), new(*b), new(*c), new(*d));
        keep_rolled();
    }
}
