//! Any bytes as a packed font and as u8g2 font data. Whatever opens must draw and measure.

#![no_main]

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use libfuzzer_sys::fuzz_target;
use oledkit_fonts::{DrawText, Font, FontStyle, Layout, Typeface, U8g2Font};
use oledkit_fuzz::{Input, Stage, arguments_for};
use oledkit_render::Depth;

fn draw<C: Depth>(input: &mut Input<'_>, font: &dyn Typeface, text: &str) {
    let (stage, area) = (Stage::<C>::new(input), input.rectangle());
    let style = FontStyle::new(font, input.color());
    let layout = Layout::new().wrap().ellipsis();
    stage.confine(|surface| {
        surface.text(font, area.top_left, text);
        surface.text_styled(&style.xor().fixed_digits(), input.point(), text);
        let extent = surface.text_in(&style.underlined(), area, layout, text);
        assert_eq!(extent, style.underlined().measure_in(area, layout, text));
    });
}

fn exercise(input: &mut Input<'_>, font: &dyn Typeface, characters: impl Iterator<Item = char>) {
    let text: String = characters.take(12).chain("\nAa0 é→😀".chars()).collect();
    match input.any() {
        true => draw::<Gray4>(input, font, &text),
        false => draw::<BinaryColor>(input, font, &text),
    }
}

fuzz_target!(|file: &[u8]| {
    let arguments = arguments_for(file);
    let input = &mut Input::new(&arguments);
    if let Ok(font) = Font::new(file) {
        assert!(font.characters().take(99).all(|it| font.has(it)));
        exercise(input, &font, font.characters());
    }
    if let Ok(font) = U8g2Font::new(file) {
        exercise(input, &font, font.characters());
    }
});
