//! What a command is, and those that several families share.

use crate::registers::{Addressing, Show};

/// What a command does, whichever opcode a chip gives it.
///
/// Where an action takes a value, that is the first argument, or else the opcode's low bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Nop,
    NotModelled,
    /// A setting with no effect on the levels shown, filed under its opcode.
    Tune,
    /// The same for a value in the opcode's low bits, filed under the opcode given.
    TuneAs(u8),

    ColumnLow,
    ColumnHigh,
    /// The page, or the SH1122's row.
    Page,
    ColumnWindow,
    RowWindow,
    ModeFromArgument,
    Mode(Addressing),
    WriteRam,
    SaveColumn,
    RestoreColumn,

    Display(bool),
    Show(Show),
    Invert(bool),
    /// The gray Solomon chips have one four-way setting in place of `Show` and `Invert`.
    ShowAndInvert(Show, bool),
    Contrast,
    StartLine,
    Offset,
    Multiplex,
    ReverseSegments(bool),
    ReverseCommons(bool),
    CommonPins,
    /// `A0` of the gray Solomon chips: all of the above remaps at once.
    Remap,
    /// The pump is on if this bit of the argument is set.
    Pump(u8),
    Lock,
    Zoom,
    Fade,
    Partial,
    LeavePartial,

    LoadGrayTable,
    ApplyGrayTable,
    BuiltInGrayTable,

    SetUpScroll(Direction, &'static [Field]),
    Shift(Direction, &'static [Field]),
    StartScroll,
    StopScroll,
}

/// Right is towards higher column addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Left,
    Right,
}

/// The meaning of one argument of a scroll command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Is(u8),
    Unknown,
    /// The first page, or row on a gray chip.
    Top,
    Bottom,
    FirstColumn,
    LastColumn,
    /// An index into these frames per step, where 0 is illegal.
    Speed(&'static [u16; 8]),
    /// Columns per step, up to this many.
    Sideways(u8),
    /// Rows per step.
    Upwards,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Command {
    pub(crate) action: Action,
    pub(crate) arguments: usize,
    pub(crate) allows: fn(&[u8]) -> bool,
}

impl Command {
    pub(super) fn allowing(self, allows: fn(&[u8]) -> bool) -> Self {
        Self { allows, ..self }
    }
}

impl Action {
    /// A command with this many arguments, of any value.
    pub(super) fn takes(self, arguments: usize) -> Command {
        Command {
            action: self,
            arguments,
            allows: |_| true,
        }
    }

    pub(super) fn alone(self) -> Command {
        self.takes(0)
    }

    /// A command with one argument, of the values that `allows` accepts.
    pub(super) fn with(self, allows: fn(&[u8]) -> bool) -> Command {
        self.takes(1).allowing(allows)
    }
}

/// The opcodes that mean the same on the SSD1306 family and on every Sino Wealth chip.
pub(super) fn common(opcode: u8) -> Option<Command> {
    Some(match opcode {
        0x00..=0x0f => Action::ColumnLow.alone(),
        0x10..=0x17 => Action::ColumnHigh.alone(),
        0x81 => Action::Contrast.takes(1),
        0xa0 | 0xa1 => Action::ReverseSegments(opcode == 0xa1).alone(),
        0xa4 => Action::Show(Show::Ram).alone(),
        0xa5 => Action::Show(Show::AllLit).alone(),
        0xa6 | 0xa7 => Action::Invert(opcode == 0xa7).alone(),
        0xae | 0xaf => Action::Display(opcode == 0xaf).alone(),
        0xd5 => Action::Tune.takes(1),
        0xe3 => Action::Nop.alone(),
        _ => return None,
    })
}

pub(super) fn lock() -> Command {
    Action::Lock.with(|a| matches!(a[0], 0x12 | 0x16))
}

pub(super) fn fade() -> Command {
    Action::Fade.with(|a| matches!(a[0] >> 4, 0 | 2 | 3))
}

pub(super) fn scroll_area() -> Command {
    let area = Action::Tune.takes(2);
    area.allowing(|a| a[0] < 64 && a[1] <= 64 - a[0])
}

pub(super) fn scroll(direction: Direction, fields: &'static [Field]) -> Command {
    Action::SetUpScroll(direction, fields).takes(fields.len())
}
