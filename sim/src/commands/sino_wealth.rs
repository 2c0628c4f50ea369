//! SH1106, SH1107 and SH1122.

use super::command::{Action::*, Command, common};
use crate::controller::Controller::{self, *};
use crate::registers::Addressing;

pub(super) fn command(chip: Controller, opcode: u8) -> Option<Command> {
    Some(match (opcode, chip) {
        (0x18..=0x1f, Sh1106) => ColumnHigh.alone(),
        (0x20, Sh1107) => Mode(Addressing::Page).alone(),
        (0x21, Sh1107) => Mode(Addressing::Vertical).alone(),
        (0x30..=0x33, Sh1106) | (0x30..=0x3f, Sh1122) => TuneAs(0x30).alone(),
        (0x40..=0x7f, Sh1106 | Sh1122) => StartLine.alone(),
        (0xa8, Sh1107) => Multiplex.with(|a| a[0] < 128),
        (0xa8, _) => Multiplex.with(|a| a[0] < 64),
        (0xad, Sh1106) => Pump(0x01).with(|a| matches!(a[0], 0x8a | 0x8b)),
        (0xad, _) => Pump(0x01).with(|a| a[0] >> 4 == 8),
        (0xb0..=0xb7, Sh1106) | (0xb0..=0xbf, Sh1107) => Page.alone(),
        (0xb0, Sh1122) => Page.with(|a| a[0] < 64),
        (0xc0..=0xcf, _) => ReverseCommons(opcode & 0x08 != 0).alone(),
        (0xd3, Sh1107) => Offset.with(|a| a[0] < 128),
        (0xd3, _) => Offset.with(|a| a[0] < 64),
        (0xd9 | 0xdb, _) | (0xdc, Sh1122) => Tune.takes(1),
        (0xda, Sh1106) => CommonPins.with(|a| matches!(a[0], 0x02 | 0x12)),
        (0xdc, Sh1107) => StartLine.with(|a| a[0] < 128),
        (0xe0, _) => SaveColumn.alone(),
        (0xee, _) => RestoreColumn.alone(),
        _ => return common(opcode),
    })
}
