//! What a driver can do wrong.

use std::fmt;

use crate::controller::Interface;

/// Something that a driver did which the controller's manual forbids or does not promise to work.
///
/// A fault is recorded, at most once in a transaction, and the model carries on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// An opcode that this chip does not define. It is skipped as one byte.
    #[error("command {0:02X} is not defined for this chip")]
    UndefinedOpcode(u8),
    /// A command, given as its opcode and arguments, with a value that the manual does not allow.
    #[error("illegal argument in command{}", Hex(.0))]
    IllegalArgument(Vec<u8>),
    /// Pulse widths out of range, not rising, or too long or short for the row period.
    #[error("the gray table breaks the chip's limits on pulse widths")]
    IllegalGrayTable,
    /// A legal command whose effect the model does not reproduce.
    #[error("command {0:02X} is legal, but the model does not reproduce its effect")]
    NotModelled(u8),
    /// Data, a new command or the end of a frame came while this opcode awaited arguments.
    #[error("command {0:02X} was still waiting for arguments")]
    MissingArguments(u8),
    /// A page-mode address command in a window mode, or the reverse.
    #[error("address command {0:02X} does not belong to the current addressing mode")]
    WrongMode(u8),
    /// Data written where nobody can tell.
    #[error("data was written at an unknown address: {0}")]
    UnknownPointer(PointerLoss),
    /// Only one of the two column nibbles was sent.
    #[error(
        "only one column nibble was sent; the column is {edited} if that edits the running pointer, {reloaded} if it reloads the last nibbles sent"
    )]
    LoneNibble {
        /// The column if a nibble command edits the running pointer.
        edited: usize,
        /// The column if it reloads the pointer from the last nibbles sent.
        reloaded: usize,
    },
    /// A page command without a column, on a chip not known to keep its column.
    #[error("a page was set without a column, which this chip is not known to keep")]
    PageWithoutColumn,
    /// One axis of a window was set while the other's pointer was off its start.
    #[error("one axis of the window was set while the other was off its start")]
    OneAxisAlone,
    /// A half-filled window was continued after another command.
    #[error("a half-filled window was continued after another command, without a new address")]
    ResumedWindow,
    /// Page mode was used with a narrow column window left behind.
    #[error(
        "page mode was used with a narrow column window left behind; send 21 00 7F before 20 02"
    )]
    NarrowWindow,
    /// Data for a column that the RAM does not have. It is dropped.
    #[error("data was written to column {0}, which is outside the RAM")]
    ColumnOutOfRange(usize),
    /// Data in addressing mode 3. It is dropped.
    #[error("data was written in the invalid addressing mode")]
    InvalidMode,
    /// SSD1322 data that is neither an argument nor preceded by `5C`. It is dropped.
    #[error("data was sent without the write command 5C")]
    DataWithoutWrite,
    /// SSD1322 data that ends after the first of a column's two bytes.
    #[error("data ended in half a column")]
    HalfColumn,
    /// Data while the chip is locked. It is dropped.
    #[error("data was sent while the chip was locked")]
    Locked,
    /// Data while a continuous scroll runs.
    #[error("data was written while the chip was scrolling")]
    DataWhileScrolling,
    /// A scroll set up while another runs.
    #[error("a scroll was set up without stopping the last one")]
    ScrollNotStopped,
    /// `2F` before any scroll was set up.
    #[error("a scroll was started without a set-up")]
    ScrollNotSetUp,
    /// Two one-column shifts less than two frames apart.
    #[error("two one-column shifts came less than two frames apart")]
    ShiftTooSoon,
    /// Dual COM mode with more than 64 rows.
    #[error("the display was turned on in dual COM mode with more than 64 rows")]
    DualComRows,
    /// Display on without the pump that this glass needs. It stays dark.
    #[error("the display was turned on with the charge pump off")]
    PumpOff,
    /// The pump is enabled although the board supplies the panel.
    #[error("the charge pump is enabled although the panel has an external supply")]
    PumpAgainstSupply,
    /// A Sino Wealth pump was switched while the display was on.
    #[error("the charge pump was switched while the display was on")]
    PumpSwitchedWhileOn,
    /// Display on without the internal reference that this glass needs. It stays dark.
    #[error(
        "the display was turned on without a current reference; this board needs the internal one"
    )]
    NoCurrentReference,
    /// The display was on while the supply pin was off.
    #[error("the display was on while the panel supply was off")]
    SupplyOff,
    /// Display on too soon after the supply pin went on.
    #[error("the display was turned on {micros} us after the panel supply, which needs 100 ms")]
    SupplyNotSettled {
        /// The time that the supply was given.
        micros: u64,
    },
    /// A reset pulse shorter than the chip's minimum.
    #[error("the reset pulse lasted {micros} us, and the chip needs {needed} us")]
    ShortReset {
        /// The pulse's length.
        micros: u64,
        /// The chip's minimum.
        needed: u64,
    },
    /// Bytes sent while the reset pin is low. They are dropped.
    #[error("bytes were sent while the chip was held in reset")]
    InReset,
    /// A bus that this glass does not have.
    #[error("this panel has no {0} bus")]
    NoSuchBus(Interface),
    /// A write without bytes, or an I2C control byte with nothing after it.
    #[error("a write carried no command or data")]
    EmptyWrite,
    /// A read. It returns zeros.
    #[error("the panel was read from; the model is write-only")]
    Read,
    /// An I2C control byte with any of its low six bits set.
    #[error("{0:02X} is not an I2C control byte")]
    ControlByte(u8),
    /// A replayed I2C write to another device. It is ignored.
    #[error("a write went to I2C address {0:02X}, which is not the panel's 7-bit address")]
    WrongAddress(u8),
    /// A 3-wire transfer that ends within a word, on a chip not known to discard the bits.
    #[error("{0} bits were left over at the end of a 3-wire transfer")]
    SpareBits(usize),
    /// D/C changed before the SPI bus was flushed. The last byte arrives under the new level.
    #[error("D/C changed while bytes were still leaving the SPI bus")]
    DcWhileBusy,
}

/// Why the address pointer is unknown. A full address makes it known again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointerLoss {
    /// Power-up or reset.
    Reset,
    /// An addressing mode command.
    Mode,
    /// A segment remap command.
    Remap,
    /// A hardware scroll.
    Scroll,
    /// Data ran past the last column or row, outside a window mode.
    Wrap,
    /// A window out of range, or with its start after its end.
    IllegalWindow,
    /// A transfer was cut short.
    BusError,
    /// The chip was scrambled.
    Noise,
}

impl fmt::Display for PointerLoss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let event = match self {
            Self::Reset => "reset",
            Self::Mode => "the addressing mode was set",
            Self::Remap => "the remap command",
            Self::Scroll => "the scroll",
            Self::Wrap => "the pointer ran off the end",
            Self::IllegalWindow => "an illegal window",
            Self::BusError => "a transfer was cut short",
            Self::Noise => "the chip was scrambled",
        };
        write!(f, "no full address since {event}")
    }
}

/// Bytes in upper-case hex, each after a space.
struct Hex<'a>(&'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
    }
}

/// The faults so far. One mistake can spoil a thousand bytes, so a transaction lists each once.
#[derive(Debug, Default)]
pub(crate) struct FaultLog {
    faults: Vec<Fault>,
    transaction_start: usize,
}

impl FaultLog {
    pub(crate) fn raise(&mut self, fault: Fault) {
        if !self.faults[self.transaction_start..].contains(&fault) {
            self.faults.push(fault);
        }
    }

    pub(crate) fn end_transaction(&mut self) {
        self.transaction_start = self.faults.len();
    }

    pub(crate) fn list(&self) -> &[Fault] {
        &self.faults
    }

    pub(crate) fn take(&mut self) -> Vec<Fault> {
        std::mem::take(self).faults
    }
}
