//! Shapes against formulas for one pixel, and against embedded-graphics.

use std::collections::HashSet;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, Circle, CornerRadii, Ellipse, Line, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle,
    RoundedRectangle, StrokeAlignment, StyledDrawable, Triangle,
};
use oledkit_render::{Canvas, Depth, Op, Paint, Shape, Surface, frame};
use proptest::prelude::*;

use crate::reference::{Setting, apply, blended, op, point, rectangle, seeded, setting};

/// A setting, and the paint to use there.
#[derive(Clone, Debug)]
struct Brush(Setting, u8, Op);

fn brush() -> impl Strategy<Value = Brush> {
    (setting(), 0..16u8, op()).prop_map(|(setting, level, op)| Brush(setting, level, op))
}

impl Brush {
    fn check<C: Depth>(
        &self,
        draw: impl Fn(&mut Surface<'_, C>, Paint<C>),
        holds: impl Fn(Point) -> bool,
    ) {
        let Self(setting, level, op) = self;
        for paint in [Paint::new(C::from_level(*level), *op), Paint::INVERT] {
            let painted = |old| apply(paint.op, old, paint.color.level());
            setting.check(
                |s| draw(s, paint),
                |at, old| if holds(at) { painted(old) } else { old },
            );
        }
    }

    /// `holds` says whether a point is in the shape without its outer so many pixels.
    fn check_shape(&self, shape: impl Shape, width: u32, holds: impl Fn(u32, Point) -> bool) {
        let outline = |at| holds(0, at) && !holds(width, at);
        self.check::<BinaryColor>(|s, paint| s.fill(shape, paint), |at| holds(0, at));
        self.check::<Gray4>(|s, paint| s.fill(shape, paint), |at| holds(0, at));
        self.check::<BinaryColor>(|s, paint| s.outline(shape, width, paint), outline);
        self.check::<Gray4>(|s, paint| s.outline(shape, width, paint), outline);
    }
}

fn width() -> impl Strategy<Value = u32> {
    prop_oneof![12 => 0..5u32, 2 => 5..30u32, 1 => Just(1 << 30), 1 => Just(u32::MAX)]
}

/// Boxes of every size, the large ones placed so that a rounded part crosses the frame.
fn oval_box() -> impl Strategy<Value = Rectangle> {
    let side = || prop_oneof![200..400u32, 65_530..65_540u32, any::<u32>()];
    let large =
        (side(), prop::option::of(side()), 0..628, -9.0..30.0).prop_map(|(w, h, angle, shift)| {
            let (size, (sin, cos)) = (
                Size::new(w, h.unwrap_or(w)),
                (f64::from(angle) / 100.0).sin_cos(),
            );
            let corner =
                |side: u32, part: f64| (shift - f64::from(side) * (1.0 + part) / 2.0) as i32;
            Rectangle::new(
                Point::new(corner(size.width, cos), corner(size.height, sin)),
                size,
            )
        });
    prop_oneof![3 => rectangle(), 1 => large]
}

fn line() -> impl Strategy<Value = Line> {
    let through = (point(), any::<i32>(), any::<i32>(), 0..31).prop_map(|(at, x, y, shrink)| {
        let (x, y) = (x >> shrink, y >> shrink);
        let start = Point::new(at.x.saturating_sub(x), at.y.saturating_sub(y));
        Line::new(
            start,
            Point::new(at.x.saturating_add(x), at.y.saturating_add(y)),
        )
    });
    prop_oneof![3 => (point(), point()).prop_map(|(a, b)| Line::new(a, b)), 1 => through]
}

fn wide(point: Point) -> [i128; 2] {
    [point.x.into(), point.y.into()]
}

/// A point counted from the corner of a box that is inset, and that box's size.
fn local(area: Rectangle, inset: u32, at: Point) -> ([i128; 2], [i128; 2]) {
    let (inset, size) = (i128::from(inset), [area.size.width, area.size.height]);
    (
        [0, 1].map(|axis| wide(at)[axis] - wide(area.top_left)[axis] - inset),
        size.map(|side| (i128::from(side) - 2 * inset).max(0)),
    )
}

fn in_box(([x, y], [w, h]): ([i128; 2], [i128; 2])) -> bool {
    (0..w).contains(&x) && (0..h).contains(&y)
}

fn in_oval(([x, y], [w, h]): ([i128; 2], [i128; 2])) -> bool {
    let [dx, dy, w2, h2] = [2 * x + 1 - w, 2 * y + 1 - h, w, h].map(|n| n.unsigned_abs().pow(2));
    in_box(([x, y], [w, h]))
        && if w == h && w <= 4 {
            dx + dy < w2 - w as u128 / 2
        } else {
            dx * h2 < w2 * (h2 - dy)
        }
}

/// Radii clockwise from the top left, shrunk alike until they fit.
fn confined(radii: [[i128; 2]; 4], size: [i128; 2]) -> [[i128; 2]; 4] {
    let sides = [(0, 1, 0), (2, 3, 0), (1, 2, 1), (3, 0, 1)];
    let ratios = sides.map(|(a, b, axis)| (size[axis], radii[a][axis] + radii[b][axis]));
    let least = |a: (i128, i128), b: (i128, i128)| if b.0 * a.1 < a.0 * b.1 { b } else { a };
    let (have, need) = ratios.into_iter().fold((1, 1), least);
    radii.map(|radius| radius.map(|length| length * have / need))
}

fn in_rounded(area: Rectangle, radii: [Size; 4], inset: u32, at: Point) -> bool {
    let radii = radii.map(|size| [size.width, size.height].map(|n| n.min(i32::MAX as u32).into()));
    let radii = confined(radii, local(area, 0, at).1);
    let ([x, y], [w, h]) = local(area, inset, at);
    let radii = confined(
        radii.map(|r| r.map(|n| (n - i128::from(inset)).max(0))),
        [w, h],
    );
    let from_corners = [
        [x, y],
        [w - 1 - x, y],
        [w - 1 - x, h - 1 - y],
        [x, h - 1 - y],
    ];
    in_box(([x, y], [w, h]))
        && from_corners.into_iter().zip(radii).all(|(at, radius)| {
            !in_box((at, radius)) || in_oval((at, radius.map(|length| 2 * length)))
        })
}

fn in_triangle(vertices: [Point; 3], inset: u32, at: Point) -> bool {
    let ([a, b, c], at) = (vertices.map(wide), wide(at));
    let side = |a: [i128; 2], b: [i128; 2], at: [i128; 2]| {
        (b[0] - a[0]) * (at[1] - a[1]) - (b[1] - a[1]) * (at[0] - a[0])
    };
    let (b, c) = if side(a, b, c) < 0 { (c, b) } else { (b, c) };
    let between = |axis: usize| {
        let ends = [a[axis], b[axis], c[axis]];
        ends.iter().any(|&end| end <= at[axis]) && ends.iter().any(|&end| end >= at[axis])
    };
    between(0)
        && between(1)
        && [(a, b), (b, c), (c, a)].into_iter().all(|(from, to)| {
            let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
            let margin = dx.abs().max(dy.abs()).max(1) * (1 - 2 * i128::from(inset));
            (2 * side(from, to, at) + margin, -dy, dx) > (0, 0, 0)
        })
}

/// A point's steps from a line's start on its longer and shorter axis, and the line's own.
fn steps(line: Line, at: Point) -> Option<([i128; 2], [i128; 2])> {
    let (start, end, at) = (wide(line.start), wide(line.end), wide(at));
    let mut len = [0, 1].map(|axis| (end[axis] - start[axis]).abs());
    let mut at =
        [0, 1].map(|axis| (at[axis] - start[axis]) * if end[axis] < start[axis] { -1 } else { 1 });
    if len[1] > len[0] {
        len.reverse();
        at.reverse();
    }
    (0..=len[0])
        .contains(&at[0])
        .then_some((at, [len[0].max(1), len[1]]))
}

fn on_line(line: Line, at: Point) -> bool {
    steps(line, at).is_some_and(|([long, short], [major, minor])| {
        short == (2 * long * minor + major - 1) / (2 * major)
    })
}

fn line_coverage(line: Line, at: Point) -> u8 {
    steps(line, at).map_or(0, |([long, short], [major, minor])| {
        let fifteenths = (15 * long * minor + major / 2) / major;
        (15 - (fifteenths - 15 * short).abs()).max(0) as u8
    })
}

fn ring_coverage(circle: Circle, width: u32, at: Point) -> u8 {
    let area = Rectangle::new(
        circle.top_left,
        Size::new_equal(circle.diameter.min(u32::MAX - 2)),
    );
    let disc = |inset| match local(area, inset, at) {
        (_, [0, _]) => 0,
        ([x, y], [d, _]) => {
            let inside = d * d + 2 * d - (2 * x + 1 - d).pow(2) - (2 * y + 1 - d).pow(2);
            ((15 * inside + 2 * d) / (4 * d)).clamp(0, 15) as u8
        }
    };
    disc(0).saturating_sub(disc(width))
}

fn smooths<C: Depth>(setting: &Setting, line: Line, circle: Circle, width: u32, color: C) {
    setting.check(
        |s| s.smooth_line(line, color),
        |at, old| blended::<C>(old, color.level(), line_coverage(line, at)),
    );
    setting.check(
        |s| s.smooth_circle(circle, width, color),
        |at, old| blended::<C>(old, color.level(), ring_coverage(circle, width, at)),
    );
}

const ON: BinaryColor = BinaryColor::On;

/// The pixels that some drawing lights on a dark screen.
fn lit(draw: impl FnOnce(&mut Surface<'_, BinaryColor>)) -> HashSet<Point> {
    let mut frame = frame!(BinaryColor, 128, 64);
    draw(&mut frame.surface());
    let points = frame.bounding_box().points();
    points.filter(|&at| frame.pixel(at) == Some(ON)).collect()
}

fn same_as_embedded_graphics<S>(shape: S, width: u32)
where
    S: Shape
        + Dimensions
        + StyledDrawable<PrimitiveStyle<BinaryColor>, Color = BinaryColor, Output = ()>,
{
    let theirs = |style| lit(|s| shape.draw_styled(&style, s).unwrap());
    let stroke = PrimitiveStyleBuilder::new()
        .stroke_color(ON)
        .stroke_width(width);
    let stroke = stroke.stroke_alignment(StrokeAlignment::Inside).build();
    assert_eq!(
        lit(|s| s.fill(shape, ON)),
        theirs(PrimitiveStyle::with_fill(ON))
    );
    // embedded-graphics leaves holes in a shape that is thinner than two strokes.
    let size = shape.bounding_box().size;
    if size.width.min(size.height) > 2 * width {
        assert_eq!(lit(|s| s.outline(shape, width, ON)), theirs(stroke));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn boxes_and_ovals_match_the_reference(brush in brush(), area in oval_box(), width in width()) {
        brush.check_shape(area, width, |inset, at| in_box(local(area, inset, at)));
        let ellipse = Ellipse::new(area.top_left, area.size);
        brush.check_shape(ellipse, width, |inset, at| in_oval(local(area, inset, at)));
        let circle = Circle::new(area.top_left, area.size.width);
        let square = circle.bounding_box();
        brush.check_shape(circle, width, |inset, at| in_oval(local(square, inset, at)));
    }

    #[test]
    fn rounded_rectangles_match_the_reference(
        brush in brush(),
        area in oval_box(),
        radii in prop::array::uniform4((width(), width()).prop_map(|(x, y)| {
            Size::new(x.saturating_mul(3), y.saturating_mul(2))
        })),
        width in width(),
    ) {
        let [top_left, top_right, bottom_right, bottom_left] = radii;
        let shape = RoundedRectangle::new(area, CornerRadii { top_left, top_right, bottom_right, bottom_left });
        brush.check_shape(shape, width, |inset, at| in_rounded(area, radii, inset, at));
    }

    #[test]
    fn triangles_match_the_reference(brush in brush(), side in line(), apex in point(), width in width()) {
        for vertices in [[side.start, side.end, apex], [side.start, apex, apex], [apex; 3]] {
            brush.check_shape(Triangle { vertices }, width, |inset, at| in_triangle(vertices, inset, at));
        }
    }

    #[test]
    fn lines_match_the_reference(brush in brush(), lines in prop::array::uniform4(line())) {
        for line in lines {
            brush.check::<BinaryColor>(|s, paint| s.line(line, paint), |at| on_line(line, at));
            brush.check::<Gray4>(|s, paint| s.line(line, paint), |at| on_line(line, at));
        }
    }

    #[test]
    fn smooth_shapes_match_the_reference(
        setting in setting(), line in line(), area in oval_box(), width in width(), level in 0..16u8,
    ) {
        let circle = Circle::new(area.top_left, area.size.width);
        smooths(&setting, line, circle, width, Gray4::new(level));
        smooths(&setting, line, circle, width, BinaryColor::from_level(level));
    }

    #[test]
    fn an_arc_and_the_rest_of_its_turn_make_the_outline(
        brush in brush(), area in oval_box(), width in width(), start in -400..400i16, sweep in 0..=360i16,
    ) {
        let circle = Circle::new(area.top_left, area.size.width);
        let arc = |sweep: i16| Arc::from_circle(circle, f32::from(start).deg(), f32::from(sweep).deg());
        let arcs = [arc(sweep), arc(sweep - 360)];
        let oval = |inset, at| in_oval(local(circle.bounding_box(), inset, at));
        let ring = |at| oval(0, at) && !oval(width, at);
        brush.check::<BinaryColor>(|s, paint| arcs.iter().for_each(|&arc| s.arc(arc, width, paint)), ring);
        brush.check::<Gray4>(|s, paint| arcs.iter().for_each(|&arc| s.arc(arc, width, paint)), ring);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn arcs_hold_the_pixels_between_their_angles(
        diameter in 1..64u32, width in 1..40u32, start in -720.0..720.0f32, sweep in -400.0..400.0f32,
    ) {
        let circle = Circle::new(Point::zero(), diameter);
        let shape = Arc::from_circle(circle, start.deg(), sweep.deg());
        let (arc, ring) = (lit(|s| s.arc(shape, width, ON)), lit(|s| s.outline(circle, width, ON)));
        let mut gray = frame!(Gray4, 64, 64);
        gray.arc(shape, width, Gray4::WHITE);
        assert!(arc.is_subset(&ring));
        for at in ring {
            assert_eq!(gray.pixel(at) == Some(Gray4::WHITE), arc.contains(&at));
            let [x, y] = [at.x, at.y].map(|at| (2 * at + 1 - diameter as i32) as f32);
            let past = (y.atan2(x).to_degrees() - start.min(start + sweep)).rem_euclid(360.0);
            let from_an_end = past.min(360.0 - past).min((past - sweep.abs()).abs());
            if from_an_end > 0.2 && (x, y) != (0.0, 0.0) {
                assert_eq!(arc.contains(&at), past < sweep.abs(), "at {at}");
            }
        }
    }

    #[test]
    fn pixels_are_those_of_embedded_graphics(
        corner in (-9..40, -9..30).prop_map(Point::from),
        size in (0..70u32, 0..50u32).prop_map(Size::from),
        end in (-20..150, -20..80).prop_map(Point::from),
        width in 1..5u32,
        radius in 0..12u32,
    ) {
        let area = Rectangle::new(corner, size);
        same_as_embedded_graphics(area, width);
        same_as_embedded_graphics(Circle::new(corner, size.width), width);
        // Its own drawing of a thin ellipse stops at the first empty row.
        let ellipse = Ellipse::new(corner, size);
        let inside = area.points().filter(|&at| ellipse.contains(at)).map(|at| Pixel(at, ON));
        assert_eq!(lit(|s| s.fill(ellipse, ON)), lit(|s| s.draw_iter(inside).unwrap()));
        let radius = Size::new_equal(radius.min(size.width.min(size.height) / 2));
        same_as_embedded_graphics(RoundedRectangle::with_equal_corners(area, radius), width);
        for line in [Line::new(corner, end), Line::new(end, corner)] {
            let theirs = lit(|s| line.draw_styled(&PrimitiveStyle::with_stroke(ON, 1), s).unwrap());
            assert_eq!(lit(|s| s.line(line, ON)), theirs);
        }
    }

    #[test]
    fn a_triangle_holds_its_corners(corners in prop::array::uniform3((0..40, 0..40))) {
        let vertices = corners.map(Point::from);
        let outline = lit(|s| s.outline(Triangle { vertices }, 1, ON));
        assert!(vertices.iter().all(|corner| outline.contains(corner)));
    }
}

#[test]
fn quarters_are_exact_and_angles_that_are_no_number_draw_nothing() {
    let circle = Circle::new(Point::zero(), 61);
    let pie = |start: f32, sweep: f32| {
        lit(|s| {
            s.arc(
                Arc::from_circle(circle, start.deg(), sweep.deg()),
                u32::MAX,
                ON,
            )
        })
    };
    let disc = lit(|s| s.fill(circle, ON));
    let lower_right = disc
        .iter()
        .copied()
        .filter(|at| at.x >= 30 && at.y >= 30)
        .collect();
    let quarter = pie(0.0, 90.0);
    let off_the_axes = |at: &Point| at.x != 30 && at.y != 30;
    assert!(!quarter.symmetric_difference(&lower_right).any(off_the_axes));
    let quarters = [0.0, 90.0, 180.0, 270.0].map(|start| pie(start, 90.0).len());
    assert_eq!(quarters.iter().sum::<usize>(), disc.len());

    assert_eq!(pie(1e30, f32::INFINITY), disc);
    for (start, sweep) in [
        (f32::NAN, 90.0),
        (0.0, f32::NAN),
        (f32::INFINITY, 9.0),
        (30.0, 0.0),
    ] {
        assert!(pie(start, sweep).is_empty());
    }
}

#[test]
fn a_smooth_disc_gives_the_light_of_its_area() {
    let mut frame = frame!(Gray4, 40, 40);
    frame.smooth_circle(Circle::new(Point::new(3, 4), 31), u32::MAX, Gray4::WHITE);
    let widths = frame.surface().gray_table().widths();
    let levels = frame
        .bounding_box()
        .points()
        .filter_map(|at| frame.pixel(at)?.level().checked_sub(1));
    let light: f32 = levels
        .map(|level| f32::from(widths[usize::from(level)]) / f32::from(widths[14]))
        .sum();
    assert!(
        (light - std::f32::consts::PI * 15.5 * 15.5).abs() < 3.0,
        "{light}"
    );
}

#[test]
fn an_outlined_rectangle_leaves_its_hole_undamaged() {
    let mut frame = frame!(BinaryColor, 128, 64);
    frame.outline(frame.bounding_box(), 1, ON);
    assert!(
        !frame
            .damage()
            .rectangles()
            .any(|area| area.contains(Point::new(64, 32)))
    );
}
