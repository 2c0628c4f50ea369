//! A font as the user has it, told apart by its content.

use std::borrow::ToOwned;
use std::path::Path;
use std::string::ToString;
use std::vec::Vec;
use std::{fmt, fs, string::String};

use embedded_graphics::mono_font::MonoFont;

use super::error::{BakeError, Cause};
use super::face::Face;
use super::recipe::{Baked, Recipe};
use super::{bdf, named, outlines, pack};
use crate::packed::{self, Font, FontError};
use crate::typeface::Typeface;
use crate::u8g2::U8g2Font;

/// A font to bake from.
///
/// ```
/// use oledkit_fonts::bake::{Recipe, Source};
///
/// let source = Source::named("helvB14").unwrap(); // or Source::open("Title.ttf")?
/// let baked = source.bake(&Recipe::one_bit().chars("0123456789:").tight())?;
/// assert_eq!(baked.font().characters().count(), 11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Source {
    name: String,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    Outline(Vec<u8>),
    Packed(Vec<u8>),
    Bitmap(Face),
}

impl Source {
    /// Reads a file, as [`from_bytes`](Self::from_bytes) does.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is of no known format, or is damaged.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, BakeError> {
        let font = path.as_ref().display().to_string();
        match fs::read(path) {
            Ok(bytes) => Self::from_bytes(&font, &bytes),
            Err(error) => Err(BakeError {
                font,
                cause: Cause::Io(error),
            }),
        }
    }

    /// Reads TTF, OTF, the first font of a collection, BDF, raw u8g2 data or a packed font, whichever
    /// the bytes are. `name` is for error messages.
    ///
    /// # Errors
    ///
    /// If the format is unknown, or the font is damaged. Some damage shows only in baking.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, BakeError> {
        let name = name.to_owned();
        match Kind::of(bytes) {
            Ok(kind) => Ok(Self { name, kind }),
            Err(cause) => Err(BakeError { font: name, cause }),
        }
    }

    /// One of the fonts that [`names`](super::names) lists. Case does not matter, nor does a u8g2
    /// font's `u8g2_font_` prefix, and its `_tf` suffix may be left out.
    pub fn named(name: &str) -> Option<Self> {
        Self::from_bytes(name, named::find(name)?).ok()
    }

    /// Any font of the [`u8g2_catalog`](crate::u8g2_catalog). Check its licence: some are GPL or
    /// non-commercial.
    pub fn from_catalog<F: u8g2_fonts::Font>() -> Self {
        let name = std::any::type_name::<F>().rsplit("::").next();
        Self {
            name: name.unwrap_or_default().to_owned(),
            kind: Kind::of_u8g2(U8g2Font::from_catalog::<F>()),
        }
    }

    /// A font of embedded-graphics. `name` is for error messages.
    pub fn from_mono_font(name: &str, font: &MonoFont<'_>) -> Self {
        Self {
            name: name.to_owned(),
            kind: Kind::Bitmap(Face::of_mono(font)),
        }
    }

    /// Whether this is an outline font, the only kind that [`Recipe::size`] applies to.
    pub fn is_scalable(&self) -> bool {
        matches!(self.kind, Kind::Outline(_))
    }

    /// Makes a packed font. The same source and recipe always give the same bytes.
    ///
    /// # Errors
    ///
    /// If the font is damaged, is empty, or does not fit the packed format.
    pub fn bake(&self, recipe: &Recipe) -> Result<Baked, BakeError> {
        let baked = match &self.kind {
            Kind::Outline(bytes) => {
                outlines::face(bytes, recipe).and_then(|face| pack::pack(&face, recipe))
            }
            Kind::Packed(bytes) => unpack(bytes, recipe).and_then(|face| pack::pack(&face, recipe)),
            Kind::Bitmap(face) => pack::pack(face, recipe),
        };
        baked.map_err(|cause| BakeError {
            font: self.name.clone(),
            cause,
        })
    }
}

impl Kind {
    fn of(bytes: &[u8]) -> Result<Self, Cause> {
        match bytes.first_chunk() {
            Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf") => {
                outlines::check(bytes)?;
                Ok(Self::Outline(bytes.to_vec()))
            }
            Some(&packed::MAGIC) => {
                Font::new(bytes).map_err(Cause::Font)?;
                Ok(Self::Packed(bytes.to_vec()))
            }
            Some(b"wOFF" | b"wOF2") => Err(Cause::Unsupported("WOFF")),
            Some(b"\x01fcp") => Err(Cause::Unsupported("PCF")),
            Some([0x1F, 0x8B, ..] | b"PK\x03\x04") => Err(Cause::Unsupported("a compressed file")),
            _ => match bdf::text(bytes) {
                Some(text) => bdf::parse(&text).map(Self::Bitmap),
                None => match U8g2Font::new(bytes) {
                    Ok(font) if font.is_whole() => Ok(Self::of_u8g2(font)),
                    Ok(_) => Err(Cause::Font(FontError::Length)),
                    Err(FontError::NotFont) => Err(Cause::UnknownFormat),
                    Err(error) => Err(Cause::Font(error)),
                },
            },
        }
    }

    fn of_u8g2(font: U8g2Font<'_>) -> Self {
        Self::Bitmap(Face::of(&font, font.characters(), false))
    }
}

fn unpack(bytes: &[u8], recipe: &Recipe) -> Result<Face, Cause> {
    let font = Font::new(bytes).map_err(Cause::Font)?;
    let mut face = Face::of(&font, font.characters(), recipe.smooth);
    let id = |character| Some((font.glyph(character)?.id, character));
    let characters: std::collections::BTreeMap<_, _> = font.characters().filter_map(id).collect();
    let pair = |(left, right)| {
        let characters = (*characters.get(&left)?, *characters.get(&right)?);
        Some((characters, font.kerning(left, right)))
    };
    face.kerning = font.kerned_pairs().filter_map(pair).collect();
    Ok(face)
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut source = f.debug_struct("Source");
        source.field("name", &self.name).finish_non_exhaustive()
    }
}
