//! Our styles under embedded-graphics' `Text` and embedded-text's `TextBox`.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Rgb565};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use embedded_text::TextBox;
use oledkit_fonts::*;

use crate::support::*;

const SAMPLE: &str = "AV 21°温\nfjord";

#[test]
fn text_draws_what_the_fast_path_does() {
    for font in FONTS {
        let plain = lit(font);
        for style in [
            plain,
            plain.fixed_digits(),
            plain.underlined().struck_through(),
            plain.inverted(),
        ] {
            let [mut slow, mut fast] = [blank(256, 64), blank(256, 64)];
            let (corner, text) = (Point::new(3, 2), "10 21°温\n4.5");
            let end = Text::with_baseline(text, corner, style, Baseline::Top).draw(&mut slow);
            assert_eq!(end, Ok(fast.text_styled(&style, corner, text)));
            assert_eq!(rows(&slow), rows(&fast));
        }
    }
}

#[test]
fn a_blended_style_is_anti_aliased_too() {
    let mut frame = blank(256, 64);
    let style = FontStyle::new(&DIGITS_SMOOTH, Gray4::WHITE).blended();
    Text::with_baseline("20.5", Point::new(3, 2), style, Baseline::Top)
        .draw(&mut frame)
        .unwrap();
    assert_eq!(
        frame.bytes(),
        drawn::<Gray4>(&DIGITS_SMOOTH, "20.5").bytes()
    );
}

#[test]
fn a_style_stands_in_for_a_mono_text_style_on_any_target() {
    for baseline in [
        Baseline::Top,
        Baseline::Middle,
        Baseline::Alphabetic,
        Baseline::Bottom,
    ] {
        let placing = TextStyleBuilder::new()
            .baseline(baseline)
            .alignment(Alignment::Center)
            .build();
        let (at, text) = (Point::new(30, 20), "Hi, gj\nyou");
        let ours = Text::with_text_style(text, at, FontStyle::new(&REGULAR, Rgb565::RED), placing);
        let theirs = Text::with_text_style(
            text,
            at,
            MonoTextStyle::new(&FONT_6X10, Rgb565::RED),
            placing,
        );
        let [mut first, mut second] = [MockDisplay::new(), MockDisplay::new()];
        assert_eq!(ours.draw(&mut first), theirs.draw(&mut second));
        first.assert_eq(&second);
        assert_eq!(ours.bounding_box(), theirs.bounding_box());
    }
}

#[test]
fn the_bounding_box_holds_all_the_ink() {
    for font in FONTS {
        let (mut frame, text) = (
            blank(256, 80),
            Text::new(SAMPLE, Point::new(9, 30), lit(font)),
        );
        text.draw(&mut frame).unwrap();
        assert!(
            ink(&frame)
                .iter()
                .all(|&(point, _)| text.bounding_box().contains(point))
        );
    }
}

#[test]
fn embedded_text_wraps_our_fonts() {
    let mut frame = blank(256, 64);
    let text_box = TextBox::new("one two three", area(3, 2, 45, 60), lit(&REGULAR));
    text_box.draw(&mut frame).unwrap();
    assert_eq!(
        frame.bytes(),
        drawn::<BinaryColor>(&REGULAR, "one two\nthree").bytes()
    );
}
