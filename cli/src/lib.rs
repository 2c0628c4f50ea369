//! The parser of the `oledkit` command that fuzz targets must reach. It is not a supported API.

#[doc(hidden)]
pub mod xbm;
