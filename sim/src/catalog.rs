//! The named glasses.

use crate::controller::{Controller::*, Interface, PinOrder};
use crate::glass::{Glass, GlassError};

const NO_SPI3: &[Interface] = &[
    Interface::I2c,
    Interface::Spi,
    Interface::Parallel8080,
    Interface::Parallel6800,
];
const I2C_ONLY: &[Interface] = &[Interface::I2c];

#[rustfmt::skip]
const CATALOG: &[(&str, Glass)] = {
    const SSD1306_128X32: Glass = Glass { com_pins: PinOrder::Sequential, ..Glass::new(Ssd1306, 128, 32) };
    const ST7315_64X32: Glass = Glass { column: 32, ..Glass::new(St7315, 64, 32) };
    const SH1106_128X64: Glass = Glass { column: 2, ..Glass::new(Sh1106, 128, 64) };
    const SSD1322_256X64: Glass = Glass { column: 112, ..Glass::new(Ssd1322, 256, 64) };
    &[
        ("ssd1306-128x64", Glass::new(Ssd1306, 128, 64)),
        ("ssd1306-128x32", SSD1306_128X32),
        ("ssd1306-96x16", Glass { com_pins: PinOrder::Sequential, ..Glass::new(Ssd1306, 96, 16) }),
        ("ssd1306-72x40", Glass { column: 28, iref_resistor: false, ..Glass::new(Ssd1306B, 72, 40) }),
        ("ssd1306-64x48", Glass { column: 32, ..Glass::new(Ssd1306, 64, 48) }),
        ("ssd1306-64x32", Glass { column: 32, ..Glass::new(Ssd1306, 64, 32) }),
        ("ssd1309-128x64", Glass::new(Ssd1309, 128, 64)),
        ("ssd1315-128x64", Glass::new(Ssd1315, 128, 64)),
        ("st7315-128x64", Glass::new(St7315, 128, 64)),
        ("st7315-64x32", ST7315_64X32),
        ("sh1106-128x64", SH1106_128X64),
        ("sh1106-72x40", Glass { column: 30, offset: 0x0c, ..Glass::new(Sh1106, 72, 40) }),
        ("sh1106-64x32", Glass { column: 32, ..Glass::new(Sh1106, 64, 32) }),
        ("ssd1322-256x64", SSD1322_256X64),
        ("ssd1322-256x64-2.7in", Glass { column: 96, reverse_segments: true, ..SSD1322_256X64 }),
        ("ssd1305-128x32", Glass { column: 4, row: 32, multiplex: 64, ..Glass::new(Ssd1305, 128, 32) }),
        ("ssd1305-128x64", Glass::new(Ssd1305, 128, 64)),
        ("sh1107-64x128", Glass { offset: 0x60, ..Glass::new(Sh1107, 64, 128) }),
        ("sh1107-128x128", Glass::new(Sh1107, 128, 128)),
        ("ssd1327-128x128", Glass::new(Ssd1327, 128, 128)),
        ("ssd1327-96x96", Glass { column: 16, offset: 0x20, ..Glass::new(Ssd1327, 96, 96) }),
        ("ssd1325-128x64", Glass { offset: 0x4c, ..Glass::new(Ssd1325, 128, 64) }),
        ("ssd1362-256x64", Glass::new(Ssd1362, 256, 64)),
        ("sh1122-256x64", Glass::new(Sh1122, 256, 64)),
        ("qg-2864kswlg03", Glass { interfaces: NO_SPI3, ..SH1106_128X64 }),
        ("x312-5664aswdf01", Glass { reverse_segments: true, ..SSD1322_256X64 }),
        ("prog1206w", Glass { interfaces: NO_SPI3, ..Glass::new(Ssd1309, 128, 64) }),
        ("led091w", Glass { interfaces: I2C_ONLY, ..SSD1306_128X32 }),
        ("hg-6432hw04914p01", Glass { interfaces: I2C_ONLY, ..ST7315_64X32 }),
    ]
};

impl Glass {
    /// The glass of that name, such as `ssd1306-128x64`, in upper or lower case.
    pub fn named(name: &str) -> Result<Self, GlassError> {
        CATALOG
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, glass)| glass)
            .ok_or_else(|| GlassError::UnknownName(name.to_owned()))
    }

    /// Every name that [`Glass::named`] knows.
    pub fn names() -> impl Iterator<Item = &'static str> {
        CATALOG.iter().map(|&(name, _)| name)
    }
}
