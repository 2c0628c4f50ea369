//! The packed format: what a stored font means, and what damage does.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use oledkit_fonts::*;
use oledkit_render::Canvas;
use proptest::prelude::*;

use crate::support::*;

/// Written from the tables of `docs/formats.md`, not by the baker. Every release must open it.
static VERSION_1: Font = include_font!("../fixtures/version-1.okf");
static VERSION_1_SMOOTH: Font = include_font!("../fixtures/version-1-smooth.okf");

#[test]
fn a_version_1_font_opens_whole() {
    let line = VERSION_1.metrics();
    assert_eq!((line.ascent, line.descent, line.line_height), (8, 1, 10));
    assert_eq!(VERSION_1.characters().collect::<String>(), "LM😀");
    let mut frame = blank(17, 9);
    // The advances are 3.5, less 1 for this pair, then 4, 3.5, and 3 for the other two.
    assert_eq!(
        frame.text(&VERSION_1, Point::zero(), "LML😀?"),
        Point::new(16, 0)
    );
    let picture = [
        "#......#.........",
        "#......#.........",
        "#......#.........",
        "#......#.........",
        "#......#.#.#.....",
        "#..#.#.#.........",
        "#..###.#.###.##..",
        "#..#.#.#.....##..",
        "##.....##........",
    ];
    assert_eq!(rows(&frame), picture);
}

#[test]
fn a_smooth_version_1_font_opens_whole() {
    let mut pixels = Vec::new();
    let glyph = VERSION_1_SMOOTH.glyph('/').unwrap();
    VERSION_1_SMOOTH.shape(&glyph, &mut |stencil| pixels.extend(stencil.covered()));
    let expected = [((1, -2), 3), ((2, -2), 5), ((0, -1), 4), ((1, -1), 2)];
    assert_eq!(pixels, expected.map(|(at, coverage)| (at.into(), coverage)));
    // Faint as it is, it does not vanish on one bit.
    assert_eq!(ink(&drawn::<BinaryColor>(&VERSION_1_SMOOTH, "/")).len(), 1);
}

#[test]
fn damage_is_named() {
    let with = |at: usize, byte| {
        let mut bytes = VERSION_1.bytes().to_vec();
        bytes[at] = byte;
        Font::new(&bytes).err()
    };
    assert_eq!(with(0, b'X'), Some(FontError::NotFont));
    assert_eq!(with(4, 2), Some(FontError::Version(2)));
    assert_eq!(with(5, 2), Some(FontError::Header));
    assert_eq!(with(21, 0xFF), Some(FontError::Length));
    assert_eq!(with(30, 9), Some(FontError::Range));
    assert_eq!(with(42, 99), Some(FontError::Glyph));
    assert_eq!(with(6, 7), Some(FontError::Glyph), "ink above the line");
    let height_of_l = VERSION_1.bytes().len() - usize::from(VERSION_1.bytes()[22])
        + VERSION_1.glyph('L').unwrap().address
        + 3;
    assert_eq!(
        with(height_of_l, 0),
        Some(FontError::Glyph),
        "columns without rows"
    );
    let last = VERSION_1.bytes().len() - 1;
    assert_eq!(
        with(last, 0xFF),
        Some(FontError::Glyph),
        "bits past the last row"
    );
    for len in 4..=last {
        assert_eq!(Font::new(&VERSION_1.bytes()[..len]), Err(FontError::Length));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_font_is_refused_or_stays_in_its_clip(
        font in prop::sample::select(vec![&VERSION_1, &REGULAR, &DIGITS, &DIGITS_SMOOTH]),
        changes in prop::collection::vec((any::<usize>(), any::<u8>()), 1..4),
    ) {
        let mut bytes = font.bytes().to_vec();
        for (at, byte) in changes {
            bytes[at % font.bytes().len()] = byte;
        }
        if let Ok(font) = Font::new(&bytes) {
            let (text, clip) = (font.characters().take(40).collect::<String>(), area(2, 3, 90, 20));
            let (mut mono, mut gray) = (blank::<BinaryColor>(99, 30), blank::<Gray4>(99, 30));
            mono.within(clip).text(&font, Point::new(0, 5), &text);
            gray.within(clip).text(&font, Point::new(0, 5), &text);
            prop_assert!(ink(&mono).iter().chain(&ink(&gray)).all(|&(point, _)| clip.contains(point)));
        }
    }
}
