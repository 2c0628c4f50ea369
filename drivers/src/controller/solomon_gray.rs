//! Solomon's gray chips: windows, and a gray table.

use oledkit_render::{GrayLimits, GrayTable};

use super::{
    Addressing, CONTRAST, Commands, Controller, Dimmer, Gray, Operand, Remap, Scroll, Windows,
};

const UNLOCK: &[u8] = &[0xFD, 0x12];
const WINDOWS: Windows = Windows {
    columns: 0x15,
    lines: 0x75,
    write: None,
};
const PRECHARGE: Dimmer = Dimmer {
    opcode: 0xBC,
    mask: 0x1F,
    floor: 0,
};
/// Sent, but left alone by brightness.
const VCOMH: Dimmer = Dimmer {
    opcode: 0xBE,
    mask: 0,
    floor: 0,
};

/// Gamma 2.2, until another table is loaded.
const fn gray(limits: Option<GrayLimits>, load: fn(&GrayTable, &mut Commands)) -> Option<Gray> {
    match limits {
        Some(limits) => Some(Gray {
            table: GrayTable::curve(220, limits),
            limits,
            load: Some(load),
        }),
        None => None,
    }
}

fn load_widths(table: &GrayTable, out: &mut Commands) {
    let mut command = [0xB8; 16];
    command[1..].copy_from_slice(&table.widths());
    out.push(&command);
}

/// The SSD1325 takes the first width and then steps, two to a byte; and its row period must hold
/// both phases and the longest pulse.
fn load_steps(table: &GrayTable, out: &mut Commands) {
    const PHASES: u8 = 0x55;
    let widths = table.widths();
    let step = |level: usize| {
        widths[level]
            .wrapping_sub(widths[level - 1])
            .wrapping_sub(1)
            & 7
    };
    let command: [u8; 9] = core::array::from_fn(|index| match index {
        0 => 0xB8,
        1 => widths[0],
        _ => step(2 * index - 2) << 4 | step(2 * index - 3),
    });
    out.push(&[0xB1, PHASES]);
    out.push(&[
        0xB2,
        widths[14].saturating_add((PHASES >> 4) + (PHASES & 0xF)),
    ]);
    out.push(&command);
}

/// Solomon Systech SSD1327: 128x128, four bits.
pub const SSD1327: Controller = Controller {
    name: "SSD1327",
    ram_width: 128,
    ram_height: 128,
    cell_bytes: 1,
    addressing: Addressing::Windows(WINDOWS),
    arguments_are_data: false,
    // Of its five NOPs, this one neither locks the chip nor stops its regulator as a stray argument.
    nop: Some(0xBB),
    fillers: &[&[0xBB; 15]],
    unlock: &[UNLOCK, &[0x2E]],
    repair: &[],
    settings: &[&[0xAB, 0x01]],
    multiplex: 0xA8,
    least_multiplex: 16,
    offset: 0xA2,
    start_line: Operand::After(0xA1),
    reversed_start_line: 0,
    commons_across: false,
    remap: Remap {
        opcode: Some(0xA0),
        len: 1,
        mirror: Some([[0x03, 0], [0x10, 0]]),
    },
    invert: [0xA4, 0xA7],
    dimmers: [
        CONTRAST,
        Dimmer {
            mask: 0x0F,
            ..PRECHARGE
        },
        VCOMH,
    ],
    // The last pulse must outlast the two phases, which take 30 clocks at most.
    gray: gray(GrayLimits::new(1..=63, 1..=63, 31..=63), load_widths),
    fade: None,
    scroll: Some(Scroll {
        // Not confirmed by a manual.
        refreshes: [6, 32, 64, 256, 3, 4, 5, 2],
        command: |op, rows, speed, out| {
            out.push(&[op, 0, *rows.start(), speed, *rows.end(), 0, 63, 0])
        },
    }),
};

/// Solomon Systech SSD1325: 128x80, four bits. The offsets of its mirrored scans are unconfirmed,
/// so the engine mirrors its pixels.
pub const SSD1325: Controller = Controller {
    name: "SSD1325",
    ram_height: 80,
    nop: Some(0xE3),
    fillers: &[&[0xE3; 8]],
    unlock: &[&[0x2E]],
    settings: &[&[0xAD, 0x02]],
    remap: Remap {
        opcode: Some(0xA0),
        len: 1,
        mirror: None,
    },
    dimmers: [
        Dimmer {
            mask: 0x7F,
            ..CONTRAST
        },
        PRECHARGE,
        VCOMH,
    ],
    gray: gray(GrayLimits::new(0..=7, 1..=8, 0..=119), load_steps),
    scroll: None,
    ..SSD1327
};

/// Solomon Systech SSD1362: 256x64, four bits.
pub const SSD1362: Controller = Controller {
    name: "SSD1362",
    ram_width: 256,
    ram_height: 64,
    nop: None,
    // It has no NOP. This loads the built-in gray table, and ours follows.
    fillers: &[&[0xB9; 15]],
    unlock: &[UNLOCK],
    settings: &[&[0xAB, 0x01], &[0x23, 0x00]],
    dimmers: [CONTRAST, PRECHARGE, VCOMH],
    gray: gray(GrayLimits::new(1..=255, 1..=255, 141..=180), load_widths),
    fade: Some(0x23),
    scroll: None,
    ..SSD1327
};

/// Solomon Systech SSD1322: 480x128, four bits, addressed four pixels at a time.
pub const SSD1322: Controller = Controller {
    name: "SSD1322",
    ram_width: 480,
    cell_bytes: 2,
    addressing: Addressing::Windows(Windows {
        write: Some(0x5C),
        ..WINDOWS
    }),
    arguments_are_data: true,
    // "Leave partial display". Its `00` is no NOP.
    nop: Some(0xA9),
    // D/C tells opcodes from arguments, so any command abandons one that was cut short.
    fillers: &[UNLOCK],
    unlock: &[UNLOCK],
    settings: &[&[0xAB, 0x01], &[0xA9]],
    multiplex: 0xCA,
    remap: Remap {
        opcode: Some(0xA0),
        len: 2,
        mirror: Some([[0x02, 0], [0x10, 0]]),
    },
    invert: [0xA6, 0xA7],
    dimmers: [
        Dimmer {
            opcode: 0xC1,
            ..CONTRAST
        },
        Dimmer {
            opcode: 0xC7,
            mask: 0x0F,
            floor: 0,
        },
        Dimmer {
            opcode: 0xBB,
            ..PRECHARGE
        },
    ],
    gray: gray(GrayLimits::new(0..=180, 1..=180, 0..=180), |table, out| {
        load_widths(table, out);
        out.push(&[0x00]);
    }),
    scroll: None,
    ..SSD1327
};
