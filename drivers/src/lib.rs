//! Drivers for tiny OLEDs that send only what changed.
//!
//! A [`Display`] joins a panel from [`presets`], or one of your own made with [`panel!`], to a
//! [`bus`]. Its [`Buffers`] decide how it trades RAM against traffic.
//!
//! Nothing here allocates, uses `unsafe` or panics. Every preset is tested against a byte-level model
//! of its controller; none has been tried on real glass.

#![no_std]

mod buffers;
pub mod bus;
mod care;
mod commands;
pub mod controller;
mod display;
mod engine;
mod error;
mod orientation;
mod panel;
mod pattern;
mod pins;
mod preset;
pub mod presets;

pub use buffers::{
    Buffers, CheckedStrips, Flipped, FrameMode, Memory, Mode, ShadowMode, Shadowed, StripMode,
    Strips, Unshadowed,
};
pub use care::BurnInCare;
pub use display::{Direction, Display, Effect, Progress, Scrolling, Sender};
pub use error::{Error, SettingError};
pub use oledkit_render::Rotation;
pub use orientation::Orientation;
pub use panel::{Drive, Panel, PanelError, Supply, Timing};
pub use pattern::test_pattern;
pub use pins::{NoPin, Pins};
#[doc(hidden)]
pub use preset::buffer_words;
pub use preset::{AnyPanel, Preset};

#[cfg(feature = "fonts")]
pub use oledkit_fonts as fonts;
pub use {embedded_graphics, embedded_hal, embedded_hal_async, oledkit_render as render};

/// What most programs need, in one `use`.
pub mod prelude {
    pub use embedded_graphics::image::GetPixel;
    pub use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
    pub use embedded_graphics::prelude::*;
    pub use embedded_graphics::primitives::{
        Circle, Ellipse, Line, Rectangle, RoundedRectangle, Triangle,
    };
    #[cfg(feature = "fonts")]
    pub use oledkit_fonts::DrawText;
    pub use oledkit_render::{Canvas, Depth, Paint};

    pub use crate::{Display, Rotation};
}
