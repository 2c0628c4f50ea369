//! A place to draw that checks what was drawn, pixel by pixel.

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Canvas, Depth, Frame, GrayTable, MAX_SIDE, Op, Surface, frame_words};

use crate::input::Input;

pub type HeapFrame<C> = Frame<C, Vec<u32>>;

/// An undamaged frame full of noise, padding included.
pub fn noisy_frame<C: Depth>(size: Size, seed: u64) -> HeapFrame<C> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let words = (0..frame_words::<C>(size.width, size.height)).map(|_| rng.u32(..));
    let mut frame = Frame::new(words.collect(), size).unwrap();
    frame.clear_damage();
    frame
}

/// How far a point lies from the corner of an area, if it is inside.
pub fn offset_in(area: Rectangle, at: Point) -> Option<[u32; 2]> {
    let along = |at: i32, start: i32, length| {
        Some(at.abs_diff(start)).filter(|&offset| at >= start && offset < length)
    };
    Some([
        along(at.x, area.top_left.x, area.size.width)?,
        along(at.y, area.top_left.y, area.size.height)?,
    ])
}

/// A raster operation on one pixel.
pub fn apply(op: Op, old: u8, new: u8) -> u8 {
    let (both, only_old, only_new) = (old & new, old & !new, new & !old);
    match op {
        Op::Copy => new,
        Op::Or => both | only_old | only_new,
        Op::And => both,
        Op::Xor => only_old | only_new,
        Op::Erase => only_old,
        _ => unimplemented!("{op:?}"),
    }
}

/// `new` over `old`, at an alpha of 0 to 15.
pub fn blend<C: Depth>(old: u8, new: u8, alpha: u8) -> u8 {
    match C::BITS {
        1 => [old, new][usize::from(alpha / 8)],
        _ => GrayTable::default().blend(old, new, alpha),
    }
}

/// A noisy frame of an odd size, which may be clipped, and may be a strip of a larger screen.
pub struct Stage<C> {
    before: HeapFrame<C>,
    corner: Point,
    /// As it is given, and as it is after being cut to `MAX_SIDE`.
    screen_size: Size,
    screen: Rectangle,
    clip: Rectangle,
}

impl<C: Depth> Stage<C> {
    pub fn new(input: &mut Input<'_>) -> Self {
        let size = match input.one_in(32) {
            // Wider than the kernels' buffers.
            true => Size::new(1200 - input.below(1200), 10 - input.below(10)),
            false => Size::new(48 - input.below(48), 34 - input.below(34)),
        };
        let (corner, screen_size) = match input.one_in(4) {
            true => (input.point(), input.size()),
            false => (Point::zero(), size),
        };
        let screen = Rectangle::new(
            Point::zero(),
            screen_size.component_min(Size::new_equal(MAX_SIDE)),
        );
        let clip = input.one_in(4).then(|| input.rectangle());
        Self {
            before: noisy_frame(size, input.any::<u8>().into()),
            corner,
            screen_size,
            screen,
            clip: clip.unwrap_or(screen),
        }
    }

    /// The level that a point of the screen has before drawing, if the frame holds it.
    pub fn before(&self, at: Point) -> Option<u8> {
        offset_in(self.screen, at)?;
        let [x, y] = offset_in(Rectangle::new(self.corner, self.before.size()), at)?;
        self.before
            .pixel(Point::new(x as i32, y as i32))
            .map(C::level)
    }

    /// Checks that drawing changes only visible pixels, and that its damage covers them.
    pub fn confine(&self, draw: impl FnOnce(&mut Surface<'_, C>)) {
        self.judge(self.drawn(draw), &|_, _| None);
    }

    /// Also checks each visible pixel against `expected(point, level beneath)`.
    pub fn check(
        &self,
        draw: impl FnOnce(&mut Surface<'_, C>),
        expected: impl Fn(Point, u8) -> u8,
    ) {
        self.judge(self.drawn(draw), &|at, old| Some(expected(at, old)));
    }

    fn drawn(&self, draw: impl FnOnce(&mut Surface<'_, C>)) -> HeapFrame<C> {
        let mut frame = self.before.clone();
        draw(&mut frame.strip(self.corner, self.screen_size).within(self.clip));
        frame
    }

    fn judge(&self, frame: HeapFrame<C>, expected: &dyn Fn(Point, u8) -> Option<u8>) {
        let damage: Vec<_> = frame.damage().rectangles().collect();
        for stored in frame.bounding_box().points() {
            let [old, new] = [&self.before, &frame].map(|of| of.pixel(stored).unwrap().level());
            let wanted = (self.visible(stored)).map_or(Some(old), |at| expected(at, old));
            assert_eq!(
                new,
                wanted.unwrap_or(new),
                "at {stored} of a frame at {}, over {old}, on {:?} within {:?}",
                self.corner,
                self.screen.size,
                self.clip,
            );
            assert!(
                new == old || damage.iter().any(|&area| offset_in(area, stored).is_some()),
                "{stored} changed without damage"
            );
        }
    }

    /// Where a pixel of the frame lies on the screen, if drawing can reach it.
    fn visible(&self, stored: Point) -> Option<Point> {
        let at = Point::new(
            stored.x.checked_add(self.corner.x)?,
            stored.y.checked_add(self.corner.y)?,
        );
        offset_in(self.screen, at)?;
        offset_in(self.clip, at).map(|_| at)
    }
}
