//! u8g2's run-length fonts, decoded as they are drawn.

use core::fmt;

use oledkit_render::Stencil;

use crate::hollow;
use crate::packed::FontError;
use crate::typeface::{Glyph, Metrics, Subpixels, Typeface};

const HEADER_LEN: usize = 23;

/// A font in u8g2's format, drawn pixel for pixel as the u8g2-fonts crate draws it.
///
/// The fonts of [`u8g2_catalog`](crate::u8g2_catalog) have their own licences, and some are GPL or
/// non-commercial. They take less flash than packed fonts, and longer to draw.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_fonts::{DrawText, U8g2Font, u8g2_catalog::u8g2_font_9x15_tf};
///
/// static HEADING: U8g2Font = U8g2Font::new::<u8g2_font_9x15_tf>();
/// let mut oled = oledkit_render::frame!(BinaryColor, 128, 64);
/// assert_eq!(oled.text(&HEADING, Point::zero(), "23°"), Point::new(27, 0));
/// ```
#[derive(Clone, Copy)]
pub struct U8g2Font<'a> {
    header: &'a [u8; HEADER_LEN],
    /// Glyphs up to U+00FF, a table of jumps, and the other glyphs. An id is a position here.
    body: &'a [u8],
}

impl U8g2Font<'static> {
    /// A font of the catalogue.
    pub const fn new<F: u8g2_fonts::Font>() -> Self {
        const {
            match Self::from_bytes(F::DATA) {
                Ok(font) => font,
                Err(error) => panic!("{}", error.message()),
            }
        }
    }
}

impl<'a> U8g2Font<'a> {
    /// A font from the bytes that u8g2's `bdfconv` makes. Damage past the header loses glyphs.
    ///
    /// # Errors
    ///
    /// If the header is not that of a u8g2 font, or points past the end.
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, FontError> {
        let Some((header, body)) = bytes.split_first_chunk::<HEADER_LEN>() else {
            return Err(FontError::NotAFont);
        };
        let [
            _,
            0..=3,
            1..=8,
            1..=8,
            0..=8,
            0..=8,
            1..=8,
            1..=8,
            1..=8,
            ..,
        ] = *header
        else {
            return Err(FontError::NotAFont);
        };
        let font = Self { header, body };
        if font.jump(17) > body.len() || font.jump(19) > body.len() || font.jump(21) > body.len() {
            return Err(FontError::Length);
        }
        Ok(font)
    }

    /// The characters that the font has, in order.
    pub fn characters(&self) -> impl Iterator<Item = char> + 'a {
        let font = *self;
        let wide = self.jump(21) + self.u16_at(self.jump(21)).unwrap_or(0);
        (self.entries::<1>(0).chain(self.entries::<2>(wide)))
            .filter_map(|(code, _)| char::from_u32(code))
            .filter(move |&character| font.find(character).is_some())
    }

    /// Where the glyphs from `A`, from `a`, or the table of jumps start.
    const fn jump(&self, field: usize) -> usize {
        u16::from_be_bytes([self.header[field], self.header[field + 1]]) as usize
    }

    fn u16_at(&self, at: usize) -> Option<usize> {
        Some(u16::from_be_bytes(*self.body.get(at..)?.first_chunk()?).into())
    }

    /// The codes and ids along a list of glyphs whose codes take `N` bytes.
    #[inline(always)]
    fn entries<const N: usize>(
        &self,
        mut at: usize,
    ) -> impl Iterator<Item = (u32, usize)> + use<'a, N> {
        let body = self.body;
        core::iter::from_fn(move || {
            let len = *body.get(at + N)?;
            let code =
                (body.get(at..at + N)?.iter()).fold(0, |code, &byte| code << 8 | u32::from(byte));
            let id = at + N + 1;
            at += usize::from(len);
            (len != 0 && (N == 1 || code != 0)).then_some((code, id))
        })
    }

    fn find(&self, character: char) -> Option<usize> {
        let code = u32::from(character);
        let wanted = |&(found, _): &(u32, usize)| found == code;
        let start = match character {
            ..'A' => 0,
            'A'..'a' => self.jump(17),
            'a'..='\u{FF}' => self.jump(19),
            '\u{100}'..='\u{FFFF}' => {
                let (mut table, mut start) = (self.jump(21), self.jump(21));
                loop {
                    start = start
                        .checked_add(self.u16_at(table)?)
                        .filter(|&at| at < self.body.len())?;
                    if self.u16_at(table + 2)? >= code as usize {
                        return Some(self.entries::<2>(start).find(wanted)?.1);
                    }
                    table += 4;
                }
            }
            _ => return None,
        };
        Some(self.entries::<1>(start).find(wanted)?.1)
    }

    /// Decodes the runs a page at a time into `page`, which is dark and as wide as the glyph.
    #[inline(never)]
    fn pages(&self, glyph: &Glyph, page: &mut [u8], each: &mut dyn FnMut(u8, Stencil<'_>)) {
        let [_, _, dark_bits, lit_bits, a, b, c, d, e, ..] = *self.header;
        let measures = usize::from(a + b + c + d + e);
        let mut runs = Runs {
            bits: Bits::new(self.body, glyph.id as usize + measures / 8),
            dark_bits,
            lit_bits,
            dark: 0,
            lit: 0,
            x: 0,
            unpainted: 0,
        };
        runs.bits.take(measures as u8 % 8);
        runs.read_pair();
        (runs.x, runs.unpainted) = (runs.dark, runs.lit);
        let mut row = 0;
        loop {
            let height = (glyph.height - row).min(8);
            runs.paint(page, 1 << height);
            let stencil = Stencil {
                width: glyph.width,
                height,
                smooth: false,
                bytes: page,
            };
            each(row, stencil);
            row += height;
            if row == glyph.height {
                return;
            }
            page.fill(0);
        }
    }

    /// Apart, so that the usual glyph neither clears nor stacks this buffer.
    #[inline(never)]
    fn wide_pages(&self, glyph: &Glyph, each: &mut dyn FnMut(u8, Stencil<'_>)) {
        self.pages(glyph, &mut [0; 256][..glyph.width.into()], each);
    }
}

/// Fields of up to 8 bits, lowest first.
#[derive(Clone, Copy)]
struct Bits<'a> {
    bytes: &'a [u8],
    /// The bits read but not taken, and how many they are.
    held: u32,
    count: u32,
}

impl<'a> Bits<'a> {
    #[inline(always)]
    fn new(body: &'a [u8], at: usize) -> Self {
        Self {
            bytes: body.get(at..).unwrap_or_default(),
            held: 0,
            count: 0,
        }
    }

    /// Past the end every bit is 0.
    #[inline(always)]
    fn take(&mut self, bits: u8) -> u32 {
        let bits = u32::from(bits);
        if self.count < bits {
            if let Some(&byte) = self.bytes.split_off_first() {
                self.held |= u32::from(byte) << self.count;
            }
            self.count += 8;
        }
        let rest = self.held >> bits;
        let value = self.held ^ rest << bits;
        (self.held, self.count) = (rest, self.count - bits);
        value
    }

    #[inline(always)]
    fn take_signed(&mut self, bits: u8) -> i16 {
        self.take(bits) as i16 - (1 << bits >> 1)
    }
}

/// A glyph's pixels, row after row, as pairs of a dark run and a lit one. A set bit after a pair
/// repeats it.
struct Runs<'a> {
    bits: Bits<'a>,
    dark_bits: u8,
    lit_bits: u8,
    dark: usize,
    lit: usize,
    /// Where the lit pixels that are still to paint start, counted from the current row's start.
    x: usize,
    unpainted: usize,
}

impl Runs<'_> {
    #[inline(always)]
    fn read_pair(&mut self) {
        self.dark = self.bits.take(self.dark_bits) as usize;
        self.lit = self.bits.take(self.lit_bits) as usize;
    }

    /// Paints rows into `page`, up to the one whose bit is `end`.
    #[inline(always)]
    fn paint(&mut self, page: &mut [u8], end: u32) {
        let mut bit = 1;
        loop {
            while self.x >= page.len() {
                self.x -= page.len();
                bit <<= 1;
                if bit == end {
                    return;
                }
            }
            if self.unpainted == 0 {
                if self.bits.take(1) == 0 {
                    self.read_pair();
                    if self.dark + self.lit == 0 && self.bits.bytes.is_empty() {
                        return;
                    }
                }
                self.x += self.dark;
                self.unpainted = self.lit;
                continue;
            }
            let stop = (self.x + self.unpainted).min(page.len());
            self.unpainted -= stop - self.x;
            while self.x < stop {
                page[self.x] |= bit as u8;
                self.x += 1;
            }
        }
    }
}

impl Typeface for U8g2Font<'_> {
    /// A line is the font's bounding box, and lines are one row apart.
    fn metrics(&self) -> Metrics {
        let (height, bottom) = (i16::from(self.header[10]), i16::from(self.header[12] as i8));
        let ascent = (height + bottom).clamp(0, 255) as u8;
        let descent = (-bottom).max(0) as u8;
        Metrics {
            ascent,
            descent,
            line_height: self.header[10].saturating_add(1),
        }
    }

    fn glyph(&self, character: char) -> Option<Glyph> {
        let id = self.find(character)?;
        let [_, _, _, _, width, height, left, bottom, advance, ..] = *self.header;
        let mut bits = Bits::new(self.body, id);
        let (width, height) = (bits.take(width) as u8, bits.take(height) as u8);
        Some(Glyph {
            id: id as u32,
            width,
            height,
            left: bits.take_signed(left),
            top: -bits.take_signed(bottom) - i16::from(height),
            advance: Subpixels::from(bits.take_signed(advance)),
        })
    }

    fn replacement(&self) -> Glyph {
        let ascent = self.metrics().ascent;
        let capital = self.header[13].min(ascent);
        hollow::glyph(if capital > 0 { capital } else { ascent })
    }

    fn shape(&self, glyph: &Glyph, each: &mut dyn FnMut(u8, Stencil<'_>)) {
        if glyph.id == hollow::ID {
            hollow::shape(glyph, each);
        } else if glyph.width > 0 && glyph.height > 0 {
            match [0; 16].get_mut(..glyph.width.into()) {
                Some(page) => self.pages(glyph, page, each),
                None => self.wide_pages(glyph, each),
            }
        }
    }
}

impl fmt::Debug for U8g2Font<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut font = f.debug_struct("U8g2Font");
        font.field("metrics", &self.metrics())
            .finish_non_exhaustive()
    }
}
