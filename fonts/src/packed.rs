//! The packed font format, as `docs/formats.md` lays it out.

use core::fmt;

use embedded_graphics::primitives::Rectangle;
use oledkit_render::internal::Stencil;

use crate::typeface::{Glyph, Metrics, Sealed, Subpixels, Typeface};

pub(crate) const MAGIC: [u8; 4] = *b"OKFT";
pub(crate) const VERSION: u8 = 1;
const HEADER_LEN: usize = 26;

/// A packed [`Font`] from a file, checked while compiling: a damaged file fails the build.
///
/// The path is that of `include_bytes!`.
///
/// ```
/// use oledkit_fonts::{Font, include_font};
///
/// static TITLE: Font = include_font!("../builtin/bold.okf");
/// ```
///
/// ```compile_fail,E0080
/// static TITLE: oledkit_fonts::Font = oledkit_fonts::include_font!("../Cargo.toml");
/// ```
#[macro_export]
macro_rules! include_font {
    ($path:expr) => {
        const {
            match $crate::Font::new(::core::include_bytes!($path)) {
                ::core::result::Result::Ok(font) => font,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}

/// Why bytes are not a font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FontError {
    /// The bytes do not start as such a font does.
    NotFont,
    /// The font has this format version, which this release does not know.
    Version(u16),
    /// The bytes end before the font does, or go on after it.
    Length,
    /// A field of the header has an impossible value.
    Header,
    /// A character range is out of order, or names glyphs that are not there.
    Range,
    /// A glyph lies outside its line or outside the data.
    Glyph,
}

impl FontError {
    /// The cause in words, for `const` code, which cannot format.
    #[doc(hidden)]
    pub const fn message(self) -> &'static str {
        match self {
            Self::NotFont => "not a font of the expected format",
            Self::Version(_) => "the font is of a format version that this release cannot read",
            Self::Length => "the font is cut short, or longer than its header says",
            Self::Header => "the font's header is damaged",
            Self::Range => "a character range of the font is damaged",
            Self::Glyph => "a glyph of the font is damaged",
        }
    }
}

impl fmt::Display for FontError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match self {
            Self::Version(version) => write!(f, " (version {version})"),
            _ => Ok(()),
        }
    }
}

impl core::error::Error for FontError {}

/// A packed font of one or four bits a pixel, read in place. Either draws on either depth.
///
/// [`include_font!`](crate::include_font!) opens one while compiling, and [`Font::new`] at any time.
///
/// ```
/// use oledkit_fonts::{Font, FontError, REGULAR, Typeface};
///
/// let font = Font::new(REGULAR.bytes())?;
/// assert_eq!(font.metrics().line_height, 10);
/// assert_eq!(Font::new(&REGULAR.bytes()[..100]), Err(FontError::Length));
/// # Ok::<(), FontError>(())
/// ```
// Bytes come first, where a Cortex-M0 reaches them with one instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Font<'a> {
    metrics: Metrics,
    smooth: bool,
    offset_shift: u8,
    default_advance: u16,
    /// The range that holds the digits, or the next one. Most text needs no other.
    usual: Range,
    /// Empty if `usual` is the only one, so that such a font links no search.
    ranges: &'a [[u8; 8]],
    /// Where each glyph's stencil starts.
    glyphs: &'a [[u8; 2]],
    advances: &'a [[u8; 2]],
    pairs: &'a [[u8; 6]],
    stencils: &'a [u8],
    bytes: &'a [u8],
}

/// Consecutive characters with consecutive glyphs.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Range {
    first: u32,
    count: u16,
    glyph: u16,
}

impl Range {
    #[inline(always)]
    const fn read(bytes: &[u8; 8]) -> Self {
        Self {
            first: u32_at(bytes, 0),
            count: u16_at(bytes, 4),
            glyph: u16_at(bytes, 6),
        }
    }

    #[inline(always)]
    fn glyph(self, character: char) -> Option<usize> {
        let within = u32::from(character).wrapping_sub(self.first);
        (within < u32::from(self.count)).then(|| usize::from(self.glyph) + within as usize)
    }
}

#[inline(always)]
const fn u16_at<const N: usize>(bytes: &[u8; N], at: usize) -> u16 {
    u16::from_le_bytes([bytes[at], bytes[at + 1]])
}

#[inline(always)]
const fn u32_at<const N: usize>(bytes: &[u8; N], at: usize) -> u32 {
    u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
}

/// Takes a table of `count` entries off the front of `bytes`.
const fn table<'a, const N: usize>(bytes: &mut &'a [u8], count: u32) -> Option<&'a [[u8; N]]> {
    let Some((table, _)) = bytes.as_chunks().0.split_at_checked(count as usize) else {
        return None;
    };
    *bytes = bytes.split_at(table.len() * N).1;
    Some(table)
}

impl<'a> Font<'a> {
    /// Opens a packed font. The bytes need no alignment.
    ///
    /// # Errors
    ///
    /// If the header, a length, a range or a glyph's place is damaged.
    pub const fn new(bytes: &'a [u8]) -> Result<Self, FontError> {
        match bytes.first_chunk() {
            Some(magic) if u32::from_le_bytes(*magic) == u32::from_le_bytes(MAGIC) => {}
            _ => return Err(FontError::NotFont),
        }
        let Some((header, mut rest)) = bytes.split_first_chunk::<HEADER_LEN>() else {
            return Err(FontError::Length);
        };
        let [
            _,
            _,
            _,
            _,
            version,
            bits,
            ascent,
            descent,
            line_height,
            offset_shift,
            ..,
        ] = *header;
        if version != VERSION {
            return Err(FontError::Version(version as u16));
        }
        let (Some(ranges), Some(glyphs), Some(advances), Some(pairs)) = (
            table(&mut rest, u16_at(header, 12) as u32),
            table(&mut rest, u16_at(header, 14) as u32),
            table(&mut rest, u16_at(header, 16) as u32),
            table(&mut rest, u32_at(header, 18)),
        ) else {
            return Err(FontError::Length);
        };
        if rest.len() != u32_at(header, 22) as usize {
            return Err(FontError::Length);
        }
        let metrics = Metrics {
            ascent,
            descent,
            line_height,
        };
        let fits = metrics.height() <= line_height as u32 && line_height > 0;
        if !matches!(bits, 1 | 4) || offset_shift > 15 || glyphs.is_empty() || !fits {
            return Err(FontError::Header);
        }
        let Some(usual) = usual_range(ranges, glyphs.len()) else {
            return Err(FontError::Range);
        };
        let font = Self {
            metrics,
            smooth: bits == 4,
            offset_shift,
            default_advance: u16_at(header, 10),
            usual,
            ranges: if ranges.len() > 1 { ranges } else { &[] },
            glyphs,
            advances,
            pairs,
            stencils: rest,
            bytes,
        };
        if font.glyphs_are_sound() {
            Ok(font)
        } else {
            Err(FontError::Glyph)
        }
    }

    /// The bytes that the font was opened from.
    pub const fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Whether the font is anti-aliased: four bits a pixel rather than one.
    pub const fn is_smooth(&self) -> bool {
        self.smooth
    }

    /// The characters that the font has, in order.
    pub fn characters(&self) -> impl Iterator<Item = char> + 'a {
        let only = self.ranges.is_empty().then_some(self.usual);
        (self.ranges.iter().map(Range::read).chain(only))
            .flat_map(|range| range.first..range.first + u32::from(range.count))
            .filter_map(char::from_u32)
    }

    /// The ids of the neighbours that have kerning.
    #[cfg(feature = "bake")]
    pub(crate) fn kerned_pairs(&self) -> impl Iterator<Item = (u32, u32)> + 'a {
        (self.pairs.iter()).map(|pair| (u16_at(pair, 2).into(), u16_at(pair, 0).into()))
    }

    const fn glyphs_are_sound(&self) -> bool {
        let mut rest = self.glyphs;
        while let [entry, others @ ..] = rest {
            if !is_sound(self.stencil(self.address(entry)), self.metrics) {
                return false;
            }
            rest = others;
        }
        true
    }

    #[inline(always)]
    const fn address(&self, entry: &[u8; 2]) -> usize {
        (u16_at(entry, 0) as usize) << self.offset_shift
    }

    #[inline(always)]
    const fn stencil(&self, address: usize) -> Stencil<'a> {
        let bytes = match self.stencils.split_at_checked(address) {
            Some((_, bytes)) => bytes,
            None => &[],
        };
        let smooth = self.smooth;
        Stencil { bytes, smooth }
    }

    #[inline(always)]
    fn glyph_at(&self, index: usize) -> Option<Glyph> {
        let address = self.address(self.glyphs.get(index)?);
        let advance = self.advances.get(index);
        let advance = advance.map_or(self.default_advance, |bytes| u16_at(bytes, 0));
        Some(Glyph {
            id: index as u32,
            address,
            advance: Subpixels::from_bits(advance.into()),
            area: self.stencil(address).area(),
        })
    }
}

/// Whether a stencil is whole, lies within its line, and has no bits past its last row.
const fn is_sound(stencil: Stencil<'_>, metrics: Metrics) -> bool {
    let (Rectangle { top_left, size }, Some(pixels)) = (stencil.area(), stencil.pixels()) else {
        return false;
    };
    // The brush would take whatever follows for these columns.
    if size.height == 0 && size.width != 0 {
        return false;
    }
    if !stencil.smooth && size.height % 8 != 0 {
        let mut last_page = pixels.split_at(pixels.len() - size.width as usize).1;
        while let [column, others @ ..] = last_page {
            if *column >> (size.height % 8) != 0 {
                return false;
            }
            last_page = others;
        }
    }
    -top_left.y <= metrics.ascent as i32
        && top_left.y + size.height as i32 <= metrics.descent as i32
}

/// Checks the ranges, and picks the first that reaches the digits, or else the last.
const fn usual_range(mut ranges: &[[u8; 8]], glyphs: usize) -> Option<Range> {
    let mut usual = Range::read(&[0; 8]);
    let mut end = 0;
    while let [bytes, others @ ..] = ranges {
        let range = Range::read(bytes);
        let in_order = end <= range.first && range.first <= char::MAX as u32;
        if !in_order || range.glyph as usize + range.count as usize > glyphs {
            return None;
        }
        if end <= '0' as u32 {
            usual = range;
        }
        end = range.first + range.count as u32;
        ranges = others;
    }
    Some(usual)
}

#[inline(never)]
fn search_ranges(ranges: &[[u8; 8]], character: char) -> Option<usize> {
    let after = ranges.partition_point(|range| u32_at(range, 0) <= u32::from(character));
    Range::read(ranges.get(after.checked_sub(1)?)?).glyph(character)
}

#[inline(never)]
fn search_pairs(pairs: &[[u8; 6]], key: u32) -> Subpixels {
    let found = pairs.binary_search_by_key(&key, |pair| u32_at(pair, 0));
    let pair = found.ok().and_then(|index| pairs.get(index));
    Subpixels::from_bits(pair.map_or(0, |pair| (u16_at(pair, 4) as i16).into()))
}

impl Sealed for Font<'_> {}

impl Typeface for Font<'_> {
    #[inline(always)]
    fn metrics(&self) -> Metrics {
        self.metrics
    }

    #[inline(always)]
    fn glyph(&self, character: char) -> Option<Glyph> {
        self.glyph_at(match self.usual.glyph(character) {
            Some(index) => index,
            None if self.ranges.is_empty() => return None,
            None => search_ranges(self.ranges, character)?,
        })
    }

    #[inline(always)]
    fn replacement(&self) -> Glyph {
        self.glyph_at(0).unwrap_or_default()
    }

    #[inline(always)]
    fn kerning(&self, left: u32, right: u32) -> Subpixels {
        if self.pairs.is_empty() {
            return Subpixels::ZERO;
        }
        search_pairs(self.pairs, left << 16 | right)
    }

    #[inline(always)]
    fn shape(&self, glyph: &Glyph, each: &mut dyn FnMut(Stencil<'_>)) {
        if let Some(bytes) = self.stencils.get(glyph.address..) {
            let smooth = self.smooth;
            each(Stencil { bytes, smooth });
        }
    }
}

impl fmt::Debug for Font<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("metrics", &self.metrics)
            .field("smooth", &self.smooth)
            .field("glyphs", &self.glyphs.len())
            .finish_non_exhaustive()
    }
}
