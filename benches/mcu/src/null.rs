//! Hardware that does nothing.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};

/// An I2C bus and a delay that do no work for a byte, yet that the optimiser cannot see through.
#[derive(Debug)]
pub struct Null;

impl ErrorType for Null {
    type Error = Infallible;
}

impl I2c for Null {
    fn write(&mut self, _: u8, bytes: &[u8]) -> Result<(), Infallible> {
        black_box(bytes);
        Ok(())
    }

    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

impl DelayNs for Null {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }

    fn delay_us(&mut self, us: u32) {
        black_box(us);
    }
}
