//! Any bytes as a BMP file. Whatever opens must draw, and clipping must change no visible pixel.

#![no_main]

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use libfuzzer_sys::fuzz_target;
use oledkit_fuzz::{Input, Stage, arguments_for, noisy_frame, offset_in};
use oledkit_render::{Bmp, Canvas, Depth, Dither};

fn draw<C: Depth>(input: &mut Input<'_>, bmp: &Bmp<'_>) {
    // Error diffusion goes through the rows out of sight too, and a few bytes of runs can be huge.
    let small = u64::from(bmp.size().width) * u64::from(bmp.size().height) <= 1 << 16;
    let methods = [
        Dither::None,
        Dither::Bayer,
        Dither::BlueNoise,
        Dither::FloydSteinberg,
        Dither::Atkinson,
    ];
    let dither = input.pick(&methods[..if small { 5 } else { 3 }]);
    let (corner, clip) = (input.point(), input.rectangle());
    Stage::<C>::new(input).confine(|surface| bmp.draw(surface, corner, dither));

    let before = noisy_frame::<C>(Size::new(32, 24), 1);
    let (mut whole, mut clipped) = (before.clone(), before.clone());
    let corner = Point::new(corner.x % 8, corner.y % 8);
    bmp.draw(&mut whole, corner, dither);
    bmp.draw(&mut clipped.within(clip), corner, dither);
    for at in before.bounding_box().points() {
        let expected = offset_in(clip, at).map_or(&before, |_| &whole);
        assert_eq!(clipped.pixel(at), expected.pixel(at), "{dither:?} at {at}");
    }
}

fuzz_target!(|file: &[u8]| {
    let Ok(bmp) = Bmp::new(file) else { return };
    let arguments = arguments_for(file);
    let input = &mut Input::new(&arguments);
    match input.any() {
        true => draw::<Gray4>(input, &bmp),
        false => draw::<BinaryColor>(input, &bmp),
    }
});
