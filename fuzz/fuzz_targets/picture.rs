//! Any bytes as a packed picture or animation. Whatever opens must play and redraw alike, and what
//! it showed must come back from the encoder unchanged.

#![no_main]

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use libfuzzer_sys::fuzz_target;
use oledkit_fuzz::{HeapFrame, Input, Stage, arguments_for, noisy_frame};
use oledkit_render::{Depth, Picture, PictureEncoder, Player};

fn assert_alike<C: Depth>(first: &HeapFrame<C>, second: &HeapFrame<C>) {
    for at in first.bounding_box().points() {
        assert_eq!(first.pixel(at), second.pixel(at), "at {at}");
    }
}

fn play<C: Depth>(file: &[u8]) {
    let Ok(picture) = Picture::<C>::new(file) else {
        return;
    };
    let steps = picture.frames().min(6) + 2;
    let arguments = arguments_for(file);
    let input = &mut Input::new(&arguments);
    let mut player = Player::new(picture, input.point());
    Stage::<C>::new(input)
        .confine(|surface| (0..steps).for_each(|_| _ = player.draw_next(surface)));

    let fresh = |seed| noisy_frame::<C>(picture.size(), seed);
    let (mut player, mut canvas) = (Player::new(picture, Point::zero()), fresh(1));
    let (mut encoder, mut encoded) = (PictureEncoder::new(fresh(2)).unwrap(), Vec::new());
    let mut shown = Vec::new();
    for _ in 0..steps {
        if let Ok(delay) = player.draw_next(&mut canvas) {
            let mut redrawn = fresh(3);
            player.redraw(&mut redrawn);
            assert_alike(&canvas, &redrawn);
            encoder.push(&canvas, delay, &mut encoded).unwrap();
            shown.push((redrawn, delay));
        }
    }
    encoder.finish(&mut encoded).unwrap();

    let mut player = Player::new(Picture::<C>::new(&encoded).unwrap(), Point::zero());
    for (frame, delay) in &shown {
        assert_eq!(player.draw_next(&mut canvas), Ok(*delay));
        assert_alike(&canvas, frame);
    }
}

fuzz_target!(|file: &[u8]| {
    // A file ends with its length, which would refuse every mutation that changes it.
    let mut mended = file.to_vec();
    if let Some(length) = mended.last_chunk_mut() {
        *length = (file.len() as u32).to_le_bytes();
    }
    for file in [file]
        .into_iter()
        .chain((mended != file).then_some(&*mended))
    {
        play::<BinaryColor>(file);
        play::<Gray4>(file);
    }
});
