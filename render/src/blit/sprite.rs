//! Borrowed, packed pictures.

use core::fmt;
use core::marker::PhantomData;

use embedded_graphics::image::{GetPixel, ImageDrawable};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::Area;
use crate::depth::{Depth, MAX_SIDE, is_mono, stride};

/// A constant [`Sprite`] whose bytes are word-aligned. A wrong data length fails the build.
///
/// The arguments are the name of a constructor, the width, the height, and a reference to an array
/// of bytes, such as `include_bytes!` gives.
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use oledkit_render::{Sprite, sprite};
///
/// const ARROW: Sprite<BinaryColor> = sprite!(rows_msb_first, 5, 3, &[0x20, 0x70, 0xF8]);
/// ```
///
/// ```compile_fail,E0080
/// # use embedded_graphics::pixelcolor::BinaryColor;
/// # use oledkit_render::{Sprite, sprite};
/// const SHORT: Sprite<BinaryColor> = sprite!(rows_msb_first, 5, 3, &[0x20, 0x70]);
/// ```
#[macro_export]
macro_rules! sprite {
    ($layout:ident, $width:expr, $height:expr, $bytes:expr $(,)?) => {
        const {
            let aligned: &$crate::Aligned<[u8]> = &const { $crate::Aligned(*$bytes) };
            match $crate::Sprite::$layout(&aligned.0, $width, $height) {
                Ok(sprite) => sprite,
                Err($crate::SpriteError::TooLarge) => panic!("the sprite is too large"),
                Err(_) => panic!("the data's length does not match the sprite's size and layout"),
            }
        }
    };
}

/// Puts its contents on a word boundary, where a microcontroller reads them four bytes at a time.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
pub struct Aligned<T: ?Sized>(pub T);

/// Why some bytes are not a sprite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpriteError {
    /// A side is longer than [`MAX_SIDE`].
    TooLarge,
    /// The data is too short or too long, which often means that its layout is another one.
    WrongLength {
        /// The bytes that the size and layout take.
        needed: usize,
        /// The bytes given.
        found: usize,
    },
}

impl fmt::Display for SpriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => write!(f, "a sprite has at most {MAX_SIDE} pixels on a side"),
            Self::WrongLength { needed, found } => write!(
                f,
                "a sprite of this size and layout takes {needed} bytes, not {found}"
            ),
        }
    }
}

impl core::error::Error for SpriteError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Layout {
    /// As a frame of the same depth.
    Native,
    RowsMsbFirst,
    RowsLsbFirst,
}

/// A view of packed pixels, or of a rectangle of them, for [`Canvas::blit`](crate::Canvas::blit).
///
/// Each constructor names a layout. The fastest sprites are [`pages`](Sprite::pages) and
/// [`nibbles`](Sprite::nibbles) whose lines are whole, aligned words; [`sprite!`](crate::sprite!)
/// aligns constant data.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Canvas, Sprite, frame};
///
/// let sheet = Sprite::pages(&[0x01, 0x03, 0x07, 0x0F], 4, 4)?;
/// let mut frame = frame!(BinaryColor, 128, 64);
/// frame.blit(sheet.cell(Size::new(2, 4), 1), Point::new(0, 4));
/// assert_eq!(frame.bytes()[..3], [0x70, 0xF0, 0]);
/// # Ok::<(), oledkit_render::SpriteError>(())
/// ```
#[derive(Clone, Copy, Debug, Hash)]
pub struct Sprite<'a, C> {
    pub(super) bytes: &'a [u8],
    /// Bytes in a line.
    pub(super) stride: u16,
    pub(super) left: u16,
    pub(super) top: u16,
    pub(super) width: u16,
    pub(super) height: u16,
    pub(super) layout: Layout,
    color: PhantomData<C>,
}

impl<'a> Sprite<'a, BinaryColor> {
    /// Pages of 8 rows, as in an SSD1306: a byte is one column, with its top row in bit 0.
    ///
    /// # Errors
    ///
    /// Unless there are `width * ceil(height / 8)` bytes, or if a side is too long.
    pub const fn pages(bytes: &'a [u8], width: u32, height: u32) -> Result<Self, SpriteError> {
        let lines = (width, height.div_ceil(8));
        Self::checked(bytes, width, height, lines, Layout::Native)
    }

    /// Rows padded to whole bytes, with the left pixel in bit 7: embedded-graphics' `ImageRaw`,
    /// and Adafruit GFX bitmaps.
    ///
    /// # Errors
    ///
    /// Unless there are `ceil(width / 8) * height` bytes, or if a side is too long.
    pub const fn rows_msb_first(
        bytes: &'a [u8],
        width: u32,
        height: u32,
    ) -> Result<Self, SpriteError> {
        let lines = (width.div_ceil(8), height);
        Self::checked(bytes, width, height, lines, Layout::RowsMsbFirst)
    }

    /// Rows padded to whole bytes, with the left pixel in bit 0: XBM.
    ///
    /// # Errors
    ///
    /// Unless there are `ceil(width / 8) * height` bytes, or if a side is too long.
    pub const fn rows_lsb_first(
        bytes: &'a [u8],
        width: u32,
        height: u32,
    ) -> Result<Self, SpriteError> {
        let lines = (width.div_ceil(8), height);
        Self::checked(bytes, width, height, lines, Layout::RowsLsbFirst)
    }
}

impl<'a> Sprite<'a, Gray4> {
    /// Rows padded to whole bytes, with the left pixel in the high nibble: as in an SSD1322, and
    /// embedded-graphics' `ImageRaw<Gray4>`.
    ///
    /// # Errors
    ///
    /// Unless there are `ceil(width / 2) * height` bytes, or if a side is too long.
    pub const fn nibbles(bytes: &'a [u8], width: u32, height: u32) -> Result<Self, SpriteError> {
        let lines = (width.div_ceil(2), height);
        Self::checked(bytes, width, height, lines, Layout::Native)
    }
}

impl<'a, C: Depth> Sprite<'a, C> {
    const fn checked(
        bytes: &'a [u8],
        width: u32,
        height: u32,
        (stride, lines): (u32, u32),
        layout: Layout,
    ) -> Result<Self, SpriteError> {
        if width > MAX_SIDE || height > MAX_SIDE {
            return Err(SpriteError::TooLarge);
        }
        let (needed, found) = ((stride * lines) as usize, bytes.len());
        if needed != found {
            return Err(SpriteError::WrongLength { needed, found });
        }
        Ok(Self {
            stride: stride as u16,
            layout,
            ..Self::of_frame(bytes, Size::new(width, height))
        })
    }

    /// The bytes of a frame of this size.
    pub(crate) const fn of_frame(bytes: &'a [u8], size: Size) -> Self {
        Self {
            bytes,
            stride: (stride::<C>(size.width as usize) * 4) as u16,
            left: 0,
            top: 0,
            width: size.width as u16,
            height: size.height as u16,
            layout: Layout::Native,
            color: PhantomData,
        }
    }

    /// The part of this sprite that lies inside `area`.
    #[must_use]
    pub const fn crop(self, area: Rectangle) -> Self {
        const fn confine(edge: i32, side: u16) -> u16 {
            match edge {
                ..0 => 0,
                _ if edge < side as i32 => edge as u16,
                _ => side,
            }
        }
        let area = Area::new(area.top_left, area.size);
        let left = confine(area.left, self.width);
        let top = confine(area.top, self.height);
        Self {
            left: self.left + left,
            top: self.top + top,
            width: confine(area.right, self.width) - left,
            height: confine(area.bottom, self.height) - top,
            ..self
        }
    }

    /// One cell of a sheet, counted from 0 along the rows. Past the last whole cell it is empty.
    #[must_use]
    pub const fn cell(self, size: Size, index: u32) -> Self {
        let (Some(columns @ 1..), Some(rows)) = (
            (self.width as u32).checked_div(size.width),
            (self.height as u32).checked_div(size.height),
        ) else {
            return self.crop(Rectangle::zero());
        };
        if index >= columns * rows {
            return self.crop(Rectangle::zero());
        }
        let (x, y) = (index % columns * size.width, index / columns * size.height);
        self.crop(Rectangle::new(Point::new(x as i32, y as i32), size))
    }

    /// The level at a place in the sprite. Outside it, any level.
    #[inline]
    pub(super) fn level(&self, x: u32, y: u32) -> u8 {
        let x = x as usize + usize::from(self.left);
        let y = y as usize + usize::from(self.top);
        let (line, byte, shift) = match self.layout {
            _ if !is_mono::<C>() => (y, x / 2, (!x & 1) * 4),
            Layout::Native => (y / 8, x, y % 8),
            Layout::RowsMsbFirst => (y, x / 8, 7 - x % 8),
            Layout::RowsLsbFirst => (y, x / 8, x % 8),
        };
        let byte = self.bytes.get(line * usize::from(self.stride) + byte);
        byte.map_or(0, |byte| byte >> shift & C::ON.level())
    }
}

impl<C> OriginDimensions for Sprite<'_, C> {
    #[inline]
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

impl<C: Depth> GetPixel for Sprite<'_, C> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        let inside = Area::new(Point::zero(), self.size()).contains(point);
        inside.then(|| C::from_level(self.level(point.x as u32, point.y as u32)))
    }
}

impl<C: Depth> ImageDrawable for Sprite<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let size = self.size();
        let row = |y| (0..size.width).map(move |x| C::from_level(self.level(x, y)));
        let colors = (0..size.height).flat_map(row);
        target.fill_contiguous(&Rectangle::new(Point::zero(), size), colors)
    }

    fn draw_sub_image<D>(&self, target: &mut D, area: &Rectangle) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = C>,
    {
        self.crop(*area).draw(target)
    }
}
