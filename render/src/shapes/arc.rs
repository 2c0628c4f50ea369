//! Arcs and pie slices.

use core::f32::consts::TAU;

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Arc;
use micromath::F32;

use super::edge::Edge;
use super::lanes::{Bounds, Repeats, Scan, Span, Window};
use super::oval::Oval;
use crate::depth::Depth;
use crate::paint::Ink;
use crate::surface::Surface;

/// Angles are rounded to sixteenths of a degree, so that arcs which meet share a ray exactly.
const TURN: i32 = 360 * 16;
const QUARTER: i32 = TURN / 4;
const RADIANS_PER_STEP: f32 = TAU / TURN as f32;

impl<C: Depth> Surface<'_, C> {
    /// The part of a circle's outline that lies past one ray from its centre and not past another.
    pub(crate) fn draw_arc(&mut self, arc: Arc, width: u32, ink: Ink) {
        let (start, sweep) = (arc.angle_start.to_radians(), arc.angle_sweep.to_radians());
        let (from, to) = (steps(start), steps(start + sweep));
        let (from, to) = (from.min(to), from.max(to));
        if !start.is_finite() || sweep.is_nan() || width == 0 {
            return;
        }
        // More than half a turn is all but the wedge from its end round to its start.
        let full = sweep.abs() >= TAU || to.abs_diff(from) >= TURN as u32;
        let reflex = full || to - from > TURN / 2;
        let (from, to) = match (full, reflex) {
            (true, _) => (0, 0),
            (_, true) => (to, from),
            _ => (from, to),
        };
        let bounds = Bounds::square(arc.top_left, arc.diameter);
        let Some(window) = Window::claim(self, bounds.area()) else {
            return;
        };

        let past = |ray: Point| {
            let (x, y) = (i64::from(ray.x), i64::from(ray.y));
            let at_origin = y * bounds.x.doubled_centre() - x * bounds.y.doubled_centre();
            Edge::new(&window, -2 * y, 2 * x, at_origin.into())
        };
        let (mut first, mut second) = (past(ray(from)), past(-ray(to)));
        let mut disc = Oval::new(&window, bounds);
        let mut hole = Oval::new(&window, bounds.inset(width));
        window.paint(self, ink, Repeats::None, |lane| {
            let wedge = first.span(lane).intersect(second.span(lane));
            let [a, b] = if reflex {
                window.along.without(wedge)
            } else {
                [wedge, Span::EMPTY]
            };
            let [c, d] = disc.span(lane).without(hole.span(lane));
            [
                a.intersect(c),
                a.intersect(d),
                b.intersect(c),
                b.intersect(d),
            ]
        });
    }
}

fn steps(radians: f32) -> i32 {
    (radians / RADIANS_PER_STEP + 0.5_f32.copysign(radians)) as i32
}

/// The direction of an angle. Every quarter is the first one turned, so right angles are exact.
fn ray(angle: i32) -> Point {
    const LENGTH: f32 = 16_384.0;
    let angle = angle.rem_euclid(TURN);
    let sine = |steps: i32| (F32(steps as f32 * RADIANS_PER_STEP).sin().0 * LENGTH) as i32;
    let first = Point::new(sine(QUARTER - angle % QUARTER), sine(angle % QUARTER));
    (0..angle / QUARTER).fold(first, |ray, _| Point::new(-ray.y, ray.x))
}
