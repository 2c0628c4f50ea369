//! Any text in any box, style and layout. Measuring must agree with drawing, ink must keep to its
//! box, and text that comes in pieces must look as it does whole.

#![no_main]

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use libfuzzer_sys::fuzz_target;
use oledkit_fonts::{
    Align, BOLD, DIGITS_SMOOTH, DrawText, Fallback, FontStyle, Layout, REGULAR, REGULAR_ASCII,
    REGULAR_SMOOTH, SMALL, Typeface, U8g2Font, u8g2_catalog,
};
use oledkit_fuzz::{Input, Stage, noisy_frame, offset_in};
use oledkit_render::Depth;

static U8G2: U8g2Font = U8g2Font::from_catalog::<u8g2_catalog::u8g2_font_helvB12_tf>();

const FONTS: [&dyn Typeface; 7] = [
    &REGULAR,
    &REGULAR_ASCII,
    &REGULAR_SMOOTH,
    &SMALL,
    &BOLD,
    &U8G2,
    &Fallback(&DIGITS_SMOOTH, &U8G2),
];

/// `value`, changed or not as the input says.
fn maybe<T>(input: &mut Input<'_>, value: T, change: impl FnOnce(T) -> T) -> T {
    if input.any() { change(value) } else { value }
}

fn layout(input: &mut Input<'_>) -> Layout {
    let [across, down] = [(); 2].map(|()| input.pick(&[Align::Start, Align::Center, Align::End]));
    let (layout, gap) = (Layout::new().align(across).vertical(down), input.any());
    let layout = maybe(input, layout, |layout| layout.line_gap(gap));
    let layout = maybe(input, layout, Layout::wrap);
    maybe(input, layout, Layout::ellipsis)
}

fn style<C: Depth>(input: &mut Input<'_>) -> FontStyle<'static, C> {
    let mut style = FontStyle::new(input.pick(&FONTS), input.color());
    for change in [
        FontStyle::fixed_digits,
        FontStyle::underlined,
        FontStyle::struck_through,
        FontStyle::inverted,
        FontStyle::xor,
    ] {
        style = maybe(input, style, change);
    }
    style
}

fn run<C: Depth>(mut input: Input<'_>) {
    let (style, layout) = (style::<C>(&mut input), layout(&mut input));
    let (stage, area, cut) = (Stage::new(&mut input), input.rectangle(), input.below(64));
    let text = String::from_utf8_lossy(input.rest());
    let text = text.as_ref();
    let (head, tail) = text.split_at(text.floor_char_boundary(cut as usize));

    style.measure(text);
    stage.confine(|surface| {
        surface.text(style.font(), area.top_left, text);
        surface.text_styled(&style, area.top_left, format_args!("{head}{tail}"));
        surface.text_in(&style, area, layout, text);
    });

    let before = noisy_frame::<C>(Size::new(48, 32), 1);
    let (mut whole, mut pieced) = (before.clone(), before.clone());
    let extent = whole.text_in(&style, area, layout, text);
    assert_eq!(extent, style.measure_in(area, layout, text));
    assert_eq!(
        extent,
        pieced.text_in(&style, area, layout, format_args!("{head}{tail}"))
    );
    assert!(whole.bytes() == pieced.bytes(), "{head:?} and {tail:?}");
    for at in before.bounding_box().points() {
        let kept = whole.pixel(at) == before.pixel(at);
        assert!(
            kept || offset_in(area, at).is_some(),
            "{at} is outside {area:?}"
        );
    }
}

fuzz_target!(|bytes: &[u8]| {
    let mut input = Input::new(bytes);
    match input.any() {
        true => run::<Gray4>(input),
        false => run::<BinaryColor>(input),
    }
});
