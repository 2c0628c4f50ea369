//! Writes the packed format.

use std::collections::{BTreeMap, HashMap};
use std::vec::Vec;

use embedded_graphics::prelude::{Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::error::Cause;
use super::face::{Drawing, Face};
use super::recipe::{Baked, Recipe};
use crate::hollow;
use crate::packed::{Font, MAGIC, VERSION};
use crate::typeface::{Metrics, Subpixels};

pub(super) fn pack(face: &Face, recipe: &Recipe) -> Result<Baked, Cause> {
    let kept = face
        .glyphs
        .iter()
        .filter(|&(&character, _)| recipe.wants(character));
    let kept: Vec<(char, &Drawing)> = kept
        .map(|(&character, drawing)| (character, drawing))
        .collect();
    if kept.is_empty() && recipe.characters.is_none() {
        return Err(Cause::NoCharacters);
    }
    let count = u16::try_from(kept.len() + 1).map_err(|_| Cause::TooManyCharacters)?;
    let ids: BTreeMap<char, u16> = kept
        .iter()
        .map(|&(character, _)| character)
        .zip(1..count)
        .collect();

    let replacement = replacement(face, &kept);
    let glyphs = [&[(char::REPLACEMENT_CHARACTER, &replacement)], &kept[..]].concat();
    let metrics = metrics(face.metrics, &glyphs, recipe.tight)?;
    let (mut shapes, mut advances) = (Vec::new(), Vec::new());
    for &(character, drawing) in &glyphs {
        let advance = u16::try_from(drawing.advance.to_bits().max(0)).ok();
        let (shape, advance) = (stencil(drawing, recipe.smooth).zip(advance))
            .ok_or(Cause::GlyphTooLarge(character))?;
        shapes.push(shape);
        advances.push(advance.to_le_bytes());
    }
    let (shift, offsets, stencils) = (0..16)
        .find_map(|shift| lay_out(&shapes, shift))
        .ok_or(Cause::TooManyCharacters)?;
    // The last advance serves every glyph past the table, so a monospaced font has none.
    let default_advance = advances.last().copied().unwrap_or_default();
    while advances
        .pop_if(|advance| *advance == default_advance)
        .is_some()
    {}
    let (ranges, pairs) = (ranges(&ids), pairs(face, &ids, recipe));

    let bits = if recipe.smooth { 4 } else { 1 };
    let bytes = [
        &MAGIC[..],
        &[
            VERSION,
            bits,
            metrics.ascent,
            metrics.descent,
            metrics.line_height,
            shift,
        ],
        &default_advance,
        &(ranges.len() as u16).to_le_bytes(),
        &count.to_le_bytes(),
        &(advances.len() as u16).to_le_bytes(),
        &(pairs.len() as u32).to_le_bytes(),
        &(stencils.len() as u32).to_le_bytes(),
        ranges.as_flattened(),
        offsets.as_flattened(),
        advances.as_flattened(),
        pairs.as_flattened(),
        &stencils,
    ]
    .concat();
    Font::new(&bytes).map_err(Cause::Font)?;
    let wanted = recipe.characters.iter().flatten().copied();
    let missing = wanted
        .filter(|character| !ids.contains_key(character))
        .collect();
    Ok(Baked { bytes, missing })
}

/// The font's own replacement glyph, or a hollow box as high as its capitals or digits.
fn replacement(face: &Face, kept: &[(char, &Drawing)]) -> Drawing {
    if let Some(drawing) = &face.replacement {
        return drawing.clone();
    }
    let model = face.glyphs.get(&'H').or(face.glyphs.get(&'0'));
    let height = model.map_or(face.metrics.ascent.into(), |model| model.area.size.height);
    let mut glyph = hollow::glyph(height.try_into().unwrap_or(u8::MAX));
    // In a monospaced font it keeps the columns.
    if let [(_, first), others @ ..] = kept
        && others
            .iter()
            .all(|(_, other)| other.advance == first.advance)
        && let Some(cell @ 4..) = first.advance.checked_to_num::<u8>()
    {
        (glyph.advance, glyph.area.size.width) = (first.advance, u32::from(cell) - 1);
    }
    let outer = glyph.area;
    let edge = outer
        .points()
        .filter(|&point| !outer.offset(-1).contains(point));
    Drawing::new(glyph.advance, edge.map(|point| (point, 15)))
}

/// The designed line, grown to hold all the ink; or if `tight`, the ink alone.
fn metrics(designed: Metrics, glyphs: &[(char, &Drawing)], tight: bool) -> Result<Metrics, Cause> {
    let (mut ascent, mut descent, mut line_height) = match tight {
        true => (0, 0, 1),
        false => (
            designed.ascent.into(),
            designed.descent.into(),
            designed.line_height.max(1),
        ),
    };
    for Rectangle { top_left, size } in glyphs.iter().map(|(_, drawing)| drawing.area) {
        ascent = (-top_left.y).max(ascent);
        descent = top_left.y.saturating_add_unsigned(size.height).max(descent);
    }
    let height = (ascent + descent).unsigned_abs();
    line_height = line_height.max(height.try_into().map_err(|_| Cause::LineTooHigh(height))?);
    Ok(Metrics {
        ascent: ascent as u8,
        descent: descent as u8,
        line_height,
    })
}

/// The bytes of a glyph's stencil, unless it is too large for one.
fn stencil(drawing: &Drawing, smooth: bool) -> Option<Vec<u8>> {
    let (Point { x, y }, Size { width, height }) = (drawing.area.top_left, drawing.area.size);
    let (left, top) = (i8::try_from(x).ok()?, i8::try_from(y).ok()?);
    let mut bytes = Vec::from([
        left as u8,
        top as u8,
        width.try_into().ok()?,
        height.try_into().ok()?,
    ]);
    if smooth {
        for y in 0..height {
            let pair = |x| drawing.at(x, y) << 4 | drawing.at(x + 1, y);
            bytes.extend((0..width).step_by(2).map(pair));
        }
    } else {
        for top in (0..height).step_by(8) {
            let column = |x| (0..8).map(move |row| u8::from(drawing.at(x, top + row) > 0) << row);
            bytes.extend((0..width).map(|x| column(x).sum::<u8>()));
        }
    }
    Some(bytes)
}

/// Stores each shape once, on a multiple of `1 << shift`, unless an offset then passes 16 bits.
fn lay_out(shapes: &[Vec<u8>], shift: u8) -> Option<(u8, Vec<[u8; 2]>, Vec<u8>)> {
    let (mut offsets, mut bytes) = (Vec::new(), Vec::new());
    let mut stored = HashMap::<&[u8], u16>::new();
    for shape in shapes {
        if !stored.contains_key(&shape[..]) {
            bytes.resize(bytes.len().next_multiple_of(1 << shift), 0);
            stored.insert(shape, u16::try_from(bytes.len() >> shift).ok()?);
            bytes.extend(shape);
        }
        offsets.push(stored[&shape[..]].to_le_bytes());
    }
    Some((shift, offsets, bytes))
}

fn ranges(ids: &BTreeMap<char, u16>) -> Vec<[u8; 8]> {
    let codes: Vec<(u32, u16)> = ids
        .iter()
        .map(|(&character, &id)| (character.into(), id))
        .collect();
    let range = |run: &[(u32, u16)]| {
        let (first, id) = run[0];
        (u64::from(first) | (run.len() as u64) << 32 | u64::from(id) << 48).to_le_bytes()
    };
    codes.chunk_by(|a, b| a.0 + 1 == b.0).map(range).collect()
}

fn pairs(face: &Face, ids: &BTreeMap<char, u16>, recipe: &Recipe) -> Vec<[u8; 6]> {
    let pair = |((left, right), &kerning): (&(char, char), &Subpixels)| {
        // On one bit, whole pixels keep a pair's spacing the same wherever it falls, and rounding
        // towards zero keeps small letters from touching.
        let kerning = if recipe.smooth {
            kerning
        } else {
            kerning.round_to_zero()
        };
        if kerning.is_zero() || kerning.to_num::<f32>().abs() < recipe.least_kerning {
            return None;
        }
        let [a, b] = ids.get(right)?.to_le_bytes();
        let [c, d] = ids.get(left)?.to_le_bytes();
        let [e, f] = i16::try_from(kerning.to_bits()).ok()?.to_le_bytes();
        Some([a, b, c, d, e, f])
    };
    face.kerning.iter().filter_map(pair).collect()
}
