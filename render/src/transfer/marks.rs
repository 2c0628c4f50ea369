//! One bit for each cell that the panel has yet to be sent.

use super::bits::{BITS, Bits, find, is_blank, merge, set_range};

/// Cells `left..right` of lines `top..bottom`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))]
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

/// The pending cells.
#[derive(Debug)]
pub struct Marks<'a> {
    pub(super) lines: &'a mut [Bits],
}

impl<'a> Marks<'a> {
    /// Marks kept in `words`: four for each line of up to 128 cells, and up to 128 lines.
    #[inline]
    pub fn new(words: &'a mut [u32]) -> Self {
        let lines = words.as_chunks_mut().0;
        let len = lines.len().min(BITS);
        Self {
            lines: &mut lines[..len],
        }
    }

    /// Whether nothing is pending.
    pub fn is_empty(&self) -> bool {
        self.lines.iter().all(is_blank)
    }

    /// The window from its first line with a pending cell down, and the first such cell of that line.
    pub fn first_in(&self, window: Window) -> Option<(Window, u8)> {
        (window.top..window.bottom).find_map(|top| {
            let cell = find(self.lines.get(usize::from(top))?, window.left.into(), 0);
            (cell < BITS.min(window.right.into())).then_some((Window { top, ..window }, cell as u8))
        })
    }

    /// Makes a window's cells pending.
    #[inline(never)]
    pub fn set(&mut self, window: Window) {
        let columns = columns_of(window);
        self.lines_of(window).for_each(|line| merge(line, &columns));
    }

    /// Records that a window's cells have arrived.
    pub fn clear(&mut self, window: Window) {
        let columns = columns_of(window);
        for line in self.lines_of(window) {
            line.iter_mut()
                .zip(columns)
                .for_each(|(word, columns)| *word &= !columns);
        }
    }

    /// Makes one window around all the marks pending, in whole words, which are quick to copy.
    pub(super) fn fill_in(&mut self, cells: usize) {
        let (mut all, mut window) = (
            Bits::default(),
            Window {
                top: u8::MAX,
                ..Window::default()
            },
        );
        for (line, bits) in (0..).zip(&*self.lines) {
            if !is_blank(bits) {
                merge(&mut all, bits);
                (window.top, window.bottom) = (window.top.min(line), line + 1);
            }
        }
        window.left = find(&all, 0, 0) as u8 & !3;
        for (end, word) in (32..).step_by(32).zip(all) {
            if word != 0 {
                window.right = (end - word.leading_zeros())
                    .next_multiple_of(4)
                    .min(cells as u32) as u8;
            }
        }
        self.set(window);
    }

    #[inline]
    pub(super) fn lines_of(&mut self, window: Window) -> core::slice::IterMut<'_, Bits> {
        let bottom = self.lines.len().min(window.bottom.into());
        self.lines
            .get_mut(window.top.into()..bottom)
            .unwrap_or_default()
            .iter_mut()
    }
}

#[inline]
fn columns_of(window: Window) -> Bits {
    let mut columns = Bits::default();
    set_range(&mut columns, window.left.into()..window.right.into());
    columns
}
