//! Electrical noise.

use super::Model;
use crate::commands::{self, Action};
use crate::controller::{Controller, PinOrder};
use crate::registers::Show;

impl Model {
    /// Gives RAM, the pointer and every register that the chip has a command for a random value.
    /// Of the tuning registers only those that the driver has set are touched.
    pub(crate) fn scramble(&mut self, seed: u64) {
        self.fill_ram_with_noise(seed);
        let mut rng = self.noise.fork();
        let chip = self.glass.controller;
        let lines = chip.ram_size().1;
        let has = |action| {
            (0..=u8::MAX)
                .any(|opcode| commands::find(chip, opcode).is_some_and(|c| c.action == action))
        };

        let registers = &mut self.registers;
        registers.on = rng.bool();
        registers.show = match rng.u8(..4) {
            0 => Show::AllLit,
            1 if has(Action::Remap) => Show::AllDark,
            _ => Show::Ram,
        };
        registers.inverted = rng.bool();
        registers.contrast = rng.u8(..);
        registers.start_line = rng.usize(..lines);
        registers.offset = rng.usize(..lines);
        registers.multiplex = rng.usize(16..=lines);
        registers.reverse_segments = rng.bool();
        registers.reverse_commons = rng.bool();
        registers.pump = chip.has_pump() && rng.bool();
        registers.locked = has(Action::Lock) && rng.bool();
        registers.zoom = has(Action::Zoom) && rng.bool();
        registers.scrolling = false;
        if has(Action::CommonPins) {
            registers.com_pins =
                PinOrder::new(rng.bool(), chip != Controller::Sh1106 && rng.bool());
        }
        if has(Action::Partial) {
            registers.partial = rng.bool().then(|| (rng.usize(..64), rng.usize(64..128)));
        }
        if has(Action::LoadGrayTable) {
            registers.gray_table = Some(std::array::from_fn(|_| rng.u8(..64)));
        }
        for arguments in registers.tuning.values_mut() {
            rng.fill(arguments);
        }
        if has(Action::Remap) {
            self.remap(&[rng.u8(..), rng.u8(..)]);
        }
        if has(Action::Fade) {
            self.set_fade(rng.u8(..));
        }
        if has(Action::StartScroll) && rng.bool() {
            self.start_stray_scroll();
        }
        self.pointer.scramble(&mut rng);
    }
}
