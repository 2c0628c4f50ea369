//! Reading a line of a sprite in a frame's packing.
//!
//! A read may start up to 7 pixels above or left of the sprite and run past its other edges. What
//! it gives for such pixels is arbitrary, as the caller masks them out.

use embedded_graphics::prelude::Point;

use super::bits::{reverse_nibbles, select, spread, transpose};
use super::sprite::{Layout, Sprite};
use crate::depth::{Depth, is_mono, pixels_per_word};

/// A sprite, ready to be read.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a, S> {
    pub(super) sprite: Sprite<'a, S>,
    /// The same data, if it is packed like a frame and every line is aligned.
    words: Option<&'a [u32]>,
}

impl<'a, S: Depth> Reader<'a, S> {
    #[inline]
    pub(super) fn new(sprite: Sprite<'a, S>) -> Self {
        let whole_words = sprite.layout == Layout::Native && sprite.stride.is_multiple_of(4);
        let words = bytemuck::try_cast_slice(sprite.bytes).ok();
        Self {
            sprite,
            words: words.filter(|_| whole_words),
        }
    }

    /// Fills `out` with the line of depth `C` whose top left pixel is `at`.
    #[inline(always)]
    pub(super) fn read<C: Depth>(&self, at: Point, out: &mut [u32]) {
        let sprite = &self.sprite;
        let (x, y) = (at.x + i32::from(sprite.left), at.y + i32::from(sprite.top));
        let stride = usize::from(sprite.stride / 4);
        match self.words {
            Some(words) if is_mono::<S>() && is_mono::<C>() && x >= -4 => {
                let (upper, lower) = pages(words, stride, y);
                shift_pages(upper, lower, x, y as u32 % 8, out);
            }
            Some(words) if !is_mono::<S>() && !is_mono::<C>() => {
                shift_nibbles(line(words, stride, y), x, out);
            }
            _ if is_mono::<C>() && !is_mono::<S>() => {
                let level = |x: i32, y: i32| sprite.level(x.max(0) as u32, y.max(0) as u32);
                gather::<S, C>(at, out, level);
            }
            _ => read_bytes::<S, C>(sprite, x, y, out),
        }
    }
}

/// Reads what is not aligned, or not packed like the frame.
#[inline(never)]
fn read_bytes<S: Depth, C: Depth>(sprite: &Sprite<'_, S>, x: i32, y: i32, out: &mut [u32]) {
    let (bytes, stride) = (sprite.bytes, usize::from(sprite.stride));
    let row = |y| line(bytes, stride, y);
    if !is_mono::<S>() {
        copy_nibbles(row(y), x, bytemuck::cast_slice_mut(out));
    } else if is_mono::<C>() && sprite.layout == Layout::Native {
        let (upper, lower) = pages(bytes, stride, y);
        copy_pages(upper, lower, x, y as u32 % 8, bytemuck::cast_slice_mut(out));
    } else if is_mono::<C>() {
        for (tile, out) in out.chunks_mut(2).enumerate() {
            let x = x + 8 * tile as i32;
            let mut rows = [0; 2];
            for (y, bits) in (y..).zip(bytemuck::cast_slice_mut::<u32, u8>(&mut rows)) {
                *bits = eight_bits(row(y), x, sprite.layout);
            }
            let mut columns = transpose(rows);
            if sprite.layout == Layout::RowsMsbFirst {
                columns = [columns[1].swap_bytes(), columns[0].swap_bytes()];
            }
            out.iter_mut()
                .zip(columns)
                .for_each(|(to, word)| *to = word);
        }
    } else {
        let row = row(if sprite.layout == Layout::Native {
            y >> 3
        } else {
            y
        });
        for (index, word) in out.iter_mut().enumerate() {
            let x = x + 8 * index as i32;
            let nibbles = match sprite.layout {
                Layout::Native => row_of_page(row, x, y as u32 % 8),
                Layout::RowsMsbFirst => spread(eight_bits(row, x, sprite.layout)),
                Layout::RowsLsbFirst => reverse_nibbles(spread(eight_bits(row, x, sprite.layout))),
            };
            *word = (nibbles * 0xF).to_be();
        }
    }
}

/// Fills `out` a pixel at a time, from the top left, with the levels of a source of depth `S`.
#[inline(always)]
pub(super) fn gather<S: Depth, C: Depth>(
    at: Point,
    out: &mut [u32],
    mut level: impl FnMut(i32, i32) -> u8,
) {
    let mut level = |x, y| match (is_mono::<S>(), is_mono::<C>()) {
        (true, false) => level(x, y) * 0xF,
        (false, true) => level(x, y) >> 3,
        _ => level(x, y),
    };
    let mut x = at.x;
    for byte in bytemuck::cast_slice_mut::<u32, u8>(out) {
        *byte = if is_mono::<C>() {
            (0..8).fold(0, |byte, row| byte | level(x, at.y + row) << row)
        } else {
            level(x, at.y) << 4 | level(x + 1, at.y)
        };
        x += pixels_per_word::<C>() as i32 / 4;
    }
}

/// The data from the start of a line on: reading into the next line does no harm.
#[inline(always)]
fn line<T>(data: &[T], stride: usize, index: i32) -> &[T] {
    data.get((index as usize).wrapping_mul(stride)..)
        .unwrap_or_default()
}

/// The two pages that hold the 8 rows from `y`. Where one does not exist the other stands in.
#[inline(always)]
fn pages<T>(data: &[T], stride: usize, y: i32) -> (&[T], &[T]) {
    if y < 0 {
        return (data, data);
    }
    let upper = line(data, stride, y >> 3);
    match upper.get(stride..) {
        Some(lower @ [_, ..]) => (upper, lower),
        _ => (upper, upper),
    }
}

#[inline(always)]
fn or_zero<T: Copy + Default>(data: &[T], index: i32) -> T {
    data.get(index as usize).copied().unwrap_or_default()
}

/// Each word of `out` is the end of one word of the pages and the start of the next.
#[inline(never)]
fn shift_pages(upper: &[u32], lower: &[u32], x: i32, down: u32, out: &mut [u32]) {
    let across = x as u32 % 4 * 8;
    let from_upper = ((0xFF << down) & 0xFF) * 0x0101_0101;
    let from_previous = u32::MAX >> across;
    // With the lower page's rows a byte further up, one rotation moves both rows and columns.
    let rotated = |upper: u32, lower: u32| {
        let (upper, lower) = (u32::from_le(upper), u32::from_le(lower).rotate_left(8));
        select(from_upper, upper, lower).rotate_right(down + across)
    };
    let first = x >> 2;
    let mut previous = rotated(or_zero(upper, first), or_zero(lower, first));
    let (upper, lower) = (line(upper, 1, first + 1), line(lower, 1, first + 1));
    let whole = out.len().min(upper.len()).min(lower.len());
    for ((word, &upper), &lower) in out.iter_mut().zip(upper).zip(lower) {
        let next = rotated(upper, lower);
        *word = select(from_previous, previous, next).to_le();
        previous = next;
    }
    if let Some(word) = out.get_mut(whole) {
        *word = previous.to_le();
    }
}

#[inline(never)]
fn shift_nibbles(row: &[u32], x: i32, out: &mut [u32]) {
    let across = x as u32 % 8 * 4;
    let from_previous = u32::MAX << across;
    let rotated = |word: u32| u32::from_be(word).rotate_left(across);
    let mut previous = rotated(or_zero(row, x >> 3));
    let row = line(row, 1, (x >> 3) + 1);
    for (word, &next) in out.iter_mut().zip(row) {
        let next = rotated(next);
        *word = select(from_previous, previous, next).to_be();
        previous = next;
    }
    if let Some(word) = out.get_mut(row.len()) {
        *word = previous.to_be();
    }
}

fn copy_pages(upper: &[u8], lower: &[u8], x: i32, down: u32, out: &mut [u8]) {
    let out = out.get_mut((-x).max(0) as usize..).unwrap_or_default();
    let (upper, lower) = (line(upper, 1, x.max(0)), line(lower, 1, x.max(0)));
    for ((byte, &upper), &lower) in out.iter_mut().zip(upper).zip(lower) {
        *byte = (u16::from_le_bytes([upper, lower]) >> down) as u8;
    }
}

fn copy_nibbles(row: &[u8], x: i32, out: &mut [u8]) {
    let before = (-x).max(0) / 2;
    let (x, out) = (
        x + 2 * before,
        out.get_mut(before as usize..).unwrap_or_default(),
    );
    let shift = 8 - x as u32 % 2 * 4;
    let mut previous = or_zero(row, x >> 1);
    let row = line(row, 1, (x >> 1) + 1);
    for (byte, &next) in out.iter_mut().zip(row) {
        *byte = (u16::from_be_bytes([previous, next]) >> shift) as u8;
        previous = next;
    }
    if let Some(byte) = out.get_mut(row.len()) {
        *byte = previous << (8 - shift);
    }
}

/// The 8 pixels of a row from `x`, in the row's own bit order.
#[inline(always)]
fn eight_bits(row: &[u8], x: i32, layout: Layout) -> u8 {
    let pair = [or_zero(row, x >> 3), or_zero(row, (x >> 3) + 1)];
    if layout == Layout::RowsMsbFirst {
        (u16::from_be_bytes(pair) >> (8 - (x & 7))) as u8
    } else {
        (u16::from_le_bytes(pair) >> (x & 7)) as u8
    }
}

/// One row of the 8 columns from `x`, a bit to a nibble, with the left pixel highest.
#[inline(always)]
fn row_of_page(page: &[u8], x: i32, row: u32) -> u32 {
    let half = |x: i32| {
        let columns = match line(page, 1, x).first_chunk() {
            Some(&columns) => u32::from_be_bytes(columns),
            None => (x..x + 4).fold(0, |word, x| word << 8 | u32::from(or_zero(page, x))),
        };
        let bits = columns >> row & 0x0101_0101;
        let bits = (bits | bits >> 4) & 0x0011_0011;
        (bits | bits >> 8) & 0x1111
    };
    half(x) << 16 | half(x + 4)
}
