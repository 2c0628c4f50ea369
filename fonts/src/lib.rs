//! Text for tiny OLEDs: packed fonts, the u8g2 catalogue, layout, and baking of your own fonts.
//!
//! [`DrawText`] gives every frame, strip and display its text calls. They take any [`Typeface`]:
//! a built-in font such as [`REGULAR`], a packed [`Font`] of your own, or a [`Fallback`] of two.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use oledkit_fonts::{DrawText, REGULAR};
//!
//! let mut oled = oledkit_render::frame!(BinaryColor, 128, 64);
//! let celsius = 23;
//! oled.text(&REGULAR, Point::new(2, 2), format_args!("{celsius} °C"));
//! ```
//!
//! | Feature | Adds | Needs |
//! |---|---|---|
//! | none | packed and built-in fonts, drawing, layout | no heap |
//! | `u8g2` | `U8g2Font`: the fonts of the u8g2-fonts crate, drawn as they are | no heap |
//! | `alloc` | `String` as text | a heap |
//! | `outline` | `OutlineFont`: TTF and OTF at run time | megabytes of heap |
//! | `bake` | `bake`: packed fonts from TTF, OTF, BDF, u8g2 and `MonoFont` | std |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "bake")]
extern crate std;

#[cfg(feature = "bake")]
pub mod bake;
mod builtin;
mod compatible;
mod content;
mod cursor;
mod draw;
#[cfg(any(feature = "outline", feature = "u8g2"))]
mod hollow;
mod layout;
#[cfg(feature = "outline")]
mod outline;
mod packed;
mod style;
mod typeface;
#[cfg(feature = "u8g2")]
mod u8g2;
mod writer;

pub use builtin::{
    BOLD, BOLD_SMOOTH, BUILT_IN, DIGITS, DIGITS_SMOOTH, REGULAR, REGULAR_ASCII, REGULAR_SMOOTH,
    SMALL,
};
pub use content::Content;
pub use draw::DrawText;
pub use layout::{Align, Extent, Layout};
#[cfg(feature = "outline")]
pub use outline::{OutlineError, OutlineFont};
pub use packed::{Font, FontError};
pub use style::FontStyle;
pub use typeface::{Fallback, Metrics, Typeface};
#[cfg(feature = "u8g2")]
pub use u8g2::U8g2Font;
/// The u8g2 catalogue, for [`U8g2Font::from_catalog`]. Each font has its own licence; some are GPL or
/// non-commercial.
#[cfg(feature = "u8g2")]
#[doc(no_inline)]
pub use u8g2_fonts::fonts as u8g2_catalog;
pub use writer::TextWriter;
