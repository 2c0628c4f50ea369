//! A font as plain pixels: what every source becomes before it is packed.

use std::collections::BTreeMap;
use std::vec;
use std::vec::Vec;

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::MonoFont;
use embedded_graphics::prelude::{Dimensions, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use crate::typeface::{Glyph, Metrics, Subpixels, Typeface};

/// One glyph.
#[derive(Clone, Debug, Default)]
pub(super) struct Drawing {
    pub(super) advance: Subpixels,
    /// The box around the ink, counted from the pen on the baseline; zero if there is none.
    pub(super) area: Rectangle,
    /// From 0 to 15, row after row.
    coverage: Vec<u8>,
}

impl Drawing {
    /// The glyph with these pixels, each with its coverage.
    pub(super) fn new(advance: Subpixels, pixels: impl IntoIterator<Item = (Point, u8)>) -> Self {
        let ink: Vec<_> = pixels
            .into_iter()
            .filter(|&(_, coverage)| coverage > 0)
            .collect();
        let points = || ink.iter().map(|&(point, _)| point);
        let area = (points().reduce(Point::component_min))
            .zip(points().reduce(Point::component_max))
            .map_or(Rectangle::zero(), |(min, max)| {
                Rectangle::with_corners(min, max)
            });
        let width = area.size.width as usize;
        let mut coverage = vec![0; width * area.size.height as usize];
        for (point, level) in ink {
            let within = point - area.top_left;
            coverage[within.y as usize * width + within.x as usize] = level;
        }
        Self {
            advance,
            area,
            coverage,
        }
    }

    /// `glyph` as `font` draws it on gray if `smooth`, or else on one bit.
    pub(super) fn of(font: &dyn Typeface, glyph: Glyph, smooth: bool) -> Self {
        let mut pixels = Vec::new();
        font.shape(&glyph, &mut |stencil| {
            let least = stencil.threshold();
            let level = |coverage| {
                if smooth {
                    coverage
                } else {
                    15 * u8::from(coverage >= least)
                }
            };
            pixels.extend(
                stencil
                    .covered()
                    .map(|(point, coverage)| (point, level(coverage))),
            );
        });
        Self::new(glyph.advance, pixels)
    }

    /// The coverage at a place in [`area`](Self::area); 0 outside it.
    pub(super) fn at(&self, x: u32, y: u32) -> u8 {
        let Size { width, height } = self.area.size;
        if x < width && y < height {
            self.coverage[(y * width + x) as usize]
        } else {
            0
        }
    }
}

/// Glyphs by character, and the line that they were designed for.
#[derive(Clone, Debug)]
pub(super) struct Face {
    pub(super) metrics: Metrics,
    pub(super) glyphs: BTreeMap<char, Drawing>,
    pub(super) kerning: BTreeMap<(char, char), Subpixels>,
    /// What the font shows for a character that it lacks, if it has such a glyph.
    pub(super) replacement: Option<Drawing>,
}

impl Face {
    pub(super) fn new(metrics: Metrics, glyphs: BTreeMap<char, Drawing>) -> Self {
        Self {
            metrics,
            glyphs,
            kerning: BTreeMap::new(),
            replacement: None,
        }
    }

    /// Those of `characters` that `font` has, without kerning.
    pub(super) fn of(
        font: &dyn Typeface,
        characters: impl Iterator<Item = char>,
        smooth: bool,
    ) -> Self {
        let drawing =
            |character| Some((character, Drawing::of(font, font.glyph(character)?, smooth)));
        Self {
            replacement: Some(Drawing::of(font, font.replacement(), smooth)),
            ..Self::new(font.metrics(), characters.filter_map(drawing).collect())
        }
    }

    pub(super) fn of_mono(font: &MonoFont<'_>) -> Self {
        let cell = font.character_size;
        let rows = |rows: u32| u8::try_from(rows).unwrap_or(u8::MAX);
        let ascent = rows(font.baseline.saturating_add(1));
        let metrics = Metrics {
            ascent,
            descent: rows(cell.height).saturating_sub(ascent),
            line_height: rows(cell.height),
        };
        let advance =
            Subpixels::saturating_from_num(cell.width.saturating_add(font.character_spacing));
        let sheet = font.image.bounding_box().size;
        let drawing = |index: usize| {
            let across = sheet.width.checked_div(cell.width)?;
            let index = u32::try_from(index).ok()?;
            let (column, row) = (index.checked_rem(across)?, index / across);
            if row >= sheet.height.checked_div(cell.height)? {
                return None;
            }
            let corner = Point::zero() + cell.component_mul(Size::new(column, row));
            let pixels = Rectangle::new(Point::zero(), cell).points().map(|point| {
                let lit = font
                    .image
                    .pixel(corner + point)
                    .is_some_and(|color| color.is_on());
                (point - Point::new(0, ascent.into()), 15 * u8::from(lit))
            });
            Some(Drawing::new(advance, pixels))
        };
        // A mapping cannot list its characters, and sends those that it lacks to one glyph. That
        // glyph's own character is the only ASCII one to reach it, or else taken to be `?`.
        let index = |character| font.glyph_mapping.index(character);
        let lacking = index(char::MAX);
        let mut reaching = (' '..='~').filter(|&character| index(character) == lacking);
        let owner = match (reaching.next(), reaching.next()) {
            (Some(only), None) => Some(only),
            _ => (index('?') == lacking && index('>') != lacking).then_some('?'),
        };
        let glyphs = ('\0'..='\u{1FFFF}')
            .filter(|&character| index(character) != lacking || Some(character) == owner)
            .filter_map(|character| Some((character, drawing(index(character))?)));
        Self::new(metrics, glyphs.collect())
    }
}
