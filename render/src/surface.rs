//! A borrowed, clipped view of a frame: what every kernel draws on.

use core::marker::PhantomData;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::area::{Area, Block};
use crate::damage::Damage;
use crate::depth::{Depth, locate, splat};
use crate::fill::{fill_block, fill_words};
use crate::gamma::GrayTable;
use crate::paint::Ink;

/// Part of a screen to draw on: a whole frame, a strip of one, or a clipped region of either.
///
/// Coordinates are always the screen's. Drawing code that takes a `Surface` is compiled once for
/// each colour type, whatever the display behind it.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
/// use oledkit_render::{Canvas, Surface, frame};
///
/// fn flood(surface: &mut Surface<BinaryColor>) {
///     surface.fill(surface.visible(), BinaryColor::On);
/// }
///
/// let mut frame = frame!(BinaryColor, 128, 64);
/// flood(&mut frame.within(Rectangle::new(Point::new(1, 0), Size::new(1, 4))));
/// assert_eq!(frame.bytes()[..3], [0, 0b1111, 0]);
/// ```
#[derive(Debug)]
pub struct Surface<'a, C> {
    pub(crate) words: &'a mut [u32],
    /// Words in a line.
    pub(crate) stride: usize,
    /// The screen pixels that `words` holds. It starts at the origin, except in a strip.
    pub(crate) stored: Area,
    /// The pixels that may be changed. It lies inside `stored`.
    pub(crate) clip: Area,
    pub(crate) screen: Size,
    pub(crate) damage: &'a mut Damage,
    pub(crate) gray: &'a GrayTable,
    pub(crate) color: PhantomData<C>,
}

impl<C: Depth> Surface<'_, C> {
    /// The pixels that drawing can change. Whatever lies outside need not be drawn.
    pub fn visible(&self) -> Rectangle {
        self.clip.to_rectangle()
    }

    /// Where the frame behind this surface has been drawn on.
    pub fn damage(&self) -> &Damage {
        self.damage
    }

    /// The light that each gray level gives, which dithering and blending go by.
    pub fn gray_table(&self) -> &GrayTable {
        self.gray.or_default()
    }

    #[inline]
    pub(crate) fn reborrow(&mut self) -> Surface<'_, C> {
        Surface {
            words: self.words,
            damage: self.damage,
            ..*self
        }
    }

    /// The stored pixels of `area` that may be changed, if any.
    #[inline]
    pub(crate) fn clip(&self, area: Area) -> Option<Block> {
        let area = area.intersect(self.clip);
        (!area.is_empty()).then(|| Block {
            left: (area.left - self.stored.left) as usize,
            top: (area.top - self.stored.top) as usize,
            right: (area.right - self.stored.left) as usize,
            bottom: (area.bottom - self.stored.top) as usize,
        })
    }

    /// Clips `area` and records it as damage: the first step of every drawing operation.
    #[inline]
    pub(crate) fn claim(&mut self, area: Area) -> Option<Block> {
        let block = self.clip(area)?;
        self.damage.add(block);
        Some(block)
    }

    #[inline]
    pub(crate) fn fill_area(&mut self, area: Area, ink: Ink) {
        if let Some(block) = self.claim(area) {
            fill_block::<C>(self.words, self.stride, block, ink);
        }
    }

    /// Sets every stored pixel, whatever the clip.
    #[inline]
    pub(crate) fn fill_stored(&mut self, color: C) {
        if !self.stored.is_empty() {
            self.damage.cover(Block {
                left: 0,
                top: 0,
                right: (self.stored.right - self.stored.left) as usize,
                bottom: (self.stored.bottom - self.stored.top) as usize,
            });
            fill_words(self.words, splat(color));
        }
    }

    /// Draws a pixel that lies inside the clip, and records no damage.
    #[inline]
    pub(crate) fn put(&mut self, point: Point, ink: Ink) {
        let x = (point.x - self.stored.left) as usize;
        let y = (point.y - self.stored.top) as usize;
        let (index, shift) = locate::<C>(self.stride, x, y);
        if let Some(byte) = bytemuck::cast_slice_mut::<u32, u8>(self.words).get_mut(index) {
            let mask = u32::from(C::ON.level()) << shift;
            *byte = ink.masked(mask).over((*byte).into()) as u8;
        }
    }
}

/// The pixel at `point`, if it is among those `stored` in `words`.
#[inline]
pub(crate) fn read<C: Depth>(
    words: &[u32],
    stride: usize,
    stored: Area,
    point: Point,
) -> Option<C> {
    if !stored.contains(point) {
        return None;
    }
    let (x, y) = (point.x - stored.left, point.y - stored.top);
    let (index, shift) = locate::<C>(stride, x as usize, y as usize);
    let byte = bytemuck::cast_slice::<u32, u8>(words).get(index)?;
    Some(C::from_level(byte >> shift))
}
