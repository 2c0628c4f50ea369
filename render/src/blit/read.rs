//! Reading a line of a sprite in a frame's packing.
//!
//! A read may start up to 7 pixels above or left of the sprite and run past its other edges. What
//! it gives for such pixels is arbitrary, as the caller masks them out.

use embedded_graphics::prelude::Point;

use super::bits::{reverse_nibbles, spread, transpose};
use super::sprite::{Layout, Sprite};
use super::words::{Words, line, or_zero, pages};
use crate::depth::{Depth, is_mono, pixels_per_word};

/// Fills `out` with the line of depth `C` whose top left pixel is `at`.
#[inline(never)]
pub(super) fn read<S: Depth, C: Depth>(sprite: &Sprite<'_, S>, at: Point, out: &mut [u32]) {
    match Words::of::<S, C>(sprite) {
        Some(words) => words.shift::<C>(at, out, |_, source| source),
        None => repack::<S, C>(sprite, at, out),
    }
}

/// As [`read`], from bytes at any alignment and in any layout.
#[inline(never)]
pub(super) fn repack<S: Depth, C: Depth>(sprite: &Sprite<'_, S>, at: Point, out: &mut [u32]) {
    let (x, y) = (at.x + i32::from(sprite.left), at.y + i32::from(sprite.top));
    let (bytes, stride) = (sprite.bytes, usize::from(sprite.stride));
    let row = |y| line(bytes, stride, y);
    if !is_mono::<S>() && is_mono::<C>() {
        gather::<S, C>(at, out, |x, y| {
            sprite.level(x.max(0) as u32, y.max(0) as u32)
        });
    } else if !is_mono::<S>() {
        copy_nibbles(row(y), x, bytemuck::cast_slice_mut(out));
    } else if is_mono::<C>() && sprite.layout == Layout::Native {
        let (upper, lower) = pages(bytes, stride, y).unwrap_or_default();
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
    let half = |columns: &[u8; 4]| {
        let bits = u32::from_be_bytes(*columns) >> row & 0x0101_0101;
        let bits = (bits | bits >> 4) & 0x0011_0011;
        (bits | bits >> 8) & 0x1111
    };
    if let Some(([left, right, ..], _)) = page.get(x as usize..).map(<[u8]>::as_chunks) {
        return half(left) << 16 | half(right);
    }
    (x..x + 8).fold(0, |word, x| {
        word << 4 | u32::from(or_zero(page, x)) >> row & 1
    })
}
