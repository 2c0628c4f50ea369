//! The shape of a controller's RAM, and of the part that the glass shows.

use core::marker::PhantomData;

use super::bits::{BITS, WORDS};
use super::diff::Grid;
use super::marks::Window;
use crate::depth::{Depth, is_mono, lines, stride};

/// The longest line, in words: 128 cells of two bytes.
pub(super) const MAX_LINE_WORDS: usize = BITS / 2;

/// How the glass lies over a controller's RAM.
///
/// A *line* is what one vertical address covers: a page of 8 rows on one bit, a row on four. A
/// *cell* is the least that is sent: what one horizontal address covers, or two. The RAM's rows form a ring, and the glass shows
/// those from the *start* row on. Lines are counted from the first that the shadow holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout<C> {
    pub(super) width: u16,
    pub(super) height: u8,
    pub(super) ram_rows: u8,
    pub(super) cell_shift: u8,
    color: PhantomData<C>,
}

impl<C: Depth> Layout<C> {
    /// Pixel rows in a line.
    pub const ROWS_PER_LINE: usize = if is_mono::<C>() { 8 } else { 1 };

    /// A glass of `width` by `height` pixels on a RAM of `ram_rows` rows.
    ///
    /// `None` unless cells have 1 or 2 bytes, the width is 1 to 128 whole cells, the RAM is up to
    /// 128 rows in multiples of 8, and the glass is 1 row to all of them high.
    #[inline]
    pub const fn new(width: u16, height: u16, ram_rows: u16, cell_bytes: u8) -> Option<Self> {
        if cell_bytes != 1 && cell_bytes != 2 {
            return None;
        }
        let cell_shift = cell_bytes - 1;
        let pixel_shift = cell_shift + !is_mono::<C>() as u8;
        let cells = width >> pixel_shift;
        let across = cells != 0 && cells as usize <= BITS && cells << pixel_shift == width;
        let ring = ram_rows as usize <= BITS && ram_rows.is_multiple_of(8);
        if !(across && ring && height != 0 && height <= ram_rows) {
            return None;
        }
        Some(Self {
            width,
            height: height as u8,
            ram_rows: ram_rows as u8,
            cell_shift,
            color: PhantomData,
        })
    }

    /// Cells in a line.
    #[inline]
    pub const fn cells(self) -> usize {
        self.line_bytes() >> self.cell_shift
    }

    /// Words in a line of the shadow.
    #[inline]
    pub const fn stride(self) -> usize {
        stride::<C>(self.width as usize)
    }

    /// The lines in use when the glass shows the RAM from row `start` on.
    #[inline]
    pub const fn lines(self, start: u8) -> usize {
        if self.is_ring() && start != 0 {
            self.ram_lines()
        } else {
            lines::<C>(self.height as usize + start as usize % Self::ROWS_PER_LINE)
        }
    }

    /// Every cell that is in use at this start row.
    #[inline]
    pub const fn whole(self, start: u8) -> Window {
        Window {
            left: 0,
            top: 0,
            right: self.cells() as u8,
            bottom: self.lines(start) as u8,
        }
    }

    /// The RAM line that the shadow's first line stands for, at this start row.
    #[inline]
    pub const fn first_line(self, start: u8) -> usize {
        if self.is_ring() {
            0
        } else {
            start as usize / Self::ROWS_PER_LINE
        }
    }

    /// Lines in the whole RAM.
    #[inline]
    pub const fn ram_lines(self) -> usize {
        self.ram_rows as usize / Self::ROWS_PER_LINE
    }

    /// Words that a shadow needs.
    #[inline]
    pub const fn shadow_words(self) -> usize {
        self.stride() * self.shadow_lines()
    }

    /// Words that the marks need.
    #[inline]
    pub const fn mark_words(self) -> usize {
        WORDS * self.shadow_lines()
    }

    /// Short one-bit glass straddles one page more once it has scrolled.
    #[inline]
    pub(super) const fn shadow_lines(self) -> usize {
        let straddled = lines::<C>(self.height as usize + Self::ROWS_PER_LINE - 1);
        if straddled < self.ram_lines() {
            straddled
        } else {
            self.ram_lines()
        }
    }

    /// Whether the shadow holds the whole ring, and so never has to move along it.
    #[inline]
    pub(super) const fn is_ring(self) -> bool {
        self.shadow_lines() == self.ram_lines()
    }

    #[inline]
    pub(super) const fn line_bytes(self) -> usize {
        self.width as usize >> !is_mono::<C>() as u8
    }

    #[inline]
    pub(super) fn grid(self) -> Grid {
        Grid {
            stride: self.stride(),
            cells: self.cells(),
            cell_shift: self.cell_shift.into(),
        }
    }

    /// The cells that hold pixels `left..right`.
    #[inline]
    pub(super) fn cells_of(self, left: usize, right: usize) -> (usize, usize) {
        let shift = self.cell_shift + u8::from(!is_mono::<C>());
        (left >> shift, right.div_ceil(1 << shift))
    }
}
