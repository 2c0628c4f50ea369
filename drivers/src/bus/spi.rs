//! SPI, in mode 0 with the most significant bit first.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{self, ErrorType};
use embedded_hal_async::spi as spi_async;

use super::{AsyncBus, Bus, BusType, Dc, Interface, LineError};

/// 4-wire SPI on a device with its own chip select. The D/C pin must belong to this panel alone.
#[derive(Debug)]
pub struct Spi<S, D> {
    spi: S,
    dc: D,
}

impl<S, D> Spi<S, D> {
    /// An `SpiDevice` and the D/C pin.
    pub const fn new(spi: S, dc: D) -> Self {
        Self { spi, dc }
    }

    /// Gives the device and the pin back.
    pub fn release(self) -> (S, D) {
        (self.spi, self.dc)
    }
}

impl<S: ErrorType, D: OutputPin> BusType for Spi<S, D> {
    type Error = LineError<S::Error, D::Error>;
    const INTERFACE: Interface = Interface::Spi;
}

impl<S: spi::SpiDevice, D: OutputPin> Bus for Spi<S, D> {
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        self.dc.set_state(dc.into()).map_err(LineError::Pin)?;
        self.spi.write(bytes).map_err(LineError::Data)
    }
}

impl<S: spi_async::SpiDevice, D: OutputPin> AsyncBus for Spi<S, D> {
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        self.dc.set_state(dc.into()).map_err(LineError::Pin)?;
        self.spi.write(bytes).await.map_err(LineError::Data)
    }
}

/// 4-wire SPI on a bus of its own, with chip select tied low or driven by the kernel.
///
/// With no chip select, nothing realigns a byte that was cut short: after such an error, only
/// `init_with` and a reset pin are sure to help.
#[derive(Debug)]
pub struct SpiNoCs<S, D>(Spi<S, D>);

impl<S, D> SpiNoCs<S, D> {
    /// An `SpiBus` and the D/C pin.
    pub const fn new(spi: S, dc: D) -> Self {
        Self(Spi::new(spi, dc))
    }

    /// Gives the bus and the pin back.
    pub fn release(self) -> (S, D) {
        self.0.release()
    }
}

impl<S: ErrorType, D: OutputPin> BusType for SpiNoCs<S, D> {
    type Error = LineError<S::Error, D::Error>;
    const INTERFACE: Interface = Interface::Spi;
}

// A bare bus may return with bytes still in its FIFO. The first flush is for those of a write that
// failed or was dropped, which D/C must not overtake.
impl<S: spi::SpiBus, D: OutputPin> Bus for SpiNoCs<S, D> {
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        let Spi { spi, dc: pin } = &mut self.0;
        spi.flush().map_err(LineError::Data)?;
        pin.set_state(dc.into()).map_err(LineError::Pin)?;
        spi.write(bytes).map_err(LineError::Data)?;
        spi.flush().map_err(LineError::Data)
    }
}

impl<S: spi_async::SpiBus, D: OutputPin> AsyncBus for SpiNoCs<S, D> {
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        let Spi { spi, dc: pin } = &mut self.0;
        spi.flush().await.map_err(LineError::Data)?;
        pin.set_state(dc.into()).map_err(LineError::Pin)?;
        spi.write(bytes).await.map_err(LineError::Data)?;
        spi.flush().await.map_err(LineError::Data)
    }
}

/// 3-wire SPI on an ordinary 8-bit device. Each transaction is padded to whole bytes with commands
/// that do nothing.
#[derive(Debug)]
pub struct Spi3<S>(S);

impl<S> Spi3<S> {
    /// An `SpiDevice`.
    pub const fn new(spi: S) -> Self {
        Self(spi)
    }

    /// Gives the device back.
    pub fn release(self) -> S {
        self.0
    }
}

impl<S: ErrorType> BusType for Spi3<S> {
    type Error = S::Error;
    const INTERFACE: Interface = Interface::Spi3;
}

impl<S: spi::SpiDevice> Bus for Spi3<S> {
    fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), S::Error> {
        self.0.write(bytes)
    }
}

impl<S: spi_async::SpiDevice> AsyncBus for Spi3<S> {
    async fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), S::Error> {
        self.0.write(bytes).await
    }
}
