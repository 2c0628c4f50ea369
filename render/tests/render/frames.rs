//! Frames as draw targets: packing, clipping and damage.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Canvas, Depth, Frame, FrameError, MAX_SIDE, Op, Paint, frame};
use proptest::prelude::*;

use crate::reference::{Setting, apply, inside, op, point, rectangle, seeded, setting};

fn fills<C: Depth>(setting: &Setting, area: Rectangle, level: u8, op: Op) {
    let color = C::from_level(level);
    let painted = |op| {
        move |at, old| {
            if inside(area, at) {
                apply(op, old, color.level())
            } else {
                old
            }
        }
    };
    setting.check(|s| s.fill(area, Paint::new(color, op)), painted(op));
    setting.check(|s| s.fill_solid(&area, color).unwrap(), painted(Op::Copy));
    setting.check(|s| s.clear(color).unwrap(), |_, _| color.level());
}

fn plots<C: Depth>(setting: &Setting, pixels: &[(Point, u8)], op: Op) {
    let pixels = || {
        pixels
            .iter()
            .map(|&(at, level)| Pixel(at, C::from_level(level)))
    };
    let painted = |op| {
        move |at, old| {
            let here = pixels().filter(|pixel| pixel.0 == at);
            here.fold(old, |old, pixel| apply(op, old, pixel.1.level()))
        }
    };
    setting.check(|s| s.draw_iter(pixels()).unwrap(), painted(Op::Copy));
    // Where all is dirty already, the pixels take a path that tracks nothing.
    setting.check(
        |s| {
            s.mark_dirty(s.bounding_box());
            s.draw_iter(pixels()).unwrap();
        },
        painted(Op::Copy),
    );
    setting.check(
        |s| pixels().for_each(|p| s.plot(p.0, Paint::new(p.1, op))),
        painted(op),
    );
}

/// A stream of colours that can skip ahead at once, as enormous areas need.
struct Colors<C>(u64, u64, std::marker::PhantomData<C>);

fn color_at<C: Depth>(index: u64) -> C {
    C::from_level((index.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as u8)
}

impl<C: Depth> Iterator for Colors<C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.nth(0)
    }

    fn nth(&mut self, skip: usize) -> Option<C> {
        self.0 += skip as u64 + 1;
        (self.0 <= self.1).then(|| color_at(self.0 - 1))
    }
}

fn streams<C: Depth>(setting: &Setting, area: Rectangle, len: u64) {
    let colors = Colors::<C>(0, len, std::marker::PhantomData);
    setting.check(
        |s| s.fill_contiguous(&area, colors).unwrap(),
        |at, old| {
            let row = u64::from(at.y.abs_diff(area.top_left.y));
            let index =
                row * u64::from(area.size.width) + u64::from(at.x.abs_diff(area.top_left.x));
            if inside(area, at) && index < len {
                color_at::<C>(index).level()
            } else {
                old
            }
        },
    );
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn fills_match_the_reference(setting in setting(), area in rectangle(), level in 0..16u8, op in op()) {
        fills::<BinaryColor>(&setting, area, level, op);
        fills::<Gray4>(&setting, area, level, op);
    }

    #[test]
    fn pixels_match_the_reference(
        setting in setting(),
        pixels in prop::collection::vec((point(), 0..16u8), 0..40),
        op in op(),
    ) {
        plots::<BinaryColor>(&setting, &pixels, op);
        plots::<Gray4>(&setting, &pixels, op);
    }

    #[test]
    fn damage_covers_every_area_however_many(
        areas in prop::collection::vec((0..17_000, 0..17_000, 1..9000u32, 1..9000u32), 1..20),
    ) {
        let side = Size::new_equal(MAX_SIDE);
        let mut frame = Frame::<BinaryColor, _>::new(vec![0; 1 << 23], side).unwrap();
        let screen = frame.bounding_box();
        let areas = areas.iter().map(|&(x, y, w, h)| Rectangle::new(Point::new(x, y), Size::new(w, h)));
        let areas: Vec<_> = areas.map(|area| area.intersection(&screen)).collect();
        areas.iter().for_each(|&area| frame.mark_dirty(area));
        assert!(frame.damage().rectangles().all(|dirty| dirty.intersection(&screen) == dirty));
        for area in areas.into_iter().filter(|area| !area.is_zero_sized()) {
            assert!(frame.damage().rectangles().any(|dirty| dirty.intersection(&area) == area));
        }
    }

    #[test]
    fn short_exact_long_and_endless_streams_match_the_reference(
        setting in setting(),
        area in rectangle(),
        short in 0..900u64,
    ) {
        let exact = u64::from(area.size.width) * u64::from(area.size.height);
        for len in [short, exact, u64::MAX] {
            streams::<BinaryColor>(&setting, area, len);
            streams::<Gray4>(&setting, area, len);
        }
    }
}

#[test]
fn bytes_are_packed_as_the_controllers_want_them() {
    let mut mono = frame!(BinaryColor, 6, 10);
    mono.plot(Point::new(0, 0), BinaryColor::On);
    mono.plot(Point::new(5, 9), BinaryColor::On);
    assert_eq!(
        mono.bytes(),
        [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0]
    );

    let mut gray = frame!(Gray4, 3, 2);
    gray.plot(Point::new(0, 0), Gray4::new(0xA));
    gray.plot(Point::new(1, 0), Gray4::new(0x5));
    gray.plot(Point::new(2, 1), Gray4::new(0x3));
    assert_eq!(gray.bytes(), [0xA5, 0, 0, 0, 0, 0x30, 0, 0]);
}

#[test]
fn drawing_off_the_frame_dirties_nothing() {
    let mut frame = frame!(Gray4, 256, 64);
    for (x, y) in [
        (-1, 0),
        (256, 0),
        (0, 64),
        (i32::MAX, i32::MAX),
        (i32::MIN, 3),
    ] {
        let point = Point::new(x, y);
        frame.plot(point, Gray4::WHITE);
        frame.draw_iter([Pixel(point, Gray4::WHITE)]).unwrap();
        assert_eq!(frame.pixel(point), None);
    }
    frame.fill(
        Rectangle::new(Point::new(3, 3), Size::new(0, 7)),
        Gray4::WHITE,
    );
    assert!(frame.damage().is_empty());
    assert!(frame.bytes().iter().all(|&byte| byte == 0));
}

#[test]
fn opposite_corners_are_separate_rectangles() {
    let mut frame = frame!(BinaryColor, 128, 64);
    let corners = [Point::zero(), Point::new(127, 63)];
    frame
        .draw_iter(corners.map(|at| Pixel(at, BinaryColor::On)))
        .unwrap();
    let dirty: Vec<_> = frame.damage().rectangles().collect();
    assert_eq!(dirty, corners.map(|at| Rectangle::new(at, Size::new(1, 1))));
}

#[test]
fn cells_in_a_row_join_and_a_seventh_rectangle_joins_its_neighbour() {
    let mut frame = frame!(BinaryColor, 128, 64);
    let cell = |x, y, width| Rectangle::new(Point::new(x, y), Size::new(width, 8));
    for x in [0, 6, 12] {
        frame.mark_dirty(cell(x, 0, 6));
    }
    for step in 1..6 {
        frame.mark_dirty(cell(20 * step, 10 * step, 6));
    }
    frame.mark_dirty(cell(68, 30, 6));
    let dirty: Vec<_> = frame.damage().rectangles().collect();
    assert_eq!(dirty.len(), 6);
    assert_eq!((dirty[0], dirty[3]), (cell(0, 0, 18), cell(60, 30, 14)));
}

#[test]
fn a_layer_can_add_damage_and_a_scroll_hint() {
    let mut frame = frame!(BinaryColor, 128, 64);
    frame.mark_dirty(Rectangle::new(Point::new(120, -4), Size::new(20, 10)));
    frame.hint_scroll(-3);
    frame.hint_scroll(-5);
    let dirty: Vec<_> = frame.damage().rectangles().collect();
    assert_eq!(dirty, [Rectangle::new(Point::new(120, 0), Size::new(8, 6))]);
    assert_eq!(frame.damage().scroll_hint(), -8);

    frame.clear_damage();
    assert!(frame.damage().is_empty());
    assert_eq!(frame.damage().scroll_hint(), 0);
}

#[test]
fn impossible_sizes_are_named() {
    let new =
        |width, height| Frame::<BinaryColor, _>::new([0; 255], Size::new(width, height)).err();
    assert_eq!(new(128, 64), Some(FrameError::TooFewWords { needed: 256 }));
    assert_eq!(new(u32::MAX, 1), Some(FrameError::TooLarge));
    assert_eq!(new(0, 0), None);
}
