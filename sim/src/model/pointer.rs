//! The address pointer, and what a driver may assume about it.
//!
//! The pointer always has a position, so that traffic can be replayed. Beside it stands whether
//! the manuals promise that position.

use fastrand::Rng;

use crate::commands::Action;
use crate::controller::Controller;
use crate::fault::{Fault, FaultLog, PointerLoss};
use crate::registers::Addressing;

#[derive(Clone, Copy, Debug)]
struct Axis {
    len: usize,
    start: usize,
    end: usize,
    at: usize,
    lost: Option<PointerLoss>,
    /// Addressed since the last data.
    fresh: bool,
}

impl Axis {
    fn new(len: usize) -> Self {
        Self {
            len,
            start: 0,
            end: len - 1,
            at: 0,
            lost: Some(PointerLoss::Reset),
            fresh: false,
        }
    }

    fn go_to(&mut self, at: usize) {
        (self.at, self.lost, self.fresh) = (at, None, true);
    }

    /// Returns whether the window is legal.
    fn set_window(&mut self, start: u8, end: u8) -> bool {
        let fit = |value| (usize::from(value) % self.len.next_power_of_two()).min(self.len - 1);
        (self.start, self.end) = (fit(start), fit(end));
        self.go_to(self.start);
        let legal = start <= end && usize::from(end) < self.len;
        if !legal {
            self.lost = Some(PointerLoss::IllegalWindow);
        }
        legal
    }

    /// Returns whether the pointer wrapped.
    fn step(&mut self) -> bool {
        let wraps = self.at >= self.end;
        self.at = if wraps { self.start } else { self.at + 1 };
        wraps
    }

    fn is_midway(&self) -> bool {
        !self.fresh && self.at != self.start
    }
}

#[derive(Debug)]
pub(super) struct Pointer {
    chip: Controller,
    mode: Addressing,
    column: Axis,
    /// Counts pages on a chip of one bit a pixel.
    row: Axis,
    /// The column that the last two nibbles sent spell.
    nibbles: usize,
    /// Which of the low and the high nibble came since the last data.
    fresh_nibbles: [bool; 2],
    /// Whether a command other than a filler came since the last data.
    interrupted: bool,
    /// The column at the start of read-modify-write.
    saved_column: Option<Axis>,
}

impl Pointer {
    pub(super) fn new(chip: Controller) -> Self {
        let (columns, rows) = chip.address_space();
        Self {
            chip,
            mode: match chip.depth() {
                1 => Addressing::Page,
                _ => Addressing::Horizontal,
            },
            column: Axis::new(columns),
            row: Axis::new(rows),
            nibbles: 0,
            fresh_nibbles: [false; 2],
            interrupted: false,
            saved_column: None,
        }
    }

    pub(super) fn mode(&self) -> Addressing {
        self.mode
    }

    fn has_windows(&self) -> bool {
        !self.chip.is_sino_wealth()
    }

    /// False for an address command that belongs to another mode.
    pub(super) fn understands(&self, action: Action) -> bool {
        match action {
            Action::ColumnLow | Action::ColumnHigh | Action::Page => {
                self.mode == Addressing::Page || !self.has_windows()
            }
            Action::ColumnWindow | Action::RowWindow => {
                matches!(self.mode, Addressing::Horizontal | Addressing::Vertical)
            }
            _ => true,
        }
    }

    pub(super) fn interrupt(&mut self) {
        self.interrupted = true;
    }

    pub(super) fn lose(&mut self, cause: PointerLoss) {
        self.column.lost = Some(cause);
        self.row.lost = Some(cause);
        self.fresh_nibbles = [false; 2];
        self.saved_column = None;
    }

    pub(super) fn set_mode(&mut self, mode: Addressing) {
        self.mode = mode;
        self.lose(PointerLoss::Mode);
    }

    pub(super) fn set_low_nibble(&mut self, nibble: u8) {
        self.set_nibble(0, nibble);
    }

    pub(super) fn set_high_nibble(&mut self, nibble: u8) {
        self.set_nibble(1, nibble);
    }

    fn set_nibble(&mut self, which: usize, nibble: u8) {
        let edit =
            |column: usize| column & !(0x0f << (4 * which)) | usize::from(nibble) << (4 * which);
        self.nibbles = edit(self.nibbles);
        self.column.at = edit(self.column.at);
        self.fresh_nibbles[which] = true;
        if self.fresh_nibbles == [true; 2] {
            self.column.go_to(self.nibbles);
        }
    }

    pub(super) fn set_page(&mut self, value: u8) {
        self.row.go_to(usize::from(value) % self.row.len);
    }

    pub(super) fn set_columns(&mut self, start: u8, end: u8) -> bool {
        self.fresh_nibbles = [false; 2];
        self.column.set_window(start, end)
    }

    pub(super) fn set_rows(&mut self, start: u8, end: u8) -> bool {
        self.row.set_window(start, end)
    }

    pub(super) fn save_column(&mut self) {
        self.saved_column = Some(self.column);
    }

    pub(super) fn restore_column(&mut self) {
        if let Some(saved) = self.saved_column.take() {
            (self.column.at, self.column.lost) = (saved.at, saved.lost);
        }
    }

    /// The column and row of the next unit of data, if it has a place. The pointer moves on.
    pub(super) fn next(&mut self, faults: &mut FaultLog) -> Option<(usize, usize)> {
        if self.interrupted || self.column.lost.is_some() || self.row.lost.is_some() {
            if let Some(fault) = self.unsafe_omission() {
                faults.raise(fault);
            }
            (self.column.fresh, self.row.fresh) = (false, false);
            (self.fresh_nibbles, self.interrupted) = ([false; 2], false);
        }
        let place = (self.column.at, self.row.at);
        if self.mode == Addressing::Invalid {
            faults.raise(Fault::InvalidMode);
            return None;
        }
        if place.0 >= self.column.len {
            faults.raise(Fault::ColumnOutOfRange(place.0));
            return None;
        }
        self.step();
        Some(place)
    }

    /// What the commands since the last data left out, that is not safe to leave out.
    fn unsafe_omission(&self) -> Option<Fault> {
        let Self { column, row, .. } = self;
        if self.fresh_nibbles[0] != self.fresh_nibbles[1] {
            return Some(Fault::LoneNibble {
                edited: column.at,
                reloaded: self.nibbles,
            });
        }
        if let Some(cause) = column.lost.or(row.lost) {
            return Some(Fault::UnknownPointer(cause));
        }
        if self.mode == Addressing::Page {
            if column.start > 0 || column.end < 127 {
                return Some(Fault::NarrowWindow);
            }
            let page_alone = row.fresh && !column.fresh;
            return (page_alone && !self.chip.page_keeps_column())
                .then_some(Fault::PageWithoutColumn);
        }
        let midway = self.has_windows() && (column.is_midway() || row.is_midway());
        midway.then_some(match column.fresh || row.fresh {
            true => Fault::OneAxisAlone,
            false => Fault::ResumedWindow,
        })
    }

    fn step(&mut self) {
        let has_windows = self.has_windows();
        let Self { column, row, .. } = self;
        match self.mode {
            Addressing::Page | Addressing::Invalid => {
                // The wrap may come at the end of a window left behind, and may lead anywhere.
                if column.at >= column.end {
                    column.lost = Some(PointerLoss::Wrap);
                }
                column.at += 1;
                if column.at == column.len {
                    column.at = self.nibbles;
                }
            }
            Addressing::Horizontal => {
                if column.step() && row.step() && !has_windows {
                    row.lost = Some(PointerLoss::Wrap);
                }
            }
            Addressing::Vertical => {
                if row.step() && has_windows {
                    column.step();
                }
            }
        }
    }

    pub(super) fn scramble(&mut self, rng: &mut Rng) {
        use Addressing::*;
        let modes: &[Addressing] = match self.chip {
            Controller::Sh1106 => &[Page],
            Controller::Sh1107 => &[Page, Vertical],
            Controller::Sh1122 => &[Horizontal],
            chip if chip.depth() == 1 => &[Page, Horizontal, Vertical, Invalid],
            _ => &[Horizontal, Vertical],
        };
        self.mode = modes[rng.usize(..modes.len())];
        let has_windows = self.has_windows();
        for axis in [&mut self.column, &mut self.row] {
            axis.at = rng.usize(..axis.len);
            if has_windows {
                axis.start = rng.usize(..=axis.at);
                axis.end = rng.usize(axis.at..axis.len);
            }
        }
        self.nibbles = rng.usize(..self.column.len);
        self.lose(PointerLoss::Noise);
    }
}
