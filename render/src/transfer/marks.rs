//! One bit for each cell that the panel has yet to be sent.

use core::ops::Range;

pub(super) const MAX_CELLS: usize = 160;
pub(super) const MAX_LINES: usize = 160;

/// Words in a row of this many bits.
pub(super) const fn words_for(bits: usize) -> usize {
    bits.div_ceil(32)
}

/// Cells `left..right` of lines `top..bottom`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Window {
    /// The first cell.
    pub left: u8,
    /// The first line.
    pub top: u8,
    /// One past the last cell.
    pub right: u8,
    /// One past the last line.
    pub bottom: u8,
}

impl Window {
    /// Every cell of every line.
    pub const ALL: Self = Self {
        left: 0,
        top: 0,
        right: u8::MAX,
        bottom: u8::MAX,
    };
}

/// The pending cells.
#[derive(Debug)]
pub struct Marks<'a> {
    pub(super) words: &'a mut [u32],
    pub(super) stride: usize,
    pub(super) cells: usize,
    pub(super) lines: usize,
}

impl<'a> Marks<'a> {
    /// Marks kept in `words`, for up to 160 lines of up to 160 cells. Each line starts a new word;
    /// lines for which the words do not suffice are never pending.
    #[inline]
    pub fn new(words: &'a mut [u32], cells: usize, lines: usize) -> Self {
        let cells = cells.min(MAX_CELLS);
        Self {
            words,
            stride: words_for(cells),
            cells,
            lines: lines.min(MAX_LINES),
        }
    }

    /// Whether nothing is pending.
    pub fn is_empty(&self) -> bool {
        is_blank(
            self.words
                .get(..self.stride * self.lines)
                .unwrap_or(self.words),
        )
    }

    /// The window from its first line with a pending cell down, and the first such cell of that line.
    pub fn first_in(&self, window: Window) -> Option<(Window, u8)> {
        (window.top..window.bottom.min(self.lines as u8)).find_map(|top| {
            let cell = find_bit(self.line(top.into()), window.left.into(), 0)?;
            (cell < usize::from(window.right)).then_some((Window { top, ..window }, cell as u8))
        })
    }

    /// Makes a window's cells pending.
    #[inline]
    pub fn set(&mut self, window: Window) {
        self.paint(window, u32::MAX);
    }

    /// Records that a window's cells have arrived.
    #[inline]
    pub fn clear(&mut self, window: Window) {
        self.paint(window, 0);
    }

    fn paint(&mut self, window: Window, value: u32) {
        let cells = window.left.into()..self.cells.min(window.right.into());
        for line in window.top.into()..self.lines.min(window.bottom.into()) {
            paint_bits(self.line_mut(line), cells.clone(), value);
        }
    }

    #[inline]
    pub(super) fn line(&self, line: usize) -> &[u32] {
        let start = line * self.stride;
        self.words
            .get(start..start + self.stride)
            .unwrap_or_default()
    }

    #[inline]
    pub(super) fn line_mut(&mut self, line: usize) -> &mut [u32] {
        let start = line * self.stride;
        self.words
            .get_mut(start..start + self.stride)
            .unwrap_or_default()
    }
}

#[inline]
pub(super) fn is_blank(bits: &[u32]) -> bool {
    bits.iter().all(|&word| word == 0)
}

/// Copies `value`'s bits into `range`.
#[inline(never)]
pub(super) fn paint_bits(bits: &mut [u32], range: Range<usize>, value: u32) {
    if range.is_empty() {
        return;
    }
    let last = range.end - 1;
    let Some([whole @ .., end]) = bits.get_mut(range.start / 32..last / 32 + 1) else {
        return;
    };
    let mut mask = u32::MAX << (range.start % 32);
    for word in whole {
        *word ^= (*word ^ value) & mask;
        mask = u32::MAX;
    }
    *end ^= (*end ^ value) & mask & u32::MAX >> (31 - last % 32);
}

/// The first bit at or after `from` that is set, or clear if `invert` is all ones.
#[inline]
pub(super) fn find_bit(bits: &[u32], from: usize, invert: u32) -> Option<usize> {
    let mut index = from / 32;
    let mut word = (bits.get(index)? ^ invert) & u32::MAX << (from % 32);
    while word == 0 {
        index += 1;
        word = bits.get(index)? ^ invert;
    }
    Some(index * 32 + word.trailing_zeros() as usize)
}
