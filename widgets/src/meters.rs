//! A value's place in a range, as a bar or a needle.

use core::ops::RangeInclusive;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::{Circle, Line, Rectangle};
use oledkit_render::{Canvas, Depth};

use crate::layout::{band, centered, take_left};
use crate::painter::{Painter, rounded};
use crate::scale::Scale;
use crate::ui::Ui;

/// A bar that fills its box from the left.
///
/// ```
/// # use oledkit_widgets::{ProgressBar, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, written: i32) {
/// ProgressBar::new(written, 0..=65_536).show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Copy, Debug, Hash)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct ProgressBar {
    value: i32,
    scale: Scale,
}

impl ProgressBar {
    /// A value outside `range` shows as its nearer end.
    pub fn new(value: i32, range: RangeInclusive<i32>) -> Self {
        let scale = Scale::new(range);
        let value = scale.clamp(value);
        Self { value, scale }
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        ui.paint(area, self, |p| {
            let radius = if p.area.size.height < 5 { 0 } else { 2 };
            let room = p.track(p.area, radius);
            let filled = take_left(
                &mut { room },
                self.scale.place(self.value, room.size.width),
                0,
            );
            // Where the bar is as large as its track, it has the same corners.
            let shape = rounded(room, if room == p.area { radius } else { 0 });
            p.canvas.within(filled).fill(shape, p.ink);
        });
    }
}

/// A needle on the largest half dial that fits its box.
///
/// ```
/// # use oledkit_widgets::{Gauge, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, rpm: i32) {
/// Gauge::new(rpm, 0..=8000).show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Gauge {
    /// From 0 at the left to [`HALF_TURN`] at the right.
    angle: u32,
}

const HALF_TURN: u32 = 360;

impl Gauge {
    /// A value outside `range` shows as its nearer end.
    pub fn new(value: i32, range: RangeInclusive<i32>) -> Self {
        let angle = Scale::new(range).place(value, HALF_TURN);
        Self { angle }
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        ui.paint(area, self.angle, |p| self.paint(p));
    }

    fn paint<C: Depth>(self, p: &mut Painter<'_, C>) {
        let Size { width, height } = p.area.size;
        let largest = ((width - 1) / 2).min(height - 1);
        let hub = (largest / 10).min(3);
        let radius = largest.min(height - 1 - hub);
        let dial = centered(p.area, Size::new(2 * radius + 1, radius + 1 + hub));
        let centre = dial.top_left + Size::new_equal(radius);
        let ray =
            |angle, from, to| Line::new(centre + polar(angle, from), centre + polar(angle, to));

        let rim = Circle::new(dial.top_left, dial.size.width);
        let upper = band(dial, 0, radius + 1);
        p.canvas.within(upper).smooth_circle(rim, 1, p.muted);
        let ticks = match radius {
            0..8 => 0,
            8..20 => 4,
            _ => 8,
        };
        for tick in (0..=ticks).filter(|_| ticks > 0) {
            let length = radius / if tick % 2 == 0 { 5 } else { 8 };
            let line = ray(HALF_TURN * tick / ticks, radius - length, radius - 1);
            p.canvas.smooth_line(line, p.muted);
        }
        let needle = ray(self.angle, 0, radius - radius / 4);
        p.canvas.smooth_line(needle, p.ink);
        let pivot = Circle::with_center(centre, 2 * hub + 1);
        p.canvas.smooth_circle(pivot, hub + 1, p.ink);
    }
}

/// The point `radius` from the origin, at an angle that runs over the top from the left.
fn polar(angle: u32, radius: u32) -> Point {
    // Bhaskara's sine is within 0.2%, and links no floating point.
    let sine = |angle: u32| {
        let product = angle * (HALF_TURN - angle);
        let divisor = 5 * HALF_TURN * HALF_TURN / 4 - product;
        ((4 * product * radius + divisor / 2) / divisor) as i32
    };
    let across = sine(angle.abs_diff(HALF_TURN / 2));
    let x = if angle < HALF_TURN / 2 {
        -across
    } else {
        across
    };
    Point::new(x, -sine(angle))
}
