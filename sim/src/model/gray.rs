//! Gray tables and their limits.

use super::Model;
use crate::controller::Controller;
use crate::fault::Fault;

impl Model {
    pub(super) fn load_gray_table(&mut self, arguments: &[u8]) {
        let chip = self.glass.controller;
        let widths = match chip {
            Controller::Ssd1325 => accumulate(arguments),
            _ => std::array::from_fn(|level| arguments[level]),
        };
        let rising = widths.is_sorted_by(|a, b| a < b);
        let [first, .., last] = widths;
        let legal = match chip {
            Controller::Ssd1322 => rising && last <= 180,
            Controller::Ssd1325 => {
                arguments[0] < 8 && arguments.iter().all(|pair| pair & 0x88 == 0)
            }
            Controller::Ssd1327 => rising && first > 0 && last <= 63 && last > self.phase_clocks(),
            _ => rising && first > 0 && last > 140,
        };
        if !legal {
            self.faults.raise(Fault::IllegalGrayTable);
        }
        match chip {
            Controller::Ssd1322 => self.loaded_gray_table = Some(widths),
            _ => self.registers.gray_table = Some(widths),
        }
    }

    /// False if an SSD1325's row period has no room for its longest pulse.
    pub(super) fn gray_table_fits_row(&self) -> bool {
        match (self.registers.tuned(0xb2), self.registers.gray_table) {
            (Some(period), Some([.., last])) => last.saturating_add(self.phase_clocks()) <= period,
            _ => true,
        }
    }

    /// Phase 1 plus phase 2, as far as the driver has set them.
    fn phase_clocks(&self) -> u8 {
        let phases = self.registers.tuned(0xb1).unwrap_or(0);
        (phases >> 4) + (phases & 0x0f)
    }
}

/// The SSD1325 takes the first width, then three-bit increments, two to a byte.
fn accumulate(arguments: &[u8]) -> [u8; 15] {
    let mut widths = [arguments[0] & 7; 15];
    for level in 1..widths.len() {
        let increment = arguments[level.div_ceil(2)] >> (4 * (1 - level % 2)) & 7;
        widths[level] = widths[level - 1] + increment + 1;
    }
    widths
}
