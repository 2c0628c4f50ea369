//! The text calls, against a per-pixel reference and against pictures.

use std::fmt::Write;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::u8g2_catalog::u8g2_font_unifont_t_cyrillic;
use oledkit_fonts::*;
use oledkit_render::{Canvas, Depth, Frame, GrayLimits, GrayTable, Surface, frame_words};
use proptest::prelude::*;

use crate::support::*;

/// Each covered pixel of some text, in drawing order: its place, its coverage, and whether it
/// reaches its glyph's threshold. Wide arithmetic, so that nothing wraps.
fn reference(font: &dyn Typeface, corner: Point, text: &str) -> Vec<([i64; 2], u8, bool)> {
    let (metrics, mut pixels) = (font.metrics(), Vec::new());
    for (number, line) in (0..).zip(text.replace('\r', "").replace('\t', " ").split('\n')) {
        let baseline = i64::from(corner.y)
            + i64::from(metrics.ascent)
            + number * i64::from(metrics.line_height);
        let (mut pen, mut previous) = (0.0, None);
        for character in line.chars() {
            let glyph = font.glyph(character).unwrap_or_else(|| font.replacement());
            if let Some(left) = previous.replace(glyph.id) {
                pen += font.kerning(left, glyph.id).to_num::<f64>();
            }
            let x = i64::from(corner.x) + (pen + 0.5f64).floor() as i64;
            font.shape(&glyph, &mut |stencil| {
                let most = stencil.covered().map(|(_, coverage)| coverage).max();
                pixels.extend(stencil.covered().map(|(point, coverage)| {
                    let at = [x + i64::from(point.x), baseline + i64::from(point.y)];
                    (at, coverage, coverage >= most.unwrap().min(6))
                }));
            });
            pen += glyph.advance.to_num::<f64>();
        }
    }
    pixels
}

#[derive(Clone, Debug)]
struct Case {
    font: usize,
    text: String,
    corner: Point,
    size: Size,
    /// Where the frame lies on a larger screen.
    strip: Point,
    clip: Rectangle,
    ground: u32,
    /// A level and whether it is applied by XOR; `None` is the plain call.
    paint: Option<(u8, bool)>,
}

fn case() -> impl Strategy<Value = Case> {
    let along = || prop_oneof![30 => -20..40, 1 => Just(i32::MIN), 1 => i32::MAX - 40..=i32::MAX];
    let strip = prop_oneof![Just((0, 0)), (-3..20, -3..20)].prop_map(Point::from);
    let part = (-5..30, -5..30, 0..70u32, 0..50u32).prop_map(|(x, y, w, h)| area(x, y, w, h));
    let clip = prop_oneof![Just(area(0, 0, 999, 999)), part];
    let paint = prop::option::of((0..16u8, any::<bool>()));
    let place = ((along(), along()), (1..90u32, 1..50u32), strip, clip);
    let text = "[ -~AVTjÄÿ°…温\n\r\t]{0,14}";
    (0..FONTS.len(), text, place, any::<u32>(), paint).prop_map(
        |(font, text, (corner, size, strip, clip), ground, paint)| Case {
            font,
            text,
            corner: corner.into(),
            size: size.into(),
            strip,
            clip,
            ground,
            paint,
        },
    )
}

impl Case {
    fn draw<C: Depth>(&self, surface: &mut Surface<'_, C>) {
        let (font, text) = (FONTS[self.font], self.text.as_str());
        match self
            .paint
            .map(|(level, xor)| (FontStyle::new(font, C::from_level(level)), xor))
        {
            None => surface.text(font, self.corner, text),
            Some((style, false)) => surface.text_styled(&style, self.corner, text),
            Some((style, true)) => surface.text_styled(&style.xor(), self.corner, text),
        };
    }

    fn check<C: Depth>(&self) {
        let words = (0..frame_words::<C>(self.size.width, self.size.height) as u32)
            .map(|index| self.ground.wrapping_mul(index + 1).rotate_left(index));
        let before = Frame::<C, Vec<u32>>::new(words.collect(), self.size).unwrap();
        let (mut frame, mut expected) = (before.clone(), before.clone());
        let screen = area(0, 0, 100, 60);
        self.draw(&mut frame.strip(self.strip, screen.size).within(self.clip));

        let (level, xor) = self.paint.unwrap_or((15, false));
        let level = C::from_level(level).level();
        for ([x, y], coverage, solid) in reference(FONTS[self.font], self.corner, &self.text) {
            let (Ok(x), Ok(y)) = (x.try_into(), y.try_into()) else {
                continue;
            };
            let point = Point::new(x, y);
            if screen.contains(point)
                && self.clip.contains(point)
                && let Some(beneath) = expected.pixel(point - self.strip).map(C::level)
            {
                let new = match (xor, solid) {
                    (false, _) if C::BITS == 4 => {
                        GrayTable::default().blend(beneath, level, coverage)
                    }
                    (false, true) => level,
                    (true, true) => beneath ^ level,
                    (_, false) => beneath,
                };
                expected.plot(point - self.strip, C::from_level(new));
            }
        }
        for point in frame.bounding_box().points() {
            assert_eq!(frame.pixel(point), expected.pixel(point), "at {point}");
            let dirty = frame.damage().rectangles().any(|area| area.contains(point));
            assert!(
                dirty || frame.pixel(point) == before.pixel(point),
                "{point} is not damage"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn one_bit_text_matches_the_reference(case in case()) {
        case.check::<BinaryColor>();
    }

    #[test]
    fn gray_text_matches_the_reference(case in case()) {
        case.check::<Gray4>();
    }
}

#[test]
fn text_looks_as_it_should() {
    let mut frame = blank(18, 9);
    assert_eq!(
        frame.text(&REGULAR, Point::zero(), "4°温"),
        Point::new(18, 0)
    );
    let picture = [
        "..................",
        "...#....#...#####.",
        "..##...#.#..#...#.",
        ".#.#....#...#...#.",
        "#..#........#...#.",
        "#####.......#...#.",
        "...#........#...#.",
        "...#........#####.",
        "..................",
    ];
    assert_eq!(rows(&frame), picture);
    assert!(frame.damage().rectangles().eq([area(0, 1, 17, 7)]));
}

#[test]
fn text_off_the_screen_dirties_nothing() {
    let mut frame = blank::<BinaryColor>(64, 32);
    for corner in [(64, 0), (0, 32), (-30, 0), (0, -10), (i32::MAX, i32::MIN)] {
        frame.text(&REGULAR, corner.into(), "hello");
    }
    assert!(frame.damage().is_empty());
}

#[test]
fn a_shorter_value_leaves_nothing_of_a_longer_one() {
    for font in FONTS {
        let style = FontStyle::new(font, Gray4::WHITE).on(Gray4::new(2));
        let [mut reused, mut fresh] = [blank(80, 40), blank(80, 40)];
        let field = area(3, 5, 70, 30);
        reused.text_in(&style, field, Layout::new(), "100");
        reused.text_in(&style, field, Layout::new(), "9");
        fresh.text_in(&style, field, Layout::new(), "9");
        assert_eq!(reused.bytes(), fresh.bytes());
        assert!(ink(&fresh).iter().any(|&(_, level)| level == 15));
    }
}

#[test]
fn inverted_text_is_the_negative_within_its_line() {
    let mut frame = blank(256, 64);
    frame.text_styled(&lit(&REGULAR).inverted(), Point::new(3, 2), "Menu");
    frame.fill(area(3, 2, 24, 10), oledkit_render::Paint::INVERT);
    assert_eq!(
        frame.bytes(),
        drawn::<BinaryColor>(&REGULAR, "Menu").bytes()
    );
}

#[test]
fn an_opaque_write_keeps_the_ink_that_hangs_into_it() {
    let style = FontStyle::new(&BOLD_SMOOTH, Gray4::WHITE).on(Gray4::BLACK);
    let mut frame = blank(256, 64);
    let mut pen = frame.text_writer(&style, Point::new(3, 2));
    for character in "AVfTj\r\nY.".chars() {
        pen.write_char(character).unwrap();
    }
    assert_eq!(
        frame.bytes(),
        drawn::<Gray4>(&BOLD_SMOOTH, "AVfTj\nY.").bytes()
    );
}

#[test]
fn xor_twice_restores_even_smooth_text() {
    let before = drawn::<Gray4>(&DIGITS_SMOOTH, "88");
    let style = FontStyle::new(&REGULAR_SMOOTH, Gray4::WHITE).xor();
    let mut frame = before.clone();
    frame.text_styled(&style, Point::new(1, 5), "cursor");
    assert_ne!(frame.bytes(), before.bytes());
    frame.text_styled(&style, Point::new(1, 5), "cursor");
    assert_eq!(frame.bytes(), before.bytes());
}

#[test]
fn a_missing_character_falls_back_then_shows_a_box_and_drawing_goes_on() {
    let cyrillic = U8g2Font::from_catalog::<u8g2_font_unifont_t_cyrillic>();
    let both = Fallback(&REGULAR, &cyrillic);
    assert!(draw_alike::<BinaryColor>(&both, &cyrillic, "Жук"));
    assert!(draw_alike::<BinaryColor>(&both, &REGULAR, "a😀b"));
    for font in FONTS {
        let count = |text| ink(&drawn::<BinaryColor>(font, text)).len();
        assert!(count("😀") >= 8);
        assert_eq!(count("1😀 2"), count("1") + count("😀") + count("2"));
    }
}

#[test]
fn cr_lf_is_one_line_break() {
    let [crlf, lf] = ["a\r\nb", "a\nb"].map(|text| drawn::<BinaryColor>(&REGULAR, text));
    assert_eq!(crlf.bytes(), lf.bytes());
    assert_eq!(
        lit(&REGULAR).measure("a\r\nb"),
        lit(&REGULAR).measure("a\nb")
    );
}

#[test]
fn formatting_draws_as_the_whole_string_does() {
    let mut frame = blank::<Gray4>(256, 64);
    let (first, second) = (String::from("A"), -7.25);
    frame.text(
        &BOLD_SMOOTH,
        Point::new(3, 2),
        format_args!("{first}V\n{second:>6}°"),
    );
    assert_eq!(
        frame.bytes(),
        drawn::<Gray4>(&BOLD_SMOOTH, "AV\n -7.25°").bytes()
    );
}

#[test]
fn edges_are_blended_in_the_light_of_the_loaded_table() {
    let mut linear = blank::<Gray4>(256, 64);
    linear.set_gray_table(GrayTable::curve(100, GrayLimits::ANY));
    linear.text(&DIGITS_SMOOTH, Point::new(3, 2), "0");
    let covered = reference(&DIGITS_SMOOTH, Point::new(3, 2), "0").into_iter();
    let coverage: Vec<_> = covered
        .map(|([x, y], level, _)| (Point::new(x as i32, y as i32), level))
        .collect();
    assert_eq!(ink(&linear), coverage);

    // At gamma 2.2, half the light is level 11.
    let curved = drawn::<Gray4>(&DIGITS_SMOOTH, "0");
    let (half, _) = coverage.iter().find(|&&(_, level)| level == 8).unwrap();
    assert_eq!(curved.pixel(*half), Some(Gray4::new(11)));
}

#[test]
fn fixed_digits_stand_still() {
    let font = U8g2Font::from_catalog::<oledkit_fonts::u8g2_catalog::u8g2_font_squeezed_r7_tr>();
    let advance = |style: FontStyle<'_, BinaryColor>, text| style.measure(text).advance;
    assert_ne!(advance(lit(&font), "11.1"), advance(lit(&font), "80.4"));
    let fixed = lit(&font).fixed_digits();
    assert_eq!(advance(fixed, "11.1"), advance(fixed, "80.4"));
    let end = blank(64, 16).text_styled(&fixed, Point::zero(), "11.1");
    assert_eq!(end.x as u32, advance(fixed, "80.4"));
}
