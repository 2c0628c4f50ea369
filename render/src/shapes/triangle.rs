//! Triangles.

use embedded_graphics::prelude::Point;

use super::edge::Edge;
use super::lanes::{Scan, Span, Window};

/// The pixels within half a pixel of the inner side of all three sides.
///
/// Distance is measured as a line's pixels are chosen, upright from a flat side and level from a
/// steep one. An outline of width 1 is therefore as thin as a line.
pub(super) struct Sides([Edge; 3]);

impl Sides {
    pub(super) fn new(window: &Window, [a, b, c]: [Point; 3], inset: u32) -> Self {
        let cross = |p: Point, q: Point| {
            i128::from(i64::from(p.x) * i64::from(q.y) - i64::from(p.y) * i64::from(q.x))
        };
        let clockwise = cross(a, b) + cross(b, c) + cross(c, a) >= 0;
        let (b, c) = if clockwise { (b, c) } else { (c, b) };
        Self([(a, b), (b, c), (c, a)].map(|(from, to)| {
            let pixel = from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)).max(1);
            let inwards = i128::from(u64::from(pixel) * u64::from(inset));
            Edge::new(
                window,
                2 * (i64::from(from.y) - i64::from(to.y)),
                2 * (i64::from(to.x) - i64::from(from.x)),
                2 * (cross(from, to) - inwards) + i128::from(pixel),
            )
        }))
    }
}

impl Scan for Sides {
    fn span(&mut self, lane: i32) -> Span {
        let [a, b, c] = &mut self.0;
        a.span(lane).intersect(b.span(lane)).intersect(c.span(lane))
    }
}
