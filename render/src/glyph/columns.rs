//! The inner loops of the glyph brush: one page or one row of a stencil, already clipped.

use super::stencil::nibble_shift;
use crate::cpu::{SMALL_CPU, keep_rolled};
use crate::gamma::GrayTable;

/// Gives a byte's new value from its old one and the bits of it that are covered.
pub(super) trait Mix: Fn(u32, u32) -> u32 + Copy {}

impl<F: Fn(u32, u32) -> u32 + Copy> Mix for F {}

#[inline(always)]
pub(super) fn lit(beneath: u32, bits: u32) -> u32 {
    beneath | bits
}

/// One test of several. Left to itself the compiler merges them, which on a Cortex-M0 turns each
/// branch into half a dozen instructions.
#[inline(always)]
pub(super) fn require(condition: bool) -> Option<()> {
    if !condition {
        return None;
    }
    keep_rolled();
    Some(())
}

/// Turns each column of `page` right, and mixes its `rows` into one page of the frame or two.
#[inline(always)]
pub(super) fn onto_pages(
    mut to: &mut [u8],
    stride: usize,
    page: &[u8],
    mut turn: u32,
    mut rows: u32,
    mix: impl Mix,
) -> Option<()> {
    loop {
        let line = to.get_mut(..page.len())?;
        for x in (0..page.len()).rev() {
            let bits = u32::from(page[x]).rotate_right(turn) & rows;
            line[x] = mix(line[x].into(), bits) as u8;
            keep_rolled();
        }
        (turn, rows) = (turn.wrapping_add(8), rows >> 8);
        if rows == 0 {
            return Some(());
        }
        require(stride <= to.len())?;
        to = to.get_mut(stride..)?;
    }
}

/// Lights eight columns at once, `shift` rows down from the start of `to`.
#[inline(always)]
pub(super) fn light_eight(to: &mut [u8], stride: usize, columns: u64, shift: usize) -> Option<()> {
    let or = |to: &mut [u8], bits: u64| {
        let bytes = to.first_chunk_mut()?;
        *bytes = (u64::from_le_bytes(*bytes) | bits).to_le_bytes();
        Some(())
    };
    let stays = (0xFF >> shift) * 0x0101_0101_0101_0101;
    or(to, (columns & stays) << shift)?;
    match columns & !stays {
        0 => Some(()),
        spills => or(to.get_mut(stride..)?, spills >> (8 - shift)),
    }
}

/// Walks down the `rows` of each column of `page` after the `hidden` ones, as far as its last bit.
#[inline(always)]
pub(super) fn onto_nibbles(
    to: &mut [u8],
    stride: usize,
    left: usize,
    page: &[u8],
    hidden: usize,
    rows: u32,
    mix: impl Mix,
) -> Option<()> {
    for (x, &byte) in (left..).zip(page) {
        let nibble = 15 << nibble_shift(x);
        let mut bits = u32::from(byte) >> hidden & rows;
        let mut index = x / 2;
        // A host finds the next bit in one instruction.
        while bits != 0 && !SMALL_CPU {
            let byte = to.get_mut(index + bits.trailing_zeros() as usize * stride)?;
            *byte = mix((*byte).into(), nibble) as u8;
            bits &= bits - 1;
        }
        while bits != 0 {
            if bits & 1 != 0 {
                let byte = to.get_mut(index)?;
                *byte = mix((*byte).into(), nibble) as u8;
            }
            bits >>= 1;
            index += stride;
        }
    }
    Some(())
}

/// Gives `each` those of `len` nibbles from the `first` that are at least `least`, with their offsets.
#[inline(always)]
pub(super) fn each_covered(
    row: &[u8],
    first: usize,
    len: usize,
    least: u8,
    mut each: impl FnMut(usize, u8) -> Option<()>,
) -> Option<()> {
    for offset in 0..len {
        let x = first + offset;
        let coverage = row.get(x / 2)? >> nibble_shift(x) & 15;
        if coverage >= least {
            each(offset, coverage)?;
        }
    }
    Some(())
}

/// The blends so far of one level over another. Text mostly lies on a plain ground, and a blend
/// takes several times as long as a look-up.
#[derive(Debug, Default)]
pub(super) struct Ramp {
    /// The level beneath and that of the ink, a nibble each.
    ends: u8,
    /// A bit for each coverage whose level is known.
    known: u16,
    levels: [u8; 16],
}

impl Ramp {
    #[inline(always)]
    pub(super) fn blend(&mut self, table: &GrayTable, beneath: u8, ink: u8, coverage: u8) -> u8 {
        let (ends, coverage) = (beneath << 4 | ink, coverage & 15);
        if ends != self.ends {
            (self.ends, self.known) = (ends, 0);
        }
        if self.known >> coverage & 1 == 0 {
            self.learn(table, coverage);
        }
        self.levels[usize::from(coverage)]
    }

    #[inline(never)]
    fn learn(&mut self, table: &GrayTable, coverage: u8) {
        self.known |= 1 << coverage;
        self.levels[usize::from(coverage & 15)] =
            table.blend(self.ends >> 4, self.ends & 15, coverage);
    }
}
