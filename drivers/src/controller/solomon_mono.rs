//! The SSD1306 and its relatives.

use super::{
    Addressing, CONTRAST, CommandList, Controller, Dimmer, Operand, Pages, Remap, Scroll, Windows,
};

const NOP: u8 = 0xE3;
const STOP_SCROLL: &[u8] = &[0x2E];
const SHOW_RAM: &[u8] = &[0xA4];
const WINDOWS: Windows = Windows {
    columns: 0x21,
    lines: 0x22,
    write: None,
};
/// Only the SSD1306 is known to keep its column when the page changes.
const PAGES: Pages = Pages {
    line: Operand::InOpcode(0xB0),
    keeps_column: false,
};

const PRECHARGE: Dimmer = Dimmer {
    opcode: 0xD9,
    mask: 0xF0,
    floor: 0x10,
};
/// VCOMH stays at or above the SSD1306's reset value, as lower ones blank some modules.
const VCOMH: Dimmer = Dimmer {
    opcode: 0xDB,
    mask: 0x70,
    floor: 0x20,
};

/// The later chips can also fade and zoom, which must be off.
const PLAIN_PICTURE: CommandList = &[SHOW_RAM, &[0x23, 0x00], &[0xD6, 0x00]];
const LATER_SPEEDS: [u16; 8] = [6, 32, 64, 128, 3, 4, 5, 2];

/// Solomon Systech SSD1306: 128x64, one bit.
pub const SSD1306: Controller = Controller {
    name: "SSD1306",
    ram_width: 128,
    ram_height: 64,
    cell_bytes: 1,
    addressing: Addressing::Both(
        Pages {
            keeps_column: true,
            ..PAGES
        },
        WINDOWS,
    ),
    arguments_are_data: false,
    nop: Some(NOP),
    fillers: &[&[NOP; 7]],
    unlock: &[STOP_SCROLL],
    repair: &[],
    settings: &[SHOW_RAM],
    multiplex: 0xA8,
    least_multiplex: 16,
    offset: 0xD3,
    start_line: Operand::InOpcode(0x40),
    reversed_start_line: 0,
    commons_across: false,
    remap: Remap {
        opcode: None,
        len: 2,
        mirror: Some([[0x01, 0], [0, 0x08]]),
    },
    invert: [0xA6, 0xA7],
    dimmers: [CONTRAST, PRECHARGE, VCOMH],
    gray: None,
    fade: None,
    scroll: Some(Scroll {
        refreshes: [5, 64, 128, 256, 3, 4, 25, 2],
        command: |op, pages, speed, out| {
            out.push(&[op, 0, *pages.start(), speed, *pages.end(), 0, 0xFF])
        },
    }),
};

/// The SSD1306's 2014 revision, which adds fade and an internal current reference.
pub const SSD1306B: Controller = Controller {
    name: "SSD1306B",
    settings: PLAIN_PICTURE,
    fade: Some(0x23),
    scroll: Some(Scroll {
        refreshes: LATER_SPEEDS,
        command: |op, pages, speed, out| {
            out.push(&[op, 0, *pages.start(), speed, *pages.end(), 0, 127])
        },
    }),
    ..SSD1306
};

/// Solomon Systech SSD1315: 128x64, one bit.
pub const SSD1315: Controller = Controller {
    name: "SSD1315",
    addressing: Addressing::Both(PAGES, WINDOWS),
    ..SSD1306B
};

/// ST7315: the SSD1315's commands, but only page mode is well attested.
pub const ST7315: Controller = Controller {
    name: "ST7315",
    addressing: Addressing::Pages(PAGES),
    // Page mode may wrap at the end of a window that noise has narrowed.
    repair: &[&[0x20, 0x00], &[0x21, 0, 127], &[0x20, 0x02]],
    settings: &[&[0x20, 0x02], SHOW_RAM, &[0x23, 0x00], &[0xD6, 0x00]],
    ..SSD1315
};

/// Solomon Systech SSD1309: 128x64, one bit, no charge pump.
pub const SSD1309: Controller = Controller {
    name: "SSD1309",
    addressing: Addressing::Both(PAGES, WINDOWS),
    unlock: &[&[0xFD, 0x12], STOP_SCROLL],
    dimmers: [
        CONTRAST,
        PRECHARGE,
        Dimmer {
            mask: 0x3C,
            ..VCOMH
        },
    ],
    scroll: Some(Scroll {
        refreshes: [5, 64, 128, 256, 2, 3, 4, 1],
        command: |op, pages, speed, out| {
            out.push(&[op, 0, *pages.start(), speed, *pages.end(), 0, 0, 127]);
        },
    }),
    ..SSD1306
};

/// Solomon Systech SSD1305: 132x64, one bit, no charge pump.
pub const SSD1305: Controller = Controller {
    name: "SSD1305",
    ram_width: 132,
    unlock: &[STOP_SCROLL],
    scroll: Some(Scroll {
        refreshes: [6, 32, 64, 128, 3, 4, 2, 0],
        command: |op, pages, speed, out| out.push(&[op, 1, *pages.start(), speed, *pages.end()]),
    }),
    ..SSD1309
};
