//! What can go wrong.

use core::convert::Infallible;
use core::fmt;

/// Why a call that uses the bus failed. `B` is the bus's own error, and `P` that of the reset and
/// supply pins.
///
/// Nothing is lost: the next flush brings the panel up to date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<B, P = Infallible> {
    /// The bus failed.
    Bus(B),
    /// The reset or the supply pin failed.
    Pin(P),
    /// The panel has no power yet. Call `init` or `attach` first, or `wake` after `sleep`.
    NotInitialized,
    /// The budget does not pay for even the next step. At the default prices 300 clocks always do.
    BudgetTooSmall,
    /// The panel cannot do what was asked.
    Setting(SettingError),
}

impl<B, P> From<SettingError> for Error<B, P> {
    fn from(error: SettingError) -> Self {
        Self::Setting(error)
    }
}

/// Lets `?` pass over embedded-graphics calls, which cannot fail here.
impl<B, P> From<Infallible> for Error<B, P> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<B: fmt::Debug, P: fmt::Debug> fmt::Display for Error<B, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::Pin(error) => write!(f, "the reset or supply pin failed: {error:?}"),
            Self::NotInitialized => f.write_str("the panel has not been initialized or woken"),
            Self::BudgetTooSmall => f.write_str("the budget is too small for the next step"),
            Self::Setting(error) => error.fmt(f),
        }
    }
}

impl<B: fmt::Debug, P: fmt::Debug> core::error::Error for Error<B, P> {}

/// Something that this panel cannot do. The display is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SettingError {
    /// The panel has no such bus.
    NoSuchBus,
    /// The panel cannot run from that supply.
    NoSuchSupply,
    /// A transaction must be allowed at least 16 bytes.
    WriteTooShort,
    /// The controller's gray levels are fixed.
    NoGrayTable,
    /// The gray table breaks the controller's limits.
    IllegalGrayTable,
    /// The controller has no such effect, or not in this orientation or for these rows.
    NoSuchEffect,
    /// A command needs an opcode, and has at most 20 bytes.
    CommandLength,
}

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoSuchBus => "the panel has no such bus",
            Self::NoSuchSupply => "the panel cannot run from that supply",
            Self::WriteTooShort => "a transaction must be allowed at least 16 bytes",
            Self::NoGrayTable => "the controller's gray levels are fixed",
            Self::IllegalGrayTable => "the gray table breaks the controller's limits",
            Self::NoSuchEffect => "the controller has no such effect",
            Self::CommandLength => "a command has 1 to 20 bytes",
        })
    }
}

impl core::error::Error for SettingError {}
