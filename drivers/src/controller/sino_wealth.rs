//! Sino Wealth's chips: a pointer, no windows, no effects.

use oledkit_render::{GrayLimits, GrayTable};

use super::{Addressing, CONTRAST, Controller, Dimmer, Gray, Operand, Pages, Remap, SSD1306};

/// Sino Wealth SH1106: 132x64, one bit.
pub const SH1106: Controller = Controller {
    name: "SH1106",
    ram_width: 132,
    addressing: Addressing::Pages(Pages {
        line: Operand::InOpcode(0xB0),
        keeps_column: true,
    }),
    fillers: &[&[0xE3]],
    unlock: &[],
    least_multiplex: 1,
    dimmers: [
        CONTRAST,
        Dimmer {
            opcode: 0xD9,
            mask: 0x0F,
            floor: 1,
        },
        Dimmer {
            opcode: 0xDB,
            mask: 0x7F,
            floor: 0x20,
        },
    ],
    scroll: None,
    ..SSD1306
};

/// Sino Wealth SH1107: 128x128, one bit, turned by 90 degrees inside.
pub const SH1107: Controller = Controller {
    name: "SH1107",
    ram_width: 128,
    ram_height: 128,
    // Page mode, and show the RAM.
    settings: &[&[0x20], &[0xA4]],
    start_line: Operand::After(0xDC),
    commons_across: true,
    remap: Remap {
        opcode: None,
        len: 2,
        mirror: Some([[0, 0x08], [0x01, 0]]),
    },
    ..SH1106
};

/// Sino Wealth SH1122: 256x64, four bits, with fixed linear grays.
pub const SH1122: Controller = Controller {
    name: "SH1122",
    ram_width: 256,
    addressing: Addressing::Pages(Pages {
        line: Operand::After(0xB0),
        keeps_column: false,
    }),
    reversed_start_line: 32,
    gray: Some(Gray {
        table: GrayTable::curve(100, GrayLimits::ANY),
        limits: GrayLimits::ANY,
        load: None,
    }),
    ..SH1106
};
