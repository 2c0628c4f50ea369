//! Dithering: 8-bit gray and colour onto one or four bits, in linear light.
//!
//! Every picture becomes rows of sRGB gray (a [`Source`](source::Source)), and every gray a tone:
//! a level with eight bits of fraction. The dithers differ only in what they add to a tone before
//! the fraction is dropped: a threshold from a matrix, or the fractions left over by the pixels
//! before.

mod adapter;
mod diffusion;
mod image;
mod matrix;
mod method;
mod ordered;
mod row;
mod source;
mod tone;

pub use adapter::Dithered;
pub use image::{GrayImage, GrayImageError};
pub use method::Dither;
pub(crate) use source::Source;
pub use tone::luminance;
