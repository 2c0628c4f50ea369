//! A sprite, and how to draw it.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::draw::{self, Job, Kernel, Mask};
use super::mix::Mix;
use super::sprite::Sprite;
use super::transform::Transform;
use crate::depth::Depth;
use crate::paint::{Ink, Op, Paint};
use crate::rotation::Rotation;
use crate::surface::Surface;

/// A sprite of depth `S`, and how to draw it on a canvas of depth `C`. A plain [`Sprite`] converts
/// to an opaque copy.
///
/// Either depth can be drawn on either canvas: a lit bit is level 15, and levels from 8 are a lit
/// bit. Masking and transforming cost flash only in a program that asks for them.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Blit, Canvas, Depth, Rotation, Sprite, frame, sprite};
///
/// const ARROW: Sprite<BinaryColor> = sprite!(rows_msb_first, 5, 3, &[0x20, 0x70, 0xF8]);
///
/// fn next_arrow<T: Canvas>(canvas: &mut T, at: Point) {
///     canvas.blit(Blit::new(ARROW).ink(T::Color::ON).rotate(Rotation::Deg90), at);
/// }
///
/// let mut frame = frame!(BinaryColor, 128, 64);
/// next_arrow(&mut frame, Point::zero());
/// assert_eq!(frame.bytes()[..3], [0b11111, 0b01110, 0b00100]);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Blit<'a, S, C> {
    sprite: Sprite<'a, S>,
    op: Op,
    ink: C,
    paper: Option<C>,
    transparent: Option<C>,
    mask: Option<Mask<'a>>,
    transform: Transform,
    /// Only the methods that need a larger kernel name one, so the linker drops the rest.
    kernel: Option<Kernel<S, C>>,
}

impl<'a, S: Depth, C: Depth> Blit<'a, S, C> {
    /// An opaque copy of `sprite`.
    #[inline]
    pub const fn new(sprite: Sprite<'a, S>) -> Self {
        Self {
            sprite,
            op: Op::Copy,
            ink: C::ON,
            paper: Some(C::OFF),
            transparent: None,
            mask: None,
            transform: Transform::NONE,
            kernel: None,
        }
    }

    /// Combines the pixels that are drawn with those beneath by `op`.
    #[inline]
    pub const fn op(mut self, op: Op) -> Self {
        self.op = op;
        self
    }

    /// Draws only where `mask` is lit. The two are laid corner on corner, and what the mask does
    /// not reach is cut off. It replaces any earlier mask or alpha.
    #[inline]
    pub fn mask(self, mask: Sprite<'a, BinaryColor>) -> Self {
        self.masked(mask.size(), Mask::Bits(mask))
    }

    /// As [`mask`](Self::mask), but blends in linear light: level 0 is clear and 15 is opaque.
    #[inline]
    pub fn alpha(self, alpha: Sprite<'a, Gray4>) -> Self {
        self.masked(alpha.size(), Mask::Alpha(alpha))
    }

    /// Swaps left and right.
    #[inline]
    pub fn mirror_x(self) -> Self {
        self.transformed(self.transform.mirror_x())
    }

    /// Swaps top and bottom.
    #[inline]
    pub fn mirror_y(self) -> Self {
        self.transformed(self.transform.mirror_y())
    }

    /// Turns the picture clockwise. Mirrors and turns apply in the order of the calls.
    #[inline]
    pub fn rotate(self, rotation: Rotation) -> Self {
        self.transformed(self.transform.rotate(rotation))
    }

    /// Stretches or shrinks the picture to `size`, which is cut to [`MAX_SIDE`](crate::MAX_SIDE).
    /// Each pixel takes the sprite's pixel under its centre.
    #[inline]
    pub fn scale_to(self, size: Size) -> Self {
        self.transformed(self.transform.scale_to(size))
    }

    #[inline]
    fn masked(mut self, size: Size, mask: Mask<'a>) -> Self {
        self.sprite = self.sprite.crop(Rectangle::new(Point::zero(), size));
        self.mask = Some(mask);
        self.layered()
    }

    #[inline]
    fn layered(mut self) -> Self {
        self.kernel.get_or_insert(draw::layered::<S, C, false>);
        self
    }

    #[inline]
    fn transformed(mut self, transform: Transform) -> Self {
        self.transform = transform;
        self.kernel = Some(draw::layered::<S, C, true>);
        self
    }

    #[inline(always)]
    pub(crate) fn draw(&self, surface: &mut Surface<'_, C>, at: Point) {
        let ink = |color| Paint::new(color, self.op).ink();
        let mix = Mix::new(ink(self.ink), self.paper.map_or(Ink::NONE, ink));
        match self.kernel {
            None => draw::plain(surface, &self.sprite, at, mix),
            Some(kernel) => {
                let job = Job {
                    sprite: self.sprite,
                    mix,
                    transparent: self.transparent,
                    mask: self.mask,
                    transform: self.transform,
                };
                kernel(surface, &job, at);
            }
        }
    }
}

impl<C: Depth> Blit<'_, BinaryColor, C> {
    /// Draws the lit pixels in `ink`, and leaves the others transparent.
    #[inline]
    pub const fn ink(mut self, ink: C) -> Self {
        (self.ink, self.paper) = (ink, None);
        self
    }

    /// Draws the lit pixels in `ink` and the others in `paper`.
    #[inline]
    pub const fn ink_on_paper(mut self, ink: C, paper: C) -> Self {
        (self.ink, self.paper) = (ink, Some(paper));
        self
    }
}

impl<C: Depth> Blit<'_, Gray4, C> {
    /// Draws `color` with the sprite as its [`alpha`](Self::alpha), as anti-aliased icons want.
    #[inline]
    pub fn tint(mut self, color: C) -> Self {
        (self.ink, self.paper) = (color, Some(color));
        self.alpha(self.sprite)
    }
}

impl Blit<'_, Gray4, Gray4> {
    /// Leaves out the sprite's pixels of this level.
    #[inline]
    pub fn transparent(mut self, level: Gray4) -> Self {
        self.transparent = Some(level);
        self.layered()
    }
}

impl<'a, S: Depth, C: Depth> From<Sprite<'a, S>> for Blit<'a, S, C> {
    #[inline]
    fn from(sprite: Sprite<'a, S>) -> Self {
        Self::new(sprite)
    }
}

/// The size on the canvas.
impl<S, C> OriginDimensions for Blit<'_, S, C> {
    fn size(&self) -> Size {
        self.transform.size(self.sprite.size())
    }
}
