//! BMP files, read in place.
//!
//! tinybmp parses the headers and the palette. Its pixel iterators are not used: they cannot start
//! in the middle, and they misplace rows and cut run-length data short without an error.

mod error;
mod file;
mod rle;

pub use error::BmpError;
pub use file::Bmp;
