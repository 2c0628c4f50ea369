//! Drawing for tiny OLEDs, in the controller's own packing and a word at a time.
//!
//! A [`Frame`] holds pixels at one [`Depth`] and remembers where it was drawn on, as [`Damage`].
//! It is an embedded-graphics `DrawTarget`, which is the compatible way to draw, and a [`Canvas`],
//! which is the fast one.
//!
//! Nothing here does I/O, allocates or panics.

#![no_std]

mod area;
mod blit;
mod bmp;
mod canvas;
mod cpu;
mod damage;
mod depth;
mod dither;
mod fill;
mod frame;
mod gamma;
mod glyph;
mod paint;
mod picture;
mod rotation;
mod shapes;
mod surface;
mod target;
mod transfer;

pub use blit::{Aligned, Blit, Pattern, Sprite, SpriteError};
pub use bmp::{Bmp, BmpError};
pub use canvas::Canvas;
pub use damage::Damage;
pub use depth::{Depth, MAX_SIDE};
pub use dither::{Dither, Dithered, GrayImage, GrayImageError, luminance};
pub use frame::{Frame, FrameError, Storage, frame_words};
pub use gamma::{GrayError, GrayLimits, GrayTable};
pub use paint::{Op, Paint};
pub use picture::{Picture, PictureEncoder, PictureError, Player};
pub use rotation::Rotation;
pub use shapes::Shape;
pub use surface::Surface;

/// What oledkit's drivers and fonts are built on. It is no part of the API, and may change in any
/// release; that is why they ask for this crate's exact version.
#[doc(hidden)]
pub mod internal {
    pub use crate::cpu::{SMALL_CPU, keep_rolled};
    pub use crate::glyph::{Brush, Stencil};
    pub use crate::transfer::{
        Costs, Estimate, FrameView, Layout, Mapping, Marks, Plan, Ram, Window,
    };
}
