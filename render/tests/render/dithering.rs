//! Every dither against a per-pixel reference, and the light that it gives.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Gray8, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Canvas, Depth, Dither, Dithered, GrayImage, GrayTable, luminance};
use proptest::prelude::*;

use crate::gamma::{TABLES, light};
use crate::reference::{HeapFrame, Setting, inside, noise, point, rectangle, seeded, setting};

#[path = "../../examples/blue_noise/generate.rs"]
mod generate;

const BLUE_NOISE: &[u8] = include_bytes!("../../src/dither/blue_noise.bin");
const SCREEN: Size = Size::new(128, 64);

pub(crate) const DITHERS: [Dither; 5] = [
    Dither::None,
    Dither::Bayer,
    Dither::BlueNoise,
    Dither::FloydSteinberg,
    Dither::Atkinson,
];

pub(crate) fn levels<C: Depth>(frame: &HeapFrame<C>) -> Vec<u8> {
    let points = frame.bounding_box().points();
    points.map(|at| frame.pixel(at).unwrap().level()).collect()
}

fn random_grays(size: Size, seed: u32) -> Vec<u8> {
    let bytes = noise::<Gray4>(Size::new(2 * size.width, size.height), seed);
    bytes.bytes()[..(size.width * size.height) as usize].to_vec()
}

fn flat<C: Depth>(gray: u8, size: Size, table: GrayTable, dither: Dither) -> Vec<u8> {
    let mut frame = noise::<C>(size, 1);
    frame.set_gray_table(table);
    let grays = vec![gray; (size.width * size.height) as usize];
    let image = GrayImage::new(&grays, size).unwrap();
    image.draw(&mut frame, Point::zero(), dither);
    levels(&frame)
}

fn srgb_light(gray: u8) -> f64 {
    (f64::from(gray) / 255.0).powf(2.2)
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

/// Each gray's level in 256ths. The 256 cells of a Bayer tile add up to exactly that.
fn tones<C: Depth>() -> Vec<i32> {
    let tile = |gray| flat::<C>(gray, Size::new(16, 16), GrayTable::DEFAULT, Dither::Bayer);
    let sum = |gray| tile(gray).into_iter().map(i32::from).sum();
    (0..=255).map(sum).collect()
}

fn bayer_rank(x: i32, y: i32, side: i32) -> i32 {
    if side == 1 {
        return 0;
    }
    let half = side / 2;
    let quadrant = [[0, 2], [3, 1]][(y / half % 2) as usize][(x / half % 2) as usize];
    4 * bayer_rank(x, y, half) + quadrant
}

fn ordered<C: Depth>(tones: &[i32], gray: u8, at: Point, dither: Dither) -> u8 {
    let threshold = match dither {
        Dither::None if C::BITS == 1 => return u8::from(gray >= 128),
        Dither::None => return (f64::from(gray) / 17.0).round() as u8,
        Dither::Bayer => 255 - bayer_rank(at.x, at.y, 16),
        _ => BLUE_NOISE[(at.y % 32 * 32 + at.x % 32) as usize].into(),
    };
    ((tones[usize::from(gray)] + threshold) / 256) as u8
}

/// Error diffusion as the textbooks have it, in the documented tiles. `None` for other dithers.
fn diffused(tones: &[i32], grays: &[u8], size: Size, dither: Dither) -> Option<Vec<u8>> {
    let (shares, whole): (&[_], i32) = match dither {
        Dither::FloydSteinberg => (&[(1, 0, 7), (-1, 1, 3), (0, 1, 5), (1, 1, 1)], 16),
        Dither::Atkinson => (
            &[
                (1, 0, 1),
                (2, 0, 1),
                (-1, 1, 1),
                (0, 1, 1),
                (1, 1, 1),
                (0, 2, 1),
            ],
            8,
        ),
        _ => return None,
    };
    let picture = Rectangle::new(Point::zero(), size);
    let tile = |at: Point| (if size.width > 512 { at.x / 256 } else { 0 }, at.y / 1024);
    let index = |at: Point| (at.y * size.width as i32 + at.x) as usize;
    let mut errors = vec![0; grays.len()];
    let levels = picture.points().map(|at| {
        let error = (errors[index(at)] + whole / 2).div_euclid(whole);
        let wanted = tones[usize::from(grays[index(at)])] + error;
        let level = (wanted + 128).div_euclid(256);
        for &(right, down, share) in shares {
            let next = at + Point::new(right, down);
            if picture.contains(next) && tile(next) == tile(at) {
                errors[index(next)] += share * (wanted - 256 * level);
            }
        }
        level as u8
    });
    Some(levels.collect())
}

static TONES: std::sync::LazyLock<[Vec<i32>; 2]> =
    std::sync::LazyLock::new(|| [tones::<BinaryColor>(), tones::<Gray4>()]);

fn cached_tones<C: Depth>() -> &'static [i32] {
    &TONES[usize::from(C::BITS == 4)]
}

/// What drawing the first `count` of `grays` over `place` leaves at each pixel.
pub(crate) fn expected<C: Depth>(
    grays: &[u8],
    count: usize,
    place: Rectangle,
    dither: Dither,
) -> impl Fn(Point, u8) -> u8 {
    let tones = cached_tones::<C>();
    let diffused = diffused(tones, grays, place.size, dither);
    move |at, old| {
        if !inside(place, at) {
            return old;
        }
        let within = at - place.top_left;
        let index = (within.y * place.size.width as i32 + within.x) as usize;
        match &diffused {
            _ if index >= count => old,
            Some(levels) => levels[index],
            None => ordered::<C>(tones, grays[index], at, dither),
        }
    }
}

fn draws_images<C: Depth>(setting: &Setting, place: Rectangle, count: usize, dither: Dither) {
    let grays = random_grays(place.size, count as u32);
    let image = GrayImage::new(&grays, place.size).unwrap();
    setting.check::<C>(
        |s| image.draw(s, place.top_left, dither),
        expected::<C>(&grays, usize::MAX, place, dither),
    );
    let streamed = match dither {
        Dither::FloydSteinberg | Dither::Atkinson if place.size.height == 1 => Dither::BlueNoise,
        _ => dither,
    };
    let colors = grays.iter().chain([9].iter().cycle()).take(count);
    let colors = colors.map(|&gray| Gray8::new(gray));
    setting.check::<C>(
        |s| {
            Dithered::gray(s, dither)
                .fill_contiguous(&place, colors)
                .unwrap()
        },
        expected::<C>(&grays, count, place, streamed),
    );
}

fn draws_shapes<C: Depth>(setting: &Setting, area: Rectangle, color: Rgb888, dither: Dither) {
    let shade = |color, at| ordered::<C>(cached_tones::<C>(), luminance(color).luma(), at, dither);
    setting.check::<C>(
        |s| Dithered::color(s, dither).fill_solid(&area, color).unwrap(),
        |at, old| {
            if inside(area, at) {
                shade(color, at)
            } else {
                old
            }
        },
    );
    let striped = |at: Point| [color, color, Rgb888::CSS_TEAL][at.x.rem_euclid(3) as usize];
    let pixels = Rectangle::new(Point::new(-2, -2), Size::new(60, 60)).points();
    let pixels = pixels.map(|at| Pixel(at, striped(at)));
    setting.check::<C>(
        |s| Dithered::color(s, dither).draw_iter(pixels).unwrap(),
        |at, _| shade(striped(at), at),
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn images_match_the_reference_under_any_clip(
        setting in setting(),
        corner in prop_oneof![point(), (-40..8, -20..8).prop_map(Point::from)],
        size in (0..110u32, 0..40u32),
        count in prop_oneof![0..3000usize, Just(usize::MAX)],
        dither in prop::sample::select(&DITHERS),
    ) {
        let place = Rectangle::new(corner, size.into());
        draws_images::<BinaryColor>(&setting, place, count, dither);
        draws_images::<Gray4>(&setting, place, count, dither);
    }

    #[test]
    fn the_tiles_of_a_large_picture_stay_with_it(
        setting in setting(),
        (corner, size) in prop_oneof![
            ((prop_oneof![-270..-220, -530..-480], Just(-2)), (500..800u32, Just(9))),
            ((Just(-2), -1040..-1000), (Just(9), Just(1060))),
        ],
        dither in prop::sample::select(&DITHERS[3..]),
    ) {
        let place = Rectangle::new(Point::from(corner), size.into());
        draws_images::<BinaryColor>(&setting, place, usize::MAX, dither);
    }

    #[test]
    fn shapes_match_the_reference(
        setting in setting(),
        area in rectangle(),
        [red, green, blue] in prop_oneof![6 => any::<[u8; 3]>(), 1 => Just([0; 3]), 1 => Just([255; 3])],
        dither in prop::sample::select(&DITHERS),
    ) {
        let color = Rgb888::new(red, green, blue);
        draws_shapes::<BinaryColor>(&setting, area, color, dither);
        draws_shapes::<Gray4>(&setting, area, color, dither);

        let light = 0.2126 * srgb_light(red) + 0.7152 * srgb_light(green) + 0.0722 * srgb_light(blue);
        prop_assert!((srgb_light(luminance(color).luma()) - light).abs() < 0.005);
    }

    #[test]
    fn endless_colours_over_any_area_end_quickly(
        setting in setting(),
        area in rectangle(),
        dither in prop::sample::select(&DITHERS),
    ) {
        let white = std::iter::repeat(Gray8::WHITE);
        setting.check::<Gray4>(
            |s| Dithered::gray(s, dither).fill_contiguous(&area, white).unwrap(),
            |at, old| if inside(area, at) { 15 } else { old },
        );
    }
}

#[test]
fn a_frame_wider_than_the_error_rows_is_diffused_whole() {
    let place = Rectangle::new(Point::zero(), Size::new(1300, 6));
    let grays = random_grays(place.size, 7);
    let shows = |frame: &HeapFrame<Gray4>, dither| {
        let expected = expected::<Gray4>(&grays, usize::MAX, place, dither);
        place.points().map(|at| expected(at, 0)).eq(levels(frame))
    };
    let mut frame = noise(place.size, 1);
    let image = GrayImage::new(&grays, place.size).unwrap();
    image.draw(&mut frame, Point::zero(), Dither::Atkinson);
    assert!(shows(&frame, Dither::Atkinson));

    // A stream cannot be read again for the next tiles.
    let colors = grays.iter().map(|&gray| Gray8::new(gray));
    let Ok(()) = Dithered::gray(&mut frame, Dither::Atkinson).fill_contiguous(&place, colors);
    assert!(shows(&frame, Dither::BlueNoise));
}

#[test]
fn the_share_of_lit_pixels_follows_linear_light() {
    for dither in [Dither::Bayer, Dither::BlueNoise, Dither::FloydSteinberg] {
        for gray in 0..=255 {
            let levels = flat::<BinaryColor>(gray, SCREEN, GrayTable::DEFAULT, dither);
            let lit = mean(levels.into_iter().map(f64::from));
            assert!((lit - srgb_light(gray)).abs() < 0.01, "{dither:?} {gray}");
        }
    }
}

#[test]
fn gamma_is_applied_once_whatever_the_table() {
    for table in TABLES {
        for dither in [Dither::Bayer, Dither::BlueNoise, Dither::FloydSteinberg] {
            for gray in 0..=255 {
                let levels = flat::<Gray4>(gray, Size::new(32, 32), table, dither);
                let given = mean(levels.into_iter().map(|level| light(&table, level)));
                let miss = (given - srgb_light(gray)).abs();
                assert!(miss < 0.005, "{table:?} {dither:?} {gray}");
            }
        }
    }
}

#[test]
fn black_and_white_stay_exact_among_grays() {
    fn check<C: Depth>(table: GrayTable, dither: Dither) {
        let mut grays = random_grays(SCREEN, 5);
        for gray in grays.iter_mut().filter(|gray| **gray % 3 == 0) {
            *gray = *gray % 2 * 255;
        }
        let mut frame = noise::<C>(SCREEN, 1);
        frame.set_gray_table(table);
        let image = GrayImage::new(&grays, SCREEN).unwrap();
        image.draw(&mut frame, Point::zero(), dither);
        for (gray, level) in grays.into_iter().zip(levels(&frame)) {
            assert!(gray != 0 || level == 0, "{dither:?}");
            assert!(gray != 255 || level == C::ON.level(), "{dither:?}");
        }
    }
    for dither in DITHERS {
        check::<BinaryColor>(GrayTable::DEFAULT, dither);
        TABLES.into_iter().for_each(|t| check::<Gray4>(t, dither));
    }
}

#[test]
fn pure_colours_light_their_share() {
    let shares = [0.2126, 0.7152, 0.0722];
    for (color, share) in [Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE]
        .into_iter()
        .zip(shares)
    {
        let mut frame = noise::<BinaryColor>(SCREEN, 1);
        let Ok(()) = Dithered::color(&mut frame, Dither::BlueNoise).clear(color);
        assert!((mean(levels(&frame).into_iter().map(f64::from)) - share).abs() < 0.005);
    }
}

#[test]
fn an_ordered_dither_changes_only_where_the_picture_does() {
    for dither in [Dither::Bayer, Dither::BlueNoise] {
        let mut grays = random_grays(SCREEN, 3);
        let [before, after] = [0, 255].map(|gray| {
            grays[200] = gray;
            let mut frame = noise::<BinaryColor>(SCREEN, gray.into());
            let image = GrayImage::new(&grays, SCREEN).unwrap();
            image.draw(&mut frame.surface(), Point::zero(), dither);
            levels(&frame)
        });
        assert!(
            (0..grays.len())
                .filter(|&n| before[n] != after[n])
                .eq([200])
        );
    }
}

#[test]
fn a_wrong_data_length_is_an_error() {
    for found in [11, 13] {
        let error = GrayImage::new(&[0; 13][..found], Size::new(4, 3)).unwrap_err();
        assert_eq!((error.needed, error.found), (12, found));
    }
    assert!(GrayImage::new(&[], Size::new_equal(1 << 16)).is_err());
}

#[test]
fn the_blue_noise_table_is_what_its_generator_makes() {
    assert_eq!(generate::thresholds(), BLUE_NOISE);
}
