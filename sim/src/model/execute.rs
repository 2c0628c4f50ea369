//! What each complete command does.

use super::{Model, Writing};
use crate::commands::Action;
use crate::controller::{Controller, PinOrder};
use crate::fault::{Fault, PointerLoss};
use crate::registers::{Addressing, built_in_gray_table};

impl Model {
    /// Carries a command out as far as its arguments allow. Returns false for a range that does
    /// not fit the RAM, which the command tables cannot tell.
    pub(super) fn execute(&mut self, action: Action, opcode: u8, arguments: &[u8]) -> bool {
        let chip = self.glass.controller;
        // The SSD1362 has no NOP, so 3-wire transfers are padded with B9.
        if action != Action::Nop
            && (chip, action) != (Controller::Ssd1362, Action::BuiltInGrayTable)
        {
            self.pointer.interrupt();
        }
        if !self.pointer.understands(action) {
            self.faults.raise(Fault::WrongMode(opcode));
            if !self.lenient {
                return true;
            }
        }

        let value = arguments.first().copied().unwrap_or(opcode);
        let line = usize::from(value) % chip.ram_size().1;
        let registers = &mut self.registers;
        match action {
            Action::Nop => {}
            Action::NotModelled => self.faults.raise(Fault::NotModelled(opcode)),
            Action::Tune => _ = registers.tuning.insert(opcode, arguments.to_vec()),
            Action::TuneAs(first) => _ = registers.tuning.insert(first, vec![opcode]),

            Action::ColumnLow => self.pointer.set_low_nibble(value & 0x0f),
            Action::ColumnHigh => self.pointer.set_high_nibble(value & 0x0f),
            Action::Page => self.pointer.set_page(value),
            Action::ColumnWindow => return self.pointer.set_columns(value, arguments[1]),
            Action::RowWindow => return self.pointer.set_rows(value, arguments[1]),
            Action::ModeFromArgument => self.pointer.set_mode(match value & 3 {
                0 => Addressing::Horizontal,
                1 => Addressing::Vertical,
                2 => Addressing::Page,
                _ => Addressing::Invalid,
            }),
            Action::Mode(mode) => self.pointer.set_mode(mode),
            Action::WriteRam => self.writing = Writing::Column,
            Action::SaveColumn => self.pointer.save_column(),
            Action::RestoreColumn => self.pointer.restore_column(),

            Action::Display(true) => self.turn_on(),
            Action::Display(false) => registers.on = false,
            Action::Show(show) => registers.show = show,
            Action::Invert(inverted) => registers.inverted = inverted,
            Action::ShowAndInvert(show, inverted) => {
                (registers.show, registers.inverted) = (show, inverted);
            }
            Action::Contrast => registers.contrast = value,
            Action::StartLine => registers.start_line = line,
            Action::Offset => registers.offset = line,
            Action::Multiplex => registers.multiplex = line + 1,
            Action::ReverseSegments(reverse) => {
                registers.reverse_segments = reverse;
                self.pointer.lose(PointerLoss::Remap);
            }
            Action::ReverseCommons(reverse) => registers.reverse_commons = reverse,
            Action::CommonPins => {
                let swapped = value & 0x20 != 0 && chip != Controller::Sh1106;
                registers.com_pins = PinOrder::new(value & 0x10 != 0, swapped);
            }
            Action::Remap => self.remap(arguments),
            Action::Pump(bit) => {
                registers.tuning.insert(opcode, vec![value]);
                self.switch_pump(value & bit != 0);
            }
            Action::Lock => registers.locked = value & 0x04 != 0,
            Action::Zoom => registers.zoom = value & 1 != 0,
            Action::Fade => self.set_fade(value),
            Action::Partial => registers.partial = Some((line, arguments[1].into())),
            Action::LeavePartial => registers.partial = None,

            Action::LoadGrayTable => self.load_gray_table(arguments),
            Action::ApplyGrayTable => {
                registers.gray_table = self.loaded_gray_table.or(registers.gray_table);
            }
            Action::BuiltInGrayTable => registers.gray_table = built_in_gray_table(chip),

            Action::SetUpScroll(to, fields) => return self.set_up_scroll(to, fields, arguments),
            Action::Shift(to, fields) => return self.shift(to, fields, arguments),
            Action::StartScroll => self.start_scroll(),
            Action::StopScroll => self.stop_scroll(),
        }
        true
    }

    /// `A0` of the gray Solomon chips.
    pub(super) fn remap(&mut self, arguments: &[u8]) {
        let bit = |n: u8| arguments[0] >> n & 1 != 0;
        let registers = &mut self.registers;
        let [vertical, columns, nibbles] = match self.glass.controller {
            Controller::Ssd1322 => [0, 1, 2],
            _ => [2, 0, 1],
        };
        registers.reverse_segments = bit(columns);
        registers.remap_nibbles = bit(nibbles);
        registers.reverse_commons = bit(4);
        match self.glass.controller {
            Controller::Ssd1322 if arguments[1] & 0x10 != 0 => registers.com_pins = PinOrder::Dual,
            Controller::Ssd1322 => registers.com_pins = PinOrder::new(bit(5), false),
            Controller::Ssd1362 => registers.segment_pins = PinOrder::new(bit(6), bit(7)),
            _ => registers.com_pins = PinOrder::new(bit(6), false),
        }
        self.pointer.set_mode(match bit(vertical) {
            true => Addressing::Vertical,
            false => Addressing::Horizontal,
        });
        self.pointer.lose(PointerLoss::Remap);
    }
}
