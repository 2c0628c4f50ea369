//! Dirty rectangles: where a frame has been drawn on.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::Block;

const CAPACITY: usize = 6;

/// A few rectangles that cover every pixel drawn since the last flush, and a scroll hint.
///
/// They may cover more than was drawn, and may overlap: when there is no room for another, the new
/// one joins whichever it enlarges least.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Canvas, frame};
///
/// let mut frame = frame!(BinaryColor, 128, 64);
/// let corners = [Point::zero(), Point::new(127, 63)];
/// corners.iter().for_each(|&corner| frame.plot(corner, BinaryColor::On));
/// assert!(frame.damage().rectangles().map(|dirty| dirty.top_left).eq(corners));
/// ```
// The length comes first, where a Cortex-M0 reaches it with one instruction.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Damage {
    len: u16,
    scroll: i16,
    boxes: [Edges; CAPACITY],
}

impl Damage {
    pub(crate) const NONE: Self = Self {
        len: 0,
        scroll: 0,
        boxes: [Edges { start: 0, end: 0 }; CAPACITY],
    };

    /// Whether nothing has been drawn.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The dirty rectangles, counted from the frame's top left pixel.
    pub fn rectangles(&self) -> impl Iterator<Item = Rectangle> + '_ {
        self.blocks().map(|block| {
            let size = Size::new(
                (block.right - block.left) as u32,
                (block.bottom - block.top) as u32,
            );
            Rectangle::new(Point::new(block.left as i32, block.top as i32), size)
        })
    }

    /// How far down the picture is said to have moved; negative is up.
    pub fn scroll_hint(&self) -> i32 {
        self.scroll.into()
    }

    pub(crate) fn hint_scroll(&mut self, down: i32) {
        let total = self.scroll_hint().saturating_add(down);
        self.scroll = total.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = Block> + '_ {
        self.boxes
            .iter()
            .take(self.len.into())
            .map(|edges| edges.block())
    }

    /// Whether the first rectangle holds all of `block`, as it does after a clear.
    #[inline]
    pub(crate) fn holds(&self, block: Block) -> bool {
        self.len > 0 && self.boxes[0].contains(Edges::new(block))
    }

    pub(crate) fn clear(&mut self) {
        self.len = 0;
        self.scroll = 0;
    }

    /// Replaces every rectangle by one that covers the frame.
    #[inline]
    pub(crate) fn cover(&mut self, whole: Block) {
        self.boxes[0] = Edges::new(whole);
        self.len = 1;
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, new: Block) {
        self.add_edges(Edges::new(new));
    }

    #[inline(never)]
    fn add_edges(&mut self, new: Edges) {
        let len = usize::from(self.len).min(CAPACITY);
        let (used, free) = self.boxes.split_at_mut(len);
        for old in &*used {
            if old.contains(new) {
                return;
            }
        }
        let Some(slot) = free.first_mut() else {
            return self.merge(new);
        };
        // What is drawn in order, such as a row of cells, often lines up with what came last.
        match used.last_mut() {
            Some(last) if last.lines_up_with(new) => *last = last.union(new),
            _ => (*slot, self.len) = (new, self.len + 1),
        }
    }

    /// Joins `new` to the rectangle that it enlarges least.
    #[inline(never)]
    fn merge(&mut self, new: Edges) {
        // Growth is at most 2^28, which leaves room to carry the index along.
        let mut least = u32::MAX;
        for (index, old) in (0..).zip(&self.boxes) {
            least = least.min((old.union(new).pixels() - old.pixels()) * 8 + index);
        }
        if let Some(best) = self.boxes.get_mut(least as usize % 8) {
            *best = best.union(new);
        }
    }
}

/// A [`Block`] in two words, each an `x` in the low half and a `y` in the high one.
#[derive(Clone, Copy, Debug)]
struct Edges {
    start: u32,
    end: u32,
}

/// No coordinate reaches the top bit of its half, which can therefore catch a borrow.
const BORROWS: u32 = 0x8000_8000;

impl Edges {
    #[inline(always)]
    fn new(block: Block) -> Self {
        Self {
            start: block.left as u32 | (block.top as u32) << 16,
            end: block.right as u32 | (block.bottom as u32) << 16,
        }
    }

    #[inline]
    fn block(&self) -> Block {
        Block {
            left: (self.start & 0xFFFF) as usize,
            top: (self.start >> 16) as usize,
            right: (self.end & 0xFFFF) as usize,
            bottom: (self.end >> 16) as usize,
        }
    }

    #[inline(always)]
    fn pixels(self) -> u32 {
        let size = self.end - self.start;
        (size & 0xFFFF) * (size >> 16)
    }

    #[inline(always)]
    fn contains(self, other: Self) -> bool {
        in_order(self.start, other.start) && in_order(other.end, self.end)
    }

    /// Whether the two touch or overlap, and have the same rows or the same columns.
    #[inline(always)]
    fn lines_up_with(self, other: Self) -> bool {
        let different = (self.start ^ other.start) | (self.end ^ other.end);
        (different << 16 == 0 || different >> 16 == 0)
            && in_order(self.start, other.end)
            && in_order(other.start, self.end)
    }

    #[inline(always)]
    fn union(self, other: Self) -> Self {
        Self {
            start: self.start - excess(self.start, other.start),
            end: self.end + excess(other.end, self.end),
        }
    }
}

/// Whether neither half of `low` is above that of `high`.
#[inline(always)]
fn in_order(low: u32, high: u32) -> bool {
    high.wrapping_sub(low) & BORROWS == 0
}

/// By how much each half of `a` is above that of `b`, or 0.
#[inline(always)]
fn excess(a: u32, b: u32) -> u32 {
    let difference = (a | BORROWS) - b;
    let above = difference & BORROWS;
    difference & (above - (above >> 15))
}
