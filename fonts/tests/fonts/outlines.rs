//! TrueType fonts, baked and at run time.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use oledkit_fonts::bake::{Baked, Recipe, Source};
use oledkit_fonts::*;

use crate::support::*;

fn bake(bytes: &[u8], recipe: Recipe) -> Baked {
    let source = Source::from_bytes("DejaVu", bytes).unwrap();
    source.bake(&recipe.range(' '..='~')).unwrap()
}

/// For each row of a character's ink, the widths of its runs.
fn runs(font: &Font<'_>, character: char) -> Vec<Vec<usize>> {
    let mut frame = blank(24, 24);
    frame.text(font, (3, 0).into(), character);
    let widths = |row: &String| {
        row.split('.')
            .map(str::len)
            .filter(|&len| len > 0)
            .collect::<Vec<_>>()
    };
    rows(&frame)
        .iter()
        .map(widths)
        .filter(|row| !row.is_empty())
        .collect()
}

#[test]
fn one_bit_glyphs_keep_their_stems_from_10_to_16_pixels() {
    let faces = [
        dejavu::sans::regular(),
        dejavu::sans::extra_light(),
        dejavu::sans_mono::bold(),
        dejavu::serif::regular(),
    ];
    for (face, size) in (0..faces.len()).flat_map(|face| (10..=16u8).map(move |size| (face, size)))
    {
        let baked = bake(faces[face], Recipe::one_bit().size(size.into()));
        let (font, case) = (baked.font(), format!("face {face} at {size}"));
        for character in '!'..='~' {
            assert!(
                !runs(&font, character).is_empty(),
                "{case}: {character} is blank"
            );
        }
        for (character, stems) in [('l', 1), ('H', 2), ('n', 2), ('u', 2), ('o', 2), ('m', 3)] {
            let rows = runs(&font, character);
            // A narrow bold `m` has no room for three equal stems.
            let even = |row: &Vec<usize>| {
                row.len() == stems && (stems == 3 || row.iter().all(|&width| width == row[0]))
            };
            assert!(
                rows.iter().filter(|row| even(row)).count() >= 2,
                "{case}: {character} {rows:?}"
            );
            let height = font.glyph(character).unwrap().area.size.height;
            assert_eq!(rows.len(), height as usize, "{case}: {character} is broken");
        }
        for dotted in ['i', 'j', ':', '!'] {
            let height = font.glyph(dotted).unwrap().area.size.height;
            assert!(
                runs(&font, dotted).len() < height as usize,
                "{case}: {dotted} lost its dot"
            );
        }
    }
}

#[test]
fn no_smooth_glyph_vanishes_on_one_bit() {
    let baked = bake(dejavu::sans::extra_light(), Recipe::smooth().size(10.0));
    for character in '!'..='~' {
        assert!(!runs(&baked.font(), character).is_empty(), "{character}");
    }
}

#[test]
fn a_baked_font_matches_the_run_time_one_whatever_the_cache() {
    let text = "AVATAR To. Wi-Fi 23.5 jy温";
    let baked = bake(dejavu::serif::regular(), Recipe::smooth().size(13.5));
    for limit in [0, 500, 100_000] {
        let font = OutlineFont::new(dejavu::serif::regular(), 13.5, limit).unwrap();
        assert!(draw_alike::<Gray4>(&baked.font(), &font, text));
        assert!(draw_alike::<BinaryColor>(&baked.font(), &font, text));
        assert!(font.cached_bytes() <= limit && (font.cached_bytes() > 0 || limit == 0));
    }
}

#[test]
fn advances_keep_their_fractions_and_pairs_are_kerned() {
    let recipe = Recipe::smooth().size(12.0);
    let kerned = bake(dejavu::sans::regular(), recipe.clone());
    let plain = bake(dejavu::sans::regular(), recipe.least_kerning(f32::INFINITY));
    let advance = |baked: &Baked, text: String| lit(&baked.font()).measure(text).advance;
    // Of an em of 2,048 units, `i` takes 569, `A` and `V` 1,401, and either pair of them 131 less.
    assert_eq!(advance(&kerned, "i".repeat(30)), 100);
    assert_eq!(advance(&plain, "AV".repeat(5)), 82);
    assert_eq!(advance(&kerned, "AV".repeat(5)), 75);
}

#[test]
fn sizes_out_of_range_are_refused() {
    let source = Source::from_bytes("DejaVu", dejavu::sans::extra_light()).unwrap();
    for size in [0.0, -3.0, 121.0, f32::NAN] {
        let error = source.bake(&Recipe::one_bit().size(size)).unwrap_err();
        assert_eq!(
            error.to_string(),
            "DejaVu: the size must be between 1 and 120 pixels"
        );
        assert_eq!(
            OutlineFont::new(&[], size, 0).err(),
            Some(OutlineError::Size)
        );
    }
    for recipe in [Recipe::one_bit(), Recipe::smooth()] {
        for size in [1.0, 120.0] {
            assert_eq!(
                bake(dejavu::sans::extra_light(), recipe.clone().size(size)).missing(),
                []
            );
        }
    }
}

#[test]
fn postscript_outlines_are_baked_at_either_depth() {
    let source = Source::from_bytes("Noto", font_test_data::NOTO_SANS_JP_CFF).unwrap();
    let [hinted, smooth] = [Recipe::one_bit(), Recipe::smooth()]
        .map(|recipe| source.bake(&recipe.size(32.0)).unwrap());
    let (hinted, smooth) = (hinted.font(), smooth.font());
    assert!(hinted.characters().eq(smooth.characters()));

    // skrifa and fontdue share no code, so each vouches for the other's shapes.
    let inks = hinted.characters().map(|character| {
        let [a, b] = [&hinted, &smooth].map(|font| lit(font).measure(character).ink.size);
        let apart = a.width.abs_diff(b.width).max(a.height.abs_diff(b.height));
        assert!(apart <= 2, "{character:?} is {a} or {b}");
        a.height
    });
    assert!(inks.max() > Some(16));
}
