//! Measuring, wrapping, ellipsis and alignment.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::*;
use proptest::prelude::*;

use crate::support::*;

const WRAP: Layout = Layout::new().wrap();

/// Checks that `text`, in a box of so many characters of [`REGULAR`], looks like `lines`.
#[track_caller]
fn lays_out(layout: Layout, (columns, rows): (u32, u32), text: &str, lines: &str) -> Extent {
    let mut frame = blank(256, 64);
    let extent = frame.text_in(
        &lit(&REGULAR),
        area(3, 2, columns * 6, rows * 10),
        layout,
        text,
    );
    assert!(
        frame.bytes() == drawn::<BinaryColor>(&REGULAR, lines).bytes(),
        "{text:?}"
    );
    extent
}

fn bounds(ink: &[(Point, u8)]) -> Rectangle {
    let points = || ink.iter().map(|&(point, _)| point);
    let corners = points()
        .reduce(Point::component_min)
        .zip(points().reduce(Point::component_max));
    corners.map_or(Rectangle::zero(), |(min, max)| {
        Rectangle::with_corners(min, max)
    })
}

#[test]
fn words_wrap_at_spaces_and_hyphens() {
    let extent = lays_out(WRAP, (9, 6), "the quick brown fox", "the quick\nbrown fox");
    assert_eq!(
        (extent.lines, extent.size, extent.truncated),
        (2, Size::new(54, 20), false)
    );
    lays_out(
        WRAP,
        (5, 6),
        "one     two  \r\n\r\n  end",
        "one\ntwo\n\n  end",
    );
    lays_out(WRAP, (5, 6), "full5 \nnext", "full5\nnext");
    lays_out(WRAP, (7, 6), "a built-in", "a\nbuilt-\nin");
    lays_out(WRAP, (6, 6), "low -15", "low\n-15");
    lays_out(WRAP, (6, 6), "at 20\u{A0}°C", "at\n20 °C");
}

#[test]
fn an_over_long_word_is_broken_between_characters() {
    lays_out(WRAP, (4, 6), "a äöüäöüäöü b", "a\näöüä\nöüäö\nü b");
    lays_out(WRAP, (1, 6), "abc", "a\nb\nc");
    assert_eq!(lays_out(WRAP, (0, 6), "abc", "").lines, 3);
}

#[test]
fn an_ellipsis_marks_what_was_cut_and_nothing_else() {
    let ellipsis = Layout::new().ellipsis();
    assert!(!lays_out(ellipsis, (5, 1), "größe", "größe").truncated);
    assert!(!lays_out(ellipsis, (5, 1), "größe  \n", "größe").truncated);
    assert!(lays_out(ellipsis, (5, 1), "größer", "größ…").truncated);
    lays_out(ellipsis, (5, 1), "big one", "big…");
    lays_out(ellipsis, (5, 3), "too long\nok", "too…\nok");
    lays_out(ellipsis, (5, 1), "one\ntwo", "one…");
    lays_out(ellipsis, (1, 1), "ab", "…");
    lays_out(
        WRAP.ellipsis(),
        (7, 2),
        "one two three four",
        "one two\nthree…",
    );

    let mut frame = blank(256, 64);
    frame.text_in(
        &lit(&REGULAR_ASCII),
        area(3, 2, 36, 10),
        ellipsis,
        "Settings",
    );
    assert_eq!(
        frame.bytes(),
        drawn::<BinaryColor>(&REGULAR, "Set...").bytes()
    );
}

#[test]
fn lines_align_in_both_directions() {
    let both = |align| Layout::new().align(align).vertical(align);
    lays_out(both(Align::Center), (7, 4), "abc\nd", "\n  abc\n   d");
    lays_out(both(Align::End), (7, 4), "abc\nd", "\n\n    abc\n      d");
    lays_out(
        both(Align::End).wrap(),
        (4, 2),
        "one two six ten",
        " six\n ten",
    );
    lays_out(Layout::new().line_gap(10), (7, 4), "a\nb", "a\n\nb");
}

#[test]
fn ink_and_advance_are_reported_apart() {
    let extent = lit(&REGULAR).measure(" ° ");
    assert_eq!((extent.advance, extent.ink), (18, area(7, 1, 3, 3)));
    let empty = lit(&REGULAR).measure("");
    assert_eq!(
        (empty.size, empty.ink, empty.lines),
        (Size::new(0, 10), Rectangle::zero(), 1)
    );
}

fn layout() -> impl Strategy<Value = Layout> {
    let align = || prop::sample::select(vec![Align::Start, Align::Center, Align::End]);
    (align(), align(), any::<[bool; 2]>()).prop_map(|(across, down, [wrap, ellipsis])| {
        let layout = Layout::new().align(across).vertical(down);
        let layout = if wrap { layout.wrap() } else { layout };
        if ellipsis { layout.ellipsis() } else { layout }
    })
}

const TEXT: &str = "([AVTjfÄÿ°1 -]|[ -~]|[ \n\r温]){0,30}";

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn measuring_agrees_with_drawing(font in 0..FONTS.len(), text in "[AVTjfÄÿ°温 -~]{0,8}") {
        let (mut frame, corner) = (blank::<Gray4>(256, 40), Point::new(9, 3));
        let end = frame.text(FONTS[font], corner, &text);
        let extent = lit(FONTS[font]).measure(&text);
        prop_assert_eq!(end, corner + Size::new(extent.advance, 0));
        let ink = ink(&frame);
        prop_assert_eq!(bounds(&ink), if ink.is_empty() { extent.ink } else { extent.ink.translate(corner) });
    }

    #[test]
    fn no_ink_leaves_the_box(
        font in 0..FONTS.len(), text in TEXT, layout in layout(), size in (0..100u32, 0..60u32),
    ) {
        let (style, area) = (FontStyle::new(FONTS[font], Gray4::WHITE), area(9, 7, size.0, size.1));
        let mut frame = blank(120, 72);
        let extent = frame.text_in(&style, area, layout, &text);
        prop_assert_eq!(extent, style.measure_in(area, layout, &text));
        let ink = ink(&frame);
        prop_assert!(ink.iter().all(|&(point, _)| area.contains(point)));
        if !extent.truncated {
            prop_assert_eq!(bounds(&ink), extent.ink, "ink was clipped");
        }

        let mut formatted = blank(120, 72);
        let (head, tail) = text.split_at(text.floor_char_boundary(size.0 as usize % 16));
        formatted.text_in(&style, area, layout, format_args!("{head}{tail}"));
        prop_assert_eq!(formatted.bytes(), frame.bytes());
    }

    #[test]
    fn wrapping_loses_no_ink(text in TEXT, width in 6..100u32) {
        let mut frame = blank(100, 320);
        let extent = frame.text_in(&lit(&REGULAR), area(0, 0, width, u32::MAX), WRAP, &text);
        let mut whole = blank::<BinaryColor>(200, 320);
        whole.text(&REGULAR, Point::zero(), &text);
        prop_assert!(!extent.truncated);
        prop_assert_eq!(ink(&frame).len(), ink(&whole).len());
    }

    #[test]
    fn extreme_boxes_draw_nothing_stray(
        layout in layout(),
        corner in prop::sample::select(vec![i32::MIN, i32::MAX - 3, i32::MAX]),
        side in prop::sample::select(vec![0, 1 << 30, i32::MAX as u32]),
    ) {
        let mut frame = blank(64, 32);
        let style = lit(&BOLD).underlined().inverted();
        frame.text_in(&style, area(corner, corner, side, side), layout, "just far\naway");
        frame.text_styled(&style, Point::new_equal(corner), "just far\naway");
        prop_assert!(frame.damage().is_empty());
    }
}
