//! Writing a run of dithered pixels. On a host these loops are vectorised.

use super::matrix::PERIOD;
use crate::cpu::SMALL_CPU;
use crate::depth::{Depth, locate};
use crate::surface::Surface;

impl<C: Depth> Surface<'_, C> {
    /// The bytes from a visible pixel on, and the position of its lowest bit in the first.
    #[inline]
    pub(super) fn bytes_from(&mut self, x: i32, y: i32) -> (&mut [u8], usize) {
        let (x, y) = (x - self.stored.left, y - self.stored.top);
        let (index, shift) = locate::<C>(self.stride, x as usize, y as usize);
        let bytes = bytemuck::cast_slice_mut::<u32, u8>(self.words);
        (bytes.get_mut(index..).unwrap_or_default(), shift)
    }
}

/// Lights bit `shift` of each byte whose gray exceeds its threshold, and clears the others'.
#[inline(never)]
pub(super) fn compare_bits(bytes: &mut [u8], shift: usize, grays: &[u8], thresholds: &[u8]) {
    #[inline(always)]
    fn compare(bytes: &mut [u8], bit: u8, grays: &[u8], thresholds: &[u8]) {
        for ((byte, gray), threshold) in bytes.iter_mut().zip(grays).zip(thresholds) {
            *byte = if gray > threshold {
                *byte | bit
            } else {
                *byte & !bit
            };
        }
    }
    // Nearly every run is a whole period, and a constant length saves a Cortex-M0 a quarter.
    if bytes.len() >= PERIOD && grays.len() == PERIOD && thresholds.len() == PERIOD {
        compare(&mut bytes[..PERIOD], 1 << shift, grays, thresholds);
    } else {
        compare(bytes, 1 << shift, grays, thresholds);
    }
}

/// Sets bit `shift` of each byte to its level.
#[inline(never)]
pub(super) fn store_bits(bytes: &mut [u8], shift: usize, levels: &[u8]) {
    for (byte, level) in bytes.iter_mut().zip(levels) {
        *byte = *byte & !(1 << shift) | level << shift;
    }
}

/// Writes the level of each tone plus its threshold, starting with the nibble at `shift`.
#[inline(never)]
pub(super) fn round_nibbles(bytes: &mut [u8], shift: usize, tones: &[u16], thresholds: &[u8]) {
    // Whole periods in two steps, each of which a host does a vector at a time.
    if let (false, 4, Some(bytes), Some(tones), Some(thresholds)) = (
        SMALL_CPU,
        shift,
        bytes.first_chunk_mut::<{ PERIOD / 2 }>(),
        tones.first_chunk::<PERIOD>(),
        thresholds.first_chunk::<PERIOD>(),
    ) {
        let levels: [u8; PERIOD] =
            core::array::from_fn(|x| ((tones[x] + u16::from(thresholds[x])) >> 8) as u8);
        let pairs: [u16; PERIOD / 2] = bytemuck::cast(levels);
        *bytes = pairs
            .map(u16::from_le)
            .map(|pair| (pair << 4 | pair >> 8) as u8);
        return;
    }
    pack(bytes, shift, tones, thresholds, |tone, threshold| {
        ((tone + u16::from(threshold)) >> 8) as u8
    });
}

/// Writes levels, starting with the nibble at `shift`.
#[inline(never)]
pub(super) fn store_nibbles(bytes: &mut [u8], shift: usize, levels: &[u8]) {
    pack(bytes, shift, levels, levels, |level, _| level);
}

/// Writes a level for each of `values`, which `extras` must be no shorter than.
#[inline(always)]
fn pack<T: Copy>(
    mut bytes: &mut [u8],
    shift: usize,
    mut values: &[T],
    mut extras: &[u8],
    level: impl Fn(T, u8) -> u8,
) -> Option<()> {
    if shift == 0 {
        let byte = bytes.split_off_first_mut()?;
        *byte = *byte & 0xF0 | level(*values.split_off_first()?, *extras.split_off_first()?);
    }
    let (pairs, odd) = values.as_chunks::<2>();
    if let [value] = *odd {
        let byte = bytes.get_mut(pairs.len())?;
        *byte = *byte & 0x0F | level(value, *extras.get(values.len() - 1)?) << 4;
    }
    for ((byte, values), extras) in bytes.iter_mut().zip(pairs).zip(extras.as_chunks::<2>().0) {
        *byte = level(values[0], extras[0]) << 4 | level(values[1], extras[1]);
    }
    Some(())
}
