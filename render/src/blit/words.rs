//! The quickest source: a sprite whose lines are aligned words, packed like the frame.

use embedded_graphics::prelude::Point;

use super::bits::{rotate_nibbles, select};
use super::sprite::{Layout, Sprite};
use crate::cpu::keep_rolled;
use crate::depth::{Depth, is_mono};

#[derive(Clone, Copy)]
pub(super) struct Words<'a> {
    data: &'a [u32],
    stride: usize,
    corner: Point,
}

impl<'a> Words<'a> {
    #[inline(always)]
    pub(super) fn of<S: Depth, C: Depth>(sprite: &Sprite<'a, S>) -> Option<Self> {
        let packed_alike = S::BITS == C::BITS && sprite.layout == Layout::Native;
        if !packed_alike || !sprite.stride.is_multiple_of(4) {
            return None;
        }
        Some(Self {
            data: bytemuck::try_cast_slice(sprite.bytes).ok()?,
            stride: usize::from(sprite.stride / 4),
            corner: Point::new(sprite.left.into(), sprite.top.into()),
        })
    }

    /// Makes each word of `out` what `put` gives for it and for the sprite's word that lands on it.
    ///
    /// The first word's top left pixel is `at`, which is less than a word to the left of the sprite.
    #[inline(always)]
    pub(super) fn shift<C: Depth>(self, at: Point, out: &mut [u32], put: impl Fn(u32, u32) -> u32) {
        let Point { x, y } = at + self.corner;
        if is_mono::<C>() {
            let (across, down) = (x as u32 % 4 * 8, y as u32 % 8);
            let from_upper = ((0xFF << down) & 0xFF) * 0x0101_0101;
            // With the lower page's rows a byte further up, one rotation moves rows and columns.
            let rotated = |upper: u32, lower: u32| {
                let (upper, lower) = (u32::from_le(upper), u32::from_le(lower).rotate_left(8));
                select(from_upper, upper, lower)
                    .rotate_right(down + across)
                    .to_le()
            };
            let Some(lines) = pages(self.data, self.stride, y) else {
                return;
            };
            join(
                lines,
                x >> 2,
                (u32::MAX >> across).to_le(),
                rotated,
                out,
                put,
            );
        } else {
            let across = x as u32 % 8 * 4;
            let rotated = |word: u32, _| rotate_nibbles(word, across);
            let Some(row) = self.data.get(y as usize * self.stride..) else {
                return;
            };
            join(
                (row, row),
                x >> 3,
                (u32::MAX << across).to_be(),
                rotated,
                out,
                put,
            );
        }
    }
}

/// Each word of `out` gets the end of one `rotated` word of two lines, and the start of the next.
/// The `first` of these may be at -1.
#[inline(always)]
fn join(
    (upper, lower): (&[u32], &[u32]),
    first: i32,
    from_previous: u32,
    rotated: impl Fn(u32, u32) -> u32,
    out: &mut [u32],
    put: impl Fn(u32, u32) -> u32,
) {
    let (start, len) = ((first + 1) as usize, lower.len().min(upper.len()));
    if start > len {
        return;
    }
    let mut previous = if start > 0 {
        rotated(upper[start - 1], lower[start - 1])
    } else {
        0
    };
    let whole = out.len().min(len - start);
    let (upper, lower) = (&upper[start..len], &lower[start..len]);
    for index in 0..whole {
        let next = rotated(upper[index], lower[index]);
        out[index] = put(out[index], select(from_previous, previous, next));
        previous = next;
        keep_rolled();
    }
    if let Some(word) = out.get_mut(whole) {
        *word = put(*word, previous);
    }
}

/// The data from the start of a line on: reading into the next line does no harm.
#[inline(always)]
pub(super) fn line<T>(data: &[T], stride: usize, index: i32) -> &[T] {
    data.get((index as usize).wrapping_mul(stride)..)
        .unwrap_or_default()
}

/// The two pages that hold the 8 rows from `y`. Where one does not exist the other stands in.
#[inline(always)]
pub(super) fn pages<T>(data: &[T], stride: usize, y: i32) -> Option<(&[T], &[T])> {
    let upper = data.get((y >> 3).max(0) as usize * stride..)?;
    let step = if y >= 0 && stride < upper.len() {
        stride
    } else {
        0
    };
    Some((&upper[..upper.len() - step], &upper[step..]))
}

#[inline(always)]
pub(super) fn or_zero<T: Copy + Default>(data: &[T], index: i32) -> T {
    data.get(index as usize).copied().unwrap_or_default()
}
