//! Shapes of any size and place, against formulas for one pixel in arithmetic that cannot overflow.

#![no_main]

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, Circle, CornerRadii, Ellipse, Line, Rectangle, RoundedRectangle, Triangle,
};
use libfuzzer_sys::fuzz_target;
use oledkit_fuzz::{Input, Stage, apply, blend};
use oledkit_render::{Canvas, Depth, Paint, Shape, Surface};

type Pair = (i128, i128);

fn from_to(from: Point, to: Point) -> Pair {
    let along = |from, to| i128::from(to) - i128::from(from);
    (along(from.x, to.x), along(from.y, to.y))
}

/// A pixel, counted from the corner of a box.
#[derive(Clone, Copy)]
struct Spot {
    at: Pair,
    size: Pair,
}

impl Spot {
    fn new(area: Rectangle, inset: u32, at: Point) -> Self {
        let ((x, y), inset) = (from_to(area.top_left, at), i128::from(inset));
        let side = |length| (i128::from(length) - 2 * inset).max(0);
        Self {
            at: (x - inset, y - inset),
            size: (side(area.size.width), side(area.size.height)),
        }
    }

    fn in_box(self) -> bool {
        (0..self.size.0).contains(&self.at.0) && (0..self.size.1).contains(&self.at.1)
    }

    /// The squared distances from the box's centre, in half pixels.
    fn off_centre(self) -> (u128, u128) {
        let along = |at: i128, side| (2 * at + 1).abs_diff(side).pow(2);
        (along(self.at.0, self.size.0), along(self.at.1, self.size.1))
    }

    fn in_oval(self) -> bool {
        let ((x, y), width, height) = (self.off_centre(), self.size.0 as u128, self.size.1 as u128);
        match width == height && width <= 4 {
            _ if !self.in_box() => false,
            true => x + y + width / 2 < width.pow(2),
            false => x * height.pow(2) < (height.pow(2) - y) * width.pow(2),
        }
    }

    fn disc_coverage(self) -> u8 {
        let ((x, y), diameter) = (self.off_centre(), self.size.0);
        let depth = diameter * (diameter + 2) - (x + y) as i128;
        let coverage = (15 * depth + 2 * diameter).checked_div(4 * diameter);
        coverage.unwrap_or(0).clamp(0, 15) as u8
    }

    /// Radii, clockwise from the top left, shrunk alike until they fit the box.
    fn fit(self, radii @ [a, b, c, d]: [Pair; 4]) -> [Pair; 4] {
        let across = (self.size.0, (a.0 + b.0).max(c.0 + d.0));
        let down = (self.size.1, (a.1 + d.1).max(b.1 + c.1));
        let mut scale = (1, 1);
        for (room, needed) in [across, down] {
            if room * scale.1 < scale.0 * needed {
                scale = (room, needed);
            }
        }
        radii.map(|(x, y)| (x * scale.0 / scale.1, y * scale.0 / scale.1))
    }

    fn in_rounded(self, radii: [Pair; 4]) -> bool {
        let (left, top) = self.at;
        let (right, bottom) = (self.size.0 - 1 - left, self.size.1 - 1 - top);
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        let is_cut = |(at, (x, y)): (Pair, Pair)| {
            let size = (2 * x, 2 * y);
            at.0 < x && at.1 < y && !Self { at, size }.in_oval()
        };
        self.in_box() && !corners.into_iter().zip(self.fit(radii)).any(is_cut)
    }
}

fn in_triangle(triangle: Triangle, inset: u32, at: Point) -> bool {
    let cross = |a: Pair, b: Pair| a.0 * b.1 - a.1 * b.0;
    let [a, mut b, mut c] = triangle.vertices;
    if cross(from_to(a, b), from_to(a, c)) < 0 {
        (b, c) = (c, b);
    }
    let least = a.component_min(b).component_min(c);
    let most = a.component_max(b).component_max(c);
    let is_behind = |(start, end)| {
        let edge = from_to(start, end);
        let pixel = edge.0.abs().max(edge.1.abs()).max(1);
        let depth = 2 * cross(edge, from_to(start, at)) + pixel - 2 * pixel * i128::from(inset);
        // A pixel right on an edge belongs to one side of it.
        (depth, -edge.1, edge.0) > (0, 0, 0)
    };
    at.component_max(least).component_min(most) == at
        && [(a, b), (b, c), (c, a)].into_iter().all(is_behind)
}

/// How far a point beside a line lies from it along the shorter axis, as a fraction of pixels.
fn beside(line: Line, at: Point) -> Option<Pair> {
    let ((dx, dy), (x, y)) = (from_to(line.start, line.end), from_to(line.start, at));
    let forward = |at: i128, length: i128| (if length < 0 { -at } else { at }, length.abs());
    let (mut long, mut short) = (forward(x, dx), forward(y, dy));
    if short.1 > long.1 {
        (long, short) = (short, long);
    }
    let steps = long.1.max(1);
    ((0..=long.1).contains(&long.0)).then(|| (long.0 * short.1 - short.0 * steps, steps))
}

/// A box that is small, or one of any size whose oval passes near the origin.
fn oval_box(input: &mut Input<'_>) -> Rectangle {
    let mut area = input.rectangle();
    if input.any() {
        area.size.height = area.size.width;
    }
    if input.one_in(3) {
        let (sin, cos) = (f64::from(input.any::<u8>()) / 40.0).sin_cos();
        let back = |side: u32, part: f64| (f64::from(side) * (1.0 + part) / 2.0) as u32;
        let Point { x, y } = &mut area.top_left;
        *x = x.saturating_sub_unsigned(back(area.size.width, cos));
        *y = y.saturating_sub_unsigned(back(area.size.height, sin));
    }
    area
}

/// A line between any two points, or one of any length that passes near the origin.
fn line(input: &mut Input<'_>) -> Line {
    let (start, end) = (input.point(), input.point());
    let beyond = |end: i32, start| end.saturating_sub(start);
    match input.one_in(3) {
        true => Line::new(
            start,
            Point::new(beyond(end.x, start.x), beyond(end.y, start.y)),
        ),
        false => Line::new(start, end),
    }
}

struct Case<C> {
    stage: Stage<C>,
    paint: Paint<C>,
    /// Of an outline; `None` fills.
    width: Option<u32>,
}

impl<C: Depth> Case<C> {
    fn paints(&self, draw: impl FnOnce(&mut Surface<'_, C>), holds: impl Fn(Point) -> bool) {
        self.stage.check(draw, |at, old| match holds(at) {
            true => apply(self.paint.op, old, self.paint.color.level()),
            false => old,
        });
    }

    fn blends(&self, draw: impl FnOnce(&mut Surface<'_, C>), coverage: impl Fn(Point) -> u8) {
        let level = self.paint.color.level();
        (self.stage).check(draw, |at, old| blend::<C>(old, level, coverage(at)));
    }

    /// `holds` says whether a point is in the shape less its outer so many pixels.
    fn shape(&self, shape: impl Shape, holds: &dyn Fn(u32, Point) -> bool) {
        self.paints(
            |surface| match self.width {
                Some(width) => surface.outline(shape, width, self.paint),
                None => surface.fill(shape, self.paint),
            },
            |at| holds(0, at) && !self.width.is_some_and(|width| holds(width, at)),
        );
    }
}

fn draw<C: Depth>(input: &mut Input<'_>) {
    let (kind, paint) = (input.below(10), input.paint::<C>());
    let width = input.length() >> input.below(5);
    let case = Case {
        stage: Stage::new(input),
        paint,
        width: input.any::<bool>().then_some(width),
    };
    let (area, line) = (oval_box(input), line(input));
    let circle = Circle::new(area.top_left, area.size.width);
    let in_circle = |inset, at| Spot::new(circle.bounding_box(), inset, at).in_oval();
    match kind {
        0 => case.shape(area, &|inset, at| Spot::new(area, inset, at).in_box()),
        1 => case.shape(circle, &in_circle),
        2 => case.shape(Ellipse::new(area.top_left, area.size), &|inset, at| {
            Spot::new(area, inset, at).in_oval()
        }),
        3 => {
            let radii = [(); 4].map(|()| input.size());
            let [top_left, top_right, bottom_right, bottom_left] = radii;
            let corners = CornerRadii {
                top_left,
                top_right,
                bottom_right,
                bottom_left,
            };
            let wide = |length: u32| i128::from(length.min(i32::MAX as u32));
            let radii = radii.map(|size| (wide(size.width), wide(size.height)));
            let radii = Spot::new(area, 0, Point::zero()).fit(radii);
            case.shape(RoundedRectangle::new(area, corners), &|inset, at| {
                let less = |radius: i128| (radius - i128::from(inset)).max(0);
                Spot::new(area, inset, at).in_rounded(radii.map(|(x, y)| (less(x), less(y))))
            });
        }
        4 => {
            let triangle = Triangle::new(line.start, line.end, input.point());
            case.shape(triangle, &|inset, at| in_triangle(triangle, inset, at));
        }
        5 => case.paints(
            |surface| surface.line(line, paint),
            |at| beside(line, at).is_some_and(|(off, unit)| -unit < 2 * off && 2 * off <= unit),
        ),
        6 => case.blends(
            |surface| surface.smooth_line(line, paint.color),
            |at| {
                let fifteenths = |(off, unit): Pair| (15 * off + unit / 2).div_euclid(unit).abs();
                15 - beside(line, at).map_or(15, fifteenths).min(15) as u8
            },
        ),
        7 => {
            let size = Size::new_equal(circle.diameter.min(u32::MAX - 2));
            let square = Rectangle::new(circle.top_left, size);
            let disc = |inset, at| Spot::new(square, inset, at).disc_coverage();
            case.blends(
                |surface| surface.smooth_circle(circle, width, paint.color),
                |at| disc(0, at).saturating_sub(disc(width, at)),
            );
        }
        8 => {
            // An arc and the rest of its turn make the outline.
            let (start, sweep) = (f32::from(input.any::<i16>() % 720), input.below(361) as f32);
            let arcs =
                [sweep, sweep - 360.0].map(|by| Arc::from_circle(circle, start.deg(), by.deg()));
            case.paints(
                |surface| {
                    arcs.into_iter()
                        .for_each(|arc| surface.arc(arc, width, paint))
                },
                |at| in_circle(0, at) && !in_circle(width, at),
            );
        }
        _ => {
            let arc = Arc::from_circle(circle, input.any::<f32>().rad(), input.any::<f32>().rad());
            case.stage.confine(|surface| surface.arc(arc, width, paint));
        }
    }
}

fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    match input.any() {
        true => draw::<Gray4>(input),
        false => draw::<BinaryColor>(input),
    }
});
