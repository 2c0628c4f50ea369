//! Healing: sending again what the panel should already have, in case noise has upset it.

use oledkit_render::internal::{Layout, Window};

use super::Display;
use super::commit::mark_halves;
use crate::buffers::{Memory, ModeParts};
use crate::bus::BusType;
use crate::commands::Commands;
use crate::engine::{Steps, most};
use crate::preset::{Preset, STRIP_ROWS, TILE_WIDTH};

/// The settings that a round starts with. It needs no fillers: any flush completes a stray command.
const SETTINGS: [u16; 8] = [
    Steps::UNLOCK,
    Steps::GRAY,
    Steps::MODE,
    Steps::GEOMETRY,
    Steps::PUMP,
    Steps::CONTRAST,
    Steps::DIMMERS,
    Steps::INVERT,
];

impl<P: Preset, B: BusType, M: Memory<P>> Display<P, B, M> {
    /// Has the next flush send every setting and every pixel again, without a blink.
    ///
    /// Noise can upset a controller's registers and RAM, and nothing tells the driver so.
    pub fn heal(&mut self) {
        self.link.resynchronize();
    }

    /// Healing as a trickle: has the next flush also send the next slice of the settings and pixels,
    /// worth about `clocks` bus clocks and never less than one command or cell.
    ///
    /// Call it before each flush. It says whether this slice ends a round; an upset is mended by the
    /// end of the first whole round after it.
    pub fn heal_step(&mut self, clocks: u32) -> bool {
        // A slice that has not been sent is not to be buried under another.
        if self.link.resuming || self.link.steps.first(Steps::LISTED) != 0 {
            return false;
        }
        self.link.pointer.forget();
        let settings = SETTINGS.len() + usize::from(self.link.listed_len());
        let pieces = self.pieces();
        let at = usize::from(self.link.healed);
        let done = if at < settings {
            self.heal_settings(at, settings, clocks)
        } else if at < settings + pieces {
            settings + self.heal_pixels(at - settings, clocks).min(pieces)
        } else {
            self.link.steps.add(self.link.light_step());
            0
        };
        self.link.healed = done as u16;
        done == 0
    }

    /// Queues settings from number `at` on, and returns the number of the first one left.
    fn heal_settings(&mut self, mut at: usize, end: usize, clocks: u32) -> usize {
        let (first, mut spent) = (at, 0);
        let listed = |at: usize| at.saturating_sub(SETTINGS.len()) as u8;
        while at < end {
            let step = SETTINGS.get(at).copied().unwrap_or(Steps::LISTED);
            let mut commands = Commands::default();
            self.link.commands(step, listed(at), None, &mut commands);
            spent += self.price(&commands, 0);
            if spent > clocks && at > first {
                break;
            }
            self.link.steps.add(step);
            at += 1;
        }
        self.link.listed = [listed(first), listed(at)];
        at
    }

    /// How many pieces the pixels are healed in: cells, or with strips, checksummed tiles.
    fn pieces(&mut self) -> usize {
        let layout = self.link.layout();
        match M::Mode::STRIPS {
            true => self.memory.parts().1.kept.len(),
            false => layout.cells() * layout.lines(self.link.mapping.start),
        }
    }

    /// Queues pieces from number `at` on, and returns the number of the first one left.
    fn heal_pixels(&mut self, at: usize, clocks: u32) -> usize {
        let cell_bytes = usize::from(self.panel().cell_bytes());
        if M::Mode::STRIPS {
            let lines = usize::from(STRIP_ROWS) / Layout::<P::Color>::ROWS_PER_LINE;
            let bytes = usize::from(TILE_WIDTH) / if self.panel().is_gray() { 2 } else { 1 };
            let tile = self.price_of_window(bytes, lines);
            let count = (clocks / tile).clamp(1, u16::MAX.into()) as usize;
            let sums = self.memory.parts().1.kept.iter_mut();
            sums.skip(at)
                .take(count)
                .for_each(|sum| *sum = sum.wrapping_add(1));
            return at + count;
        }

        let layout = self.link.layout();
        let (cells, lines) = (layout.cells(), layout.lines(self.link.mapping.start));
        let (top, left) = ((at / cells) as u8, (at % cells) as u8);
        let mut affords = |cells: u8, lines: u8| {
            self.price_of_window(usize::from(cells) * cell_bytes, lines.into()) <= clocks
        };
        let width = most(cells as u8 - left, |width| affords(width, 1)).unwrap_or(1);
        let whole_lines = if usize::from(width) == cells {
            lines as u8 - top
        } else {
            1
        };
        let height = most(whole_lines, |height| affords(width, height)).unwrap_or(1);
        let window = Window {
            left,
            top,
            right: left + width,
            bottom: top + height,
        };
        mark_halves::<P, M>(&mut self.memory.parts().1, window);
        at + usize::from(width) * usize::from(height)
    }

    /// At most what a window costs, sent line by line with full addresses.
    fn price_of_window(&mut self, bytes: usize, lines: usize) -> u32 {
        let address = self.link.full_address(Window {
            left: 0,
            top: 0,
            right: 1,
            bottom: 1,
        });
        self.price(&address, bytes) * lines as u32
    }

    fn price(&mut self, commands: &Commands, pixels: usize) -> u32 {
        let stage = self.memory.parts().1.stage.len();
        self.link.price(B::INTERFACE, stage, commands, pixels)
    }
}
