//! Circles and ellipses.

use super::lanes::{Bounds, Scan, Span, Window, near};

/// The pixels whose centres lie inside the ellipse that fits a box, as in embedded-graphics.
///
/// Distances from the centre are doubled, which makes them whole. From lane to lane the span grows
/// or shrinks a pixel at a time, and never further than the window can show.
pub(super) struct Oval {
    lanes: Span,
    /// The low bits of the first lane: all that counting lanes from it takes.
    first_lane: u32,
    lane_count: u32,
    len: u32,
    /// The longest span that has no pixel in the window.
    least: Span,
    /// The distance of the pixels just outside `least`.
    first_distance: u32,
    /// Pixels added to each end of `least`.
    grown: u32,
    most_grown: u32,
    equation: Option<Equation>,
}

/// `across * lane distance² + along * distance² < limit`, for ovals where that fits 32 bits.
#[derive(Clone, Copy)]
struct Equation {
    across: u32,
    along: u32,
    limit: u32,
}

impl Equation {
    #[inline]
    fn new(lane_count: u32, len: u32) -> Option<Self> {
        const SMALL: u32 = 1 << 16;
        if lane_count >= SMALL || len >= SMALL {
            None
        } else if lane_count == len {
            // The smallest circles would be squares.
            let limit = len * len - if len <= 4 { len / 2 } else { 0 };
            Some(Self {
                across: 1,
                along: 1,
                limit,
            })
        } else {
            let (across, along) = (len * len, lane_count * lane_count);
            (len * lane_count < SMALL).then(|| Self {
                across,
                along,
                limit: across * along,
            })
        }
    }
}

impl Oval {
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
        Self {
            lanes: across.span(),
            first_lane: across.start as u32,
            lane_count: across.len,
            len: along.len,
            least: Span {
                start: near(along.start + i64::from(most)),
                end: near(along.end() - i64::from(most)),
            },
            first_distance: (along.len - most).wrapping_add(1).wrapping_sub(most),
            grown: 0,
            most_grown: most - least,
            equation: Equation::new(across.len, along.len),
        }
    }

    #[inline(always)]
    fn fit(&mut self, holds: impl Fn(u32) -> bool) {
        let holds = |grown: u32| holds(self.first_distance + 2 * grown);
        let mut grown = self.grown;
        while grown > 0 && !holds(grown - 1) {
            grown -= 1;
        }
        if grown == self.grown {
            while grown < self.most_grown && holds(grown) {
                grown += 1;
            }
        }
        self.grown = grown;
    }

    #[cold]
    #[inline(never)]
    fn fit_large(&mut self, lane_distance: u32) {
        let along = square(self.lane_count);
        let room = u128::from(square(self.len)) * u128::from(along - square(lane_distance));
        self.fit(|distance| u128::from(along) * u128::from(square(distance)) < room);
    }
}

impl Scan for Oval {
    #[inline]
    fn span(&mut self, lane: i32) -> Span {
        if !self.lanes.contains(lane) {
            return Span::EMPTY;
        }
        let index = (lane as u32).wrapping_sub(self.first_lane);
        let lane_distance = index.abs_diff(self.lane_count - 1 - index);
        if let Some(Equation {
            across,
            along,
            limit,
        }) = self.equation
        {
            let room = limit - across * lane_distance * lane_distance;
            self.fit(|distance| along * distance * distance < room);
        } else {
            self.fit_large(lane_distance);
        }
        Span {
            start: self.least.start - self.grown as i32,
            end: self.least.end + self.grown as i32,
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
