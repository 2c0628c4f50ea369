//! Display RAM, kept as one level a pixel: a line for each common, a cell for each segment.

use std::num::NonZeroU32;
use std::ops::Range;

use fastrand::Rng;

use crate::controller::Controller;
use crate::registers::Registers;

#[derive(Debug)]
pub(super) struct Ram {
    chip: Controller,
    width: usize,
    levels: Vec<u8>,
    /// For each cell, the run of data that last wrote it, if any has since they were taken.
    runs: Vec<Option<NonZeroU32>>,
    run: NonZeroU32,
}

impl Ram {
    pub(super) fn noise(chip: Controller, rng: &mut Rng) -> Self {
        let (width, height) = chip.ram_size();
        let mut levels = vec![0; width * height];
        rng.fill(&mut levels);
        let mask = (1 << chip.depth()) - 1;
        levels.iter_mut().for_each(|level| *level &= mask);
        Self {
            chip,
            width,
            levels,
            runs: vec![None; width * height],
            run: NonZeroU32::MIN,
        }
    }

    /// A command came, so whatever data follows is another run.
    pub(super) fn end_run(&mut self) {
        self.run = self.run.checked_add(1).unwrap_or(NonZeroU32::MIN);
    }

    pub(super) fn run_at(&self, line: usize, cell: usize) -> Option<NonZeroU32> {
        self.runs[line * self.width + cell]
    }

    pub(super) fn forget_runs(&mut self) {
        self.runs.fill(None);
    }

    fn set(&mut self, index: usize, level: u16) {
        (self.levels[index], self.runs[index]) = (level as u8, Some(self.run));
    }

    pub(super) fn line(&self, line: usize) -> &[u8] {
        &self.levels[line * self.width..][..self.width]
    }

    pub(super) fn line_mut(&mut self, line: usize) -> &mut [u8] {
        &mut self.levels[line * self.width..][..self.width]
    }

    /// Moves `lines` up by `by`; the top ones come back in at the bottom.
    pub(super) fn rotate_up(&mut self, lines: Range<usize>, by: usize) {
        self.levels[lines.start * self.width..lines.end * self.width].rotate_left(by * self.width);
    }

    /// Whether column addresses are mirrored on their way into RAM.
    pub(super) fn mirrors_writes(&self, registers: &Registers) -> bool {
        registers.reverse_segments && !self.chip.remaps_at_once()
    }

    /// Stores one unit of data: a byte, or the SSD1322's two.
    pub(super) fn store(&mut self, column: usize, row: usize, unit: u16, registers: &Registers) {
        let mirrored = self.mirrors_writes(registers);
        let column = match mirrored {
            true => self.chip.address_space().0 - 1 - column,
            false => column,
        };
        if self.chip.depth() == 1 {
            let (first, stride) = match self.chip {
                Controller::Sh1107 => (column * self.width + row * 8, 1),
                _ => (row * 8 * self.width + column, self.width),
            };
            for bit in 0..8 {
                self.set(first + bit * stride, unit >> bit & 1);
            }
            return;
        }
        // Whether the first nibble on the wire lands on the column's lowest segment.
        let (pixels, ascending) = match self.chip {
            Controller::Sh1122 => (2, true),
            Controller::Ssd1322 => (4, registers.remap_nibbles != mirrored),
            _ => (2, registers.remap_nibbles),
        };
        let first = row * self.width + column * pixels;
        for pixel in 0..pixels {
            let nibble = if ascending { pixels - 1 - pixel } else { pixel };
            self.set(first + pixel, unit >> (4 * nibble) & 0x0f);
        }
    }
}
