//! One-bit glyphs from outlines, hinted by the font's own instructions or else automatically.

use std::collections::BTreeMap;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{Engine, HintingInstance, HintingOptions, OutlineGlyphFormat, Target};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::error::Cause;
use super::face::Drawing;
use super::scan::Polygon;
use crate::outline::OutlineError;
use crate::typeface::Subpixels;

pub(super) fn draw(
    font: &FontRef<'_>,
    pixels: f32,
    ids: &BTreeMap<char, GlyphId>,
) -> Result<BTreeMap<char, Drawing>, Cause> {
    let damaged = |cause| Cause::Outline(OutlineError::Damaged(cause));
    let (size, location) = (Size::new(pixels), LocationRef::default());
    let outlines = font.outline_glyphs();
    let hinter = |engine| {
        let target = Target::Mono;
        HintingInstance::new(&outlines, size, location, HintingOptions { engine, target })
    };
    // PostScript hints are applied to heights alone, which would leave stems of uneven width.
    let engine = match outlines.format() {
        Some(OutlineGlyphFormat::Glyf) => Engine::AutoFallback,
        _ => Engine::Auto(None),
    };
    let hinter = (hinter(engine).or_else(|_| hinter(Engine::Auto(None))))
        .map_err(|_| damaged("it cannot be hinted"))?;
    let advances = font.glyph_metrics(size, location);

    let drawing = |(&character, &id): (&char, &GlyphId)| {
        let mut polygon = Polygon::default();
        let drawn = outlines
            .get(id)
            .and_then(|outline| outline.draw(&hinter, &mut polygon).ok());
        let adjusted = drawn.ok_or(damaged("a glyph's outline cannot be read"))?;
        let advance = adjusted.advance_width.or(advances.advance_width(id));
        let advance = Subpixels::saturating_from_num(advance.unwrap_or(0.0).round() as i32);
        let lit = polygon.lit().ok_or(Cause::GlyphTooLarge(character))?;
        Ok((
            character,
            Drawing::new(advance, lit.map(|point| (point, 15))),
        ))
    };
    ids.iter().map(drawing).collect()
}
