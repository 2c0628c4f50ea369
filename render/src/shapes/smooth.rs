//! Anti-aliased lines and circles.

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::{Circle, Line};

use super::lanes::{Bounds, Extent, Scan, Window, orient};
use super::line::Travel;
use super::oval::{Oval, square};
use crate::depth::{Depth, is_mono};
use crate::paint::Paint;
use crate::surface::Surface;

/// The coverage of a whole pixel.
const FULL: u8 = 15;

impl<C: Depth> Surface<'_, C> {
    /// At each step the two pixels that the line passes between share one pixel's light.
    pub(crate) fn draw_smooth_line(&mut self, Line { start, end }: Line, color: C) {
        if self.claim(Bounds::around([start, end]).area()).is_none() {
            return;
        }
        let (x, y) = (Travel::new(start.x, end.x), Travel::new(start.y, end.y));
        let steep = y.len > x.len;
        let (long, short, visible) = if steep {
            (y, x, y.steps_within(self.clip.top, self.clip.bottom))
        } else {
            (x, y, x.steps_within(self.clip.left, self.clip.right))
        };
        let Some((first, last)) = visible else {
            return;
        };

        // The line is `whole + (part + carried / major) / FULL` pixels along its shorter axis.
        let (major, minor) = (u64::from(long.len.max(1)), u64::from(short.len));
        let travel = u64::from(first) * minor;
        let in_parts = |length: u64| ((length / major) as u8, length % major);
        let mut whole = (travel / major) as u32;
        let (mut part, mut carried) = in_parts(travel % major * u64::from(FULL) + major / 2);
        let per_step = in_parts(minor * u64::from(FULL));
        for step in first..=last {
            for (aside, coverage) in [(whole, FULL - part), (whole.wrapping_add(1), part)] {
                let (long, short) = (long.after(step), short.after(aside));
                let point = if steep { (short, long) } else { (long, short) };
                self.cover(point.into(), color, coverage);
            }
            (part, carried) = (part + per_step.0, carried + per_step.1);
            if carried >= major {
                (part, carried) = (part + 1, carried - major);
            }
            if part > FULL {
                (whole, part) = (whole.wrapping_add(1), part - FULL);
            }
        }
    }

    /// Only the pixels near the ring's two rims are blended; the rest are spans.
    pub(crate) fn draw_smooth_circle(&mut self, circle: Circle, width: u32, color: C) {
        if width == 0 {
            return;
        }
        let outer = Bounds::square(circle.top_left, circle.diameter.min(u32::MAX - 2));
        let inner = outer.inset(width);
        let Some(window) = Window::claim(self, outer.area()) else {
            return;
        };
        let widen = |Extent { start, len }| Extent {
            start: start - 1,
            len: if len == 0 { 0 } else { len + 2 },
        };
        let around = |bounds: Bounds| Bounds {
            x: widen(bounds.x),
            y: widen(bounds.y),
        };
        let mut ovals = [around(outer), outer.inset(1), around(inner), inner.inset(1)]
            .map(|bounds| Oval::new(&window, bounds));

        for lane in window.lanes.start..window.lanes.end {
            let [touched, solid, dented, clear] = ovals.each_mut().map(|oval| oval.span(lane));
            for side in touched.intersect(window.along).without(clear) {
                let mut along = side.start;
                while along < side.end {
                    let mut spans = solid.without(dented).into_iter();
                    if let Some(span) = spans.find(|span| span.contains(along)) {
                        window.paint_span(self, Paint::from(color).ink(), lane, span);
                        along = span.end;
                        continue;
                    }
                    let point = Point::from(orient::<C, _>(lane, along));
                    let square = doubled_distance_squared(outer, point);
                    let ring =
                        coverage(outer.x.len, square).saturating_sub(coverage(inner.x.len, square));
                    self.cover(point, color, ring);
                    along += 1;
                }
            }
        }
    }

    /// Covers part of a pixel with `color`, unless it is clipped. Records no damage.
    fn cover(&mut self, point: Point, color: C, coverage: u8) {
        if coverage > 0
            && self.clip.contains(point)
            && let Some(beneath) = self.pixel(point)
        {
            let color = if !is_mono::<C>() {
                C::from_level(
                    self.gray_table()
                        .blend(beneath.level(), color.level(), coverage),
                )
            } else if coverage > FULL / 2 {
                color
            } else {
                beneath
            };
            self.put(point, Paint::from(color).ink());
        }
    }
}

/// From the centre of `bounds` to a point inside them.
fn doubled_distance_squared(bounds: Bounds, point: Point) -> u64 {
    let square = |at: i32, extent: Extent| {
        square((2 * i64::from(at)).abs_diff(extent.doubled_centre()) as u32)
    };
    square(point.x, bounds.x).saturating_add(square(point.y, bounds.y))
}

/// How much of a pixel a disc covers: a half, plus how far inside the rim the pixel's centre is.
///
/// Near the rim, `r - d` is close to `(r² - d²) / 2r`, which needs no root.
fn coverage(diameter: u32, doubled_distance_squared: u64) -> u8 {
    let inside = (square(diameter + 1) - 1).saturating_sub(doubled_distance_squared);
    let whole = 4 * u64::from(diameter);
    if inside == 0 {
        return 0;
    } else if inside >= whole {
        return FULL;
    }
    // Four steps of long division: the quotient is a nibble.
    let mut rest = (inside << 4) - inside + whole / 2;
    (0..4).fold(0, |quotient, _| {
        let fits = rest >= whole << 3;
        rest = (if fits { rest - (whole << 3) } else { rest }) << 1;
        quotient << 1 | u8::from(fits)
    })
}
