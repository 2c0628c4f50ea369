//! A build check: oledkit links for a 32-bit RISC-V core with no atomics, no floats and no heap.
//!
//! It drives no real chip. For a board, put its HAL's I2C and delay in place of [`NoHardware`].

#![no_std]
#![no_main]

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use oledkit_drivers::{fonts::REGULAR, prelude::*, presets::Sh1106_128x64};
use panic_halt as _;

/// Hides what it is given from the optimiser, so that the whole driver has to be linked.
struct NoHardware;

impl ErrorType for NoHardware {
    type Error = Infallible;
}

impl I2c for NoHardware {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), Infallible> {
        black_box((address, steps));
        Ok(())
    }
}

impl DelayNs for NoHardware {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

#[riscv_rt::entry]
fn main() -> ! {
    let mut oled = Display::i2c(NoHardware, Sh1106_128x64);
    oled.init(&mut NoHardware).unwrap();
    loop {
        for count in 0..=u16::MAX {
            let Ok(()) = oled.clear(BinaryColor::Off);
            oled.text(&REGULAR, Point::zero(), format_args!("RISC-V {count}"));
            oled.flush().unwrap();
        }
    }
}
