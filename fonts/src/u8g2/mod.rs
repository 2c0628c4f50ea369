//! u8g2's run-length fonts, decoded as they are drawn.

mod runs;

use core::{fmt, mem};

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::internal::Stencil;

use self::runs::{BAND, Runs, field, peek};
use crate::hollow;
use crate::packed::FontError;
use crate::typeface::{Glyph, Metrics, Sealed, Subpixels, Typeface};

const HEADER_LEN: usize = 23;

/// The characters that share an entry of the [`index`].
const STEP: usize = 4;

/// A font in u8g2's format, whose glyphs are drawn pixel for pixel as the u8g2-fonts crate does.
///
/// The fonts of [`u8g2_catalog`](crate::u8g2_catalog) have their own licences, and some are GPL or
/// non-commercial. They take less flash than packed fonts, and longer to draw.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_fonts::{DrawText, U8g2Font, u8g2_catalog::u8g2_font_9x15_tf};
///
/// static HEADING: U8g2Font = U8g2Font::from_catalog::<u8g2_font_9x15_tf>();
/// let mut oled = oledkit_render::frame!(BinaryColor, 128, 64);
/// assert_eq!(oled.text(&HEADING, Point::zero(), "23°"), Point::new(27, 0));
/// ```
#[derive(Clone, Copy)]
pub struct U8g2Font<'a> {
    header: &'a [u8; HEADER_LEN],
    /// Glyphs up to U+00FF, a table of jumps, and the other glyphs. An id is a position here.
    body: &'a [u8],
    index: [u16; 256 / STEP],
}

impl U8g2Font<'static> {
    /// A font of the catalogue.
    pub const fn from_catalog<F: u8g2_fonts::Font>() -> Self {
        const {
            match Self::new(F::DATA) {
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
    pub const fn new(bytes: &'a [u8]) -> Result<Self, FontError> {
        let Some((header, body)) = bytes.split_first_chunk::<HEADER_LEN>() else {
            return Err(FontError::NotFont);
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
            return Err(FontError::NotFont);
        };
        let font = Self {
            header,
            body,
            index: index(body),
        };
        if font.jumps() > body.len() {
            return Err(FontError::Length);
        }
        Ok(font)
    }

    /// The characters that the font has, in order.
    pub fn characters(&self) -> impl Iterator<Item = char> + 'a {
        let font = *self;
        (self.entries::<1>(0).chain(self.entries::<2>(self.wide())))
            .filter_map(|(code, _)| char::from_u32(code))
            .filter(move |&character| font.find(character).is_some())
    }

    /// Whether the last list of glyphs reaches its end mark.
    #[cfg(feature = "bake")]
    pub(crate) fn is_whole(&self) -> bool {
        let last = self.entries::<2>(self.wide()).last();
        let end = last.map_or(self.wide(), |(_, id)| {
            id - 3 + usize::from(self.body[id - 1])
        });
        self.body.get(end) == Some(&0)
    }

    /// Where the glyphs above U+00FF start.
    fn wide(&self) -> usize {
        self.jumps() + self.u16_at(self.jumps()).unwrap_or(0)
    }

    /// Where the table of jumps starts.
    const fn jumps(&self) -> usize {
        u16::from_be_bytes([self.header[21], self.header[22]]) as usize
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
            let (&len, code) = body.get(at..at + N + 1)?.split_last()?;
            let code = code
                .iter()
                .fold(0, |code, &byte| code << 8 | u32::from(byte));
            let id = at + N + 1;
            at += usize::from(len);
            (len != 0 && (N == 1 || code != 0)).then_some((code, id))
        })
    }

    fn find(&self, character: char) -> Option<usize> {
        let code = u32::from(character);
        let wanted = |&(found, _): &(u32, usize)| found == code;
        if let Some(&start) = self.index.get(code as usize / STEP) {
            return Some(self.entries::<1>(start.into()).find(wanted)?.1);
        }
        let (mut table, mut start) = (self.jumps(), self.jumps());
        while start < self.body.len() {
            start += self.u16_at(table)?;
            if self.u16_at(table + 2)? >= code as usize {
                return Some(self.entries::<2>(start).find(wanted)?.1);
            }
            table += 4;
        }
        None
    }

    /// Decodes a glyph of up to `WIDTH - 2` columns, a band at a time. Each width is a function apart,
    /// so that a small glyph neither clears nor stacks the buffers of a large one.
    #[inline(never)]
    fn bands<const WIDTH: usize>(
        &self,
        glyph: &Glyph,
        each: &mut dyn FnMut(Stencil<'_>),
    ) -> Option<()> {
        let mut runs = Runs::new(self.body, glyph.address, self.header[2], self.header[3])?;
        let Rectangle { top_left, size } = glyph.area;
        let (left, width) = (i8::try_from(top_left.x).ok()?, size.width as usize);
        if width > WIDTH - 2 {
            return None;
        }
        let (mut buffer, mut edges) = (Aligned([[0; 2]; WIDTH]), Aligned([0; WIDTH]));
        let (buffer, edges) = (buffer.0.as_flattened_mut(), &mut edges.0);
        let (mut top, mut below) = (top_left.y, size.height);
        while below > 0 {
            let rows = below.min(BAND);

            runs.mark(edges.get_mut(..width)?, rows);
            let (head, pages) = buffer.split_first_chunk_mut()?;
            *head = [
                left as u8,
                i8::try_from(top).ok()? as u8,
                width as u8,
                rows as u8,
            ];
            let mut column = 0;
            for x in 0..WIDTH - 2 {
                column ^= mem::take(&mut edges[x]);
                [pages[x], pages[width + x]] = column.to_le_bytes();
                if x + 1 == width {
                    break;
                }
            }
            each(Stencil {
                bytes: buffer,
                smooth: false,
            });
            (top, below) = (top + BAND as i32, below - rows);
        }
        Some(())
    }
}

/// Where to start looking for each [`STEP`] characters up to U+00FF. The format itself has only two
/// such short cuts, and walking from those would take a tenth of the time to draw.
const fn index(body: &[u8]) -> [u16; 256 / STEP] {
    let (mut index, mut filled, mut at) = ([0; 256 / STEP], 0, 0);
    while filled < index.len() {
        match body.split_at_checked(at) {
            Some((_, &[code, len @ 1..=255, ..]))
                if (code as usize) < filled * STEP && at < 0xFF00 =>
            {
                at += len as usize
            }
            _ => {
                index[filled] = at as u16;
                filled += 1;
            }
        }
    }
    index
}

/// A buffer that is cleared a word at a time.
#[repr(align(4))]
struct Aligned<T>(T);

impl Sealed for U8g2Font<'_> {}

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
        let mut at = id * 8;
        let mut take = |first: u8, second: u8| {
            let bits = peek(self.body, at)?;
            at += usize::from(first + second);
            Some((field(bits, first), field(bits >> first, second)))
        };
        let signed = |value: u32, bits: u8| value as i32 - (1 << bits >> 1);
        let size = Size::from(take(width, height)?);
        let (x, y) = take(left, bottom)?;
        let corner = Point::new(signed(x, left), -signed(y, bottom) - size.height as i32);
        let advance = signed(take(advance, 0)?.0, advance);
        Some(Glyph {
            id: id as u32,
            address: at,
            advance: Subpixels::from_bits(advance << Subpixels::FRAC_NBITS),
            area: Rectangle::new(corner, size),
        })
    }

    fn replacement(&self) -> Glyph {
        let ascent = self.metrics().ascent;
        let capital = self.header[13].min(ascent);
        hollow::glyph(if capital > 0 { capital } else { ascent })
    }

    fn shape(&self, glyph: &Glyph, each: &mut dyn FnMut(Stencil<'_>)) {
        if glyph.id == hollow::ID {
            return hollow::shape(glyph, each);
        }
        match glyph.area.size.width {
            0 => None,
            1..=14 => self.bands::<16>(glyph, each),
            15..=62 => self.bands::<64>(glyph, each),
            _ => self.bands::<257>(glyph, each),
        };
    }
}

impl fmt::Debug for U8g2Font<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut font = f.debug_struct("U8g2Font");
        font.field("metrics", &self.metrics())
            .finish_non_exhaustive()
    }
}
