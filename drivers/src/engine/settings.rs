//! The commands of each step.

use oledkit_render::GrayTable;

use super::address::select_mode;
use super::link::Link;
use super::steps::Steps;
use crate::commands::Commands;
use crate::controller::{Addressing, Gray};
use crate::panel::Supply;
use crate::preset::Preset;

impl<P: Preset> Link<P> {
    /// Writes the commands of one step. They may be none. `gray` replaces the controller's own table.
    #[inline]
    pub(crate) fn commands(
        &self,
        step: u16,
        listed: u8,
        gray: Option<&GrayTable>,
        out: &mut Commands,
    ) {
        let panel = self.preset.panel();
        let chip = panel.controller;
        let list = match step {
            Steps::REALIGN | Steps::FILLERS => chip.fillers,
            Steps::UNLOCK => chip.unlock,
            Steps::PUMP => match (self.supply, &panel.internal, &panel.external) {
                (Supply::Internal, Some(drive), _) | (_, _, Some(drive)) => drive.pump,
                _ => &[],
            },
            Steps::MODE => match chip.addressing {
                Addressing::Both(..) => {
                    // As if from page mode, which selects window mode on the way.
                    return select_mode(true, self.pointer.paged, (chip.ram_width - 1) as u8, out);
                }
                _ => chip.repair,
            },
            Steps::OFF => return out.push(&[0xAE]),
            Steps::ON => return out.push(&[0xAF]),
            Steps::INVERT => return out.push(&[self.invert_command()]),
            Steps::CONTRAST => return out.push(&[chip.dimmers[0].opcode, self.levels[0]]),
            Steps::DIMMERS => {
                out.push(&[chip.dimmers[1].opcode, self.levels[1]]);
                return out.push(&[chip.dimmers[2].opcode, self.levels[2]]);
            }
            Steps::GRAY => {
                if let Some(Gray {
                    load: Some(load),
                    table,
                    ..
                }) = &chip.gray
                {
                    load(gray.unwrap_or(table), out);
                }
                return;
            }
            Steps::GEOMETRY => {
                self.geometry(out);
                return self.start_line(self.shown, out);
            }
            Steps::START_LINE => return self.start_line(self.start, out),
            _ => {
                let index = usize::from(listed);
                let tuned = index.wrapping_sub(chip.settings.len());
                let command = chip.settings.get(index).or(panel.tuning.get(tuned));
                let command = command.or(panel.extra.get(tuned.wrapping_sub(panel.tuning.len())));
                command.map_or(&[][..], core::slice::from_ref)
            }
        };
        out.push_all(list);
    }

    /// How many commands [`Steps::LISTED`] runs through.
    #[inline]
    pub(crate) fn listed_len(&self) -> u8 {
        let panel = self.preset.panel();
        (panel.controller.settings.len() + panel.tuning.len() + panel.extra.len()) as u8
    }

    #[inline]
    pub(crate) fn invert_command(&self) -> u8 {
        let [normal, inverse] = self.preset.panel().controller.invert;
        if self.inverted { inverse } else { normal }
    }

    #[inline]
    fn commons_reversed(&self) -> bool {
        self.mirrored[usize::from(!self.preset.panel().controller.commons_across)]
    }

    #[inline]
    fn geometry(&self, out: &mut Commands) {
        let panel = self.preset.panel();
        let chip = panel.controller;
        let ring = if chip.commons_across {
            chip.ram_width
        } else {
            chip.ram_height
        };
        let offset = match self.commons_reversed() && panel.offset != 0 {
            true => (ring - u16::from(panel.offset)) as u8,
            false => panel.offset,
        };
        out.push(&[chip.multiplex, (panel.commons() - 1) as u8]);
        out.push(&[chip.offset, offset]);
        if let Some(pins) = panel.com_pins {
            out.push(&[0xDA, pins]);
        }

        let [mut first, mut second] = panel.remap;
        if let Some([across, down]) = chip.remap.mirror {
            let [x, y] = self.mirrored.map(u8::from);
            first ^= (across[0] * x) ^ (down[0] * y);
            second ^= (across[1] * x) ^ (down[1] * y);
        }
        match (chip.remap.opcode, chip.remap.len) {
            (Some(opcode), 1) => out.push(&[opcode, first]),
            (Some(opcode), _) => out.push(&[opcode, first, second]),
            (None, 1) => out.push(&[first]),
            (None, _) => {
                out.push(&[first]);
                out.push(&[second]);
            }
        }
    }

    #[inline]
    fn start_line(&self, start: u8, out: &mut Commands) {
        let chip = self.preset.panel().controller;
        let bias = if self.commons_reversed() {
            chip.reversed_start_line
        } else {
            0
        };
        let line = u16::from(start) + u16::from(bias);
        chip.start_line
            .push(line.checked_sub(chip.ram_height).unwrap_or(line) as u8, out);
    }
}
