//! A panel: a controller, the glass on it, and how to drive the two.

use core::fmt;

use oledkit_render::Depth;
use oledkit_render::internal::Layout;

use crate::bus::Interface;
use crate::commands::Commands;
use crate::controller::{CommandList, Controller};

/// Everything that differs between modules. [`panel!`](crate::panel!) makes one of your own.
///
/// Positions are those of the upright picture. The engine works out the mirrored ones.
///
/// ```
/// use oledkit_drivers::presets::{self, Sh1106_128x64};
/// use oledkit_drivers::{Panel, Preset};
///
/// const GLASS: Panel = Sh1106_128x64::PANEL;
/// assert_eq!((GLASS.controller.name, GLASS.column), ("SH1106", 2));
/// assert!(presets::named("ssd1322-256x64").is_some_and(Panel::is_gray));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Panel {
    /// What the command line calls it.
    pub name: &'static str,
    /// The chip.
    pub controller: &'static Controller,
    /// The glass's width in pixels.
    pub width: u16,
    /// The glass's height in pixels.
    pub height: u16,
    /// The RAM column of the leftmost pixel, in pixels.
    pub column: u16,
    /// The RAM row of the top pixel.
    pub row: u16,
    /// How many commons are scanned; `None` for as many as the glass has.
    pub multiplex: Option<u16>,
    /// The display offset.
    pub offset: u8,
    /// The segment and common remap: `[0xA1, 0xC8]` on most one-bit glass, the arguments of `A0`
    /// on Solomon's gray chips.
    pub remap: [u8; 2],
    /// Set for glass that comes out with left and right exchanged.
    pub mirror_x: bool,
    /// Set for glass that comes out with top and bottom exchanged.
    pub mirror_y: bool,
    /// The argument of `DA`, on chips that have it: `0x02` for commons in sequence, `0x12` for
    /// alternating ones, plus `0x20` to exchange the halves.
    pub com_pins: Option<u8>,
    /// The buses that the module brings out.
    pub interfaces: &'static [Interface],
    /// How to run from the chip's charge pump. It is the default where there is one.
    pub internal: Option<Drive>,
    /// How to run from an external supply.
    pub external: Option<Drive>,
    /// The glass maker's other settings.
    pub tuning: CommandList,
    /// Your own settings, sent after all the others by `init`, healing and recovery.
    pub extra: CommandList,
    /// The waits of `init`.
    pub timing: Timing,
}

/// Where the glass's high voltage comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Supply {
    /// The chip's charge pump.
    Internal,
    /// The board. The pump is never enabled.
    External,
}

/// The settings that go with one [`Supply`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drive {
    /// What switches the pump on or off; 20 bytes at most.
    pub pump: CommandList,
    /// Full brightness, as values of the controller's [`dimmers`](Controller::dimmers):
    /// contrast, precharge and VCOMH on most.
    pub levels: [u8; 3],
}

/// Waits, in microseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// From the call of `init`, taken as power-up, to the reset or the first command.
    pub boot: u32,
    /// How long reset is held low, and then how long the chip gets after it.
    pub reset: u32,
    /// From switching the supply on to display on, and from switching it off until it has drained.
    pub supply: u32,
}

/// Why a [`Panel`] is impossible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PanelError {
    /// The colour type is not the controller's.
    Depth,
    /// The glass is empty or reaches beyond the RAM, or the RAM is beyond 254 addresses by 128 rows.
    Size,
    /// The width or the position is not in whole address units; or the width, if it is over 128 of
    /// them, not in pairs.
    Alignment,
    /// The multiplex does not cover the glass, or it or the offset is beyond the controller.
    Multiplex,
    /// Neither supply is described.
    NoSupply,
    /// A command is empty or too long, or there are more than 200.
    Commands,
    /// The buffers are too small for this panel, or it lacks the spare rows that they may use.
    Buffers,
}

impl PanelError {
    pub(crate) const fn message(self) -> &'static str {
        match self {
            Self::Depth => "the panel's colour type is not its controller's",
            Self::Size => "the panel's glass is empty or reaches beyond the controller's RAM",
            Self::Alignment => "the panel's width, column or row is not in whole address units",
            Self::Multiplex => {
                "the panel's multiplex or offset does not fit its glass and controller"
            }
            Self::NoSupply => "the panel describes neither an internal nor an external supply",
            Self::Commands => "a panel's commands have 1 to 20 bytes each, and number 200 at most",
            Self::Buffers => "the panel does not fit the buffers of the preset that it is like",
        }
    }
}

impl fmt::Display for PanelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for PanelError {}

impl Panel {
    /// Whether its pixels are `Gray4` and not `BinaryColor`.
    pub const fn is_gray(&self) -> bool {
        self.controller.gray.is_some()
    }

    /// Whether a display can scroll it by the start line.
    pub const fn can_scroll(&self) -> bool {
        !self.controller.commons_across
    }

    /// Whether its RAM has room for a second, hidden frame.
    pub const fn can_flip(&self) -> bool {
        self.can_scroll() && self.half() as u32 * 2 <= self.controller.ram_height as u32
    }

    /// The rows that one of two frames takes.
    pub(crate) const fn half(&self) -> u16 {
        self.height.div_ceil(8).saturating_mul(8)
    }

    #[inline]
    pub(crate) const fn drive(&self, supply: Supply) -> Option<&Drive> {
        match supply {
            Supply::Internal => self.internal.as_ref(),
            Supply::External => self.external.as_ref(),
        }
    }

    #[inline]
    pub(crate) const fn commons(&self) -> u16 {
        match self.multiplex {
            Some(commons) => commons,
            None if self.controller.commons_across => self.width,
            None => self.height,
        }
    }

    /// Whether the chip's remap can mirror this glass. A start line makes up for reversed commons
    /// that come out shifted only if all of them are scanned.
    #[inline]
    pub(crate) const fn is_mirrored_by_chip(&self) -> bool {
        let chip = self.controller;
        chip.remap.mirror.is_some()
            && (chip.reversed_start_line == 0 || self.commons() == chip.ram_height)
    }

    /// Marks have 128 cells to a line, so on wider glass a cell is two addresses.
    #[inline]
    pub(crate) const fn addresses_per_cell(&self) -> u8 {
        if self.width > 128 * self.controller.pixels_per_cell() {
            2
        } else {
            1
        }
    }

    #[inline]
    pub(crate) const fn cell_bytes(&self) -> u8 {
        self.controller
            .cell_bytes
            .saturating_mul(self.addresses_per_cell())
    }

    /// The layout of `height` rows of this glass. The panel has been [checked](Self::check).
    #[inline]
    pub(crate) const fn layout<C: Depth>(&self, height: u16) -> Layout<C> {
        let chip = self.controller;
        match Layout::new(self.width, height, chip.ram_height, self.cell_bytes()) {
            Some(layout) => layout,
            None => const { Layout::new(2, 1, 8, 1).unwrap() },
        }
    }

    pub(crate) const fn check<C: Depth>(&self) -> Result<(), PanelError> {
        let chip = self.controller;
        let right = self.column as u32 + self.width as u32;
        let bottom = self.row as u32 + self.height as u32;
        let (far, ram_commons) = match chip.commons_across {
            true => (right, chip.ram_width),
            false => (bottom, chip.ram_height),
        };
        let (cell, line) = (chip.pixels_per_cell(), Layout::<C>::ROWS_PER_LINE as u16);
        let supported = matches!(chip.cell_bytes, 1 | 2)
            && self.cell_bytes() <= 2
            && chip.ram_width / cell < 255
            && Layout::<C>::new(cell, chip.ram_height, chip.ram_height, chip.cell_bytes).is_some();
        let fits = right <= chip.ram_width as u32 && bottom <= chip.ram_height as u32;

        Err(if self.is_gray() != (C::BITS == 4) {
            PanelError::Depth
        } else if !supported || self.width == 0 || self.height == 0 || !fits {
            PanelError::Size
        } else if (self.commons() as u32) < far
            || self.commons() < chip.least_multiplex
            || self.commons() > ram_commons
            || self.offset as u16 >= ram_commons
        {
            PanelError::Multiplex
        } else if !self
            .width
            .is_multiple_of(cell * self.addresses_per_cell() as u16)
            || !self.column.is_multiple_of(cell)
            || !(self.row | self.origin(false, true).1).is_multiple_of(line)
            || !self.origin(true, false).0.is_multiple_of(cell)
        {
            PanelError::Alignment
        } else if self.internal.is_none() && self.external.is_none() {
            PanelError::NoSupply
        } else if !self.commands_fit() {
            PanelError::Commands
        } else {
            return Ok(());
        })
    }

    /// The RAM column and row of the top left pixel, with the chip mirroring each axis or not.
    #[inline]
    pub(crate) const fn origin(&self, mirror_x: bool, mirror_y: bool) -> (u16, u16) {
        // Segments are mirrored over the whole RAM, commons over those that are scanned.
        let chip = self.controller;
        let (across, down) = match chip.commons_across {
            true => (self.commons(), chip.ram_height),
            false => (chip.ram_width, self.commons()),
        };
        (
            if mirror_x {
                across - self.width - self.column
            } else {
                self.column
            },
            if mirror_y {
                down - self.height - self.row
            } else {
                self.row
            },
        )
    }

    const fn commands_fit(&self) -> bool {
        const fn pump(drive: &Option<Drive>) -> CommandList {
            match drive {
                Some(drive) => drive.pump,
                None => &[],
            }
        }
        let chip = self.controller;
        chip.settings.len() + self.tuning.len() + self.extra.len() <= 200
            && fit(&[chip.settings, self.tuning, self.extra], false)
            && fit(&[chip.fillers, chip.unlock, chip.repair], true)
            && fit(&[pump(&self.internal), pump(&self.external)], true)
    }
}

/// Whether each command, or each list if they go `together`, fits a [`Commands`].
const fn fit(mut lists: &[CommandList], together: bool) -> bool {
    while let [list, more_lists @ ..] = lists {
        let (mut commands, mut len) = (*list, 0);
        while let [command, more @ ..] = commands {
            len = command.len() + if together { len } else { 0 };
            if command.is_empty() || len > Commands::CAPACITY {
                return false;
            }
            commands = more;
        }
        lists = more_lists;
    }
    true
}
