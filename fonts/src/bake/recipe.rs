//! What to bake, and what came of it.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::RangeInclusive;
use std::vec::Vec;

use crate::cursor::shown;
use crate::packed::Font;
use crate::typeface::Typeface;

/// What to keep of a font. Until characters are named, that is all of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub(super) smooth: bool,
    pub(super) size: f32,
    pub(super) characters: Option<BTreeSet<char>>,
    pub(super) tight: bool,
    pub(super) least_kerning: f32,
}

impl Recipe {
    /// One bit a pixel. Outlines are hinted, so that stems land on whole pixels.
    pub fn one_bit() -> Self {
        Self {
            smooth: false,
            size: 12.0,
            characters: None,
            tight: false,
            least_kerning: 0.0,
        }
    }

    /// Four bits a pixel: anti-aliased, with advances and kerning in fractions of a pixel.
    pub fn smooth() -> Self {
        Self {
            smooth: true,
            ..Self::one_bit()
        }
    }

    /// An outline font's pixels per em, from 1 to 120; 12 by default. A bitmap font keeps its size.
    #[must_use]
    pub fn size(mut self, pixels: f32) -> Self {
        self.size = pixels;
        self
    }

    /// Keeps the characters that it takes to draw `text`.
    #[must_use]
    pub fn chars(mut self, text: &str) -> Self {
        let drawn = text
            .chars()
            .filter(|&character| character != '\n')
            .filter_map(shown);
        self.characters.get_or_insert_default().extend(drawn);
        self
    }

    /// Keeps a range of characters.
    #[must_use]
    pub fn range(mut self, range: RangeInclusive<char>) -> Self {
        self.characters.get_or_insert_default().extend(range);
        self
    }

    /// Makes a line no higher than the ink of the characters kept, as suits large digits.
    #[must_use]
    pub fn tight(mut self) -> Self {
        self.tight = true;
        self
    }

    /// Drops kerning pairs, of six bytes each, that move a glyph by less than this many pixels.
    /// `f32::INFINITY` drops them all.
    #[must_use]
    pub fn least_kerning(mut self, pixels: f32) -> Self {
        self.least_kerning = pixels;
        self
    }

    pub(super) fn wants(&self, character: char) -> bool {
        (self.characters.as_ref()).is_none_or(|wanted| wanted.contains(&character))
    }
}

/// A packed font. It prints as a one-line report of its size and of what the source lacked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Baked {
    /// Known to open.
    pub(super) bytes: Vec<u8>,
    pub(super) missing: Vec<char>,
}

impl Baked {
    /// The bytes to write to a file for [`include_font!`](crate::include_font!).
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The font, ready to draw with.
    pub fn font(&self) -> Font<'_> {
        Font::new(&self.bytes).expect("baking checks its result")
    }

    /// The characters that the recipe named and the source lacks, in order.
    pub fn missing(&self) -> &[char] {
        &self.missing
    }
}

impl fmt::Display for Baked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LISTED: usize = 24;
        let font = self.font();
        let count = font.characters().count();
        write!(
            f,
            "{count} character{}, {} pixels a line, {} bytes",
            if count == 1 { "" } else { "s" },
            font.metrics().line_height,
            self.bytes.len()
        )?;
        if !self.missing.is_empty() {
            write!(f, "; {} missing:", self.missing.len())?;
        }
        for &character in self.missing.iter().take(LISTED) {
            write!(f, " {character:?} (U+{:04X})", u32::from(character))?;
        }
        if self.missing.len() > LISTED {
            write!(f, " and {} more", self.missing.len() - LISTED)?;
        }
        Ok(())
    }
}
