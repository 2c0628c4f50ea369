//! What an animation costs on the bus: through oledkit, through its peers, and by computed plans.

mod clip;
mod players;
mod report;
mod yardstick;

pub use clip::Clip;
pub use report::Table;

/// A panel on its usual bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rig {
    /// 128x64 at one bit, on I2C, with pages or windows.
    Ssd1306,
    /// 128x64 at one bit, on I2C, with pages alone.
    Sh1106,
    /// 256x64 at four bits, on 4-wire SPI, with windows.
    Ssd1322,
}

impl Rig {
    /// Every rig.
    pub const ALL: [Self; 3] = [Self::Ssd1306, Self::Sh1106, Self::Ssd1322];

    /// The panel's name.
    pub fn panel(self) -> &'static str {
        match self {
            Self::Ssd1306 => "ssd1306-128x64",
            Self::Sh1106 => "sh1106-128x64",
            Self::Ssd1322 => "ssd1322-256x64",
        }
    }

    fn is_gray(self) -> bool {
        self == Self::Ssd1322
    }

    fn size(self) -> (usize, usize) {
        (if self.is_gray() { 256 } else { 128 }, 64)
    }

    fn depth(self) -> u8 {
        if self.is_gray() { 4 } else { 1 }
    }

    /// The bus and its clock in hertz, from the shortest cycle that the modules' sheets allow.
    fn bus(self) -> (&'static str, f64) {
        if self.is_gray() {
            ("3.33 MHz SPI", 1.0 / 300e-9)
        } else {
            ("400 kHz I2C", 1.0 / 2.5e-6)
        }
    }
}
