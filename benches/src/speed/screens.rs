//! What each side draws on, behind a bus that goes nowhere.

use std::convert::Infallible;
use std::fmt::Debug;
use std::hint::black_box;

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU4};
use embedded_hal::{delay, digital, i2c, spi};
use oledkit_drivers::Preset;
use oledkit_drivers::bus::Bus;
use oledkit_drivers::prelude::*;
use ssd1306::mode::BufferedGraphicsMode;
use ssd1306::prelude::{DisplayConfig, DisplayRotation, DisplaySize128x64, I2CInterface};
use ssd1306::{I2CDisplayInterface, Ssd1306};

use crate::art::{Color, Sheet};

/// A bus, pin or delay that takes no time. The optimiser must assume that it reads every byte.
pub(super) struct Null;

impl i2c::ErrorType for Null {
    type Error = Infallible;
}

impl i2c::I2c for Null {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        black_box((address, operations));
        Ok(())
    }
}

impl spi::ErrorType for Null {
    type Error = Infallible;
}

impl spi::SpiDevice for Null {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

impl digital::ErrorType for Null {
    type Error = Infallible;
}

impl digital::OutputPin for Null {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

impl delay::DelayNs for Null {
    fn delay_ns(&mut self, _: u32) {}
}

/// Pixels that can be sent.
pub(super) trait Screen: DrawTarget<Color: Color, Error: Debug> + 'static {
    fn start(&mut self) {}
    fn send(&mut self);
}

impl<P: Preset<Color: Color> + 'static, B: Bus<Error: Debug> + 'static> Screen for Display<P, B> {
    fn start(&mut self) {
        self.init(&mut Null).unwrap();
    }

    fn send(&mut self) {
        self.flush().unwrap();
    }
}

impl<C: Color> Screen for Sheet<C> {
    fn send(&mut self) {
        self.clear_damage();
    }
}

type MonoPeer =
    Ssd1306<I2CInterface<Null>, DisplaySize128x64, BufferedGraphicsMode<DisplaySize128x64>>;

pub(super) fn mono_peer() -> MonoPeer {
    let interface = I2CDisplayInterface::new(Null);
    Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode()
}

impl Screen for MonoPeer {
    fn start(&mut self) {
        self.init().unwrap();
    }

    fn send(&mut self) {
        self.flush().unwrap();
    }
}

pub(super) type GrayPeer =
    Framebuffer<Gray4, RawU4, LittleEndian, 256, 64, { buffer_size::<Gray4>(256, 64) }>;

impl Screen for GrayPeer {
    /// The least that any driver could do: hand over the buffer as it is.
    fn send(&mut self) {
        let Ok(()) = spi::SpiDevice::write(&mut Null, self.data());
    }
}
