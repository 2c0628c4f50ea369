//! Finding how far a picture has moved up or down.
//!
//! A few changed columns are cut into short pieces, and each piece votes for every shift at which
//! the shadow holds it. Parts that stood still cast no votes, and parts that are new scatter
//! theirs, so neither hides the shift of the rest.

use super::bits::{BITS, Bits, for_each_run, merge};
use super::layout::MAX_LINE_WORDS;
use super::mapping::Mapping;
use super::marks::Marks;
use super::ram::Ram;
use super::view::FrameView;
use crate::depth::{Depth, is_mono};

const SAMPLES: usize = 8;
const PIECE_ROWS: usize = 16;

/// One bit for each row of a column.
type Column = [u8; BITS / 8];

/// The two likeliest numbers of rows to add to the start row; 0 for none. The marks must hold the
/// differences between the picture and the shadow.
pub(super) fn likely_moves<C: Depth>(
    ram: &Ram<'_, C>,
    picture: FrameView<'_, C>,
    mapping: &Mapping,
) -> [u8; 2] {
    let layout = ram.layout;
    let (cells, samples) = changed_cells(&ram.marks);
    let mut columns = [[Column::default(); 2]; SAMPLES];
    let mut buffer = [0; MAX_LINE_WORDS];
    for line in 0..layout.lines(mapping.start) {
        let (new, _) = mapping.read_line(picture, layout, line, &mut buffer);
        let old = ram.shadow.get(line * layout.stride()..).unwrap_or_default();
        for (cell, [new_column, old_column]) in cells.iter().zip(&mut columns) {
            let byte = usize::from(*cell) << layout.cell_shift;
            sample::<C>(new, byte, line, new_column);
            sample::<C>(old, byte, line, old_column);
        }
    }

    let ring = usize::from(layout.ram_rows);
    let piece = PIECE_ROWS.min(usize::from(layout.height).div_ceil(2));
    let mut votes = [0; BITS];
    for [new, old] in columns.iter().take(samples) {
        vote(new, old, ring, piece, &mut votes);
    }

    // Nearest first, so that a tie goes to the shorter move.
    let mut best = [(0, 0); 2];
    for rise in (1..=ring / 2).flat_map(|distance| [distance, ring - distance]) {
        let entry = (votes[rise], rise as u8);
        if entry.0 > best[0].0 {
            best = [entry, best[0]];
        } else if entry.0 > best[1].0 && entry != best[0] {
            best[1] = entry;
        }
    }
    let close_enough = |count: u8| count >= 2 && count >= best[0].0 - best[0].0 / 3;
    best.map(|(count, rise)| if close_enough(count) { rise } else { 0 })
}

/// Cells spread evenly over those that changed in any line, and how many there are.
fn changed_cells(marks: &Marks<'_>) -> ([u8; SAMPLES], usize) {
    let mut changed = Bits::default();
    marks
        .lines
        .iter()
        .for_each(|bits| merge(&mut changed, bits));
    let total: u32 = changed.iter().map(|word| word.count_ones()).sum();
    let step = total.div_ceil(SAMPLES as u32);
    let (mut cells, mut taken, mut skip) = ([0; SAMPLES], 0, step / 2);
    for_each_run(&changed, |start, end| {
        let mut cell = start + skip;
        while let (true, Some(slot)) = (cell < end, cells.get_mut(taken)) {
            (*slot, taken, cell) = (cell as u8, taken + 1, cell + step);
        }
        skip = cell.saturating_sub(end);
    });
    (cells, taken)
}

/// Adds a line's share to a column. On gray, a row's bit is a hash of the 8 pixels around `byte`.
fn sample<C: Depth>(words: &[u32], byte: usize, line: usize, column: &mut Column) {
    let word = words.get(byte / 4).copied().unwrap_or(0);
    let (index, bits) = if is_mono::<C>() {
        (line, word.to_ne_bytes()[byte % 4])
    } else {
        let hash = (word ^ word >> 15).wrapping_mul(0x9E37_79B1) >> 31;
        (line / 8, (hash << (line % 8)) as u8)
    };
    if let Some(slot) = column.get_mut(index) {
        *slot |= bits;
    }
}

fn vote(new: &Column, old: &Column, ring: usize, piece: usize, votes: &mut [u8; BITS]) {
    let (pages, mask) = (ring / 8, (1 << piece) - 1);
    // 24 rows from a page on, round the ring.
    let rows = |column: &Column, mut page: usize| {
        let mut bytes = [0; 4];
        for byte in &mut bytes[..3] {
            *byte = column[page];
            page = if page + 1 == pages { 0 } else { page + 1 };
        }
        u32::from_le_bytes(bytes)
    };
    for page in (0..pages).step_by(piece.div_ceil(8)) {
        let wanted = rows(new, page) & mask;
        if wanted == 0 || wanted == mask || wanted == rows(old, page) & mask {
            continue;
        }
        for old_page in 0..pages {
            let found = rows(old, old_page);
            for row in (0..8).filter(|row| found >> row & mask == wanted) {
                let rise = old_page * 8 + row + ring - page * 8;
                let count = &mut votes[if rise >= ring { rise - ring } else { rise }];
                *count = count.saturating_add(1);
            }
        }
    }
}
