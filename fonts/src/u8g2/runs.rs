//! The run-length code of a u8g2 glyph.
//!
//! Runs go along rows, and a page holds columns. Rather than visit each pixel of a run, the decoder
//! marks where it starts and ends; one sweep across the columns then fills sixteen rows at once.

use oledkit_render::internal::keep_rolled;

/// The rows that are decoded together.
pub(super) const BAND: u32 = u16::BITS;

/// At least 17 bits from bit `at` on, lowest first. A font ends with two bytes that are no glyph's,
/// so a sound one never reads past its end.
#[inline(always)]
pub(super) fn peek(bytes: &[u8], at: usize) -> Option<u32> {
    let &[low, middle, high] = bytes.get(at / 8..at / 8 + 3)? else {
        return None;
    };
    Some(u32::from_le_bytes([low, middle, high, 0]) >> (at % 8))
}

/// The lowest `count` of some bits.
#[inline(always)]
pub(super) fn field(bits: u32, count: u8) -> u32 {
    bits & !(u32::MAX << count)
}

/// A glyph's pixels, row after row, as pairs of a dark run and a lit one. A set bit after a pair
/// repeats it.
pub(super) struct Runs<'a> {
    bytes: &'a [u8],
    /// The bit after the current pair.
    at: usize,
    dark_bits: u32,
    dark_mask: u32,
    lit_mask: u32,
    pair_bits: usize,
    /// The current pair, in its lowest bits.
    pair: u32,
    /// Where the current run ends, counted from the next band's first pixel, and whether it is lit.
    end: usize,
    lit: bool,
}

impl<'a> Runs<'a> {
    /// The runs that start at bit `at`, with lengths of so many bits.
    #[inline(always)]
    pub(super) fn new(bytes: &'a [u8], at: usize, dark_bits: u8, lit_bits: u8) -> Option<Self> {
        let (pair, pair_bits) = (peek(bytes, at)?, usize::from(dark_bits + lit_bits));
        Some(Self {
            bytes,
            at: at + pair_bits,
            dark_bits: dark_bits.into(),
            dark_mask: field(u32::MAX, dark_bits),
            lit_mask: field(u32::MAX, lit_bits),
            pair_bits,
            pair,
            end: field(pair, dark_bits) as usize,
            lit: false,
        })
    }

    /// For each of the next `rows`, flips its bit in `edges` wherever it turns dark or lit.
    #[inline(never)]
    pub(super) fn mark(&mut self, edges: &mut [u16], rows: u32) -> Option<()> {
        let mut band = Band {
            x: self.end,
            row: 1,
            past: 1 << rows,
            edges,
        };
        *band.edges.first_mut()? ^= u16::from(self.lit);
        let (mut at, mut pair) = (self.at, self.pair);
        let lit_run = |pair: u32| (pair >> self.dark_bits & self.lit_mask) as usize;
        if !self.lit {
            if !band.end_run(false) {
                self.end = band.x;
                return Some(());
            }
            band.x += lit_run(pair);
        }
        self.lit = loop {
            if !band.end_run(true) {
                break true;
            }
            let bits = peek(self.bytes, at)?;
            at += 1;
            if bits & 1 == 0 {
                // A branch is quicker on a Cortex-M0 than the two selections it would become.
                keep_rolled();
                (pair, at) = (bits >> 1, at + self.pair_bits);
            }
            band.x += (pair & self.dark_mask) as usize;
            if !band.end_run(false) {
                break false;
            }
            band.x += lit_run(pair);
        };
        (self.end, self.at, self.pair) = (band.x, at, pair);
        Some(())
    }
}

/// A place in the rows that are being marked.
struct Band<'a> {
    edges: &'a mut [u16],
    /// Counted from the start of `row`; it may lie in a later one.
    x: usize,
    /// The bit of the current row, and of the one after the last.
    row: u32,
    past: u32,
}

impl Band<'_> {
    /// Marks the end of a run at `x`, unless that lies past the band.
    #[inline(always)]
    fn end_run(&mut self, lit: bool) -> bool {
        loop {
            if let Some(edge) = self.edges.get_mut(self.x) {
                *edge ^= self.row as u16;
                return true;
            }
            (self.x, self.row) = (self.x - self.edges.len(), self.row << 1);
            if self.row == self.past {
                return false;
            }
            if lit {
                self.edges[0] ^= self.row as u16;
            }
        }
    }
}
