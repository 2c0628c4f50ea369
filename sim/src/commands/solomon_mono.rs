//! The SSD1306 family: SSD1305, SSD1306, SSD1306B, SSD1309, SSD1315 and ST7315.

use super::command::Field::{self, *};
use super::command::{Action::*, Command, Direction, common, fade, lock, scroll, scroll_area};
use crate::controller::Controller::{self, *};

pub(super) fn command(chip: Controller, opcode: u8) -> Option<Command> {
    let direction = match opcode {
        0x26 | 0x29 | 0x2c => Direction::Right,
        _ => Direction::Left,
    };
    Some(match (opcode, chip) {
        (0x18..=0x1f, Ssd1305 | Ssd1306 | Ssd1306B | Ssd1309) => ColumnHigh.alone(),
        (0x20, _) => ModeFromArgument.with(|a| a[0] & 3 != 3),
        (0x21, _) => ColumnWindow.takes(2),
        (0x22, _) => RowWindow.takes(2),
        (0x23, Ssd1306B | Ssd1315 | St7315) => fade(),
        (0x26 | 0x27, _) => scroll(direction, horizontal_fields(chip)),
        (0x29 | 0x2a, _) => scroll(direction, diagonal_fields(chip)),
        (0x2c | 0x2d, Ssd1306B | Ssd1315) => Shift(direction, SHIFT).takes(SHIFT.len()),
        (0x2c | 0x2d, Ssd1309) => Shift(direction, SHIFT_1309).takes(SHIFT_1309.len()),
        (0x2e, _) => StopScroll.alone(),
        (0x2f, _) => StartScroll.alone(),
        (0x40..=0x7f, _) => StartLine.alone(),
        (0x81, Ssd1315 | St7315) => Contrast.with(|a| a[0] != 0),
        (0x8d, Ssd1306) => Pump(0x04).with(|a| matches!(a[0], 0x10 | 0x14)),
        (0x8d, Ssd1315) => Pump(0x04).with(|a| matches!(a[0], 0x10 | 0x14 | 0x94 | 0x95)),
        (0x8d, Ssd1306B | St7315) => {
            Pump(0x04).with(|a| matches!(a[0], 0x10 | 0x14 | 0x15 | 0x94 | 0x95))
        }
        (0xa3, _) => scroll_area(),
        (0xa8, _) => Multiplex.with(|a| matches!(a[0], 15..=63)),
        (0xad, Ssd1306B | Ssd1315) => Tune.with(|a| matches!(a[0], 0x00 | 0x10 | 0x30)),
        (0xad, St7315) => Tune.with(|a| matches!(a[0], 0x00 | 0x30)),
        (0xb0..=0xb7, _) => Page.alone(),
        (0xc0 | 0xc8, _) => ReverseCommons(opcode == 0xc8).alone(),
        (0xd3, _) => Offset.takes(1),
        (0xd6, Ssd1306B | Ssd1315 | St7315) => Zoom.with(|a| a[0] <= 1),
        (0xd9, _) => Tune.with(|a| a[0] & 0x0f != 0 && a[0] & 0xf0 != 0),
        (0xda, _) => CommonPins.with(|a| a[0] & !0x30 == 0x02),
        // 40 is in no manual, but nearly every SSD1306 driver and module sheet sends it.
        (0xdb, Ssd1306) => Tune.with(|a| matches!(a[0], 0x00 | 0x20 | 0x30 | 0x40)),
        (0xdb, Ssd1305 | Ssd1309) => Tune.with(|a| a[0] & !0x3c == 0),
        (0xdb, _) => Tune.with(|a| matches!(a[0], 0x00 | 0x10 | 0x20 | 0x30 | 0x40)),
        (0xdc, Ssd1309) => Tune.takes(1),
        (0xfd, Ssd1309) => lock(),

        (0x82 | 0xd8, Ssd1305) => Tune.takes(1),
        (0x91, Ssd1305) => {
            let widths = Tune.takes(4);
            widths.allowing(|a| a.iter().all(|width| matches!(width, 0x1f..=0x3f)))
        }
        (0x92 | 0x93, Ssd1305) => Tune.takes(4),
        (0xab, Ssd1305) => Tune.takes(3),
        (0xac, Ssd1305) => Display(true).alone(),
        (0xad, Ssd1305) => Tune.with(|a| a[0] == 0x8e),
        (0xe0, Ssd1305) => SaveColumn.alone(),
        (0xee, Ssd1305) => RestoreColumn.alone(),
        _ => return common(opcode),
    })
}

const SPEED_1305: Field = Speed(&[6, 32, 64, 128, 3, 4, 2, 0]);
const SPEED_1306: Field = Speed(&[5, 64, 128, 256, 3, 4, 25, 2]);
const SPEED_1309: Field = Speed(&[5, 64, 128, 256, 2, 3, 4, 1]);
pub(super) const SPEED_1315: Field = Speed(&[6, 32, 64, 128, 3, 4, 5, 2]);

const SHIFT: &[Field] = &[Is(0), Top, Is(1), Bottom, FirstColumn, LastColumn];
const SHIFT_1309: &[Field] = &[Is(0), Top, Is(1), Bottom, Is(0), FirstColumn, LastColumn];

#[rustfmt::skip]
fn horizontal_fields(chip: Controller) -> &'static [Field] {
    match chip {
        Ssd1305 => &[Sideways(4), Top, SPEED_1305, Bottom],
        Ssd1306 => &[Is(0), Top, SPEED_1306, Bottom, Is(0), Is(0xff)],
        Ssd1309 => &[Is(0), Top, SPEED_1309, Bottom, Is(0), FirstColumn, LastColumn],
        _ => &[Is(0), Top, SPEED_1315, Bottom, FirstColumn, LastColumn],
    }
}

#[rustfmt::skip]
fn diagonal_fields(chip: Controller) -> &'static [Field] {
    match chip {
        Ssd1305 => &[Sideways(4), Top, SPEED_1305, Bottom, Upwards],
        Ssd1306 => &[Is(0), Top, SPEED_1306, Bottom, Upwards],
        Ssd1306B => &[Is(0), Top, SPEED_1315, Bottom, Upwards],
        Ssd1309 => &[Sideways(1), Top, SPEED_1309, Bottom, Upwards, FirstColumn, LastColumn],
        _ => &[Sideways(1), Top, SPEED_1315, Bottom, Upwards, FirstColumn, LastColumn],
    }
}
