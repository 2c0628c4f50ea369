//! Lanes: the direction in which a frame is quickest to fill.
//!
//! A lane is a column of a 1-bit frame, where a byte is 8 pixels tall, and a row of a gray one.
//! Shapes are defined alike in both directions, so both depths get the same pixels.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::{Area, Block};
use crate::cpu::keep_rolled;
use crate::depth::{Depth, is_mono};
use crate::fill::{fill_column, fill_line};
use crate::paint::Ink;
use crate::surface::Surface;

/// The pixels from `start` up to `end`; none unless `start < end`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) start: i32,
    pub(super) end: i32,
}

impl Span {
    pub(super) const EMPTY: Self = Self { start: 0, end: 0 };

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.start >= self.end
    }

    #[inline]
    pub(super) fn contains(self, at: i32) -> bool {
        self.start <= at && at < self.end
    }

    #[inline]
    pub(super) fn intersect(self, other: Self) -> Self {
        Self {
            start: self.start.max(other.start),
            end: self.end.min(other.end),
        }
    }

    /// What is left before and after `hole`.
    #[inline]
    pub(super) fn without(self, hole: Self) -> [Self; 2] {
        if hole.is_empty() {
            return [self, Self::EMPTY];
        }
        let (end, start) = (self.end.min(hole.start), self.start.max(hole.end));
        [Self { end, ..self }, Self { start, ..self }]
    }
}

/// A shape's reach on one axis, which may go beyond `i32`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub(super) start: i64,
    pub(super) len: u32,
}

impl Extent {
    #[inline]
    pub(super) fn end(self) -> i64 {
        self.start + i64::from(self.len)
    }

    /// Twice the centre, which lies on a pixel or between two.
    #[inline]
    pub(super) fn doubled_centre(self) -> i64 {
        self.start + self.end() - 1
    }

    #[inline]
    pub(super) fn span(self) -> Span {
        Span {
            start: near(self.start),
            end: near(self.end()),
        }
    }

    #[inline]
    fn inset(self, by: u32) -> Self {
        Self {
            start: self.start + i64::from(by),
            len: self.len.saturating_sub(by).saturating_sub(by),
        }
    }
}

/// A coordinate, or one far off the screen on the same side that leaves room for arithmetic.
#[inline]
pub(super) fn near(coordinate: i64) -> i32 {
    const FAR: i32 = 1 << 24;
    let short = coordinate as i32;
    if i64::from(short << 7 >> 7) == coordinate {
        short
    } else if coordinate < 0 {
        -FAR
    } else {
        FAR
    }
}

/// The box around a shape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) x: Extent,
    pub(super) y: Extent,
}

impl Bounds {
    #[inline]
    pub(super) fn square(corner: Point, side: u32) -> Self {
        Rectangle::new(corner, Size::new_equal(side)).into()
    }

    pub(super) fn around<const N: usize>(points: [Point; N]) -> Self {
        let min = points.into_iter().fold(points[0], Point::component_min);
        let max = points.into_iter().fold(points[0], Point::component_max);
        let side = |min: i32, max: i32| max.abs_diff(min).saturating_add(1);
        Rectangle::new(min, Size::new(side(min.x, max.x), side(min.y, max.y))).into()
    }

    #[inline]
    pub(super) fn inset(self, by: u32) -> Self {
        Self {
            x: self.x.inset(by),
            y: self.y.inset(by),
        }
    }

    #[inline]
    pub(super) fn area(self) -> Area {
        let (x, y) = (self.x.span(), self.y.span());
        Area {
            left: x.start,
            top: y.start,
            right: x.end,
            bottom: y.end,
        }
    }
}

impl From<Rectangle> for Bounds {
    #[inline]
    fn from(Rectangle { top_left, size }: Rectangle) -> Self {
        Self {
            x: Extent {
                start: top_left.x.into(),
                len: size.width,
            },
            y: Extent {
                start: top_left.y.into(),
                len: size.height,
            },
        }
    }
}

/// A shape being scanned.
pub(super) trait Scan {
    /// Its pixels in `lane`, which must be each of the window's in turn, except for
    /// [`repeats`](Self::repeats). Outside the window they may be wrong.
    fn span(&mut self, lane: i32) -> Span;

    #[inline(always)]
    fn repeats(&self) -> Repeats {
        Repeats::None
    }
}

/// Which of a shape's lanes are the same, and so are scanned once.
#[derive(Clone, Copy, Debug)]
pub(super) enum Repeats {
    None,
    /// Each two that add up to this.
    Mirrored(i32),
    /// All of these.
    Alike(Span),
}

/// The visible part of a shape's box, in the screen's coordinates.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub(super) lanes: Span,
    pub(super) along: Span,
    upright: bool,
}

impl Window {
    /// Clips `area` and records it as damage.
    #[inline]
    pub(super) fn claim<C: Depth>(surface: &mut Surface<'_, C>, area: Area) -> Option<Self> {
        let Block {
            left,
            top,
            right,
            bottom,
        } = surface.claim(area)?;
        let span = |start: usize, end: usize, origin: i32| Span {
            start: start as i32 + origin,
            end: end as i32 + origin,
        };
        let (x, y) = (
            span(left, right, surface.stored.left),
            span(top, bottom, surface.stored.top),
        );
        let (lanes, along) = orient::<C, _>(x, y);
        Some(Self {
            lanes,
            along,
            upright: is_mono::<C>(),
        })
    }

    /// As [`orient`], for code that is the same on both depths.
    #[inline]
    pub(super) fn orient<T>(&self, x: T, y: T) -> (T, T) {
        if self.upright { (x, y) } else { (y, x) }
    }

    /// The lanes on that side of `sum / 2` which has more of them, the middle one included.
    #[inline]
    pub(super) fn larger_half(&self, sum: i32) -> Span {
        let Span { start, end } = self.lanes;
        if start + end - 1 <= sum {
            Span {
                start,
                end: end.min(sum / 2 + 1),
            }
        } else {
            Span {
                start: start.max((sum + 1) >> 1),
                end,
            }
        }
    }

    /// Paints the spans of each lane, which must not overlap.
    #[inline(always)]
    pub(super) fn paint<C: Depth, const N: usize>(
        &self,
        surface: &mut Surface<'_, C>,
        ink: Ink,
        repeats: Repeats,
        mut spans: impl FnMut(i32) -> [Span; N],
    ) {
        let Span {
            start: mut lane,
            end,
        } = match repeats {
            Repeats::Mirrored(sum) => self.larger_half(sum),
            _ => self.lanes,
        };
        while lane < end {
            let (mut next, mut twin) = (lane + 1, lane);
            match repeats {
                Repeats::Mirrored(sum) if self.lanes.contains(sum - lane) => twin = sum - lane,
                Repeats::Alike(lanes) if lanes.contains(lane) => next = lanes.end.min(end),
                _ => {}
            }
            for span in spans(lane) {
                if next > lane + 1 {
                    self.paint_block(
                        surface,
                        ink,
                        Span {
                            start: lane,
                            end: next,
                        },
                        span,
                    );
                } else {
                    self.paint_span(surface, ink, lane, span);
                }
                if twin != lane {
                    self.paint_span(surface, ink, twin, span);
                }
                keep_rolled();
            }
            lane = next;
        }
    }

    #[inline]
    pub(super) fn paint_span<C: Depth>(
        &self,
        surface: &mut Surface<'_, C>,
        ink: Ink,
        lane: i32,
        span: Span,
    ) {
        let span = span.intersect(self.along);
        if span.is_empty() {
            return;
        }
        let (first_lane, origin) = orient::<C, _>(surface.stored.left, surface.stored.top);
        let lane = (lane - first_lane) as usize;
        let pixels = (span.start - origin) as usize..(span.end - origin) as usize;
        if is_mono::<C>() {
            fill_column(surface.words, surface.stride, lane, pixels, ink);
        } else {
            fill_line::<C>(surface.words, lane * surface.stride, pixels, ink);
        }
    }

    #[inline(never)]
    fn paint_block<C: Depth>(
        &self,
        surface: &mut Surface<'_, C>,
        ink: Ink,
        lanes: Span,
        span: Span,
    ) {
        let (x, y) = orient::<C, _>(lanes, span.intersect(self.along));
        surface.fill_area(
            Area {
                left: x.start,
                top: y.start,
                right: x.end,
                bottom: y.end,
            },
            ink,
        );
    }
}

/// Something's `x` and `y` as the one across the lanes and the one along them, or the reverse.
#[inline(always)]
pub(super) fn orient<C: Depth, T>(x: T, y: T) -> (T, T) {
    if is_mono::<C>() { (x, y) } else { (y, x) }
}
