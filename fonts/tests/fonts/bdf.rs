//! BDF files as people have them.

use embedded_graphics::prelude::*;
use oledkit_fonts::DrawText;
use oledkit_fonts::bake::{Baked, Recipe, Source};
use proptest::prelude::*;

use crate::support::*;

const TINY: &str = include_str!("../fixtures/tiny.bdf");

fn bake(bytes: impl AsRef<[u8]>) -> Result<Baked, String> {
    let baked = Source::from_bytes("tiny.bdf", bytes.as_ref())
        .and_then(|source| source.bake(&Recipe::one_bit()));
    baked.map_err(|error| error.to_string())
}

#[test]
fn glyphs_keep_their_places() {
    let baked = bake(TINY).unwrap();
    assert_eq!(baked.font().characters().collect::<String>(), " y→");
    let mut frame = blank(17, 4);
    frame.text(&baked.font(), Point::zero(), "y →");
    let picture = [
        "...............#.",
        "#.#....##########",
        "###............#.",
        "..#..............",
    ];
    assert_eq!(rows(&frame), picture);
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{TINY}")
            .encode_utf16()
            .flat_map(unit)
            .collect()
    };
    let variants: [Vec<u8>; 11] = [
        TINY.replace('\n', "\r\n").into(),
        TINY.replace('\n', "\r").into(),
        TINY.replace('\n', " \n\n\t").into(),
        TINY.replace(' ', "\t").into(),
        TINY.trim_end().into(),
        format!("\u{FEFF}{TINY}").into(),
        format!("COMMENT first\n{TINY}").into(),
        TINY.chars().map(|latin_1| latin_1 as u8).collect(),
        TINY.replace("FFC0", "ffc0").replace("A0", "a000").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for (index, variant) in variants.iter().enumerate() {
        assert_eq!(bake(variant), Ok(bake(TINY).unwrap()), "variant {index}");
    }
}

#[test]
fn damage_gets_one_line_with_the_name_and_the_cause() {
    let cases = [
        (
            "E0\n",
            "G0\n",
            "line 25: expected row 2 of 3, 3 pixels in hex, not \"G0\"",
        ),
        (
            "E0\n",
            "",
            "line 26: expected row 3 of 3, 3 pixels in hex, not \"ENDCHAR\"",
        ),
        (
            "E0\n",
            "E0\nE0\n",
            "line 27: expected ENDCHAR after 3 rows, not \"20\"",
        ),
        (
            "FFC0",
            "FF",
            "line 41: expected row 2 of 3, 10 pixels in hex, not \"FF\"",
        ),
        (
            "BBX 3 3 0 -1",
            "BBX 3 3",
            "line 22: expected four whole numbers of pixels, not \"3 3\"",
        ),
        ("ENCODING 121\n", "", "line 22: ENCODING is missing"),
        ("ENDFONT\n", "", "line 43: the file ends before ENDFONT"),
        (
            "ISO10646",
            "KOI8",
            "line 10: the codes are \"KOI8-1\"; convert the font to ISO10646",
        ),
    ];
    for (sound, damaged, message) in cases {
        assert_eq!(
            bake(TINY.replace(sound, damaged)),
            Err(format!("tiny.bdf: {message}"))
        );
    }
    let far = bake(TINY.replace("BBX 3 3 0 -1", "BBX 3 3 200 -1")).unwrap_err();
    assert!(far.starts_with("tiny.bdf: 'y' is too large"), "{far}");
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_word_may_be_wrong(
        at in any::<prop::sample::Index>(),
        word in "-?(0|1|200|32767|99999999999)|BITMAP|ENDCHAR|STARTCHAR|é|",
    ) {
        let mut words: Vec<_> = TINY.split_inclusive([' ', '\n']).map(str::to_owned).collect();
        let old = at.get_mut(&mut words);
        *old = format!("{word}{}", old.pop().unwrap());
        if let Err(message) = bake(words.concat()) {
            prop_assert!(message.starts_with("tiny.bdf: ") && !message.contains('\n'));
        }
    }
}
