//! From RAM to glass.

use super::Model;
use crate::controller::{Controller, PinOrder};
use crate::picture::Picture;
use crate::registers::Show;
use crate::window::Window;

impl Model {
    pub(crate) fn picture(&self) -> Picture {
        let glass = &self.glass;
        let mut levels = vec![0; glass.width * glass.height];
        let fade = self.fade_share();
        if self.is_lit() && fade > 0.0 {
            self.scan(&mut levels);
        }
        if glass.controller == Controller::Sh1107 {
            levels = transpose(&levels, glass.height);
        }
        let picture = Picture::new(glass.width, glass.height, glass.controller.depth(), levels);
        picture.lit_by(self.registers.gray_table, fade)
    }

    pub(crate) fn take_windows(&mut self) -> Vec<Window> {
        let [commons, segments] = &self.pads;
        let lines: Vec<_> = commons.iter().map(|&pad| self.line_on(pad)).collect();
        let cells: Vec<_> = segments.iter().map(|&pad| self.cell_on(pad)).collect();
        let windows = Window::cover(self.glass.width, self.glass.height, |x, y| {
            let sideways = self.glass.controller == Controller::Sh1107;
            let (common, segment) = if sideways { (x, y) } else { (y, x) };
            self.ram.run_at(lines[common]?, cells[segment])
        });
        self.ram.forget_runs();
        windows
    }

    /// Fills one line of `levels` for each common of the glass.
    fn scan(&self, levels: &mut [u8]) {
        let [commons, segments] = &self.pads;
        let cells: Vec<usize> = segments.iter().map(|&pad| self.cell_on(pad)).collect();
        let brightest = (1 << self.glass.controller.depth()) - 1;
        let inversion = if self.registers.inverted {
            brightest
        } else {
            0
        };
        for (shown, &pad) in levels.chunks_exact_mut(cells.len()).zip(commons) {
            match (self.line_on(pad), self.registers.show) {
                (None, _) | (_, Show::AllDark) => {}
                (_, Show::AllLit) => shown.fill(brightest),
                (Some(line), Show::Ram) => {
                    let line = self.ram.line(line);
                    for index in 0..shown.len() {
                        shown[index] = line[cells[index]] ^ inversion;
                    }
                }
            }
        }
    }

    /// The cell of a RAM line that a segment pad shows.
    fn cell_on(&self, pad: usize) -> usize {
        let (chip, registers) = (self.glass.controller, &self.registers);
        let segments = chip.ram_size().0;
        let segment = registers.segment_pins.line(pad, segments);
        match registers.reverse_segments && chip.remaps_at_once() {
            true => segments - 1 - segment,
            false => segment,
        }
    }

    /// The RAM line that a common pad shows, if the pad is driven.
    fn line_on(&self, pad: usize) -> Option<usize> {
        let (chip, registers) = (self.glass.controller, &self.registers);
        let lines = chip.ram_size().1;
        let common = registers.com_pins.line(pad, lines);
        let scanned = match registers.reverse_commons {
            true => chip.descend(common, registers.multiplex, registers.offset),
            false => (common + registers.offset) % lines,
        };
        let (first, last) = registers.partial.unwrap_or((0, lines));
        if scanned >= registers.multiplex || !(first..=last).contains(&scanned) {
            return None;
        }
        let alternating = matches!(
            registers.com_pins,
            PinOrder::Alternating | PinOrder::AlternatingSwapped
        );
        let repeats = if registers.zoom && alternating { 2 } else { 1 };
        Some((scanned / repeats + registers.start_line) % lines)
    }
}

/// Turns lines of `len` levels into columns.
fn transpose(levels: &[u8], len: usize) -> Vec<u8> {
    let lines = levels.len() / len;
    let mut turned = vec![0; levels.len()];
    for (x, line) in levels.chunks_exact(len).enumerate() {
        for (y, &level) in line.iter().enumerate() {
            turned[y * lines + x] = level;
        }
    }
    turned
}
