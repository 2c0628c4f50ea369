//! How a piece of glass is bonded to its controller.

use crate::controller::{Controller, Interface, PinOrder};

/// Where the panel's voltage comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Supply {
    /// The chip's charge pump. The glass is dark unless it is enabled.
    Internal,
    /// A supply on the board. Enabling the pump is a fault.
    External,
}

/// A panel's hardware, described by the settings under which its picture is upright.
///
/// The model works out from these which pad each line of the glass is bonded to. Any other
/// settings then move, mirror or garble the picture.
///
/// ```
/// use oledkit_sim::{Controller, Glass, Supply, VirtualPanel};
///
/// let mut glass = Glass::new(Controller::Ssd1306, 96, 48);
/// glass.column = 16;
/// glass.supply = Supply::External;
/// glass.i2c_address = 0x3d;
/// assert_eq!(VirtualPanel::new(glass)?.picture().width(), 96);
/// # Ok::<(), oledkit_sim::GlassError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glass {
    /// The controller.
    pub controller: Controller,
    /// Width in pixels, along the RAM's columns.
    pub width: usize,
    /// Height in pixels, along the RAM's pages or rows.
    pub height: usize,
    /// The RAM column of the leftmost pixel, in pixels.
    pub column: usize,
    /// The RAM row of the top pixel.
    pub row: usize,
    /// Whether the upright picture needs the segments reversed (`A1` on most chips).
    pub reverse_segments: bool,
    /// Whether the upright picture needs the commons scanned in descending order (`C8`).
    pub reverse_commons: bool,
    /// The number of commons scanned: the multiplex command's argument plus one.
    pub multiplex: usize,
    /// The display offset of the upright picture.
    pub offset: usize,
    /// The order in which the commons are bonded.
    pub com_pins: PinOrder,
    /// The order in which the segments are bonded. Only the SSD1362 has a choice.
    pub segment_pins: PinOrder,
    /// Where the panel's voltage comes from.
    pub supply: Supply,
    /// Whether the board has an IREF resistor. Without one the glass is dark until `AD` selects
    /// the internal reference.
    pub iref_resistor: bool,
    /// The 7-bit I2C address.
    pub i2c_address: u8,
    /// The buses that the board brings out.
    pub interfaces: &'static [Interface],
}

/// Why there is no such panel.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GlassError {
    /// The name is not one of [`Glass::names`].
    #[error("no panel is named {0:?}")]
    UnknownName(String),
    /// The glass is empty, or reaches past the RAM.
    #[error("the glass is empty or does not fit the {0}'s RAM at that column and row")]
    Size(Controller),
    /// The multiplex ratio or the offset exceeds the chip's commons, or leaves glass unscanned.
    #[error("multiplex must cover the glass, and it and the offset must fit the {0}'s commons")]
    Scan(Controller),
    /// [`Supply::Internal`] on a chip without a pump.
    #[error("the {0} has no charge pump and needs an external supply")]
    NoPump(Controller),
    /// A bus that the chip cannot be strapped for.
    #[error("the {0} has no {1} bus")]
    NoSuchBus(Controller, Interface),
    /// An I2C address of more than seven bits.
    #[error("{0:#04x} is not a 7-bit I2C address")]
    Address(u8),
}

impl Glass {
    /// Glass at the RAM's origin, wired and supplied as is usual for the chip, on all its buses.
    pub const fn new(chip: Controller, width: usize, height: usize) -> Self {
        use PinOrder::*;
        let (reverse_segments, reverse_commons, com_pins) = match chip {
            Controller::Sh1107 | Controller::Sh1122 => (false, false, Sequential),
            Controller::Ssd1322 => (false, true, Dual),
            Controller::Ssd1325 => (false, true, Alternating),
            Controller::Ssd1362 => (true, false, Sequential),
            _ => (true, true, Alternating),
        };
        let sideways = matches!(chip, Controller::Sh1107);
        Self {
            controller: chip,
            width,
            height,
            column: 0,
            row: 0,
            reverse_segments,
            reverse_commons,
            multiplex: if sideways { 128 } else { height },
            offset: 0,
            com_pins,
            segment_pins: match chip {
                Controller::Ssd1362 => Alternating,
                _ => Sequential,
            },
            // SH1107 boards carry a converter of their own: their drivers send `AD 8A`.
            supply: if chip.has_pump() && !sideways {
                Supply::Internal
            } else {
                Supply::External
            },
            iref_resistor: true,
            i2c_address: 0x3c,
            interfaces: chip.interfaces(),
        }
    }

    pub(crate) fn check(&self) -> Result<(), GlassError> {
        let chip = self.controller;
        let (ram_width, ram_height) = chip.ram_size();
        let fits = |first: usize, len, room| len > 0 && first.saturating_add(len) <= room;
        if !fits(self.column, self.width, ram_width) || !fits(self.row, self.height, ram_height) {
            return Err(GlassError::Size(chip));
        }
        let [commons, _] = self.spans();
        if !(commons.end..=ram_height).contains(&self.multiplex) || self.offset >= ram_height {
            return Err(GlassError::Scan(chip));
        }
        if self.supply == Supply::Internal && !chip.has_pump() {
            return Err(GlassError::NoPump(chip));
        }
        if let Some(&bus) = self
            .interfaces
            .iter()
            .find(|bus| !chip.interfaces().contains(bus))
        {
            return Err(GlassError::NoSuchBus(chip, bus));
        }
        if self.i2c_address > 0x7f {
            return Err(GlassError::Address(self.i2c_address));
        }
        Ok(())
    }

    /// The stretch of RAM that the upright picture covers, along the commons and the segments.
    fn spans(&self) -> [std::ops::Range<usize>; 2] {
        let across = self.column..self.column + self.width;
        let down = self.row..self.row + self.height;
        match self.controller {
            Controller::Sh1107 => [across, down],
            _ => [down, across],
        }
    }

    /// The pads that the glass' commons and its segments are bonded to, in the picture's order.
    pub(crate) fn pads(&self) -> [Vec<usize>; 2] {
        let (segment_count, common_count) = self.controller.ram_size();
        let [commons, segments] = self.spans();
        let commons = commons.map(|scanned| {
            let line = match self.reverse_commons {
                true => self
                    .controller
                    .descend(scanned, self.multiplex, self.offset),
                false => (scanned + common_count - self.offset) % common_count,
            };
            self.com_pins.pad(line, common_count)
        });
        let segments = segments.map(|column| {
            let line = match self.reverse_segments {
                true => segment_count - 1 - column,
                false => column,
            };
            self.segment_pins.pad(line, segment_count)
        });
        [commons.collect(), segments.collect()]
    }
}
