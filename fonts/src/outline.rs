//! TrueType and OpenType at run time, through fontdue and a bounded cache.

use alloc::collections::BTreeMap;
use alloc::rc::Rc;

use core::cell::RefCell;
use core::fmt;

use oledkit_render::internal::Stencil;

use crate::hollow;
use crate::typeface::{Glyph, Metrics, Sealed, Subpixels, Typeface};

/// The largest size, in pixels per em. A stencil reaches 128 pixels above the baseline.
pub(crate) const MAX_SIZE: f32 = 120.0;

/// What the cache counts for an entry beside its pixels.
const ENTRY_COST: usize = 64;

/// Why an outline font cannot be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutlineError {
    /// The size is not between 1 and 120 pixels.
    Size,
    /// The bytes are not a sound TrueType or OpenType font, for this reason.
    Damaged(&'static str),
}

impl fmt::Display for OutlineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Size => write!(f, "the size must be between 1 and {MAX_SIZE} pixels"),
            Self::Damaged(cause) => write!(f, "damaged outline font: {cause}"),
        }
    }
}

impl core::error::Error for OutlineError {}

/// A TrueType or OpenType font at one size, anti-aliased and rasterised on demand.
///
/// It holds every outline of the font, which can be megabytes: this is for Linux and the like. A
/// microcontroller draws the same pixels from a baked [`Font`](crate::Font).
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use oledkit_fonts::{DrawText, OutlineFont};
///
/// let font = OutlineFont::new(dejavu::sans_mono::regular(), 14.0, 8192)?;
/// let mut oled = oledkit_render::frame!(Gray4, 256, 64);
/// oled.text(&font, Point::zero(), "Любой текст");
/// assert!(font.cached_bytes() <= 8192);
/// # Ok::<(), oledkit_fonts::OutlineError>(())
/// ```
pub struct OutlineFont {
    font: fontdue::Font,
    size: f32,
    cache: RefCell<Cache>,
}

impl OutlineFont {
    /// Opens a font at `size` pixels per em. It keeps up to `cache_bytes` of glyphs, and drops first
    /// the one that has gone unused for longest.
    ///
    /// # Errors
    ///
    /// If the size is out of range, or the font is damaged.
    pub fn new(bytes: &[u8], size: f32, cache_bytes: usize) -> Result<Self, OutlineError> {
        if !(1.0..=MAX_SIZE).contains(&size) {
            return Err(OutlineError::Size);
        }
        let settings = fontdue::FontSettings {
            scale: size.max(40.0),
            load_substitutions: false,
            ..fontdue::FontSettings::default()
        };
        let font = fontdue::Font::from_bytes(bytes, settings).map_err(OutlineError::Damaged)?;
        if font.chars().is_empty() {
            return Err(OutlineError::Damaged("it maps no characters"));
        }
        let cache = RefCell::new(Cache {
            limit: cache_bytes,
            ..Cache::default()
        });
        Ok(Self { font, size, cache })
    }

    /// What the cached glyphs take now, bookkeeping included.
    pub fn cached_bytes(&self) -> usize {
        self.cache.borrow().bytes
    }

    /// The bytes of a smooth stencil.
    fn rasterize(&self, index: u16, place: [u8; 4]) -> Rc<[u8]> {
        let (metrics, coverage) = self.font.rasterize_indexed(index, self.size);
        let nibble = |coverage: Option<&u8>| ((u16::from(*coverage.unwrap_or(&0)) + 8) / 17) as u8;
        let pairs = coverage
            .chunks(metrics.width.max(1))
            .flat_map(|row| row.chunks(2));
        let pixels = pairs.map(|pair| nibble(pair.first()) << 4 | nibble(pair.get(1)));
        place.into_iter().chain(pixels).collect()
    }

    /// The first bytes of a glyph's stencil, and its advance; unless the font lacks it or it is too
    /// large for a stencil.
    fn measure(&self, index: u16) -> Option<([u8; 4], Subpixels)> {
        if index == 0 || index >= self.font.glyph_count() {
            return None;
        }
        let metrics = self.font.metrics_indexed(index, self.size);
        let height = u8::try_from(metrics.height).ok()?;
        let left = i8::try_from(metrics.xmin).ok()?;
        let top = i8::try_from(-i64::from(metrics.ymin) - i64::from(height)).ok()?;
        let place = [
            left as u8,
            top as u8,
            metrics.width.try_into().ok()?,
            height,
        ];
        Some((place, Subpixels::checked_from_num(metrics.advance_width)?))
    }
}

/// The metrics of a line that reaches this far above and below its baseline.
pub(crate) fn line_metrics(ascent: f32, descent: f32, gap: f32) -> Metrics {
    let up = |pixels: f32| (pixels + 0.99) as u8;
    let (ascent, descent) = (up(ascent), up(-descent));
    Metrics {
        ascent,
        descent,
        line_height: ascent
            .saturating_add(descent)
            .saturating_add((gap + 0.5) as u8),
    }
}

impl Sealed for OutlineFont {}

impl Typeface for OutlineFont {
    fn metrics(&self) -> Metrics {
        match self.font.horizontal_line_metrics(self.size) {
            Some(line) => line_metrics(line.ascent, line.descent, line.line_gap),
            None => line_metrics(self.size, -self.size / 4.0, 0.0),
        }
    }

    fn glyph(&self, character: char) -> Option<Glyph> {
        let index = self.font.lookup_glyph_index(character);
        let (place, advance) = self.measure(index)?;
        let stencil = Stencil {
            bytes: &place,
            smooth: true,
        };
        Some(Glyph {
            id: index.into(),
            address: 0,
            advance,
            area: stencil.area(),
        })
    }

    fn replacement(&self) -> Glyph {
        hollow::glyph((self.size * 0.75) as u8)
    }

    fn kerning(&self, left: u32, right: u32) -> Subpixels {
        let (Ok(left), Ok(right)) = (left.try_into(), right.try_into()) else {
            return Subpixels::ZERO;
        };
        let kerning = self.font.horizontal_kern_indexed(left, right, self.size);
        kerning
            .and_then(Subpixels::checked_from_num)
            .unwrap_or_default()
    }

    fn shape(&self, glyph: &Glyph, each: &mut dyn FnMut(Stencil<'_>)) {
        if glyph.id == hollow::ID {
            return hollow::shape(glyph, each);
        }
        let index = glyph.id as u16;
        if let Some((place, _)) = self.measure(index) {
            let bytes = self
                .cache
                .borrow_mut()
                .get(index, || self.rasterize(index, place));
            each(Stencil {
                bytes: &bytes,
                smooth: true,
            });
        }
    }
}

impl fmt::Debug for OutlineFont {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OutlineFont")
            .field("name", &self.font.name())
            .field("size", &self.size)
            .finish_non_exhaustive()
    }
}

#[derive(Default)]
struct Cache {
    /// By glyph index: when it was last used, and its pixels.
    entries: BTreeMap<u16, (u64, Rc<[u8]>)>,
    clock: u64,
    bytes: usize,
    limit: usize,
}

impl Cache {
    fn get(&mut self, index: u16, make: impl FnOnce() -> Rc<[u8]>) -> Rc<[u8]> {
        self.clock += 1;
        if let Some((used, pixels)) = self.entries.get_mut(&index) {
            *used = self.clock;
            return Rc::clone(pixels);
        }
        let pixels = make();
        let cost = pixels.len() + ENTRY_COST;
        if let Some(room) = self.limit.checked_sub(cost) {
            while self.bytes > room
                && let Some((&oldest, _)) = self.entries.iter().min_by_key(|(_, (used, _))| *used)
                && let Some((_, dropped)) = self.entries.remove(&oldest)
            {
                self.bytes -= dropped.len() + ENTRY_COST;
            }
            self.bytes += cost;
            self.entries.insert(index, (self.clock, Rc::clone(&pixels)));
        }
        pixels
    }
}
