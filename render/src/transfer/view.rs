//! A frame as a transfer sees it.

use core::marker::PhantomData;

use embedded_graphics::primitives::Rectangle;

use crate::area::Area;
use crate::damage::Damage;
use crate::depth::{Depth, MAX_SIDE, lines, stride};
use crate::frame::{Frame, Storage};

/// A frame's pixels and damage, whatever its storage.
#[derive(Clone, Copy, Debug)]
pub struct FrameView<'a, C> {
    pub(super) words: &'a [u32],
    pub(super) stride: usize,
    pub(super) damage: &'a Damage,
    color: PhantomData<C>,
}

impl<'a, C> FrameView<'a, C> {
    /// The words of one line; none beyond the last.
    #[inline]
    pub fn line(&self, line: usize) -> &'a [u32] {
        let rest = self.words.get(line.wrapping_mul(self.stride)..);
        rest.and_then(|rest| rest.get(..self.stride))
            .unwrap_or_default()
    }

    /// Every line's bytes, padding included.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        bytemuck::cast_slice(self.words)
    }
}

impl<'a, C: Depth> FrameView<'a, C> {
    /// `frame`, ready to be committed or sent.
    #[inline]
    pub fn of(frame: &'a Frame<C, impl Storage>) -> Self {
        Self {
            words: frame.words(),
            stride: frame.stride(),
            damage: frame.damage(),
            color: PhantomData,
        }
    }

    /// A checksum of the words that hold `area`. A change within one word always alters it; any
    /// other fails to about once in 2³² times.
    pub fn checksum(&self, area: Rectangle) -> u32 {
        let area = Area::from(area);
        let [left, top, right, bottom] = [area.left, area.top, area.right, area.bottom]
            .map(|edge| edge.clamp(0, MAX_SIDE as i32) as usize);
        let words = stride::<C>(left + 1) - 1..stride::<C>(right).min(self.stride);
        let mut sum = 1;
        for line in lines::<C>(top + 1) - 1..lines::<C>(bottom) {
            for word in self.line(line).get(words.clone()).unwrap_or_default() {
                // With one round, a change in a word's top bit could be undone by the next word.
                sum = (sum ^ word).wrapping_mul(0x9E37_79B1);
                sum = (sum ^ sum >> 16).wrapping_mul(0x85EB_CA6B);
                sum ^= sum >> 15;
            }
        }
        sum
    }
}
