//! The blitter.
//!
//! Every operation here has the same two steps. A reader brings a line of the source into the
//! frame's packing and alignment, whatever its own layout and however it is turned, and a
//! [`Mix`](mix::Mix) combines those words with the frame's.

pub(crate) mod bits;
mod draw;
mod mix;
mod options;
mod pattern;
mod read;
mod shift;
mod sprite;
mod sweep;
mod transform;
mod words;

pub use options::Blit;
pub use pattern::Pattern;
pub use sprite::{Aligned, Sprite, SpriteError};
