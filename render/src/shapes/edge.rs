//! One side of a straight line.

use super::lanes::{Scan, Span, Window};
use crate::cpu::keep_rolled;

/// The pixels where `per_x * x + per_y * y + at_origin` is positive.
///
/// A pixel where it is zero belongs to exactly one of this edge and its negation, so slices that
/// share an edge leave no gap and do not overlap.
pub(super) struct Edge {
    along: Span,
    /// The first pixel of the lane where the value is not negative. It is walked from lane to lane,
    /// which takes no division, and stops at the window's sides.
    crossing: i32,
    value: i64,
    per_lane: i64,
    per_pixel: i64,
    /// Whether the value has been negated to make it rise along a lane.
    negated: bool,
}

impl Edge {
    /// The slopes are below 2^40 in size.
    pub(super) fn new(window: &Window, per_x: i64, per_y: i64, at_origin: i128) -> Self {
        // No pixel of a screen is far enough from the origin to change the sign of this.
        const FAR: i128 = 1 << 60;
        let owns_zero = (per_x, per_y) > (0, 0);
        let (per_lane, per_pixel) = window.orient(per_x, per_y);
        let value = at_origin.clamp(-FAR, FAR) as i64 - i64::from(!owns_zero)
            + per_lane * i64::from(window.lanes.start)
            + per_pixel * i64::from(window.along.start);
        let negated = per_pixel < 0;
        Self {
            along: window.along,
            crossing: window.along.start,
            value: if negated { !value } else { value },
            per_lane: if negated { -per_lane } else { per_lane },
            per_pixel: per_pixel.abs(),
            negated,
        }
    }
}

impl Scan for Edge {
    #[inline(never)]
    fn span(&mut self, _: i32) -> Span {
        while self.value < 0 && self.crossing < self.along.end {
            self.value += self.per_pixel;
            self.crossing += 1;
            keep_rolled();
        }
        while self.value >= self.per_pixel && self.crossing > self.along.start {
            self.value -= self.per_pixel;
            self.crossing -= 1;
            keep_rolled();
        }
        self.value += self.per_lane;
        if self.negated {
            Span {
                end: self.crossing,
                ..self.along
            }
        } else {
            Span {
                start: self.crossing,
                ..self.along
            }
        }
    }
}
