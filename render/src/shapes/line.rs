//! Lines one pixel wide, by Bresenham's method.

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Line;

use super::lanes::{Bounds, orient};
use crate::area::Area;
use crate::cpu::keep_rolled;
use crate::depth::{Depth, is_mono, locate};
use crate::paint::Ink;
use crate::surface::Surface;

/// A line's travel on one axis.
#[derive(Clone, Copy)]
pub(super) struct Travel {
    from: i32,
    pub(super) len: u32,
    backwards: bool,
}

impl Travel {
    #[inline]
    pub(super) fn new(from: i32, to: i32) -> Self {
        Self {
            from,
            len: from.abs_diff(to),
            backwards: to < from,
        }
    }

    /// The coordinate after some steps.
    #[inline]
    pub(super) fn after(self, steps: u32) -> i32 {
        if self.backwards {
            self.from.wrapping_sub_unsigned(steps)
        } else {
            self.from.wrapping_add_unsigned(steps)
        }
    }

    /// The first and last step that lie from `start` up to `end`, if any does.
    pub(super) fn steps_within(self, start: i32, end: i32) -> Option<(u32, u32)> {
        let to = self.after(self.len);
        let low = self.from.min(to).max(start);
        let high = self.from.max(to).min(end.checked_sub(1)?);
        let (a, b) = (low.abs_diff(self.from), high.abs_diff(self.from));
        (low <= high).then(|| (a.min(b), a.max(b)))
    }
}

/// After `n` steps on its longer axis, a line has made `(n * minor + carried) / major` on the other.
#[derive(Clone, Copy)]
struct Slope {
    major: u32,
    minor: u32,
    carried: u32,
}

impl<C: Depth> Surface<'_, C> {
    pub(crate) fn draw_line(&mut self, Line { mut start, mut end }: Line, ink: Ink) {
        if start.x == end.x || start.y == end.y {
            return self.fill_area(Bounds::around([start, end]).area(), ink);
        }
        let (width, height) = (start.x.abs_diff(end.x), start.y.abs_diff(end.y));
        let (major, minor) = (width.max(height), width.min(height));
        // A tie goes towards the start, as in embedded-graphics, even when we begin at the end so
        // as to move forwards through each byte.
        let mut slope = Slope {
            major,
            minor,
            carried: (major - 1) / 2,
        };
        if orient::<C, _>(end.x < start.x, end.y < start.y).1 {
            (start, end, slope.carried) = (end, start, major / 2);
        }
        if !(self.clip.contains(start) && self.clip.contains(end)) {
            let Some(visible) = clip(start, end, slope, self.clip) else {
                return;
            };
            (start, end, slope.carried) = visible;
        }
        let (min, max) = (start.component_min(end), start.component_max(end));
        self.claim(Area {
            left: min.x,
            top: min.y,
            right: max.x + 1,
            bottom: max.y + 1,
        });

        let (x, y) = (start.x - self.stored.left, start.y - self.stored.top);
        let (index, shift) = locate::<C>(self.stride, x as usize, y as usize);
        let (next_lane, next_byte) = orient::<C, _>(1, self.stride * 4);
        let backwards = orient::<C, _>(end.x < start.x, end.y < start.y).0;
        let pen = Pen {
            index,
            pixel: (u32::from(C::ON.level()) << shift) * 0x0101_0101,
            next_lane: if backwards {
                next_lane.wrapping_neg()
            } else {
                next_lane
            },
            next_byte,
        };
        let steps = (max.x - min.x).max(max.y - min.y) as u32;
        let bytes = bytemuck::cast_slice_mut(self.words);
        let (across, along) = orient::<C, _>(width, height);
        let or = |byte: u8, pixel: u32| byte | pixel as u8;
        let any = |byte: u8, pixel: u32| ink.through(pixel, byte);
        match (across > along, ink.is_lit()) {
            (true, true) => pen.walk::<C, true>(bytes, slope, steps, or),
            (true, false) => pen.walk::<C, true>(bytes, slope, steps, any),
            (false, true) => pen.walk::<C, false>(bytes, slope, steps, or),
            (false, false) => pen.walk::<C, false>(bytes, slope, steps, any),
        }
    }
}

/// The first and last pixel of a line inside `area`, and what is carried at the first.
#[inline(never)]
fn clip(start: Point, end: Point, slope: Slope, area: Area) -> Option<(Point, Point, u32)> {
    let (x, y) = (Travel::new(start.x, end.x), Travel::new(start.y, end.y));
    let columns = x.steps_within(area.left, area.right)?;
    let rows = y.steps_within(area.top, area.bottom)?;
    let steep = y.len > x.len;
    let (long, short) = if steep {
        (rows, columns)
    } else {
        (columns, rows)
    };

    let [major, minor, carried] = [slope.major, slope.minor, slope.carried].map(u64::from);
    let reaches = |steps: u64| (steps * major).saturating_sub(carried).div_ceil(minor);
    let first = reaches(short.0.into()).max(long.0.into());
    let last = (reaches(u64::from(short.1) + 1) - 1).min(long.1.into());
    let point = |long: u64| {
        let (long, short) = (long as u32, ((long * minor + carried) / major) as u32);
        let (across, down) = if steep { (short, long) } else { (long, short) };
        Point::new(x.after(across), y.after(down))
    };
    (first <= last).then(|| {
        (
            point(first),
            point(last),
            ((first * minor + carried) % major) as u32,
        )
    })
}

/// A place in the frame's bytes.
struct Pen {
    index: usize,
    /// The pixel's bits, in each byte of a word, so that rotating them moves on by a pixel.
    pixel: u32,
    next_lane: usize,
    next_byte: usize,
}

impl Pen {
    /// Draws `steps + 1` pixels of a line that runs mostly `ACROSS` the lanes, or mostly along.
    #[inline(never)]
    fn walk<C: Depth, const ACROSS: bool>(
        mut self,
        bytes: &mut [u8],
        slope: Slope,
        steps: u32,
        put: impl Fn(u8, u32) -> u8,
    ) {
        let mut spare = slope.major - 1 - slope.carried;
        for _ in 0..steps + 1 {
            let Some(byte) = bytes.get_mut(self.index) else {
                return;
            };
            *byte = put(*byte, self.pixel);
            self.step::<C>(ACROSS);
            let borrows;
            (spare, borrows) = spare.overflowing_sub(slope.minor);
            if borrows {
                spare = spare.wrapping_add(slope.major);
                self.step::<C>(!ACROSS);
            }
            keep_rolled();
        }
    }

    #[inline(always)]
    fn step<C: Depth>(&mut self, across: bool) {
        if across {
            self.index = self.index.wrapping_add(self.next_lane);
            return;
        }
        let last_of_byte = if is_mono::<C>() { 1 << 31 } else { 1 };
        if self.pixel & last_of_byte != 0 {
            self.index = self.index.wrapping_add(self.next_byte);
        }
        self.pixel = self.pixel.rotate_left(C::BITS);
    }
}
