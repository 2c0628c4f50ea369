//! Dirty rectangles: where a frame has been drawn on.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::Block;

const CAPACITY: usize = 6;

/// A few rectangles that cover every pixel drawn since the last flush, and a scroll hint.
///
/// They may cover more than was drawn, and may overlap: when there is no room for another, the new
/// one joins whichever it enlarges least.
#[derive(Clone, Debug)]
pub struct Damage {
    len: u8,
    scroll: i16,
    boxes: [Edges; CAPACITY],
}

impl Damage {
    pub(crate) const NONE: Self = Self {
        len: 0,
        scroll: 0,
        boxes: [Edges([0; 4]); CAPACITY],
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

    pub(crate) fn add(&mut self, new: Block) {
        let len = usize::from(self.len);
        // While there is room, a rectangle joins another only if the two waste no area.
        let mut least = if len < CAPACITY {
            pixels(new) + 1
        } else {
            usize::MAX
        };
        let mut best = (len, new);
        for (index, old) in self.blocks().enumerate() {
            let both = Block {
                left: old.left.min(new.left),
                top: old.top.min(new.top),
                right: old.right.max(new.right),
                bottom: old.bottom.max(new.bottom),
            };
            let growth = pixels(both) - pixels(old);
            if growth == 0 {
                return;
            }
            if growth < least {
                (least, best) = (growth, (index, both));
            }
        }
        if let Some(slot) = self.boxes.get_mut(best.0) {
            *slot = Edges::new(best.1);
            self.len += u8::from(best.0 == len);
        }
    }
}

fn pixels(block: Block) -> usize {
    (block.right - block.left) * (block.bottom - block.top)
}

/// A [`Block`] in half the RAM.
#[derive(Clone, Copy, Debug)]
struct Edges([u16; 4]);

impl Edges {
    #[inline]
    fn new(block: Block) -> Self {
        Self([
            block.left as u16,
            block.top as u16,
            block.right as u16,
            block.bottom as u16,
        ])
    }

    #[inline]
    fn block(&self) -> Block {
        let [left, top, right, bottom] = self.0;
        Block {
            left: left.into(),
            top: top.into(),
            right: right.into(),
            bottom: bottom.into(),
        }
    }
}
