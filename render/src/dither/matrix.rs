//! The ordered dithers' thresholds, which tile the screen.

use super::tone::MONO_TONES;
use crate::depth::{Depth, is_mono};
use crate::gamma::GrayTable;

/// Columns after which every matrix repeats.
pub(super) const PERIOD: usize = 32;

type Thresholds = [u8; PERIOD];

/// Written by the `blue_noise` example.
const BLUE_NOISE: [Thresholds; 32] = {
    let rows = include_bytes!("blue_noise.bin").as_chunks().0;
    *rows.first_chunk().unwrap()
};

const BAYER: [Thresholds; 16] = {
    let mut rows = [[0; PERIOD]; 16];
    let mut cell = 0;
    while cell < 16 * PERIOD {
        let (x, y) = (cell % PERIOD, cell / PERIOD);
        // The lowest bits of the coordinates decide the highest of the rank.
        let (mut rank, mut bit) = (0, 0);
        while bit < 4 {
            rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1;
            bit += 1;
        }
        rows[y][x] = 255 - rank as u8;
        cell += 1;
    }
    rows
};

/// Turns each threshold into the brightest gray that it leaves dark on one bit. Dithering is then
/// a comparison of bytes, with no look-up.
const fn as_grays<const ROWS: usize>(mut rows: [Thresholds; ROWS]) -> [Thresholds; ROWS] {
    let mut brightest_dark = [0; 256];
    let (mut threshold, mut gray) = (0, 255);
    while threshold < 256 {
        while MONO_TONES[gray] as usize + threshold >= 256 {
            gray -= 1;
        }
        brightest_dark[threshold] = gray as u8;
        threshold += 1;
    }
    let cells = rows.as_flattened_mut();
    let mut cell = 0;
    while cell < cells.len() {
        cells[cell] = brightest_dark[cells[cell] as usize];
        cell += 1;
    }
    rows
}

/// An ordered dither for one depth: thresholds to add to tones on four bits, and grays to exceed
/// on one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix(
    /// As many rows as a power of two.
    &'static [Thresholds],
);

impl Matrix {
    pub(super) const fn nearest() -> Self {
        Self(&[[127; PERIOD]])
    }

    pub(super) const fn bayer<C: Depth>() -> Self {
        static ROWS: [Thresholds; 16] = BAYER;
        static GRAYS: [Thresholds; 16] = as_grays(BAYER);
        Self(if is_mono::<C>() { &GRAYS } else { &ROWS })
    }

    pub(super) const fn blue_noise<C: Depth>() -> Self {
        static ROWS: [Thresholds; 32] = BLUE_NOISE;
        static GRAYS: [Thresholds; 32] = as_grays(BLUE_NOISE);
        Self(if is_mono::<C>() { &GRAYS } else { &ROWS })
    }

    /// The table whose light this matrix mixes; none if it is one threshold, which mixes nothing.
    pub(super) fn light_of(self, table: &GrayTable) -> Option<&GrayTable> {
        (self.0.len() > 1).then_some(table)
    }

    /// The thresholds from a screen pixel to the end of the period.
    #[inline]
    pub(super) fn at(self, x: i32, y: i32) -> &'static [u8] {
        let row = self.0.get(y as usize & (self.0.len() - 1));
        row.map_or(&[], |row| &row[x as usize % PERIOD..])
    }
}
