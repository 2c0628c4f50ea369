//! A row of 128 bits: a line's pending cells, or a plan's joined lines.
//!
//! The size is fixed so that the planner's loops have no lengths to look at.

use crate::cpu::SMALL_CPU;
use core::ops::Range;

pub(super) const BITS: usize = 128;
pub(super) const WORDS: usize = BITS / 32;

pub(super) type Bits = [u32; WORDS];

#[inline(always)]
pub(super) fn is_blank(bits: &Bits) -> bool {
    bits.iter().all(|&word| word == 0)
}

/// Not `==`, which calls `memcmp`.
#[inline(always)]
pub(super) fn are_equal(a: &Bits, b: &Bits) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

#[inline(always)]
pub(super) fn merge(into: &mut Bits, bits: &Bits) {
    into.iter_mut()
        .zip(bits)
        .for_each(|(into, bits)| *into |= bits);
}

#[inline(always)]
pub(super) fn is_set(bits: &Bits, index: usize) -> bool {
    bits.get(index / 32)
        .is_some_and(|word| word >> (index % 32) & 1 != 0)
}

/// Sets those of these bits that there are.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline)]
pub(super) fn set_range(bits: &mut Bits, Range { start, end }: Range<usize>) {
    let (mut index, mut mask) = (start / 32, u32::MAX << (start % 32));
    while let Some(word) = bits.get_mut(index) {
        if index >= end / 32 {
            if start < end {
                *word |= mask & !(u32::MAX << (end % 32));
            }
            return;
        }
        *word |= mask;
        (index, mask) = (index + 1, u32::MAX);
    }
}

/// Calls `run` with the start and the end of each run of set bits.
#[inline(always)]
pub(super) fn for_each_run(bits: &Bits, mut run: impl FnMut(u32, u32)) {
    let (mut start, mut carry, mut base) = (0, 0, 0);
    for &word in bits {
        let mut edges = word ^ (word << 1 | carry);
        while edges != 0 {
            let lowest = edges & edges.wrapping_neg();
            edges ^= lowest;
            let at = base + position(lowest);
            if word & lowest != 0 {
                start = at;
            } else {
                run(start, at);
            }
        }
        (carry, base) = (word >> 31, base + 32);
    }
    if carry != 0 {
        run(start, base);
    }
}

/// The first bit at or after `from` that is set, or clear if `invert` is all ones; or [`BITS`].
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline)]
pub(super) fn find(bits: &Bits, from: usize, invert: u32) -> usize {
    let (mut index, mut mask) = (from / 32, u32::MAX << (from % 32));
    while let Some(word) = bits.get(index) {
        let word = (word ^ invert) & mask;
        if word != 0 {
            return index * 32 + position(word & word.wrapping_neg()) as usize;
        }
        (index, mask) = (index + 1, u32::MAX);
    }
    BITS
}

/// The position of the only bit that is set. A Cortex-M0 has no instruction for it, but the top five
/// bits of a de Bruijn sequence differ at every shift.
#[inline(always)]
fn position(bit: u32) -> u32 {
    const SEQUENCE: u32 = 0x077C_B531;
    static POSITIONS: [u8; 32] = {
        let (mut positions, mut shift) = ([0; 32], 0);
        while shift < 32 {
            positions[(SEQUENCE << shift >> 27) as usize] = shift;
            shift += 1;
        }
        positions
    };
    if !SMALL_CPU {
        return bit.trailing_zeros();
    }
    POSITIONS[(bit.wrapping_mul(SEQUENCE) >> 27) as usize].into()
}
