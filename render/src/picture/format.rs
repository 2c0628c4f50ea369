//! What the encoder and the decoder agree on. A file is a sequence of little-endian words.

use embedded_graphics::prelude::Size;

use crate::depth::{Depth, MAX_SIDE, lines, stride};

pub(super) const MAGIC: u32 = u32::from_le_bytes(*b"OLKP");
pub(super) const VERSION: u32 = 1;

/// Words before the first frame's pixels: magic, version and depth, size, delay.
pub(super) const HEADER_WORDS: usize = 4;
/// Words after the last frame: the number of frames, and the file's length. They come last so that
/// an encoder need never go back.
pub(super) const TRAILER_WORDS: usize = 2;

/// Two 16-bit fields as one word.
pub(super) const fn join(first: u32, second: u32) -> u32 {
    first | second << 16
}

pub(super) const fn halves(word: u32) -> (u32, u32) {
    (word & 0xFFFF, word >> 16)
}

pub(super) const fn is_legal(size: Size) -> bool {
    matches!((size.width, size.height), (1..=MAX_SIDE, 1..=MAX_SIDE))
}

/// The bytes that a legal size of pixels takes, packed as in a frame.
pub(super) const fn pixel_bytes<C: Depth>(size: Size) -> usize {
    4 * stride::<C>(size.width as usize) * lines::<C>(size.height as usize)
}

/// The first `N` words of `bytes`, and the bytes after them.
pub(super) const fn split_words<const N: usize>(mut bytes: &[u8]) -> Option<([u32; N], &[u8])> {
    let mut words = [0; N];
    let mut index = 0;
    while index < N {
        let Some((word, rest)) = bytes.split_first_chunk() else {
            return None;
        };
        (words[index], bytes) = (u32::from_le_bytes(*word), rest);
        index += 1;
    }
    Some((words, bytes))
}
