//! The wires to a panel.
//!
//! | Wiring | Type | Blocking | Async |
//! |---|---|---|---|
//! | I2C | [`I2c`] | yes | yes |
//! | 4-wire SPI | [`Spi`] | yes | yes |
//! | 4-wire SPI, chip select tied low | [`SpiNoCs`] | yes | yes |
//! | 3-wire SPI | [`Spi3`] | yes | yes |
//! | 8-bit 8080 or 6800 | [`Parallel`] | yes | yes, but it never yields |
//!
//! Wrap any of them in [`Async`] to get an async display. For a bus of your own, implement
//! [`BusType`] and one of [`Bus`] and [`AsyncBus`].

mod i2c;
mod parallel;
mod spi;

use core::fmt;

pub use i2c::I2c;
pub use parallel::{Parallel, Port};
pub use spi::{Spi, Spi3, SpiNoCs};

/// The kinds of bus. Each frames bytes in its own way before they reach [`Bus::write`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Interface {
    /// Each write starts with its control byte.
    I2c,
    /// Plain bytes, with a D/C line.
    Spi,
    /// Nine-bit words, D/C first, packed eight into nine bytes.
    Spi3,
    /// Plain bytes, with a D/C line.
    Parallel,
}

/// The level of the D/C line. Buses without one find it in the bytes, and can ignore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Dc {
    /// Low.
    Command,
    /// High.
    Data,
}

impl From<Dc> for embedded_hal::digital::PinState {
    fn from(dc: Dc) -> Self {
        (dc == Dc::Data).into()
    }
}

/// What blocking and async buses have in common.
pub trait BusType {
    /// What a write can fail with. It reaches the caller as it is.
    type Error;
    /// How this bus wants its bytes framed.
    const INTERFACE: Interface;
}

/// A blocking bus.
///
/// ```
/// use oledkit_drivers::bus::{Bus, BusType, Dc, Interface};
///
/// struct ByteCounter(usize);
///
/// impl BusType for ByteCounter {
///     type Error = core::convert::Infallible;
///     const INTERFACE: Interface = Interface::Spi;
/// }
///
/// impl Bus for ByteCounter {
///     fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
///         self.0 += bytes.len();
///         Ok(())
///     }
/// }
/// ```
pub trait Bus: BusType {
    /// Sends one transaction, and returns once it has left. The bytes are in RAM and never empty.
    ///
    /// # Errors
    ///
    /// If some of the bytes may not have arrived.
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error>;
}

/// An async bus.
pub trait AsyncBus: BusType {
    /// As [`Bus::write`]. The future may be dropped at any point.
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> impl Future<Output = Result<(), Self::Error>>;
}

/// Marks a bus as async: a display built on it has `async` methods.
///
/// ```
/// use oledkit_drivers::bus::{Async, Spi3};
/// use oledkit_drivers::{Display, presets::Sh1106_128x64};
/// # let panel = oledkit_sim::VirtualPanel::named("sh1106-128x64")?;
/// # let (spi, mut delay) = (panel.spi3(), panel.delay());
/// # embassy_futures::block_on(async {
///
/// let mut oled = Display::new(Async(Spi3::new(spi)), Sh1106_128x64);
/// oled.init(&mut delay).await
/// # })?;
/// # assert!(panel.is_lit());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Async<B>(pub B);

impl<B: BusType> BusType for Async<B> {
    type Error = B::Error;
    const INTERFACE: Interface = B::INTERFACE;
}

/// The HAL's own error, from a bus that has both data lines and control pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LineError<D, P> {
    /// The SPI peripheral or the parallel port failed.
    Data(D),
    /// The D/C or the strobe pin failed.
    Pin(P),
}

impl<D: fmt::Debug, P: fmt::Debug> fmt::Display for LineError<D, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(error) => write!(f, "the data lines failed: {error:?}"),
            Self::Pin(error) => write!(f, "a control pin failed: {error:?}"),
        }
    }
}

impl<D: fmt::Debug, P: fmt::Debug> core::error::Error for LineError<D, P> {}
