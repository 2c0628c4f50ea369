//! Rearranging the bits of a word.

use crate::cpu::SMALL_CPU;

/// The bits of `ones` where `mask` is set, and of `zeros` elsewhere.
#[inline(always)]
pub(super) fn select(mask: u32, ones: u32, zeros: u32) -> u32 {
    zeros ^ (zeros ^ ones) & mask
}

/// Bit n becomes the low bit of nibble n.
#[inline]
pub(super) fn spread(bits: u8) -> u32 {
    let bits = u32::from(bits);
    let bits = (bits | bits << 12) & 0x000F_000F;
    let bits = (bits | bits << 6) & 0x0303_0303;
    (bits | bits << 3) & 0x1111_1111
}

#[inline]
pub(super) fn reverse_nibbles(word: u32) -> u32 {
    swap_nibbles(word).swap_bytes()
}

/// Moves the eight gray pixels of a word left by `bits / 4`, and those that leave in on the right.
#[inline(always)]
pub(super) fn rotate_nibbles(word: u32, bits: u32) -> u32 {
    if !SMALL_CPU && cfg!(target_feature = "sse2") {
        rotate_by_swapping_nibbles(word, bits)
    } else {
        rotate_by_swapping_bytes(word, bits)
    }
}

/// Three instructions on a Cortex-M.
#[inline(always)]
fn rotate_by_swapping_bytes(word: u32, bits: u32) -> u32 {
    u32::from_be(word).rotate_left(bits).to_be()
}

/// SSE2 cannot swap bytes, so only a loop that swaps the nibbles instead is vectorised.
#[inline(always)]
fn rotate_by_swapping_nibbles(word: u32, bits: u32) -> u32 {
    swap_nibbles(swap_nibbles(u32::from_le(word)).rotate_right(bits)).to_le()
}

#[inline(always)]
fn swap_nibbles(word: u32) -> u32 {
    select(0x0F0F_0F0F, word >> 4, word << 4)
}

/// Bit i of byte j becomes bit j of byte i, by swapping squares of 1, 2 and 4 bits.
pub(crate) fn transpose(tile: [u32; 2]) -> [u32; 2] {
    let within = |word: u32| {
        let word = u32::from_le(word);
        let swap = (word ^ word >> 7) & 0x00AA_00AA;
        let word = word ^ swap ^ swap << 7;
        let swap = (word ^ word >> 14) & 0x0000_CCCC;
        word ^ swap ^ swap << 14
    };
    let (low, high) = (within(tile[0]), within(tile[1]));
    let swap = (low >> 4 ^ high) & 0x0F0F_0F0F;
    [(low ^ swap << 4).to_le(), (high ^ swap).to_le()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_host_and_a_microcontroller_rotate_nibbles_alike() {
        // Both only move bits, so single bits stand for every word.
        for word in (0..32).map(|bit| 1 << bit) {
            for bits in (0..32).step_by(4) {
                let on_a_host = rotate_by_swapping_nibbles(word, bits);
                assert_eq!(on_a_host, rotate_by_swapping_bytes(word, bits));
            }
        }
    }
}
