//! The controllers, and the facts about each that are not commands.

use std::fmt;

/// A controller that the model knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Controller {
    /// 132x64, one bit a pixel, no charge pump.
    Ssd1305,
    /// 128x64, one bit a pixel.
    Ssd1306,
    /// The 2014 revision of the SSD1306, with fading, zoom and an internal current reference.
    Ssd1306B,
    /// 128x64, one bit a pixel, no charge pump.
    Ssd1309,
    /// 128x64, one bit a pixel.
    Ssd1315,
    /// Follows the SSD1315's command set.
    St7315,
    /// 132x64, one bit a pixel, page addressing only.
    Sh1106,
    /// 128x128, one bit a pixel. Its columns run along the commons, its pages along the segments.
    Sh1107,
    /// 256x64, 16 grays, addressed by a row and a column pointer.
    Sh1122,
    /// 480x128, 16 grays. Command arguments travel with D/C high.
    Ssd1322,
    /// 128x80, 16 grays.
    Ssd1325,
    /// 128x128, 16 grays.
    Ssd1327,
    /// 256x64, 16 grays.
    Ssd1362,
}

use Controller::*;

impl Controller {
    /// The RAM's width and height in pixels.
    pub const fn ram_size(self) -> (usize, usize) {
        match self {
            Ssd1306 | Ssd1306B | Ssd1309 | Ssd1315 | St7315 => (128, 64),
            Ssd1305 | Sh1106 => (132, 64),
            Sh1107 | Ssd1327 => (128, 128),
            Sh1122 | Ssd1362 => (256, 64),
            Ssd1322 => (480, 128),
            Ssd1325 => (128, 80),
        }
    }

    /// Bits a pixel: 1 or 4.
    pub const fn depth(self) -> u8 {
        match self {
            Sh1122 | Ssd1322 | Ssd1325 | Ssd1327 | Ssd1362 => 4,
            _ => 1,
        }
    }

    /// Whether the chip can make the panel's voltage itself.
    pub const fn has_pump(self) -> bool {
        self.is_sino_wealth() || matches!(self, Ssd1306 | Ssd1306B | Ssd1315 | St7315)
    }

    /// The buses that the chip can be strapped for.
    pub const fn interfaces(self) -> &'static [Interface] {
        use Interface::*;
        match self {
            St7315 => &[I2c, Spi, Spi3],
            Ssd1305 => &[I2c, Spi, Parallel8080, Parallel6800],
            Ssd1322 => &[Spi, Spi3, Parallel8080, Parallel6800],
            Ssd1325 => &[Spi, Parallel8080, Parallel6800],
            _ => &[I2c, Spi, Spi3, Parallel8080, Parallel6800],
        }
    }

    pub(crate) const fn is_sino_wealth(self) -> bool {
        matches!(self, Sh1106 | Sh1107 | Sh1122)
    }

    /// How many columns and how many pages or rows the address pointer counts.
    pub(crate) const fn address_space(self) -> (usize, usize) {
        let (width, height) = self.ram_size();
        match (self, self.depth()) {
            (Ssd1322, _) => (width / 4, height),
            (_, 4) => (width / 2, height),
            _ => (width, height / 8),
        }
    }

    /// Whether segment remap mirrors what is already in RAM, and not just later writes.
    pub(crate) const fn remaps_at_once(self) -> bool {
        self.is_sino_wealth() || matches!(self, St7315)
    }

    /// Whether a page command is known to leave the running column alone.
    pub(crate) const fn page_keeps_column(self) -> bool {
        self.is_sino_wealth() || matches!(self, Ssd1306 | Ssd1306B)
    }

    /// The shortest reset pulse, in microseconds. Where no manual gives one, the nearest relative's.
    pub(crate) const fn reset_micros(self) -> u64 {
        match self {
            Ssd1322 | Ssd1327 | Ssd1362 => 100,
            Sh1106 | Sh1107 | Sh1122 => 10,
            _ => 3,
        }
    }

    /// Maps a common line to its place in a descending scan. The map is its own inverse.
    pub(crate) const fn descend(self, line: usize, multiplex: usize, offset: usize) -> usize {
        let lines = self.ram_size().1;
        // Drivers agree that a flipped SH1122 needs a shift of 32 rows; no wiring explains it.
        let shift = if matches!(self, Sh1122) { 32 } else { 0 };
        (lines + multiplex - 1 - line + offset + shift) % lines
    }
}

impl fmt::Display for Controller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_uppercase())
    }
}

/// A way of talking to a controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interface {
    /// I2C, with a control byte in place of the D/C pin.
    I2c,
    /// 4-wire SPI: bytes, and a D/C pin.
    Spi,
    /// 3-wire SPI: 9-bit words, D/C first.
    Spi3,
    /// Eight data lines, latched when WR rises.
    Parallel8080,
    /// Eight data lines, latched when E falls.
    Parallel6800,
}

impl fmt::Display for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::I2c => "I2C",
            Self::Spi => "4-wire SPI",
            Self::Spi3 => "3-wire SPI",
            Self::Parallel8080 => "8080 parallel",
            Self::Parallel6800 => "6800 parallel",
        })
    }
}

/// How neighbouring lines are dealt out to the chip's output pads.
///
/// The glass is bonded in one order and the chip is set to one. If they differ, lines are
/// interleaved, exchanged or dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PinOrder {
    /// Line n on pad n: `DA 02`.
    Sequential,
    /// Even lines on the first half of the pads, odd lines on the second: `DA 12`, or "split".
    Alternating,
    /// Sequential with the halves exchanged: `DA 22`.
    SequentialSwapped,
    /// Alternating with the halves exchanged: `DA 32`.
    AlternatingSwapped,
    /// Each line on a pad of both halves: the SSD1322's dual COM mode.
    Dual,
}

impl PinOrder {
    pub(crate) fn new(alternating: bool, swapped: bool) -> Self {
        match (alternating, swapped) {
            (false, false) => Self::Sequential,
            (true, false) => Self::Alternating,
            (false, true) => Self::SequentialSwapped,
            (true, true) => Self::AlternatingSwapped,
        }
    }

    /// The pad, out of `pads`, that glass bonded in this order takes `line` from.
    pub(crate) fn pad(self, line: usize, pads: usize) -> usize {
        let half = pads / 2;
        match self {
            Self::Sequential => line,
            Self::Alternating => line / 2 + half * (line % 2),
            Self::SequentialSwapped => (line + half) % pads,
            Self::AlternatingSwapped => line / 2 + half * (1 - line % 2),
            // Drawing on both halves makes a chip that drives only one of them lose rows.
            Self::Dual => line % half + half * (line % 2),
        }
    }

    /// The line that a chip set to this order puts on `pad`.
    pub(crate) fn line(self, pad: usize, pads: usize) -> usize {
        let half = pads / 2;
        match self {
            Self::Sequential => pad,
            Self::Alternating => pad % half * 2 + pad / half,
            Self::SequentialSwapped => (pad + half) % pads,
            Self::AlternatingSwapped => pad % half * 2 + 1 - pad / half,
            Self::Dual => pad % half,
        }
    }
}
