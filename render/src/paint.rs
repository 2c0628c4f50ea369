//! How a colour combines with the pixels beneath it.

use crate::depth::{Depth, splat};

/// A raster operation: what becomes of the bits beneath when new bits are drawn over them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Op {
    /// `new`
    #[default]
    Copy,
    /// `beneath | new`
    Or,
    /// `beneath & new`
    And,
    /// `beneath ^ new`. Drawing the same thing twice restores what was there, so a shape that
    /// touches a pixel twice cancels itself at that pixel.
    Xor,
    /// `beneath & !new`
    Erase,
}

impl Op {
    /// The operation with these new bits, as masks.
    #[inline]
    pub(crate) fn ink(self, new: u32) -> Ink {
        let (clear, flip) = match self {
            Self::Copy => (u32::MAX, new),
            Self::Or => (new, new),
            Self::And => (!new, 0),
            Self::Xor => (0, new),
            Self::Erase => (new, 0),
        };
        Ink { clear, flip }
    }
}

/// A colour and the operation that applies it. A plain colour converts to a copying paint.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use oledkit_render::{Canvas, Op, Paint, frame};
///
/// let mut frame = frame!(Gray4, 256, 64);
/// frame.plot(Point::zero(), Gray4::new(0b0011));
/// frame.plot(Point::zero(), Paint::new(Gray4::new(0b0110), Op::Xor));
/// assert_eq!(frame.pixel(Point::zero()), Some(Gray4::new(0b0101)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paint<C> {
    /// The new pixels' colour.
    pub color: C,
    /// How they combine with what lies beneath.
    pub op: Op,
}

impl<C: Depth> Paint<C> {
    /// Turns every level into its opposite.
    pub const INVERT: Self = Self::new(C::ON, Op::Xor);

    /// `color`, applied by `op`.
    pub const fn new(color: C, op: Op) -> Self {
        Self { color, op }
    }

    #[inline]
    pub(crate) fn ink(self) -> Ink {
        self.op.ink(splat(self.color))
    }
}

impl<C: Depth> From<C> for Paint<C> {
    #[inline]
    fn from(color: C) -> Self {
        Self::new(color, Op::Copy)
    }
}

/// Every operation is "clear some bits, then flip some", so one kernel serves them all.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ink {
    pub(crate) clear: u32,
    pub(crate) flip: u32,
}

impl Ink {
    /// Changes nothing.
    pub(crate) const NONE: Self = Self { clear: 0, flip: 0 };

    /// Whether this lights every bit. It is the commonest ink by far, and takes a plain OR.
    #[inline(always)]
    pub(crate) fn is_lit(self) -> bool {
        self.clear & self.flip == u32::MAX
    }

    /// The same ink, leaving alone the bits outside `mask`.
    #[inline]
    pub(crate) fn masked(self, mask: u32) -> Self {
        Self {
            clear: self.clear & mask,
            flip: self.flip & mask,
        }
    }

    /// `masked(mask).over(beneath)`, in fewer registers where the mask changes at every step.
    #[inline(always)]
    pub(crate) fn through(self, mask: u32, beneath: u8) -> u8 {
        beneath ^ ((beneath & self.clear as u8) ^ self.flip as u8) & mask as u8
    }

    #[inline]
    pub(crate) fn over(self, beneath: u32) -> u32 {
        (beneath & !self.clear) ^ self.flip
    }
}
