//! Controllers, as data.
//!
//! To add one, copy the nearest constant and change what differs:
//!
//! ```
//! use oledkit_drivers::controller::{Controller, SH1106};
//!
//! const WIDER: Controller = {
//!     let mut chip = SH1106;
//!     chip.name = "SH1106, but wider";
//!     chip.ram_width = 160;
//!     chip
//! };
//! ```

mod sino_wealth;
mod solomon_gray;
mod solomon_mono;

use core::ops::RangeInclusive;

use oledkit_render::{GrayLimits, GrayTable};

pub use crate::commands::Commands;
pub use sino_wealth::{SH1106, SH1107, SH1122};
pub use solomon_gray::{SSD1322, SSD1325, SSD1327, SSD1362};
pub use solomon_mono::{SSD1305, SSD1306, SSD1306B, SSD1309, SSD1315, ST7315};

/// Commands, each an opcode followed by its arguments.
pub type CommandList = &'static [&'static [u8]];

/// Everything the engine needs to know of a chip.
///
/// All of them take `AE` and `AF` for display off and on.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Controller {
    /// The part number.
    pub name: &'static str,
    /// The RAM's width in pixels.
    pub ram_width: u16,
    /// The RAM's height in pixels.
    pub ram_height: u16,
    /// Bytes at one column address.
    pub cell_bytes: u8,
    /// How the RAM is addressed.
    pub addressing: Addressing,
    /// Whether arguments travel with D/C high.
    pub arguments_are_data: bool,
    /// A one-byte command that changes nothing, to pad 3-wire SPI. With none, the normal or inverse
    /// command is repeated.
    pub nop: Option<u8>,
    /// Enough harmless bytes to complete any command that was cut short; 20 at most.
    pub fillers: CommandList,
    /// What unlocks the chip and stops its scrolling; 20 bytes at most.
    pub unlock: CommandList,
    /// What healing and recovery send beyond what the first `init` does; 20 bytes at most.
    pub repair: CommandList,
    /// Settings that are the same on every glass.
    pub settings: CommandList,
    /// The opcode that sets how many commons are scanned.
    pub multiplex: u8,
    /// The fewest commons that it can scan.
    pub least_multiplex: u16,
    /// The opcode of the display offset.
    pub offset: u8,
    /// How the start line is set.
    pub start_line: Operand,
    /// What the start line must be with the commons reversed.
    pub reversed_start_line: u8,
    /// Whether the commons run along the columns, so that multiplex, offset and start line act
    /// sideways.
    pub commons_across: bool,
    /// How [`Panel::remap`](crate::Panel::remap) is sent and mirrored.
    pub remap: Remap,
    /// The commands for a normal and an inverse picture.
    pub invert: [u8; 2],
    /// The contrast register, then two more that dim the glass.
    pub dimmers: [Dimmer; 3],
    /// `None` on a chip of one bit a pixel.
    pub gray: Option<Gray>,
    /// The opcode of fade and blink.
    pub fade: Option<u8>,
    /// The continuous horizontal scroll.
    pub scroll: Option<Scroll>,
}

impl Controller {
    #[inline]
    pub(crate) const fn pixels_per_cell(&self) -> u16 {
        self.cell_bytes as u16 * if self.gray.is_some() { 2 } else { 1 }
    }
}

/// How a chip is told where the next bytes go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Addressing {
    /// A pointer that runs along one line.
    Pages(Pages),
    /// A window that is filled line by line.
    Windows(Windows),
    /// Either, chosen by the SSD1306's command `20`.
    Both(Pages, Windows),
}

/// Page addressing: a line command, and the column as two nibbles, `00` and `10`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pages {
    /// How the line is set.
    pub line: Operand,
    /// Whether the line command is known to leave the column alone.
    pub keeps_column: bool,
}

/// Window addressing: two commands, each with a first and a last address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Windows {
    /// The opcode for columns.
    pub columns: u8,
    /// The opcode for lines.
    pub lines: u8,
    /// The opcode that must come just before pixels, if any.
    pub write: Option<u8>,
}

/// How a command carries its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand {
    /// Added to this opcode.
    InOpcode(u8),
    /// As an argument after this opcode.
    After(u8),
}

impl Operand {
    #[inline]
    pub(crate) fn push(self, value: u8, commands: &mut Commands) {
        match self {
            Self::InOpcode(opcode) => commands.push(&[opcode.wrapping_add(value)]),
            Self::After(opcode) => commands.push(&[opcode, value]),
        }
    }
}

/// How a panel's remap bytes are sent, and which of their bits mirror the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Remap {
    /// The opcode whose arguments they are. With none, each is a command of its own.
    pub opcode: Option<u8>,
    /// How many there are: 1 or 2.
    pub len: u8,
    /// The bits to toggle for left and right, then for top and bottom. With none, the engine
    /// mirrors the pixels itself.
    pub mirror: Option<[[u8; 2]; 2]>,
}

/// A register with a field that brightness scales down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dimmer {
    /// The register's opcode.
    pub opcode: u8,
    /// The field's bits.
    pub mask: u8,
    /// The field's lowest safe value, in place.
    pub floor: u8,
}

/// The usual contrast register. Some chips do not allow 0.
const CONTRAST: Dimmer = Dimmer {
    opcode: 0x81,
    mask: 0xFF,
    floor: 1,
};

/// A chip's gray levels.
#[derive(Clone, Copy, Debug)]
pub struct Gray {
    /// The table that `init` loads, or that the chip is fixed at.
    pub table: GrayTable,
    /// The tables that the chip accepts.
    pub limits: GrayLimits,
    /// Writes the commands that load a table; `None` if the levels are fixed.
    pub load: Option<fn(&GrayTable, &mut Commands)>,
}

/// The continuous horizontal scroll: `26` or `27` with these arguments, then `2F`.
#[derive(Clone, Copy, Debug)]
pub struct Scroll {
    /// The refreshes between steps for each speed code; 0 where there is no such code.
    pub refreshes: [u16; 8],
    /// Writes the command, from its opcode, the RAM lines to move, and a speed code.
    pub command: fn(u8, RangeInclusive<u8>, u8, &mut Commands),
}
