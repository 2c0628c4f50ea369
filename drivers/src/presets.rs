//! Ready-made panels: generic ones named `CHIP-WxH`, and five modules tuned as their makers ask.
//!
//! None has been tried on real glass; each is checked against a byte-level model of its controller.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};

use crate::bus::Interface::{self, I2c, Parallel, Spi, Spi3};
use crate::controller::{
    CommandList, Controller, SH1106, SH1107, SH1122, SSD1305, SSD1306, SSD1306B, SSD1309, SSD1315,
    SSD1322, SSD1325, SSD1327, SSD1362, ST7315,
};
use crate::panel::{Drive, Panel, Timing};
use crate::preset::Preset;

const EVERY_BUS: &[Interface] = &[I2c, Spi, Spi3, Parallel];
const NO_SPI3: &[Interface] = &[I2c, Spi, Parallel];

const PUMP_ON: CommandList = &[&[0x8D, 0x14]];
const PUMP_OFF: CommandList = &[&[0x8D, 0x10]];
const SINO_PUMP_OFF: CommandList = &[&[0xAD, 0x8A]];

const QUICK: Timing = Timing {
    boot: 1_000,
    reset: 1_000,
    supply: 100_000,
};
/// The SSD1315 wants 20 ms between power and reset.
const SLOWER: Timing = Timing {
    boot: 20_000,
    ..QUICK
};
/// The SSD1322 and SSD1327 want 300 ms between power and the first command.
const SLOWEST: Timing = Timing {
    boot: 300_000,
    ..QUICK
};

const fn drive(pump: CommandList, levels: [u8; 3]) -> Option<Drive> {
    Some(Drive { pump, levels })
}

const ONE_BIT: Panel = Panel {
    name: "ssd1306-128x64",
    controller: &SSD1306,
    width: 128,
    height: 64,
    column: 0,
    row: 0,
    multiplex: None,
    offset: 0,
    remap: [0xA1, 0xC8],
    mirror_x: false,
    mirror_y: false,
    com_pins: Some(0x12),
    interfaces: EVERY_BUS,
    internal: drive(PUMP_ON, [0xCF, 0xF1, 0x40]),
    external: drive(PUMP_OFF, [0x9F, 0x22, 0x40]),
    tuning: &[&[0xD5, 0x80]],
    extra: &[],
    timing: QUICK,
};

const FOUR_BITS: Panel = Panel {
    name: "ssd1322-256x64",
    controller: &SSD1322,
    width: 256,
    column: 112,
    remap: [0x14, 0x11],
    com_pins: None,
    interfaces: &[Spi, Spi3, Parallel],
    internal: None,
    external: drive(&[], [0x9F, 0x0F, 0x1F]),
    tuning: &[
        &[0xB3, 0x91],       // clock
        &[0xB5, 0x00],       // GPIO off
        &[0xB4, 0xA0, 0xFD], // external VSL, better low grays
        &[0xB1, 0xE2],       // phases
        &[0xD1, 0xA2, 0x20], // enhancement B
        &[0xB6, 0x08],       // second precharge
        &[0xBE, 0x07],       // VCOMH
    ],
    timing: SLOWEST,
    ..ONE_BIT
};

crate::panel! {
    /// The common 0.96 inch SSD1306.
    pub struct Ssd1306_128x64: BinaryColor = ONE_BIT
}

crate::panel! {
    /// The common 3.12 inch SSD1322.
    pub struct Ssd1322_256x64: Gray4 = FOUR_BITS
}

macro_rules! presets {
    ($($(#[$doc:meta])* $name:ident like $base:ident $fields:tt)*) => {
        $(crate::panel! { $(#[$doc])* pub struct $name like $base $fields })*

        /// Every preset.
        pub const ALL: &[Panel] = &[Ssd1306_128x64::PANEL, Ssd1322_256x64::PANEL, $($name::PANEL),*];
    };
}

presets! {
    /// The 0.91 inch SSD1306.
    Ssd1306_128x32 like Ssd1306_128x64 {
        name: "ssd1306-128x32",
        height: 32,
        com_pins: Some(0x02),
        internal: drive(PUMP_ON, [0x8F, 0xF1, 0x40]),
        external: drive(PUMP_OFF, [0x8F, 0x22, 0x40]),
    }
    /// The 0.69 inch SSD1306.
    Ssd1306_96x16 like Ssd1306_128x32 { name: "ssd1306-96x16", width: 96, height: 16 }
    /// The 0.42 inch SSD1306B, which has no current reference resistor.
    Ssd1306_72x40 like Ssd1306_128x64 {
        name: "ssd1306-72x40",
        controller: &SSD1306B,
        width: 72,
        height: 40,
        column: 28,
        tuning: &[&[0xD5, 0x80], &[0xAD, 0x30]],
    }
    /// The 0.66 inch SSD1306.
    Ssd1306_64x48 like Ssd1306_128x64 { name: "ssd1306-64x48", width: 64, height: 48, column: 32 }
    /// The 0.49 inch SSD1306.
    Ssd1306_64x32 like Ssd1306_64x48 { name: "ssd1306-64x32", height: 32 }

    /// The 1.54 and 2.42 inch SSD1309.
    Ssd1309_128x64 like Ssd1306_128x64 {
        name: "ssd1309-128x64",
        controller: &SSD1309,
        internal: None,
        external: drive(&[], [0x6F, 0xD3, 0x20]),
        tuning: &[&[0xD5, 0xA0]],
    }
    /// The 0.96 inch SSD1315, on its internal current reference.
    Ssd1315_128x64 like Ssd1306_128x64 {
        name: "ssd1315-128x64",
        controller: &SSD1315,
        internal: drive(PUMP_ON, [0x7F, 0x22, 0x30]),
        external: drive(PUMP_OFF, [0x7F, 0x22, 0x30]),
        tuning: &[&[0xD5, 0x90], &[0xAD, 0x10]],
        timing: SLOWER,
    }
    /// A 128x64 ST7315, on its internal current reference.
    St7315_128x64 like Ssd1315_128x64 {
        name: "st7315-128x64",
        controller: &ST7315,
        interfaces: &[I2c, Spi],
        tuning: &[&[0xD5, 0x80], &[0xAD, 0x30]],
    }
    /// A 64x32 ST7315, on its internal current reference.
    St7315_64x32 like St7315_128x64 { name: "st7315-64x32", width: 64, height: 32, column: 32 }

    /// The 1.3 inch SH1106.
    Sh1106_128x64 like Ssd1306_128x64 {
        name: "sh1106-128x64",
        controller: &SH1106,
        column: 2,
        internal: drive(&[&[0xAD, 0x8B], &[0x33]], [0xFF, 0x1F, 0x40]),
        external: drive(&[&[0xAD, 0x8A], &[0x32]], [0xBF, 0x22, 0x40]),
    }
    /// A 72x40 SH1106.
    Sh1106_72x40 like Sh1106_128x64 {
        name: "sh1106-72x40",
        width: 72,
        height: 40,
        column: 30,
        offset: 12,
    }
    /// A 64x32 SH1106.
    Sh1106_64x32 like Sh1106_128x64 { name: "sh1106-64x32", width: 64, height: 32, column: 32 }

    /// The 2.7 inch SSD1322.
    Ssd1322_256x64_2in7 like Ssd1322_256x64 {
        name: "ssd1322-256x64-2.7in",
        column: 96,
        remap: [0x16, 0x11],
    }

    /// A 128x64 SSD1305. Makers differ: `column` may need to be 2 or 4.
    Ssd1305_128x64 like Ssd1309_128x64 {
        name: "ssd1305-128x64",
        controller: &SSD1305,
        interfaces: NO_SPI3,
        external: drive(&[&[0xAD, 0x8E]], [0x32, 0xF1, 0x34]),
        tuning: &[
            &[0xD5, 0xF0],                   // clock
            &[0xD8, 0x05],                   // one colour, low power
            &[0x82, 0x80],                   // area brightness
            &[0x91, 0x3F, 0x3F, 0x3F, 0x3F], // pulse widths
        ],
    }
    /// The 2.23 inch SSD1305.
    Ssd1305_128x32 like Ssd1305_128x64 {
        name: "ssd1305-128x32",
        height: 32,
        column: 4,
        row: 32,
        multiplex: Some(64),
    }

    /// A 128x128 SH1107.
    Sh1107_128x128 like Ssd1306_128x64 {
        name: "sh1107-128x128",
        controller: &SH1107,
        height: 128,
        remap: [0xA0, 0xC0],
        com_pins: None,
        internal: None,
        external: drive(SINO_PUMP_OFF, [0x4F, 0x22, 0x35]),
        tuning: &[&[0xD5, 0x51]],
    }
    /// A 64x128 SH1107, as on the FeatherWing, which mounts it sideways.
    Sh1107_64x128 like Sh1107_128x128 {
        name: "sh1107-64x128",
        width: 64,
        multiplex: Some(128),
        offset: 0x60,
    }

    /// The 1.5 inch SSD1327.
    Ssd1327_128x128 like Ssd1322_256x64 {
        name: "ssd1327-128x128",
        controller: &SSD1327,
        width: 128,
        height: 128,
        column: 0,
        remap: [0x51, 0],
        interfaces: EVERY_BUS,
        external: drive(&[], [0x53, 0x08, 0x07]),
        tuning: &[
            &[0xB1, 0x51], // phases
            &[0xB3, 0x01], // clock
            &[0xB6, 0x01], // second precharge
            &[0xD5, 0x62], // second precharge on, internal VSL
        ],
    }
    /// The 1.12 inch SSD1327.
    Ssd1327_96x96 like Ssd1327_128x128 {
        name: "ssd1327-96x96",
        width: 96,
        height: 96,
        column: 16,
        offset: 0x20,
    }
    /// The 2.7 inch SSD1325.
    Ssd1325_128x64 like Ssd1327_128x128 {
        name: "ssd1325-128x64",
        controller: &SSD1325,
        height: 64,
        offset: 0x4C,
        remap: [0x52, 0],
        interfaces: &[Spi, Parallel],
        external: drive(&[], [0x70, 0x10, 0x1C]),
        tuning: &[
            &[0xB3, 0x91], // clock
            &[0x86],       // full current
            &[0xB4, 0x02], // precharge compensation: its level,
            &[0xB0, 0x28], // and on
            &[0xBF, 0x02], // VSL, with no capacitor
        ],
        timing: QUICK,
    }
    /// A 256x64 SSD1362 with a current reference resistor. Without one, add `AD 9E` to `extra`.
    Ssd1362_256x64 like Ssd1327_128x128 {
        name: "ssd1362-256x64",
        controller: &SSD1362,
        width: 256,
        height: 64,
        remap: [0xC3, 0],
        external: drive(&[], [0x9F, 0x1F, 0x07]),
        tuning: &[
            &[0xAD, 0x8E], // external current reference
            &[0xB1, 0x22], // phases
            &[0xB3, 0xA0], // clock
            &[0xB6, 0x04], // second precharge
            &[0xBD, 0x01], // a capacitor on the precharge voltage
        ],
        timing: QUICK,
    }
    /// A 256x64 SH1122.
    Sh1122_256x64 like Ssd1362_256x64 {
        name: "sh1122-256x64",
        controller: &SH1122,
        remap: [0xA0, 0xC0],
        internal: drive(&[&[0xAD, 0x81]], [0x80, 0x22, 0x35]),
        external: drive(SINO_PUMP_OFF, [0x80, 0x22, 0x35]),
        // The clock, the precharge level and the discharge level.
        tuning: &[&[0xD5, 0x50], &[0xDC, 0x35], &[0x30]],
    }

    /// QG-2864KSWLG03: SH1106, 128x64. Its sheet's `33` runs the pump at 9 V; for the 8 V at which
    /// brightness is rated, add `32` to `extra`. SPI runs at up to 4 MHz.
    Qg2864kswlg03 like Sh1106_128x64 { name: "qg-2864kswlg03", interfaces: NO_SPI3 }
    /// X312-5664ASWDF01: SSD1322, 256x64, wired as a mirror image of the common glass. Its sheet
    /// allows SPI at 3.3 MHz, and its gray table is the one for gamma 1.
    X312_5664aswdf01 like Ssd1322_256x64 {
        name: "x312-5664aswdf01",
        remap: [0x16, 0x11],
        external: drive(&[], [0xCF, 0x0F, 0x1F]),
        tuning: &[
            &[0xB3, 0x91],
            &[0xB5, 0x00],
            &[0xB4, 0xA0, 0xFD],
            &[0xB1, 0xE8],
            &[0xD1, 0x82, 0x20],
            &[0xB6, 0x08],
            &[0xBE, 0x07],
        ],
    }
    /// PROG1206W: SSD1309, 128x64. Its sheet's `AD` and `91` are the SSD1305's and are not sent.
    /// SPI runs at up to 4 MHz.
    Prog1206w like Ssd1309_128x64 {
        name: "prog1206w",
        interfaces: NO_SPI3,
        external: drive(&[], [0x32, 0xF1, 0x30]),
    }
    /// LED091W: SSD1306, 128x32. Its sheet's start line `00` and `DA 00` are sent as `40` and
    /// `DA 02`.
    Led091w like Ssd1306_128x32 {
        name: "led091w",
        interfaces: &[I2c],
        internal: drive(PUMP_ON, [0xFF, 0x1F, 0x40]),
        external: drive(PUMP_OFF, [0xFF, 0x1F, 0x40]),
    }
    /// HG-6432HW04914P01: ST7315, 64x32, with a current reference resistor and the pump at 8.5 V.
    Hg6432hw04914p01 like St7315_64x32 {
        name: "hg-6432hw04914p01",
        interfaces: &[I2c],
        internal: drive(&[&[0x8D, 0x94]], [0x6F, 0x22, 0x30]),
        external: drive(PUMP_OFF, [0x6F, 0x22, 0x30]),
        tuning: &[&[0xD5, 0x80], &[0xAD, 0x00]],
    }
}

/// A chip as wide as the SH1106 and as high as the SH1107. It only sizes buffers.
const LARGEST: Controller = Controller {
    ram_width: 132,
    ..SH1107
};

crate::panel! {
    /// As the `Like` of an [`AnyPanel`](crate::AnyPanel), it has room for any glass on the one-bit
    /// controllers.
    pub struct LargestMono like Sh1107_128x128 { controller: &LARGEST, width: 132 }
}

crate::panel! {
    /// As the `Like` of an [`AnyPanel`](crate::AnyPanel), it has room for every gray preset.
    pub struct LargestGray like Ssd1322_256x64 { height: 128, remap: [0x14, 0x01] }
}

/// The preset of this name, in upper or lower case.
pub fn named(name: &str) -> Option<&'static Panel> {
    ALL.iter()
        .find(|panel| panel.name.eq_ignore_ascii_case(name))
}
