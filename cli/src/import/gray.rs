//! From any depth and colour to 8-bit gray.

use embedded_graphics::pixelcolor::{GrayColor, Rgb888};
use image::{DynamicImage, GrayImage};
use oledkit_render::luminance;

/// The gray of `image` laid over black, as an editor would flatten it. Opaque gray is unchanged.
pub(super) fn over_black(image: DynamicImage) -> GrayImage {
    let (width, height) = (image.width(), image.height());
    let channels = usize::from(image.color().channel_count());
    let grays = match image {
        DynamicImage::ImageLuma8(grays) => return grays,
        _ => match image.as_flat_samples_u16() {
            Some(deep) => flatten(deep.samples, channels, |sample| (sample >> 8) as u8),
            None => flatten(image.as_bytes(), channels, |sample| sample),
        },
    };
    GrayImage::from_raw(width, height, grays).expect("there is a gray for each pixel")
}

fn flatten<T: Copy>(samples: &[T], channels: usize, byte: impl Fn(T) -> u8) -> Vec<u8> {
    let gray = |pixel: &[T]| {
        let (color, alpha) = match *pixel {
            [gray, alpha] => ([gray; 3], byte(alpha)),
            [red, green, blue] => ([red, green, blue], 255),
            [red, green, blue, alpha] => ([red, green, blue], byte(alpha)),
            _ => return byte(pixel[0]),
        };
        let [red, green, blue] =
            color.map(|sample| ((u16::from(byte(sample)) * u16::from(alpha) + 127) / 255) as u8);
        luminance(Rgb888::new(red, green, blue)).luma()
    };
    samples.chunks_exact(channels).map(gray).collect()
}
