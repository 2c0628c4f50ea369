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
mod damage;
mod depth;
mod dither;
mod fill;
mod frame;
mod gamma;
mod glyph;
mod glyph_columns;
mod glyph_stencil;
mod paint;
mod picture;
mod shapes;
mod surface;
mod target;
pub mod transfer;

pub use blit::{Aligned, Blit, Pattern, Sprite, SpriteError, Turn};
pub use bmp::{Bmp, BmpError};
pub use canvas::Canvas;
pub use damage::Damage;
pub use depth::{Depth, MAX_SIDE};
pub use dither::{Dither, Dithered, GrayImage, GrayImageError, luminance};
pub use frame::{Frame, FrameError, Storage, frame_words};
pub use gamma::{GrayError, GrayLimits, GrayTable};
pub use glyph::Brush;
pub use glyph_stencil::Stencil;
pub use paint::{Op, Paint};
pub use picture::{Picture, PictureEncoder, PictureError, Player};
pub use shapes::Shape;
pub use surface::Surface;

#[cfg(doctest)]
#[doc = include_str!("../../docs/pictures.md")]
struct PicturesManual;

#[cfg(doctest)]
#[doc = include_str!("../../docs/drawing.md")]
struct DrawingManual;
