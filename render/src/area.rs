//! Rectangles as four edges, which clip without overflow.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

/// The pixels with `left <= x < right` and `top <= y < bottom`.
///
/// embedded-graphics' own intersection overflows on rectangles that reach past `i32::MAX`, so
/// every rectangle becomes one of these first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) right: i32,
    pub(crate) bottom: i32,
}

impl Area {
    pub(crate) const EMPTY: Self = Self::new(Point::zero(), Size::zero());

    #[inline]
    pub(crate) const fn new(corner: Point, size: Size) -> Self {
        Self {
            left: corner.x,
            top: corner.y,
            right: far_edge(corner.x, size.width),
            bottom: far_edge(corner.y, size.height),
        }
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    #[inline]
    pub(crate) fn contains(self, point: Point) -> bool {
        (self.left..self.right).contains(&point.x) && (self.top..self.bottom).contains(&point.y)
    }

    #[inline]
    pub(crate) fn intersect(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// The smallest area that holds both, neither of which may be empty.
    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub(crate) fn to_rectangle(self) -> Rectangle {
        if self.is_empty() {
            return Rectangle::zero();
        }
        let size = Size::new(
            self.right.abs_diff(self.left),
            self.bottom.abs_diff(self.top),
        );
        Rectangle::new(Point::new(self.left, self.top), size)
    }
}

/// `saturating_add_unsigned`, in half the instructions on a Cortex-M0.
#[inline(always)]
const fn far_edge(start: i32, len: u32) -> i32 {
    let end = start.wrapping_add_unsigned(len);
    if end < start { i32::MAX } else { end }
}

impl From<Rectangle> for Area {
    #[inline]
    fn from(rectangle: Rectangle) -> Self {
        Self::new(rectangle.top_left, rectangle.size)
    }
}

/// A non-empty area that is known to lie inside a frame, counted from the first stored pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) left: usize,
    pub(crate) top: usize,
    pub(crate) right: usize,
    pub(crate) bottom: usize,
}
