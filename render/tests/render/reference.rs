//! A per-pixel model of a frame, and the strategies that the property tests share.

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Canvas, Depth, Frame, GrayTable, Op, Surface, frame_words};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub(crate) type HeapFrame<C> = Frame<C, Vec<u32>>;

/// A fixed seed, so that a failure is the same everywhere.
pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x01ED),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Mostly near a small frame, sometimes at the ends of the type.
pub(crate) fn coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![
        20 => -12..50,
        1 => prop::sample::select(vec![i32::MIN, i32::MIN + 1, -65_536, 65_536, i32::MAX - 1, i32::MAX]),
    ]
}

pub(crate) fn point() -> impl Strategy<Value = Point> {
    (coordinate(), coordinate()).prop_map(Point::from)
}

pub(crate) fn rectangle() -> impl Strategy<Value = Rectangle> {
    let side = || prop_oneof![12 => 0..60u32, 1 => Just(1 << 31), 1 => Just(u32::MAX)];
    (point(), side(), side()).prop_map(|(corner, w, h)| Rectangle::new(corner, Size::new(w, h)))
}

pub(crate) fn op() -> impl Strategy<Value = Op> {
    prop::sample::select(vec![Op::Copy, Op::Or, Op::And, Op::Xor, Op::Erase])
}

pub(crate) fn apply(op: Op, beneath: u8, new: u8) -> u8 {
    match op {
        Op::Copy => new,
        Op::Or => beneath | new,
        Op::And => beneath & new,
        Op::Xor => beneath ^ new,
        Op::Erase => beneath & !new,
        _ => unreachable!("an operation that the reference does not know"),
    }
}

/// `new` over `beneath` at an alpha of 0 to 15.
pub(crate) fn blended<C: Depth>(beneath: u8, new: u8, alpha: u8) -> u8 {
    match (C::BITS, alpha) {
        (1, ..8) => beneath,
        (1, _) => new,
        _ => GrayTable::default().blend(beneath, new, alpha),
    }
}

pub(crate) fn inside(area: Rectangle, point: Point) -> bool {
    let along = |at: i32, start: i32, length: u32| {
        (0..i64::from(length)).contains(&(i64::from(at) - i64::from(start)))
    };
    along(point.x, area.top_left.x, area.size.width)
        && along(point.y, area.top_left.y, area.size.height)
}

/// A frame full of seeded noise.
pub(crate) fn noise<C: Depth>(size: Size, seed: u32) -> HeapFrame<C> {
    let mut state = seed | 1;
    let words = (0..frame_words::<C>(size.width, size.height)).map(|_| {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        state
    });
    Frame::new(words.collect(), size).unwrap()
}

/// Somewhere to draw: a noisy frame of an odd size, maybe clipped, maybe a strip of the screen.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    size: Size,
    seed: u32,
    clip: Option<Rectangle>,
    strip: Option<Point>,
}

const SCREEN: Size = Size::new(53, 47);

pub(crate) fn setting() -> impl Strategy<Value = Setting> {
    let strip = prop::option::weighted(0.25, (-3..20, -3..20).prop_map(Point::from));
    let clip = prop::option::weighted(0.25, rectangle());
    (1..48u32, 1..40u32, any::<u32>(), clip, strip).prop_map(|(w, h, seed, clip, strip)| Setting {
        size: Size::new(w, h),
        seed,
        clip,
        strip,
    })
}

impl Setting {
    /// The level that a point of the screen has before drawing, if it is stored.
    pub(crate) fn before<C: Depth>(&self) -> impl Fn(Point) -> Option<u8> {
        let frame = noise::<C>(self.size, self.seed);
        let (corner, screen) = self.place();
        move |at| {
            let stored = inside(screen, at).then(|| at - corner)?;
            frame.pixel(stored).map(C::level)
        }
    }

    /// Where the frame's first pixel lies, and on what screen.
    fn place(&self) -> (Point, Rectangle) {
        let (corner, screen) = self
            .strip
            .map_or((Point::zero(), self.size), |at| (at, SCREEN));
        (corner, Rectangle::new(Point::zero(), screen))
    }

    /// Draws, then checks every pixel against `expected(point, level beneath)`, that clipped pixels
    /// are untouched, and that the damage covers every change.
    pub(crate) fn check<C: Depth>(
        &self,
        draw: impl FnOnce(&mut Surface<'_, C>),
        mut expected: impl FnMut(Point, u8) -> u8,
    ) {
        let before = noise::<C>(self.size, self.seed);
        let mut frame = before.clone();
        let (corner, screen) = self.place();
        let clip = self.clip.unwrap_or(screen);
        match self.strip {
            Some(corner) => draw(&mut frame.strip(corner, SCREEN).within(clip)),
            None => draw(&mut frame.within(clip)),
        }

        for stored in before.bounding_box().points() {
            let point = stored + corner;
            let old = before.pixel(stored).unwrap().level();
            let new = frame.pixel(stored).unwrap().level();
            let visible = inside(clip, point) && inside(screen, point);
            assert_eq!(
                new,
                if visible { expected(point, old) } else { old },
                "at {point}"
            );
            let dirty = frame
                .damage()
                .rectangles()
                .any(|area| area.contains(stored));
            assert!(dirty || new == old, "{point} changed without damage");
        }
    }
}
