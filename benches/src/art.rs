//! What firmware would keep in flash, made ahead of any measurement.

use embedded_graphics::image::{Image, ImageRaw};
use oledkit_drivers::prelude::*;
use oledkit_drivers::render::{Blit, Dither, Frame, GrayImage, Sprite, frame_words};

/// A depth that the scenes are drawn at.
pub(crate) trait Color: Depth {
    /// One of 16 grays. On one bit, all but black are lit.
    fn shade(level: u8) -> Self;

    /// `sprite`, with its dark pixels transparent.
    fn cut_out(sprite: Sprite<'_, Self>) -> Blit<'_, Self, Self>;

    /// Draws packed `rows` as an embedded-graphics image.
    fn draw_rows<T>(rows: &[u8], width: u32, at: Point, target: &mut T) -> Result<(), T::Error>
    where
        T: DrawTarget<Color = Self>;
}

macro_rules! color {
    ($color:ty, $shade:expr, $cut_out:expr) => {
        impl Color for $color {
            fn shade(level: u8) -> Self {
                $shade(level)
            }

            fn cut_out(sprite: Sprite<'_, Self>) -> Blit<'_, Self, Self> {
                $cut_out(Blit::new(sprite))
            }

            fn draw_rows<T>(rows: &[u8], width: u32, at: Point, to: &mut T) -> Result<(), T::Error>
            where
                T: DrawTarget<Color = Self>,
            {
                Image::new(&ImageRaw::<Self>::new(rows, width), at).draw(to)
            }
        }
    };
}
color!(BinaryColor, |level| BinaryColor::from(level > 0), |blit| {
    Blit::ink(blit, BinaryColor::On)
});
color!(Gray4, Gray4::new, |blit| Blit::transparent(
    blit,
    Gray4::BLACK
));

/// A frame of any size, on the heap.
pub(crate) type Sheet<C> = Frame<C, Vec<u32>>;

pub(crate) fn sheet<C: Depth>(size: Size) -> Sheet<C> {
    let words = vec![0; frame_words::<C>(size.width, size.height)];
    Frame::new(words, size).expect("the words were counted for this size")
}

/// One picture, packed as each side likes it best.
#[derive(Debug)]
pub(crate) struct Art<C: Depth> {
    pub(crate) native: Sheet<C>,
    pub(crate) rows: Vec<u8>,
}

impl<C: Depth> Art<C> {
    /// A picture whose width is a multiple of 8.
    fn new(size: Size, mut color: impl FnMut(Point) -> C) -> Self {
        let mut native = sheet(size);
        let mut levels = Vec::new();
        for point in native.bounding_box().points() {
            let color = color(point);
            native.plot(point, color);
            levels.push(color.level());
        }
        let pack = |pixels: &[u8]| pixels.iter().fold(0, |byte, level| byte << C::BITS | level);
        let rows = levels.chunks(8 / C::BITS as usize).map(pack).collect();
        Self { native, rows }
    }
}

/// The pictures of every scene, for one size of screen.
#[derive(Debug)]
pub(crate) struct Assets<C: Depth> {
    pub(crate) screen: Size,
    pub(crate) ship: Art<C>,
    pub(crate) rock: Art<C>,
    /// 32x32, and about half dark.
    pub(crate) badge: Art<C>,
    pub(crate) stars: Vec<Point>,
    pub(crate) noise: Vec<Art<C>>,
    /// Frames of 8-bit gray.
    pub(crate) video: Vec<Vec<u8>>,
    /// For each gray, its 16x16 tile of Bayer-dithered colours. The peers have no dither, so they
    /// get this one: a single look-up for each pixel.
    pub(crate) bayer: Vec<C>,
}

impl<C: Color> Assets<C> {
    /// Makes the pictures. The video and the noise repeat after `frames`.
    pub(crate) fn new(screen: Size, frames: u32) -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        let star = |_| {
            Point::new(
                random.u32(..screen.width) as i32,
                random.u32(..screen.height) as i32,
            )
        };
        let stars = (0..256).map(star).collect();
        let mut noise = |_| Art::new(screen, |_| C::from_level(random.u8(..)));
        Self {
            screen,
            ship: Art::new(Size::new(16, 8), |Point { x, y }| {
                C::shade(if (2 * y - 7).abs() * 2 < 17 - x {
                    15 - x as u8 / 2
                } else {
                    0
                })
            }),
            rock: Art::new(Size::new(16, 16), |Point { x, y }| {
                let solid = (x - 8).pow(2) + (y - 8).pow(2) < 56 && (x * 3 + y * 5) % 7 != 0;
                C::shade(if solid { 14 - (x + y) as u8 / 3 } else { 0 })
            }),
            badge: Art::new(Size::new(32, 32), |Point { x, y }| {
                C::shade(if (x * x + y * 3) % 8 < 4 {
                    1 + (x + y) as u8 % 15
                } else {
                    0
                })
            }),
            stars,
            noise: (0..frames).map(&mut noise).collect(),
            video: (0..frames).map(|time| film(screen, time)).collect(),
            bayer: (0..=255).flat_map(bayer_tile).collect(),
        }
    }
}

/// A lit ball that swings before a still, shaded backdrop.
fn film(screen: Size, time: u32) -> Vec<u8> {
    let (width, height) = (screen.width as f32, screen.height as f32);
    let time = time as f32;
    let ball_x = width * (0.5 + 0.35 * (time * 0.09).sin());
    let ball_y = height * (0.5 + 0.2 * (time * 0.14).cos());
    let gray = |point: Point| {
        let (x, y) = (point.x as f32, point.y as f32);
        let backdrop = 30.0 + 90.0 * y / height + 25.0 * (x * 0.07).sin();
        let distance = (x - ball_x).hypot(y - ball_y) / (0.45 * height);
        backdrop.max(255.0 * (1.0 - distance * distance)) as u8
    };
    Rectangle::new(Point::zero(), screen)
        .points()
        .map(gray)
        .collect()
}

fn bayer_tile<C: Depth>(gray: u8) -> Vec<C> {
    let mut tile = sheet::<C>(Size::new_equal(16));
    let grays = [gray; 256];
    let flat = GrayImage::new(&grays, tile.size()).expect("16x16 is 256 pixels");
    flat.draw(&mut tile, Point::zero(), Dither::Bayer);
    let points = tile.bounding_box().points();
    points.filter_map(|point| tile.pixel(point)).collect()
}
