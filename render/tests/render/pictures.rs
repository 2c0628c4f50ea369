//! Packed pictures: what is encoded plays back, old files still open, and damage is an error.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{
    Canvas, Depth, Paint, Picture, PictureEncoder, PictureError, Player, include_aligned,
    include_picture,
};
use proptest::prelude::*;

use crate::dithering::levels;
use crate::reference::{HeapFrame, Setting, inside, noise, point, seeded, setting};

fn encode<C: Depth>(frames: &[HeapFrame<C>]) -> Vec<u8> {
    let mut encoder = PictureEncoder::new(noise(frames[0].size(), 77)).unwrap();
    let mut file = vec![];
    for (index, frame) in (0..).zip(frames) {
        encoder.push(frame, delay(index), &mut file).unwrap();
    }
    encoder.finish(&mut file).unwrap();
    file
}

fn delay(index: u32) -> u32 {
    40 + 70_000 * index
}

/// Noise, in which each later frame inverts some rectangles.
fn animation<C: Depth>(size: Size, edits: &[Vec<Rectangle>]) -> Vec<HeapFrame<C>> {
    let mut frames = vec![noise::<C>(size, size.width)];
    for areas in edits {
        let mut frame = frames.last().unwrap().clone();
        areas
            .iter()
            .for_each(|&area| frame.fill(area, Paint::INVERT));
        frames.push(frame);
    }
    frames
}

fn edits() -> impl Strategy<Value = Vec<Vec<Rectangle>>> {
    let area = (-4..60, -4..30, 0..12u32, 0..12u32);
    let area = area.prop_map(|(x, y, w, h)| Rectangle::new(Point::new(x, y), Size::new(w, h)));
    prop::collection::vec(prop::collection::vec(area, 0..5), 0..5)
}

fn plays<C: Depth, On: Depth>(setting: &Setting, place: Rectangle, edits: &[Vec<Rectangle>]) {
    let frames = animation::<C>(place.size, edits);
    let file = encode(&frames);
    let picture = Picture::<C>::new(&file).unwrap();
    assert_eq!(picture.size(), place.size);
    for (calls, index) in (1..).zip((0..picture.frames()).cycle().take(2 * frames.len())) {
        let expected = |at, old| {
            if inside(place, at) {
                let level = frames[index as usize]
                    .pixel(at - place.top_left)
                    .unwrap()
                    .level();
                (level * On::ON.level() + C::ON.level() / 2) / C::ON.level()
            } else {
                old
            }
        };
        let mut player = Player::new(picture, place.top_left);
        setting.check::<On>(
            |s| {
                assert_eq!(
                    (0..calls)
                        .map(|_| player.draw_next(s))
                        .fold(None, |_, last| last.ok()),
                    Some(delay(index))
                )
            },
            expected,
        );
        assert_eq!(player.current(), Some(index));
        setting.check::<On>(|s| player.redraw(s), expected);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn animations_play_anywhere_and_loop(
        setting in setting(),
        corner in prop_oneof![point(), (-20..4, -9..4).prop_map(Point::from)],
        size in (1..60u32, 1..30u32),
        edits in edits(),
    ) {
        let place = Rectangle::new(corner, size.into());
        plays::<BinaryColor, BinaryColor>(&setting, place, &edits);
        plays::<BinaryColor, Gray4>(&setting, place, &edits);
        plays::<Gray4, Gray4>(&setting, place, &edits);
        plays::<Gray4, BinaryColor>(&setting, place, &edits);
    }

    #[test]
    fn damage_stays_inside_the_picture(
        edits in edits(),
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..30),
    ) {
        let mut file = encode(&animation::<BinaryColor>(Size::new(30, 9), &edits));
        let changes = 16 + 64..file.len() - 8;
        for (at, byte) in damage.into_iter().filter(|_| !changes.is_empty()) {
            *at.get_mut(&mut file[changes.clone()]) = byte;
        }
        let mut player = Player::new(Picture::<BinaryColor>::new(&file)?, Point::zero());
        let mut frame = noise::<BinaryColor>(Size::new(64, 64), 1);
        for _ in 0..12 {
            frame.clear_damage();
            let drawn = player.draw_next(&mut frame);
            prop_assert!(drawn.is_ok() || frame.damage().is_empty());
            let mut corners = frame.damage().rectangles().filter_map(|area| area.bottom_right());
            prop_assert!(corners.all(|at| at.x < 30 && at.y < 9));
        }
    }
}

#[test]
fn a_frame_stores_and_damages_only_what_changed() {
    let spot = |x, y| Rectangle::new(Point::new(x, y), Size::new(4, 3));
    let edits = [vec![spot(2, 1), spot(100, 2)], vec![]];
    let file = encode(&animation::<Gray4>(Size::new(128, 64), &edits));
    assert_eq!(file.len(), 16 + 4096 + (8 + 2 * (8 + 3 * 4)) + 8 + 8);

    let mut frame = noise::<Gray4>(Size::new(128, 64), 1);
    let mut player = Player::new(Picture::<Gray4>::new(&file).unwrap(), Point::zero());
    let around_both = Rectangle::with_corners(Point::new(2, 1), Point::new(103, 4));
    for expected in [&[frame.bounding_box()][..], &edits[0], &[], &[around_both]] {
        frame.clear_damage();
        player.draw_next(&mut frame).unwrap();
        assert_eq!(frame.damage().rectangles().collect::<Vec<_>>(), expected);
    }
}

#[test]
fn padding_does_not_reach_the_file() {
    fn check<C: Depth>() {
        let [one, other] = [1, 99].map(|seed| {
            let mut frame = noise::<C>(Size::new(5, 3), seed);
            frame.fill(frame.bounding_box(), C::ON);
            frame
        });
        assert_eq!(
            encode(&[one.clone(), other.clone()]),
            encode(&[other.clone(), other])
        );
    }
    check::<BinaryColor>();
    check::<Gray4>();
}

const MONO_FILE: &[u8] = include_aligned!("../fixtures/v1-mono.olkp");

/// Every later release must open these files, so they are never written again.
#[test]
fn version_1_files_open_whole() {
    fn check<C: Depth>(picture: Picture<'_, C>, delays: &[u32], level: impl Fn(Point, i32) -> i32) {
        assert_eq!(picture.size(), Size::new(21, 11));
        assert_eq!(picture.frames() as usize, delays.len());
        let mut frame = noise::<C>(picture.size(), 1);
        let mut player = Player::new(picture, Point::zero());
        for (index, &delay) in (0..).zip(delays) {
            assert_eq!(player.draw_next(&mut frame), Ok(delay));
            let points = frame.bounding_box().points();
            assert!(points.map(|at| level(at, index) as u8).eq(levels(&frame)));
        }
    }
    let ball = |at: Point, index: i32| (at.x - 4 - 6 * index).pow(2) + (at.y - 6).pow(2) < 10;
    let (mono, still) = (
        include_picture!("../fixtures/v1-mono.olkp"),
        include_picture!("../fixtures/v1-still.olkp"),
    );
    let bordered = |at: Point, index| i32::from(ball(at, index) || at.y == 0);
    check::<BinaryColor>(mono, &[40, 100, 70_000], bordered);
    check::<BinaryColor>(still, &[0], bordered);
    let gray = include_picture!("../fixtures/v1-gray.olkp");
    let on_a_ramp = |at: Point, index| {
        if ball(at, index) {
            15
        } else {
            (at.x + at.y) / 2
        }
    };
    check::<Gray4>(gray, &[40, 100, 70_000], on_a_ramp);

    let sprite = still.sprite();
    assert_eq!(sprite.pixel(Point::new(4, 6)), Some(BinaryColor::On));
    assert!(MONO_FILE.as_ptr().cast::<u32>().is_aligned());
}

#[test]
fn a_bad_file_is_named() {
    let open = |file: &[u8]| Picture::<BinaryColor>::new(file).err();
    let patched = |offset: usize, byte| {
        let mut file = MONO_FILE.to_vec();
        file[offset] = byte;
        file
    };
    let frames = MONO_FILE.len() - 8;
    for (offset, byte, error) in [
        (0, b'B', PictureError::NotPicture),
        (4, 2, PictureError::Version(2)),
        (6, 4, PictureError::Depth(4)),
        (8, 0, PictureError::Size),
        (11, 0x41, PictureError::Size),
        (9, 0x30, PictureError::Length),
        (frames, 0, PictureError::Length),
        (frames, 1, PictureError::Length),
        (frames + 3, 0xFF, PictureError::Length),
    ] {
        assert_eq!(open(&patched(offset, byte)), Some(error));
    }
    for kept in 4..MONO_FILE.len() {
        assert_eq!(open(&MONO_FILE[..kept]), Some(PictureError::Length));
    }
    assert_eq!(open(&MONO_FILE.repeat(2)), Some(PictureError::Length));

    // The second frame's first patch now lies outside the picture.
    let file = patched(16 + 48 + 8, 200);
    let mut player = Player::new(Picture::<BinaryColor>::new(&file).unwrap(), Point::zero());
    let mut frame = noise::<BinaryColor>(Size::new(8, 8), 1);
    let results = [(); 3].map(|()| player.draw_next(&mut frame));
    assert_eq!(results, [Ok(40), Err(PictureError::Damaged), Ok(40)]);
}

#[test]
fn the_encoder_refuses_what_could_not_be_opened() {
    let frame = |width| noise::<Gray4>(Size::new(width, 4), 1);
    assert_eq!(
        PictureEncoder::new(frame(0)).err(),
        Some(PictureError::Size)
    );
    let (mut encoder, mut file) = (PictureEncoder::new(frame(4)).unwrap(), vec![]);
    assert_eq!(
        encoder.push(&frame(5), 0, &mut file),
        Err(PictureError::FrameSize)
    );
    assert_eq!(encoder.finish(&mut file), Err(PictureError::NoFrames));
    assert!(file.is_empty());
}
