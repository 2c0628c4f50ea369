//! SSD1322, SSD1325, SSD1327 and SSD1362.

use super::command::Field::{self, *};
use super::command::{Action::*, Command, Direction, fade, lock, scroll, scroll_area};
use super::solomon_mono::SPEED_1315;
use crate::controller::Controller::{self, *};
use crate::registers::Show::{AllDark, AllLit, Ram};

/// The speeds are borrowed from the SSD1315.
#[rustfmt::skip]
const SCROLL_1327: &[Field] = &[Is(0), Top, SPEED_1315, Bottom, FirstColumn, LastColumn, Is(0)];

pub(super) fn command(chip: Controller, opcode: u8) -> Option<Command> {
    Some(match (opcode, chip) {
        (0x15, _) => ColumnWindow.takes(2),
        (0x75, _) => RowWindow.takes(2),
        (0xa1, Ssd1322 | Ssd1327) => StartLine.with(|a| a[0] < 128),
        (0xa2, Ssd1322 | Ssd1327) => Offset.with(|a| a[0] < 128),
        (0xa4, Ssd1322) => ShowAndInvert(AllDark, false).alone(),
        (0xa6, Ssd1322) | (0xa4, _) => ShowAndInvert(Ram, false).alone(),
        (0xa5, _) => ShowAndInvert(AllLit, false).alone(),
        (0xa6, _) => ShowAndInvert(AllDark, false).alone(),
        (0xa7, _) => ShowAndInvert(Ram, true).alone(),
        (0xae | 0xaf, _) => Display(opcode == 0xaf).alone(),
        (0x2e, Ssd1325 | Ssd1327) => StopScroll.alone(),
        (0x2f, Ssd1325 | Ssd1327) => StartScroll.alone(),
        (_, Ssd1325) => return ssd1325(opcode),

        (0xab, _) => Tune.with(|a| a[0] <= 1),
        (0xb8, _) => LoadGrayTable.takes(15),
        (0xb9, _) => BuiltInGrayTable.alone(),
        (0xfd, _) => lock(),
        (_, Ssd1322) => return ssd1322(opcode),

        (0x81, _) => Contrast.takes(1),
        (0xb1 | 0xb3 | 0xb5 | 0xb6 | 0xbc | 0xbe, _) => Tune.takes(1),

        (0x26, Ssd1327) => scroll(Direction::Right, SCROLL_1327),
        (0x27, Ssd1327) => scroll(Direction::Left, SCROLL_1327),
        (0x84..=0x86 | 0xb2 | 0xbb, Ssd1327) => Nop.alone(),
        (0xa0, Ssd1327) => Remap.with(|a| a[0] & !0x57 == 0),
        (0xa8, Ssd1327) => Multiplex.with(|a| a[0] < 128),
        (0xd5, Ssd1327) => Tune.takes(1),

        (0x23, Ssd1362) => fade(),
        (0xa0, Ssd1362) => Remap.with(|a| a[0] & !0xd7 == 0),
        (0xa1, Ssd1362) => StartLine.with(|a| a[0] < 64),
        (0xa2, Ssd1362) => Offset.with(|a| a[0] < 64),
        (0xa3, Ssd1362) => scroll_area(),
        (0xa8, Ssd1362) => Multiplex.with(|a| a[0] < 64),
        (0xad, Ssd1362) => Tune.with(|a| matches!(a[0], 0x8e | 0x9e)),
        (0xbd, Ssd1362) => Tune.takes(1),
        _ => return None,
    })
}

fn ssd1322(opcode: u8) -> Option<Command> {
    Some(match opcode {
        0x00 => ApplyGrayTable.alone(),
        0x5c => WriteRam.alone(),
        0x5d => NotModelled.alone(),
        // Dual COM excludes the odd/even split.
        0xa0 => Remap.takes(2).allowing(|a| match a[1] {
            0x01 => a[0] & !0x37 == 0,
            0x11 => a[0] & !0x17 == 0,
            _ => false,
        }),
        0xa8 => Partial.takes(2).allowing(|a| a[0] <= a[1] && a[1] < 128),
        0xa9 => LeavePartial.alone(),
        0xb1 => Tune.with(|a| a[0] & 0x0f >= 2 && a[0] >> 4 >= 3),
        0xb3 => Tune.with(|a| a[0] & 0x0f <= 10),
        0xb4 => Tune
            .takes(2)
            .allowing(|a| matches!(a, [0xa0 | 0xa2, 0xfd | 0xb5])),
        0xb5 | 0xb6 | 0xc7 => Tune.with(|a| a[0] <= 0x0f),
        0xbb => Tune.with(|a| a[0] <= 0x1f),
        0xbe => Tune.with(|a| a[0] <= 0x07),
        0xc1 => Contrast.takes(1),
        0xca => Multiplex.with(|a| matches!(a[0], 15..=127)),
        0xd1 => Tune.takes(2).allowing(|a| matches!(a, [0x82 | 0xa2, 0x20])),
        _ => return None,
    })
}

fn ssd1325(opcode: u8) -> Option<Command> {
    Some(match opcode {
        0x23 | 0xb0..=0xb4 | 0xbc | 0xbe | 0xbf => Tune.takes(1),
        0x24 => NotModelled.takes(5),
        0x25 => NotModelled.takes(6),
        0x26 => scroll(Direction::Right, &[Unknown; 3]),
        0x81 => Contrast.with(|a| a[0] < 0x80),
        0x84..=0x86 => TuneAs(0x84).alone(),
        0xa0 => Remap.with(|a| a[0] & !0x57 == 0),
        0xa1 => StartLine.with(|a| a[0] < 80),
        0xa2 => Offset.with(|a| a[0] < 80),
        0xa8 => Multiplex.with(|a| a[0] < 80),
        0xad => Tune.with(|a| a[0] == 0x02),
        0xb8 => LoadGrayTable.takes(8),
        0xe3 => Nop.alone(),
        _ => return None,
    })
}
