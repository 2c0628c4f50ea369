//! Rounded rectangles.

use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::CornerRadii;

use super::lanes::{Bounds, Extent, Repeats, Scan, Span, Window};
use super::oval::Oval;

/// Whether each corner, clockwise from the top left, is on the right and at the bottom.
const CORNERS: [(bool, bool); 4] = [(false, false), (true, false), (true, true), (false, true)];

/// A box, less what lies outside a quarter of an oval in each corner.
pub(super) struct Rounded {
    lanes: Span,
    along: Span,
    /// Lanes that no corner touches.
    straight: Span,
    corners: [Corner; 4],
}

struct Corner {
    lanes: Span,
    cuts_end: bool,
    oval: Oval,
}

impl Rounded {
    pub(super) fn new(window: &Window, outer: Bounds, radii: CornerRadii, inset: u32) -> Self {
        let mut radii = [
            radii.top_left,
            radii.top_right,
            radii.bottom_right,
            radii.bottom_left,
        ];
        let bounds = outer.inset(inset);
        confine(&mut radii, outer);
        if inset > 0 {
            radii = radii.map(|size| size.saturating_sub(Size::new_equal(inset)));
            confine(&mut radii, bounds);
        }
        let (lanes, along) = window.orient(bounds.x.span(), bounds.y.span());
        let mut straight = lanes;
        let corners = core::array::from_fn(|index| {
            let ((right, bottom), radius) = (CORNERS[index], radii[index]);
            let boxed = |radii: u32| Bounds {
                x: end_of(bounds.x, radius.width * radii, right),
                y: end_of(bounds.y, radius.height * radii, bottom),
            };
            let lanes = window.orient(boxed(1).x, boxed(1).y).0.span();
            let (in_last_lanes, cuts_end) = window.orient(right, bottom);
            if in_last_lanes {
                straight.end = straight.end.min(lanes.start);
            } else {
                straight.start = straight.start.max(lanes.end);
            }
            Corner {
                lanes,
                cuts_end,
                oval: Oval::new(window, boxed(2)),
            }
        });
        Self {
            lanes,
            along,
            straight,
            corners,
        }
    }

    #[inline(never)]
    fn curved_span(&mut self, lane: i32) -> Span {
        if !self.lanes.contains(lane) {
            return Span::EMPTY;
        }
        let mut span = self.along;
        for corner in self
            .corners
            .iter_mut()
            .filter(|corner| corner.lanes.contains(lane))
        {
            let oval = corner.oval.span(lane);
            if corner.cuts_end {
                span.end = span.end.min(oval.end);
            } else {
                span.start = span.start.max(oval.start);
            }
        }
        span
    }
}

impl Scan for Rounded {
    #[inline(always)]
    fn repeats(&self) -> Repeats {
        Repeats::Alike(self.straight)
    }

    #[inline]
    fn span(&mut self, lane: i32) -> Span {
        if self.straight.contains(lane) {
            self.along
        } else {
            self.curved_span(lane)
        }
    }
}

/// The first or the `last` `len` pixels of `whole`.
fn end_of(whole: Extent, len: u32, last: bool) -> Extent {
    let start = if last {
        whole.end() - i64::from(len)
    } else {
        whole.start
    };
    Extent { start, len }
}

/// Shrinks all radii by one factor, until the two on each side fit it.
fn confine(radii: &mut [Size; 4], bounds: Bounds) {
    for radius in &mut *radii {
        *radius = radius.component_min(Size::new_equal(i32::MAX as u32));
    }
    let [top_left, top_right, bottom_right, bottom_left] = &*radii;
    let (mut have, mut need) = (1, 1);
    for (side, both) in [
        (bounds.x.len, top_left.width + top_right.width),
        (bounds.x.len, bottom_left.width + bottom_right.width),
        (bounds.y.len, top_left.height + bottom_left.height),
        (bounds.y.len, top_right.height + bottom_right.height),
    ] {
        if side < both && u64::from(side) * need < have * u64::from(both) {
            (have, need) = (side.into(), both.into());
        }
    }
    if have < need {
        let shrink = |radius: u32| (u64::from(radius) * have / need) as u32;
        *radii = radii.map(|size| Size::new(shrink(size.width), shrink(size.height)));
    }
}
