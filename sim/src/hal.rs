//! The panel's ends, as embedded-hal buses, pins and a delay. Each is both blocking and async.

use std::future::{pending, poll_fn};
use std::task::Poll;

use embedded_hal::{digital, i2c, spi};

use crate::board::{Board, BusError, Link, Stop, Wire};
use crate::fault::Fault;
use crate::panel::VirtualPanel;

/// An I2C bus with the panel on it. Adjacent writes in one transaction are not merged, because
/// several HALs restart between them.
#[derive(Clone, Debug)]
pub struct I2c(VirtualPanel);

/// The panel as an `SpiDevice`, on 4-wire or 3-wire SPI.
#[derive(Clone, Debug)]
pub struct Spi(VirtualPanel, Link);

/// A bare 4-wire `SpiBus`, with CS tied low. A write stays in its FIFO until `flush`, the next
/// write or a delay.
#[derive(Clone, Debug)]
pub struct SpiBus(VirtualPanel);

/// An output pin wired to the panel.
#[derive(Clone, Debug)]
pub struct Pin(VirtualPanel, Wire);

/// A delay that advances the panel's virtual time and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(VirtualPanel);

/// Its ends.
impl VirtualPanel {
    /// The I2C bus.
    pub fn i2c(&self) -> I2c {
        I2c(self.clone())
    }

    /// 4-wire SPI with its own chip select. Use it with [`dc`](Self::dc).
    pub fn spi(&self) -> Spi {
        Spi(self.clone(), Link::Spi)
    }

    /// 4-wire SPI with CS tied low. It drains late: flush it before moving [`dc`](Self::dc).
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus(self.clone())
    }

    /// 3-wire SPI: 9-bit words, D/C first, packed into bytes from the top bit down.
    pub fn spi3(&self) -> Spi {
        Spi(self.clone(), Link::Spi3)
    }

    /// The D/C pin of 4-wire SPI and the parallel buses. It starts low.
    pub fn dc(&self) -> Pin {
        Pin(self.clone(), Wire::Dc)
    }

    /// The parallel data lines, D0 first. CS is tied low.
    pub fn data_pins(&self) -> [Pin; 8] {
        std::array::from_fn(|bit| Pin(self.clone(), Wire::Data(bit as u8)))
    }

    /// Sets all eight data lines at once, as a port would.
    pub fn set_data_lines(&self, byte: u8) {
        self.with(|board| board.data_lines = byte);
    }

    /// The 8080 bus' write strobe. It starts high, and a rising edge latches a byte.
    pub fn wr_pin(&self) -> Pin {
        Pin(self.clone(), Wire::Wr)
    }

    /// The 6800 bus' enable, with R/W tied low. It starts low, and a falling edge latches a byte.
    pub fn e_pin(&self) -> Pin {
        Pin(self.clone(), Wire::E)
    }

    /// The reset pin. It starts high, and low resets.
    pub fn reset_pin(&self) -> Pin {
        Pin(self.clone(), Wire::Reset)
    }

    /// The pin that switches the panel's supply on when high. Asking for it fits the switch: the
    /// glass is then dark until the pin has gone high.
    pub fn supply_pin(&self) -> Pin {
        self.with(|board| board.model.fit_supply_switch());
        Pin(self.clone(), Wire::Supply)
    }

    /// The delay.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

/// A bus call, told whether it may stall.
trait Transfer: FnOnce(&VirtualPanel, bool) -> Result<(), Stop> {}
impl<T: FnOnce(&VirtualPanel, bool) -> Result<(), Stop>> Transfer for T {}

fn run(panel: &VirtualPanel, transfer: impl Transfer) -> Result<(), BusError> {
    transfer(panel, false).map_err(|stop| match stop {
        Stop::Error(error) => error,
        Stop::Stall => unreachable!("only async transfers stall"),
    })
}

async fn run_async(panel: &VirtualPanel, transfer: impl Transfer) -> Result<(), BusError> {
    let mut yields = panel.with(|board| board.yields);
    poll_fn(|context| {
        if std::mem::take(&mut yields) {
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        Poll::Ready(())
    })
    .await;
    match transfer(panel, true) {
        Ok(()) => Ok(()),
        Err(Stop::Error(error)) => Err(error),
        Err(Stop::Stall) => {
            panel.with(|board| board.stalled = true);
            let _until_dropped = Stalled(panel);
            pending().await
        }
    }
}

struct Stalled<'a>(&'a VirtualPanel);

impl Drop for Stalled<'_> {
    fn drop(&mut self) {
        self.0.with(|board| board.stalled = false);
    }
}

fn i2c_transfer(address: u8, operations: &mut [i2c::Operation<'_>]) -> impl Transfer {
    move |panel: &VirtualPanel, can_stall| {
        operations.iter_mut().try_for_each(|operation| {
            panel.with(|board| match operation {
                i2c::Operation::Write(bytes) => board.write(Link::I2c(address), bytes, can_stall),
                i2c::Operation::Read(_) if !board.acknowledges(address) => {
                    Err(Stop::Error(BusError::NoAcknowledge))
                }
                i2c::Operation::Read(buffer) => {
                    read(board, buffer);
                    Ok(())
                }
            })
        })
    }
}

/// One chip-select period.
fn spi_transfer(link: Link, operations: &mut [spi::Operation<'_, u8>]) -> impl Transfer {
    move |panel: &VirtualPanel, can_stall| {
        panel.with(|board| {
            let mut sent: Option<Vec<u8>> = None;
            let mut nanos = 0;
            for operation in operations {
                match operation {
                    spi::Operation::Write(bytes) => sent.get_or_insert_default().extend(*bytes),
                    spi::Operation::Read(buffer) => read(board, buffer),
                    spi::Operation::Transfer(buffer, bytes) => {
                        sent.get_or_insert_default().extend(*bytes);
                        read(board, buffer);
                    }
                    spi::Operation::TransferInPlace(buffer) => {
                        sent.get_or_insert_default().extend(&**buffer);
                        read(board, buffer);
                    }
                    spi::Operation::DelayNs(delay) => nanos += u64::from(*delay),
                }
            }
            sent.map_or(Ok(()), |bytes| board.write(link, &bytes, can_stall))?;
            if nanos > 0 {
                board.wait(nanos);
            }
            Ok(())
        })
    }
}

fn read(board: &mut Board, buffer: &mut [u8]) {
    if !buffer.is_empty() {
        buffer.fill(0);
        board.raise(Fault::Read);
    }
}

/// Implements the bus and delay traits of one HAL crate, so that the two cannot drift apart.
macro_rules! implement {
    ($hal:ident, $run:ident $(, $async:ident, $await:ident)?) => {
        impl $hal::i2c::I2c for I2c {
            $($async)? fn transaction(
                &mut self,
                address: u8,
                operations: &mut [i2c::Operation<'_>],
            ) -> Result<(), BusError> {
                $run(&self.0, i2c_transfer(address, operations))$(.$await)?
            }
        }

        impl $hal::spi::SpiDevice for Spi {
            $($async)? fn transaction(
                &mut self,
                operations: &mut [spi::Operation<'_, u8>],
            ) -> Result<(), BusError> {
                $run(&self.0, spi_transfer(self.1, operations))$(.$await)?
            }
        }

        impl $hal::spi::SpiBus for SpiBus {
            $($async)? fn read(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
                let operations = &mut [spi::Operation::Read(buffer)];
                $run(&self.0, spi_transfer(Link::SpiBus, operations))$(.$await)?
            }

            $($async)? fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
                let operations = &mut [spi::Operation::Write(bytes)];
                $run(&self.0, spi_transfer(Link::SpiBus, operations))$(.$await)?
            }

            $($async)? fn transfer(&mut self, buffer: &mut [u8], bytes: &[u8]) -> Result<(), BusError> {
                let operations = &mut [spi::Operation::Transfer(buffer, bytes)];
                $run(&self.0, spi_transfer(Link::SpiBus, operations))$(.$await)?
            }

            $($async)? fn transfer_in_place(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
                let operations = &mut [spi::Operation::TransferInPlace(buffer)];
                $run(&self.0, spi_transfer(Link::SpiBus, operations))$(.$await)?
            }

            $($async)? fn flush(&mut self) -> Result<(), BusError> {
                self.0.with(Board::drain);
                Ok(())
            }
        }

        impl $hal::delay::DelayNs for Delay {
            $($async)? fn delay_ns(&mut self, nanos: u32) {
                self.0.with(|board| board.wait(nanos.into()));
            }

            $($async)? fn delay_us(&mut self, micros: u32) {
                self.0.with(|board| board.wait(u64::from(micros) * 1_000));
            }

            $($async)? fn delay_ms(&mut self, millis: u32) {
                self.0.with(|board| board.wait(u64::from(millis) * 1_000_000));
            }
        }
    };
}

implement!(embedded_hal, run);
implement!(embedded_hal_async, run_async, async, await);

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.0.with(|board| board.set_wire(self.1, false))
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.0.with(|board| board.set_wire(self.1, true))
    }
}

impl i2c::ErrorType for I2c {
    type Error = BusError;
}

impl spi::ErrorType for Spi {
    type Error = BusError;
}

impl spi::ErrorType for SpiBus {
    type Error = BusError;
}

impl digital::ErrorType for Pin {
    type Error = BusError;
}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::Injected => i2c::ErrorKind::Bus,
        }
    }
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}
