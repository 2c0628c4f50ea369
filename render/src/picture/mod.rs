//! Packed pictures: stills and animations, made ahead of time. `docs/formats.md` has the format.

mod encoder;
mod error;
mod format;
mod packed;
mod player;

pub use encoder::PictureEncoder;
pub use error::PictureError;
pub use packed::Picture;
pub use player::Player;
