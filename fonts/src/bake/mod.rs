//! Packed fonts from TTF, OTF, BDF, u8g2 and `MonoFont`s, in a build script or a tool.
//!
//! A [`Source`] is a font as you have it, and a [`Recipe`] says what to keep of it.
//!
//! ```
//! use oledkit_fonts::bake::{Recipe, Source};
//!
//! let source = Source::from_bytes("DejaVu Sans", dejavu::sans::regular())?;
//! let baked = source.bake(&Recipe::smooth().size(18.0).range('0'..='9').chars(".°C温"))?;
//! assert_eq!(baked.missing(), ['温']);
//! assert_eq!(baked.font().characters().count(), 13);
//! println!("{baked}");
//! # Ok::<(), oledkit_fonts::bake::BakeError>(())
//! ```

mod bdf;
mod error;
mod face;
mod hinted;
mod named;
mod outlines;
mod pack;
mod recipe;
mod scan;
mod source;

pub use error::{BakeError, Cause};
pub use named::names;
pub use recipe::{Baked, Recipe};
pub use source::Source;
