//! Every font of the u8g2-fonts crate, against that crate's own renderer.

use std::fs;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use oledkit_fonts::bake::{Recipe, Source};
use oledkit_fonts::*;
use proptest::prelude::*;
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{Font as _, FontRenderer};

use crate::support::*;

const ON: FontColor<BinaryColor> = FontColor::Transparent(BinaryColor::On);

/// The names and the data of the catalogue, from the list in the crate's source.
fn catalog() -> Vec<(String, &'static [u8])> {
    let folder = crate_folder("u8g2-fonts").join("src/fonts");
    let list = fs::read_to_string(folder.join("mod.rs")).unwrap();
    let names = list
        .split([',', ' ', '\n', '\r'])
        .filter(|word| word.starts_with("u8g2_font_"));
    let read = |name: &str| {
        &*fs::read(folder.join(format!("{name}.u8g2font")))
            .unwrap()
            .leak()
    };
    names.map(|name| (name.to_owned(), read(name))).collect()
}

/// The crate ORs the next byte into an 8-bit field that starts on a byte boundary, so that it gives
/// a 64-pixel icon an advance of 87. We read such a field as stored.
fn misreads_advances(data: &[u8]) -> bool {
    data[8] == 8 && data[4..8].iter().sum::<u8>() % 8 == 0
}

#[test]
fn every_glyph_of_every_font_is_drawn_as_the_crate_draws_it() {
    let catalog = catalog();
    assert_eq!(catalog.len(), 1998);
    assert_eq!(
        catalog
            .iter()
            .filter(|(_, data)| misreads_advances(data))
            .count(),
        5
    );
    let mut glyphs = 0;
    for (name, data) in catalog {
        let font = U8g2Font::new(data).unwrap_or_else(|error| panic!("{name}: {error}"));
        let renderer = FontRenderer::new_from_raw_data(data);
        assert_eq!(
            u32::from(font.metrics().line_height),
            renderer.get_default_line_height(),
            "{name}"
        );
        let listed: Vec<char> = font.characters().collect();
        let neighbours = listed
            .iter()
            .filter_map(|&character| char::from_u32(character as u32 + 1));
        let unlisted = ('\u{1}'..='ÿ')
            .chain(neighbours)
            .filter(|other| listed.binary_search(other).is_err());

        for character in listed.iter().copied().chain(unlisted) {
            // The two treat these as controls, each in its own way.
            if matches!(character, '\t' | '\n' | '\r') {
                continue;
            }
            let measured = renderer.get_rendered_dimensions(
                character,
                Point::zero(),
                VerticalPosition::Baseline,
            );
            let Some(glyph) = font.glyph(character) else {
                assert!(measured.is_err(), "{name} has {character:?}");
                continue;
            };
            let theirs = measured
                .unwrap()
                .bounding_box
                .unwrap_or(area(0, 0, 0, 0))
                .offset(2);
            let pen = Point::zero() - theirs.top_left;
            let Size { width, height } = theirs.size;
            let (mut expected, mut frame) =
                (blank(width, height), blank::<BinaryColor>(width, height));
            let rendered = renderer.render(
                character,
                pen,
                VerticalPosition::Baseline,
                ON,
                &mut expected,
            );
            let corner = pen - Point::new(0, font.metrics().ascent.into());
            let end = frame.text(&font, corner, character);
            assert!(
                frame.bytes() == expected.bytes(),
                "{name}: {character:?} {glyph:?}"
            );
            let (ours, mut theirs) = ((end - corner).x, rendered.unwrap().advance.x);
            if misreads_advances(data) {
                theirs = ((theirs + 128) & (ours + 128)) - 128;
            }
            assert_eq!(ours, theirs, "{name}: {character:?}");
            glyphs += 1;
        }
    }
    assert!(glyphs > 500_000, "only {glyphs} glyphs");
}

#[test]
fn several_lines_match_the_crate_and_a_baked_copy() {
    type Helvetica = u8g2_catalog::u8g2_font_helvB12_tf;
    let text = "Température 23.5\nÅjy";
    let mut expected = blank(256, 64);
    let pen = Point::new(3, 2 + i32::from(HELVETICA.metrics().ascent));
    let renderer = FontRenderer::new::<Helvetica>();
    renderer
        .render(text, pen, VerticalPosition::Baseline, ON, &mut expected)
        .unwrap();
    assert_eq!(
        drawn::<BinaryColor>(&HELVETICA, text).bytes(),
        expected.bytes()
    );

    let baked = Source::from_catalog::<Helvetica>()
        .bake(&Recipe::one_bit())
        .unwrap();
    assert_eq!(
        drawn::<BinaryColor>(&baked.font(), text).bytes(),
        expected.bytes()
    );
}

#[test]
fn a_transparent_font_can_be_drawn_opaque() {
    let mut frame = blank(256, 64);
    frame.clear(BinaryColor::On).unwrap();
    frame.text_styled(
        &lit(&HELVETICA).on(BinaryColor::Off),
        Point::new(3, 2),
        "ab",
    );
    let mut expected = drawn::<BinaryColor>(&HELVETICA, "ab");
    let line = area(
        3,
        2,
        lit(&HELVETICA).measure("ab").advance,
        HELVETICA.metrics().height(),
    );
    let outside = expected
        .bounding_box()
        .points()
        .filter(|&point| !line.contains(point));
    expected
        .draw_iter(outside.map(|point| Pixel(point, BinaryColor::On)))
        .unwrap();
    assert_eq!(frame.bytes(), expected.bytes());
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn damaged_data_never_panics_or_leaves_the_clip(
        changes in prop::collection::vec((prop_oneof![0..23usize, 0..9000usize], any::<u8>()), 0..9),
        len in prop_oneof![Just(usize::MAX), 0..9000usize],
    ) {
        let mut data = u8g2_catalog::u8g2_font_helvB12_te::DATA.to_vec();
        for (at, byte) in changes {
            let len = data.len();
            data[at % len] = byte;
        }
        data.truncate(len);
        if let Ok(font) = U8g2Font::new(&data) {
            let (mut frame, clip) = (blank(128, 64), area(5, 5, 100, 50));
            frame.text_in(&lit(&font), clip, Layout::new().wrap(), " !09AZaz~ÿĀžẞﬁ😀");
            prop_assert!(ink(&frame).iter().all(|&(point, _)| clip.contains(point)));
        }
    }
}
