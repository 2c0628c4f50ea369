//! Address commands, less those that the chip's pointer makes needless.

use oledkit_render::internal::Window;

use crate::commands::Commands;
use crate::controller::{Addressing, Controller, Pages, Windows};

/// No window starts here, as lines and columns end before 255.
const UNKNOWN: [u8; 2] = [u8::MAX; 2];

/// What the chip's address registers are known to hold.
///
/// Every window is filled exactly, which brings the pointer back to its first cell. That is what
/// makes it safe to send one axis alone, or neither.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(2))]
pub(crate) struct Pointer {
    /// The window's first and last column; in page mode, the next column twice.
    columns: [u8; 2],
    lines: [u8; 2],
    /// Whether a chip that has both modes is in page mode.
    pub(crate) paged: bool,
}

impl Pointer {
    pub(crate) const LOST: Self = Self {
        paged: false,
        columns: UNKNOWN,
        lines: UNKNOWN,
    };

    #[inline]
    pub(crate) fn forget(&mut self) {
        (self.columns, self.lines) = (UNKNOWN, UNKNOWN);
    }

    /// Puts a chip that has both modes in one of them.
    #[inline(always)]
    pub(crate) fn switch(&mut self, chip: &Controller, paged: bool, out: &mut Commands) {
        select_mode(self.paged, paged, (chip.ram_width - 1) as u8, out);
        self.paged = paged;
        self.forget();
    }

    /// Aims at `window`, in RAM addresses, and assumes that it will be filled. In page mode it must
    /// be one line high.
    #[inline]
    pub(crate) fn aim(
        &mut self,
        chip: &Controller,
        paged: bool,
        window: Window,
        out: &mut Commands,
    ) {
        match chip.addressing {
            Addressing::Pages(pages) => self.aim_at_run(chip, pages, window, out),
            Addressing::Windows(windows) => self.aim_at_window(windows, window, out),
            Addressing::Both(pages, windows) => {
                if paged != self.paged {
                    self.switch(chip, paged, out);
                }
                if paged {
                    self.aim_at_run(chip, pages, window, out);
                } else {
                    self.aim_at_window(windows, window, out);
                }
            }
        }
    }

    #[inline]
    fn aim_at_run(&mut self, chip: &Controller, pages: Pages, run: Window, out: &mut Commands) {
        let other_line = self.lines[0] != run.top;
        if other_line {
            pages.line.push(run.top, out);
        }
        if self.columns[0] != run.left || (other_line && !pages.keeps_column) {
            let nibbles = [run.left & 0xF, 0x10 | run.left >> 4];
            // Two commands, which can go as one wherever arguments look like commands.
            match chip.arguments_are_data {
                true => out.push_all(&[&nibbles[..1], &nibbles[1..]]),
                false => out.push(&nibbles),
            }
        }
        (self.columns, self.lines) = ([run.right; 2], [run.top; 2]);
        // Chips differ in where the pointer goes after the last column, and some change its line.
        if u16::from(run.right) * chip.pixels_per_cell() == chip.ram_width {
            self.forget();
        }
    }

    #[inline]
    fn aim_at_window(&mut self, opcodes: Windows, window: Window, out: &mut Commands) {
        let columns = [window.left, window.right - 1];
        let lines = [window.top, window.bottom - 1];
        if columns != self.columns {
            out.push(&[opcodes.columns, columns[0], columns[1]]);
        }
        if lines != self.lines {
            out.push(&[opcodes.lines, lines[0], lines[1]]);
        }
        if let Some(write) = opcodes.write {
            out.push(&[write]);
        }
        (self.columns, self.lines) = (columns, lines);
    }
}

/// Page mode can wrap at the end of the last window, so that is widened first, which takes window
/// mode.
pub(super) fn select_mode(was_paged: bool, paged: bool, last_column: u8, out: &mut Commands) {
    if was_paged {
        out.push(&[0x20, 0x00]);
    }
    if paged {
        out.push(&[0x21, 0, last_column, 0x20, 0x02]);
    }
}
