//! What drawing and layout need from a font, wherever its glyphs come from.

use embedded_graphics::primitives::Rectangle;
use oledkit_render::internal::Stencil;

/// A distance along a line, in 256ths of a pixel.
pub(crate) type Subpixels = fixed::types::I24F8;

/// The vertical measures of a font, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Metrics {
    /// Rows from the top of a line to the baseline, which lies just beneath an `H`.
    pub ascent: u8,
    /// Rows beneath the baseline.
    pub descent: u8,
    /// From the top of one line to the top of the next.
    pub line_height: u8,
}

impl Metrics {
    /// The rows of one line: ascent and descent.
    pub const fn height(&self) -> u32 {
        self.ascent as u32 + self.descent as u32
    }
}

/// Where a glyph's ink lies, and how far it moves the pen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Glyph {
    /// Tells the typeface that gave the glyph which one it is. Below 2^24.
    pub id: u32,
    /// Where that typeface keeps the shape, if it wants to spare itself a second look-up.
    pub address: usize,
    /// From this glyph's pen position to the next one's.
    pub advance: Subpixels,
    /// The box around the ink, counted from the pen on the baseline.
    pub area: Rectangle,
}

/// Keeps [`Typeface`] to this crate's fonts, so that how a glyph is handed over can change.
pub trait Sealed {}

impl<T: Sealed + ?Sized> Sealed for &T {}

impl<A, B> Sealed for Fallback<A, B> {}

/// Any of this crate's fonts. Those of different kinds can share a `&dyn Typeface`.
///
/// ```
/// use oledkit_fonts::{DIGITS, REGULAR, Typeface};
///
/// let font: &dyn Typeface = if "12 km".chars().all(|c| DIGITS.has(c)) { &DIGITS } else { &REGULAR };
/// assert_eq!(font.metrics().line_height, 10);
/// ```
pub trait Typeface: Sealed {
    /// The vertical measures.
    fn metrics(&self) -> Metrics;

    /// Whether the font has `character`, and so does not show its replacement glyph for it.
    fn has(&self, character: char) -> bool {
        self.glyph(character).is_some()
    }

    /// The glyph for `character`, if the font has one.
    #[doc(hidden)]
    fn glyph(&self, character: char) -> Option<Glyph>;

    /// A visible glyph that stands for any character which the font lacks.
    #[doc(hidden)]
    fn replacement(&self) -> Glyph;

    /// What to add to the advance between two neighbours, given by [`Glyph::id`]. It is zero for
    /// an id that the font never gave, as `left` is at the start of a line.
    #[doc(hidden)]
    fn kerning(&self, _left: u32, _right: u32) -> Subpixels {
        Subpixels::ZERO
    }

    /// Gives `each` the shape of `glyph`, whole or in bands.
    #[doc(hidden)]
    fn shape(&self, glyph: &Glyph, each: &mut dyn FnMut(Stencil<'_>));
}

impl<T: Typeface + ?Sized> Typeface for &T {
    fn metrics(&self) -> Metrics {
        T::metrics(self)
    }

    fn glyph(&self, character: char) -> Option<Glyph> {
        T::glyph(self, character)
    }

    fn replacement(&self) -> Glyph {
        T::replacement(self)
    }

    fn kerning(&self, left: u32, right: u32) -> Subpixels {
        T::kerning(self, left, right)
    }

    fn shape(&self, glyph: &Glyph, each: &mut dyn FnMut(Stencil<'_>)) {
        T::shape(self, glyph, each);
    }
}

/// The first font, and the second for characters that the first lacks. They share a baseline, and
/// a line has room for both. Chains nest up to eight deep.
///
/// ```
/// use oledkit_fonts::{DIGITS, Fallback, Font, REGULAR, Typeface};
///
/// static READING: Fallback<&Font, &Font> = Fallback(&DIGITS, &REGULAR);
/// assert!(!DIGITS.has('k') && READING.has('k'));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Fallback<A, B>(pub A, pub B);

/// The lowest bit of an id says which of the two fonts gave it.
fn tagged(glyph: Glyph, second: bool) -> Glyph {
    let id = glyph.id << 1 | u32::from(second);
    Glyph { id, ..glyph }
}

impl<A: Typeface, B: Typeface> Fallback<A, B> {
    fn owner(&self, id: u32) -> &dyn Typeface {
        if id & 1 == 0 { &self.0 } else { &self.1 }
    }
}

impl<A: Typeface, B: Typeface> Typeface for Fallback<A, B> {
    fn metrics(&self) -> Metrics {
        let (first, second) = (self.0.metrics(), self.1.metrics());
        let ascent = first.ascent.max(second.ascent);
        let descent = first.descent.max(second.descent);
        let line_height = first.line_height.max(second.line_height);
        Metrics {
            ascent,
            descent,
            line_height: line_height.max(ascent.saturating_add(descent)),
        }
    }

    fn glyph(&self, character: char) -> Option<Glyph> {
        match self.0.glyph(character) {
            Some(glyph) => Some(tagged(glyph, false)),
            None => Some(tagged(self.1.glyph(character)?, true)),
        }
    }

    fn replacement(&self) -> Glyph {
        tagged(self.0.replacement(), false)
    }

    fn kerning(&self, left: u32, right: u32) -> Subpixels {
        if left & 1 != right & 1 {
            return Subpixels::ZERO;
        }
        self.owner(left).kerning(left >> 1, right >> 1)
    }

    fn shape(&self, glyph: &Glyph, each: &mut dyn FnMut(Stencil<'_>)) {
        let id = glyph.id >> 1;
        self.owner(glyph.id).shape(&Glyph { id, ..*glyph }, each);
    }
}
