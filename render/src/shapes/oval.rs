//! Circles and ellipses.

use super::lanes::{Bounds, Extent, Repeats, Scan, Span, Window, near};
use crate::cpu::keep_rolled;

/// The pixels whose centres lie inside the ellipse that fits a box, as in embedded-graphics.
///
/// Distances from the centre are doubled, which makes them whole. From lane to lane the span grows
/// or shrinks a pixel at a time, and never further than the window can show.
pub(super) struct Oval {
    /// Of the lanes. It is exact if the oval is small and has a lane on the screen.
    doubled_centre: i32,
    equation: Equation,
    /// The longest span that has no pixel in the window.
    least: Span,
    walk: Walk,
    lanes: Extent,
    len: u32,
}

/// The distance of the pixels just outside the least span, just outside the present one, and just
/// outside the longest that matters. These wrap, as the last may be 2^32.
#[derive(Clone, Copy)]
struct Walk {
    nearest: u32,
    next: u32,
    furthest: u32,
}

/// `across * lane distance² + along * distance² < limit`, which fits 32 bits for lane distances
/// below `reach`. A large oval has no such lanes.
#[derive(Clone, Copy)]
struct Equation {
    reach: u32,
    across: u32,
    along: u32,
    limit: u32,
}

impl Equation {
    #[inline(always)]
    fn new(lanes: u32, len: u32) -> Self {
        const SMALL: u32 = 1 << 16;
        let (small, across, along, limit);
        if lanes == len {
            // The smallest circles would be squares.
            limit = len.wrapping_mul(len) - if len <= 4 { len / 2 } else { 0 };
            (small, across, along) = (len < SMALL, 1, 1);
        } else {
            (across, along) = (len.wrapping_mul(len), lanes.wrapping_mul(lanes));
            limit = across.wrapping_mul(along);
            small = lanes < SMALL && len < SMALL && len * lanes < SMALL;
        }
        Self {
            reach: if small { lanes } else { 0 },
            across,
            along,
            limit,
        }
    }
}

impl Oval {
    #[inline]
    pub(super) fn new(window: &Window, bounds: Bounds) -> Self {
        let (across, along) = window.orient(bounds.x, bounds.y);
        let (start, end) = (i64::from(window.along.start), i64::from(window.along.end));
        // Cut by `most` at each end, the span has left the window; cut by `least`, it still fills it.
        let cut = |cut: i64, most: u32| cut.clamp(0, most.into()) as u32;
        let most = cut(
            (end - along.start).min(along.end() - start),
            along.len.div_ceil(2),
        );
        let least = cut((start - along.start).min(along.end() - end), most);
        let outside = |cut: u32| (along.len - cut).wrapping_add(1).wrapping_sub(cut);
        Self {
            doubled_centre: near(across.doubled_centre()),
            equation: Equation::new(across.len, along.len),
            least: Span {
                start: near(along.start + i64::from(most)),
                end: near(along.end() - i64::from(most)),
            },
            walk: Walk {
                nearest: outside(most),
                next: outside(most),
                furthest: outside(least),
            },
            lanes: across,
            len: along.len,
        }
    }
}

impl Walk {
    /// Where `next` comes to rest, when the span has the pixels whose distance `holds`.
    #[inline(always)]
    fn settle(self, holds: impl Fn(u32) -> bool) -> u32 {
        let mut next = self.next;
        let grows = |next: u32| next != self.furthest && holds(next);
        if grows(next) {
            loop {
                next = next.wrapping_add(2);
                if !grows(next) {
                    return next;
                }
                keep_rolled();
            }
        }
        while next != self.nearest && !holds(next.wrapping_sub(2)) {
            next = next.wrapping_sub(2);
            keep_rolled();
        }
        next
    }

    #[cold]
    #[inline(never)]
    fn settle_large(self, index: u32, lanes: u32, len: u32) -> u32 {
        let (along, lane) = (square(lanes), square(index.abs_diff(lanes - 1 - index)));
        let room = u128::from(square(len)) * u128::from(along - lane);
        self.settle(|distance| u128::from(along) * u128::from(square(distance)) < room)
    }
}

impl Scan for Oval {
    #[inline(always)]
    fn repeats(&self) -> Repeats {
        Repeats::Mirrored(self.doubled_centre)
    }

    #[inline]
    fn span(&mut self, lane: i32) -> Span {
        let Equation {
            reach,
            across,
            along,
            limit,
        } = self.equation;
        let lane_distance = (2 * lane - self.doubled_centre).unsigned_abs();
        self.walk.next = if lane_distance < reach {
            let room = limit - across * lane_distance * lane_distance;
            self.walk
                .settle(|distance| along * distance * distance < room)
        } else if reach == 0 && (self.lanes.start..self.lanes.end()).contains(&i64::from(lane)) {
            let index = (i64::from(lane) - self.lanes.start) as u32;
            self.walk.settle_large(index, self.lanes.len, self.len)
        } else {
            return Span::EMPTY;
        };
        let grown = (self.walk.next.wrapping_sub(self.walk.nearest) / 2) as i32;
        Span {
            start: self.least.start - grown,
            end: self.least.end + grown,
        }
    }
}

/// A Cortex-M0 multiplies 32 bits in one instruction, and 64 in dozens.
#[inline]
pub(super) fn square(length: u32) -> u64 {
    match u16::try_from(length) {
        Ok(short) => (u32::from(short) * u32::from(short)).into(),
        Err(_) => u64::from(length) * u64::from(length),
    }
}
