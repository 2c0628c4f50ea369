//! Why a font cannot be baked.

use std::string::String;
use std::{fmt, io};

use crate::outline::OutlineError;
use crate::packed::FontError;

/// A font that cannot be read or baked. It prints as one line: the font's name, then the cause.
#[derive(Debug)]
#[non_exhaustive]
pub struct BakeError {
    /// The file or the name of the font.
    pub font: String,
    /// What went wrong.
    pub cause: Cause,
}

/// What went wrong with a font.
#[derive(Debug)]
#[non_exhaustive]
pub enum Cause {
    /// The file cannot be read.
    Io(io::Error),
    /// The bytes are of no format that can be baked.
    UnknownFormat,
    /// The font is of this format, which must be converted first.
    Unsupported(&'static str),
    /// A BDF file is damaged.
    Bdf {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        problem: String,
    },
    /// An outline font is damaged, or the size is out of range.
    Outline(OutlineError),
    /// A packed or u8g2 font is damaged.
    Font(FontError),
    /// The font has no characters at all.
    NoCharacters,
    /// This character is over 255 pixels on a side, or starts more than 127 from its pen.
    GlyphTooLarge(char),
    /// A line would be this many pixels high; the most is 255.
    LineTooHigh(u32),
    /// There are more than 65,534 characters.
    TooManyCharacters,
}

impl fmt::Display for BakeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for character in self.font.chars() {
            if character.is_control() {
                write!(f, "{}", character.escape_default())?;
            } else {
                write!(f, "{character}")?;
            }
        }
        write!(f, ": {}", self.cause)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::UnknownFormat => f.write_str("not a TTF, OTF, BDF, u8g2 or packed font"),
            Self::Unsupported(format) => {
                write!(
                    f,
                    "{format} is not read; convert the font to TTF, OTF or BDF"
                )
            }
            Self::Bdf { line, problem } => write!(f, "line {line}: {problem}"),
            Self::Outline(error) => error.fmt(f),
            Self::Font(error) => error.fmt(f),
            Self::NoCharacters => f.write_str("the font has no characters"),
            Self::GlyphTooLarge(character) => write!(
                f,
                "{character:?} is too large to pack (255 pixels a side, 127 from its pen); \
                 leave it out or use a smaller size"
            ),
            Self::LineTooHigh(rows) => write!(
                f,
                "a line would be {rows} pixels high and the most is 255; \
                 use a smaller size or fewer characters"
            ),
            Self::TooManyCharacters => {
                f.write_str("a packed font holds at most 65,534 characters; choose a subset")
            }
        }
    }
}

impl std::error::Error for BakeError {}
