//! A frame: packed pixels, and the damage done to them.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::{Area, Block};
use crate::blit::Sprite;
use crate::canvas::Canvas;
use crate::damage::Damage;
use crate::depth::{Depth, MAX_SIDE, lines, stride};
use crate::gamma::GrayTable;
use crate::paint::Paint;
use crate::surface::{Surface, read};

/// The 32-bit words that a frame of this size needs; `usize::MAX` beyond [`MAX_SIDE`].
pub const fn frame_words<C: Depth>(width: u32, height: u32) -> usize {
    if width > MAX_SIDE || height > MAX_SIDE {
        return usize::MAX;
    }
    stride::<C>(width as usize) * lines::<C>(height as usize)
}

/// A dark [`Frame`] of a constant size, which owns its pixels. It can initialise a `static`.
///
/// ```
/// use embedded_graphics::pixelcolor::Gray4;
/// use oledkit_render::{Frame, frame, frame_words};
///
/// static SPLASH: Frame<Gray4, [u32; frame_words::<Gray4>(256, 64)]> = frame!(Gray4, 256, 64);
/// assert_eq!(SPLASH.bytes().len(), 8192);
/// ```
#[macro_export]
macro_rules! frame {
    ($color:ty, $width:expr, $height:expr) => {
        $crate::Frame::<$color, [u32; $crate::frame_words::<$color>($width, $height)]>::blank::<
            { $width },
            { $height },
        >()
    };
}

/// Words that a frame can live in: an array, a mutable slice, or a `Vec`.
pub trait Storage: AsRef<[u32]> + AsMut<[u32]> {}

impl<T: AsRef<[u32]> + AsMut<[u32]>> Storage for T {}

/// Why a frame cannot have a size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameError {
    /// A side is longer than [`MAX_SIDE`].
    TooLarge,
    /// The storage is too short; [`frame_words`] gives the length.
    TooFewWords {
        /// The words that the size needs.
        needed: usize,
    },
}

impl fmt::Display for FrameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => write!(f, "a frame has at most {MAX_SIDE} pixels on a side"),
            Self::TooFewWords { needed } => write!(f, "the frame needs {needed} words of storage"),
        }
    }
}

impl core::error::Error for FrameError {}

/// Pixels in screen order, packed as [`Depth`] describes.
///
/// [`frame!`](crate::frame!) makes one of a constant size, and [`Frame::new`] one of any size.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Canvas, Frame, frame_words};
///
/// let words = vec![0; frame_words::<BinaryColor>(72, 40)];
/// let mut frame = Frame::new(words, Size::new(72, 40))?;
/// frame.plot(Point::new(1, 2), BinaryColor::On);
/// assert_eq!(frame.bytes()[..2], [0, 0b100]);
/// assert_eq!(frame.damage().rectangles().count(), 1);
/// # Ok::<(), oledkit_render::FrameError>(())
/// ```
// The small fields come first, where a Cortex-M0 reaches them with one instruction.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Frame<C, S> {
    width: u16,
    height: u16,
    damage: Damage,
    gray: GrayTable,
    words: S,
    color: PhantomData<C>,
}

impl<C: Depth, const WORDS: usize> Frame<C, [u32; WORDS]> {
    /// A dark frame. It is a compile error if `WORDS` is too few;
    /// [`frame!`](crate::frame!) works that number out.
    #[doc(hidden)]
    pub const fn blank<const WIDTH: u32, const HEIGHT: u32>() -> Self {
        const {
            assert!(
                frame_words::<C>(WIDTH, HEIGHT) <= WORDS,
                "too few words for this frame"
            )
        };
        let mut frame = Self::empty([0; WORDS]);
        (frame.width, frame.height) = (WIDTH as u16, HEIGHT as u16);
        frame
    }
}

impl<C: Depth, S: Storage> Frame<C, S> {
    /// A frame over `words`, showing whatever they hold.
    ///
    /// # Errors
    ///
    /// If the size is too large, or the words too few.
    pub fn new(words: S, size: Size) -> Result<Self, FrameError> {
        let mut frame = Self::empty(words);
        frame.reshape(size)?;
        frame.clear_damage();
        Ok(frame)
    }

    /// A frame of no pixels, until [`reshape`](Self::reshape) gives it some.
    #[doc(hidden)]
    pub const fn empty(words: S) -> Self {
        Self {
            width: 0,
            height: 0,
            damage: Damage::NONE,
            gray: GrayTable::UNSET,
            words,
            color: PhantomData,
        }
    }

    /// Reads the same words as a frame of another size, all of it damaged.
    ///
    /// # Errors
    ///
    /// If the size is too large, or the words too few. The frame is then unchanged.
    #[doc(hidden)]
    #[inline]
    pub fn reshape(&mut self, size: Size) -> Result<(), FrameError> {
        match frame_words::<C>(size.width, size.height) {
            usize::MAX => Err(FrameError::TooLarge),
            needed if needed > self.words.as_ref().len() => Err(FrameError::TooFewWords { needed }),
            _ => {
                (self.width, self.height) = (size.width as u16, size.height as u16);
                self.damage.clear();
                if size.width != 0 && size.height != 0 {
                    let (right, bottom) = (size.width as usize, size.height as usize);
                    self.damage.cover(Block {
                        left: 0,
                        top: 0,
                        right,
                        bottom,
                    });
                }
                Ok(())
            }
        }
    }

    /// The packed pixels, line after line. Bits that pad a line or the last page mean nothing.
    pub fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(self.words())
    }

    /// The picture as a sprite, to draw on another canvas.
    pub fn sprite(&self) -> Sprite<'_, C> {
        Sprite::of_frame(self.bytes(), self.size())
    }

    /// Where the frame has been drawn on.
    pub fn damage(&self) -> &Damage {
        &self.damage
    }

    /// Forgets the damage and the scroll hint.
    pub fn clear_damage(&mut self) {
        self.damage.clear();
    }

    /// Tells dithering and blending what light each level gives. Until then they assume gamma 2.2.
    pub fn set_gray_table(&mut self, table: GrayTable) {
        self.gray = table;
    }

    /// This frame as one strip of a larger `screen`, with its first pixel at `corner`.
    ///
    /// Drawing code sees the whole screen, and only what falls in the strip is kept.
    #[inline]
    pub fn strip(&mut self, corner: Point, screen: Size) -> Surface<'_, C> {
        let stored = Area::new(corner, self.size());
        let screen = screen.component_min(Size::new_equal(MAX_SIDE));
        Surface {
            stored,
            clip: stored.intersect(Area::new(Point::zero(), screen)),
            screen,
            ..self.surface()
        }
    }

    #[inline]
    pub(crate) fn stride(&self) -> usize {
        stride::<C>(self.width.into())
    }

    #[inline]
    fn len(&self) -> usize {
        self.stride() * lines::<C>(self.height.into())
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u32] {
        self.words.as_ref().get(..self.len()).unwrap_or_default()
    }

    #[inline]
    fn area(&self) -> Area {
        Area {
            left: 0,
            top: 0,
            right: self.width.into(),
            bottom: self.height.into(),
        }
    }
}

impl<C: Depth, S: Storage> Canvas for Frame<C, S> {
    #[inline]
    fn surface(&mut self) -> Surface<'_, C> {
        let len = self.len();
        Surface {
            stride: self.stride(),
            stored: self.area(),
            clip: self.area(),
            screen: self.size(),
            words: self.words.as_mut().get_mut(..len).unwrap_or_default(),
            damage: &mut self.damage,
            gray: &self.gray,
            color: PhantomData,
        }
    }
}

impl<C, S> OriginDimensions for Frame<C, S> {
    #[inline]
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

impl<C: Depth, S: Storage> GetPixel for Frame<C, S> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        read(self.words(), self.stride(), self.area(), point)
    }
}

impl<C: Depth, S: Storage> DrawTarget for Frame<C, S> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        self.surface().draw_iter(pixels)
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = C>,
    {
        self.surface().fill_contiguous(area, colors)
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        self.fill(*area, Paint::from(color));
        Ok(())
    }

    #[inline]
    fn clear(&mut self, color: C) -> Result<(), Infallible> {
        self.surface().fill_stored(color);
        Ok(())
    }
}
