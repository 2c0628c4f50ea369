//! Virtual OLED panels: bus bytes in, glass out.
//!
//! A [`VirtualPanel`] is a byte-level model of a [`Controller`] bonded to a [`Glass`]. It hands
//! out embedded-hal buses, pins and a delay, so any driver can be plugged into it. It then tells
//! what the glass shows ([`Picture`]), what the driver did that the manuals do not promise to work
//! ([`Fault`]), and what the traffic cost ([`Meter`]).
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use oledkit_sim::VirtualPanel;
//!
//! let panel = VirtualPanel::named("ssd1306-128x64")?;
//! let mut i2c = panel.i2c();
//! i2c.write(0x3c, &[0x00, 0x8d, 0x14, 0xa1, 0xc8, 0xaf])?; // pump, upright, on
//! i2c.write(0x3c, &[0x00, 0xb0, 0x00, 0x10])?; // page 0, column 0
//! i2c.write(0x3c, &[0x40, 0b111, 0b001, 0b001])?;
//!
//! assert_eq!(panel.picture().crop(0, 0, 3, 3).rows(), ["###", "#..", "#.."]);
//! assert_eq!(panel.take_faults(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The model follows the controllers' manuals. It has not been compared with real glass.

mod board;
mod catalog;
mod commands;
mod controller;
mod fault;
mod glass;
mod hal;
mod meter;
mod model;
mod panel;
mod picture;
mod registers;
mod trace;
mod window;

pub use board::BusError;
pub use controller::{Controller, Interface, PinOrder};
pub use fault::{Fault, PointerLoss};
pub use glass::{Glass, GlassError, Supply};
pub use hal::{Delay, I2c, Pin, Spi, SpiBus};
pub use meter::Meter;
pub use panel::VirtualPanel;
pub use picture::Picture;
pub use registers::{Addressing, Fade, Registers, Show};
pub use trace::{Event, Trace, TraceError};
pub use window::Window;
