//! Rows of 8-bit gray in memory: the fastest thing to dither.

use core::fmt;

use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::method::Dither;
use super::source::Source;
use crate::canvas::Canvas;

/// The data of a [`GrayImage`] is not one byte for each pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct GrayImageError {
    /// The bytes that the size calls for.
    pub needed: u64,
    /// The bytes given.
    pub found: usize,
}

impl fmt::Display for GrayImageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { needed, found } = self;
        write!(f, "the gray image needs {needed} bytes, but has {found}")
    }
}

impl core::error::Error for GrayImageError {}

/// Borrowed sRGB grays: a byte for each pixel, row after row from the top, with no padding.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Dither, GrayImage, frame};
///
/// let camera = [186; 128 * 64]; // half of full light
/// let mut frame = frame!(BinaryColor, 128, 64);
/// GrayImage::new(&camera, Size::new(128, 64))?.draw(&mut frame, Point::zero(), Dither::Bayer);
/// assert_eq!(frame.bytes()[..2], [0x55, 0xAA]);
/// # Ok::<(), oledkit_render::GrayImageError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct GrayImage<'a> {
    grays: &'a [u8],
    size: Size,
}

impl<'a> GrayImage<'a> {
    /// An image of `size` over `grays`.
    ///
    /// # Errors
    ///
    /// Unless there is exactly one byte for each pixel.
    pub const fn new(grays: &'a [u8], size: Size) -> Result<Self, GrayImageError> {
        let (needed, found) = (size.width as u64 * size.height as u64, grays.len());
        if needed == found as u64 {
            Ok(Self { grays, size })
        } else {
            Err(GrayImageError { needed, found })
        }
    }

    /// Draws the image with its top left pixel at `corner`.
    #[inline(always)]
    pub fn draw(mut self, canvas: &mut impl Canvas, corner: Point, dither: Dither) {
        let place = Rectangle::new(corner, self.size);
        dither.draw(&mut canvas.surface(), place, &mut self);
    }
}

impl OriginDimensions for GrayImage<'_> {
    fn size(&self) -> Size {
        self.size
    }
}

impl Source for GrayImage<'_> {
    fn read<'a>(&'a mut self, x: u32, y: u32, _: &'a mut [u8]) -> &'a [u8] {
        let width = self.size.width as usize;
        let row = y as usize * width;
        let grays = self.grays.get(row + x as usize..row + width);
        grays.unwrap_or_default()
    }
}
