//! TrueType and OpenType sources: fontdue's coverage for four bits, hinting for one.

use std::collections::BTreeMap;
use std::vec::Vec;

use skrifa::instance::{LocationRef, Size};
use skrifa::raw::TableProvider;
use skrifa::raw::tables::kern::SubtableKind;
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::error::Cause;
use super::face::Face;
use super::hinted;
use super::recipe::Recipe;
use crate::outline::{MAX_SIZE, OutlineError, OutlineFont, line_metrics};
use crate::typeface::Subpixels;

fn damaged(cause: &'static str) -> Cause {
    Cause::Outline(OutlineError::Damaged(cause))
}

/// Opens a font whose tables are all there.
pub(super) fn check(bytes: &[u8]) -> Result<FontRef<'_>, Cause> {
    let font =
        FontRef::from_index(bytes, 0).map_err(|_| damaged("its list of tables is cut short"))?;
    let mut tables = font.table_directory().table_records().iter();
    if tables
        .any(|table| u64::from(table.offset()) + u64::from(table.length()) > bytes.len() as u64)
    {
        return Err(damaged("the file is cut short"));
    }
    if !font.head().is_ok_and(|head| head.units_per_em() >= 16) {
        return Err(damaged("it has no sound `head` table"));
    }
    if font.outline_glyphs().format().is_none() {
        return Err(damaged("it has no outlines"));
    }
    Ok(font)
}

pub(super) fn face(bytes: &[u8], recipe: &Recipe) -> Result<Face, Cause> {
    if !(1.0..=MAX_SIZE).contains(&recipe.size) {
        return Err(Cause::Outline(OutlineError::Size));
    }
    let font = check(bytes)?;
    let wanted = |(code, id): (u32, GlyphId)| {
        let character = char::from_u32(code)?;
        (id != GlyphId::NOTDEF && recipe.wants(character)).then_some((character, id))
    };
    let ids: BTreeMap<char, GlyphId> = font.charmap().mappings().filter_map(wanted).collect();
    let line = font.metrics(Size::new(recipe.size), LocationRef::default());
    let mut face = if recipe.smooth {
        let outlines = OutlineFont::new(bytes, recipe.size, 0).map_err(Cause::Outline)?;
        Face::of(&outlines, ids.keys().copied(), true)
    } else {
        let metrics = line_metrics(line.ascent, line.descent, line.leading);
        let glyphs = hinted::draw(&font, recipe.size, &ids)?;
        Face::new(metrics, glyphs)
    };
    face.kerning = kerning(&font, &ids, recipe.size / f32::from(line.units_per_em));
    Ok(face)
}

/// The pairs of the `kern` table. fontdue reads it too, but cannot list it.
fn kerning(
    font: &FontRef<'_>,
    ids: &BTreeMap<char, GlyphId>,
    scale: f32,
) -> BTreeMap<(char, char), Subpixels> {
    let mut characters = BTreeMap::<GlyphId, Vec<char>>::new();
    for (&character, &id) in ids {
        characters.entry(id).or_default().push(character);
    }
    let of = |id| {
        characters
            .get(&GlyphId::from(id))
            .into_iter()
            .flatten()
            .copied()
    };
    let mut kerning = BTreeMap::new();
    for table in font
        .kern()
        .iter()
        .flat_map(|kern| kern.subtables().map_while(Result::ok))
    {
        let along = table.is_horizontal() && !table.is_cross_stream();
        let (true, Ok(SubtableKind::Format0(table))) = (along, table.kind()) else {
            continue;
        };
        for pair in table.pairs() {
            let amount = Subpixels::saturating_from_num(f32::from(pair.value()) * scale);
            for left in of(pair.left()) {
                kerning.extend(of(pair.right()).map(|right| ((left, right), amount)));
            }
        }
    }
    kerning
}
