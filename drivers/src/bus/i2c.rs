//! I2C.

use embedded_hal::i2c::ErrorType;

use super::{AsyncBus, Bus, BusType, Dc, Interface};

/// I2C, as one `write` of one buffer for each transaction: several HALs restart between the
/// operations of a `transaction`, which would turn a pixel into a control byte.
#[derive(Debug)]
pub struct I2c<I> {
    i2c: I,
    address: u8,
}

impl<I> I2c<I> {
    /// A panel at the usual address, 0x3C.
    pub const fn new(i2c: I) -> Self {
        Self::with_address(i2c, 0x3C)
    }

    /// A panel at this 7-bit address, such as 0x3D. Boards that print 0x78 or 0x7A mean half that.
    pub const fn with_address(i2c: I, address: u8) -> Self {
        Self { i2c, address }
    }

    /// Gives the peripheral back.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I: ErrorType> BusType for I2c<I> {
    type Error = I::Error;
    const INTERFACE: Interface = Interface::I2c;
}

impl<I: embedded_hal::i2c::I2c> Bus for I2c<I> {
    fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), I::Error> {
        self.i2c.write(self.address, bytes)
    }
}

impl<I: embedded_hal_async::i2c::I2c> AsyncBus for I2c<I> {
    async fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), I::Error> {
        self.i2c.write(self.address, bytes).await
    }
}
