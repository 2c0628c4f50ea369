//! Reading a frame in the controller's order, through any mapping.

use super::layout::{Layout, MAX_LINE_WORDS};
use super::mapping::Mapping;
use super::view::FrameView;
use crate::blit::bits::transpose;
use crate::depth::{Depth, is_mono};

/// Room for any line.
pub(super) type LineBuffer = [u32; MAX_LINE_WORDS];

impl Mapping {
    /// Fills `out` with one line of RAM, from its byte `from` on.
    pub fn read<C: Depth>(
        &self,
        picture: FrameView<'_, C>,
        layout: Layout<C>,
        line: u8,
        from: usize,
        out: &mut [u8],
    ) {
        let mut buffer = [0; MAX_LINE_WORDS];
        let (words, _) = self.read_line(picture, layout, line.into(), &mut buffer);
        let bytes: &[u8] = bytemuck::cast_slice(words);
        for (out, byte) in out.iter_mut().zip(bytes.iter().skip(from)) {
            *out = *byte;
        }
    }

    /// One line of RAM, and the mask of its bits that lie on the glass. The others are dark.
    pub(super) fn read_line<'a, C: Depth>(
        &self,
        picture: FrameView<'_, C>,
        layout: Layout<C>,
        line: usize,
        buffer: &'a mut LineBuffer,
    ) -> (&'a mut [u32], u32) {
        let out = buffer.get_mut(..layout.stride()).unwrap_or_default();
        crate::fill::fill_words(out, 0);
        let height = i32::from(layout.height);
        let rows = Layout::<C>::ROWS_PER_LINE as i32;
        let [dx, dy] = self.glass_shift();

        let mut shown = 0;
        for top in self.rows_of(layout, line) {
            if top + rows <= 0 || top >= height {
                continue;
            }
            let unflipped = if self.mirror_y {
                height - rows - top
            } else {
                top
            };
            let source = unflipped - dy;
            if is_mono::<C>() {
                shown |= rows_within(top, height);
                let wanted = rows_within(unflipped, height) & rows_within(source, height);
                if self.transpose {
                    add_columns(picture, source, wanted, out);
                } else {
                    add_rows(picture, source, wanted, out);
                }
            } else {
                shown = u32::MAX;
                if (0..height).contains(&source) {
                    self.copy_gray(picture, source as usize, out);
                }
            }
        }

        if is_mono::<C>() && self.mirror_y {
            out.iter_mut()
                .for_each(|word| *word = word.reverse_bits().swap_bytes());
        }
        if dx != 0 || self.mirror_x {
            let bytes = bytemuck::cast_slice_mut(out).get_mut(..layout.line_bytes());
            move_across::<C>(bytes.unwrap_or_default(), dx, self.mirror_x);
        }
        (out, shown)
    }

    /// Row `source` of a gray frame, or that column if transposed.
    fn copy_gray<C>(&self, picture: FrameView<'_, C>, source: usize, out: &mut [u32]) {
        if !self.transpose {
            out.iter_mut()
                .zip(picture.line(source))
                .for_each(|(out, word)| *out = *word);
            return;
        }
        let (step, shift) = (picture.stride * 4, (!source & 1) * 4);
        let (bytes, mut at) = (picture.bytes(), source / 2);
        for out in bytemuck::cast_slice_mut::<u32, u8>(out) {
            let (Some(left), Some(right)) = (bytes.get(at), bytes.get(at + step)) else {
                return;
            };
            *out = (left >> shift) << 4 | (right >> shift) & 0xF;
            at += 2 * step;
        }
    }
}

/// In each byte, the bits whose rows, counted from `top`, lie in `0..height`.
fn rows_within(top: i32, height: i32) -> u32 {
    let below = |row: i32| (1u32 << (row - top).clamp(0, 8)) - 1;
    (below(height) & !below(0)) * 0x0101_0101
}

/// Adds the `wanted` ones of the 8 rows from `top` down.
fn add_rows<C>(picture: FrameView<'_, C>, top: i32, wanted: u32, out: &mut [u32]) {
    let (page, offset) = (top >> 3, (top & 7) as u32);
    let upper = (0xFF >> offset) * 0x0101_0101;
    // Rotating the whole word moves each byte's bits into place; the mask drops the neighbour's.
    for (page, turn, mask) in [(page, offset, upper), (page + 1, offset + 24, !upper)] {
        if let (Ok(page), mask @ 1..) = (usize::try_from(page), mask & wanted) {
            for (out, word) in out.iter_mut().zip(picture.line(page)) {
                *out |= word.rotate_right(turn) & mask;
            }
        }
    }
}

/// Adds the `wanted` ones of the 8 columns from `left` on, as rows.
fn add_columns<C>(picture: FrameView<'_, C>, left: i32, wanted: u32, out: &mut [u32]) {
    let mut rest = picture.words;
    for out in out.chunks_mut(2) {
        let words = rest.split_off(..picture.stride).unwrap_or_default();
        let block = match words.get((left >> 2) as usize..) {
            Some(&[low, high, ..]) if left & 3 == 0 => [low, high],
            _ => {
                let bytes: &[u8] = bytemuck::cast_slice(words);
                let column = |x: i32| bytes.get(x as usize).copied().unwrap_or(0);
                [left, left + 4].map(|x| u32::from_ne_bytes([0, 1, 2, 3].map(|i| column(x + i))))
            }
        };
        if block != [0; 2] {
            for (out, word) in out.iter_mut().zip(transpose(block)) {
                *out |= word & wanted;
            }
        }
    }
}

/// Moves a line's pixels `right`, then mirrors them if asked.
fn move_across<C: Depth>(bytes: &mut [u8], right: i32, flip: bool) {
    let whole = if is_mono::<C>() { right } else { right / 2 };
    let gone = (whole.unsigned_abs() as usize).min(bytes.len());
    let kept = bytes.len() - gone;
    let (from, to, vacated) = if right > 0 {
        (0, gone, 0..gone)
    } else {
        (gone, 0, kept..kept + gone)
    };
    bytes.copy_within(from..from + kept, to);
    bytes[vacated].fill(0);

    if !is_mono::<C>() && right % 2 != 0 {
        let mut carry = 0;
        if right > 0 {
            bytes
                .iter_mut()
                .for_each(|byte| (*byte, carry) = (carry | *byte >> 4, *byte << 4));
        } else {
            bytes
                .iter_mut()
                .rev()
                .for_each(|byte| (*byte, carry) = (carry | *byte << 4, *byte >> 4));
        }
    }
    if flip {
        bytes.reverse();
        if !is_mono::<C>() {
            bytes
                .iter_mut()
                .for_each(|byte| *byte = byte.rotate_left(4));
        }
    }
}
