//! Stored pictures: stills and animations, packed ahead of time. `docs/pictures.md` has the format.

mod encoder;
mod error;
mod format;
mod player;
mod stored;

pub use encoder::PictureEncoder;
pub use error::PictureError;
pub use player::Player;
pub use stored::Picture;
