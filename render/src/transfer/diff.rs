//! The diff kernel: lines against their shadow.

use super::bits::{Bits, set_range};
use crate::cpu::SMALL_CPU;

/// How a shadow's words map to marks.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// Words in a line.
    pub(super) stride: usize,
    pub(super) cells: usize,
    pub(super) cell_shift: u32,
}

/// Marks where `new` differs from `old`, from word `at` on, and makes them equal if `COPY`. Both
/// hold whole lines, though `new` may stop short.
///
/// Only the ends of a run of changed words are trimmed to the byte. A gap inside one is six bytes
/// at most, which no bus addresses its way around for less.
///
/// `worth_it` is told each run's cells, and says whether to go on looking for gaps.
#[inline(always)]
pub(super) fn diff<const COPY: bool>(
    new: &[u32],
    old: &mut [u32],
    mut at: usize,
    (marks, grid): (&mut [Bits], Grid),
    mut worth_it: impl FnMut(usize) -> bool,
) -> Option<()> {
    let (mut lines, mut line_start, mut gaps) = (marks.iter_mut(), 0, true);
    let (mut bits, line_bytes) = (lines.next()?, grid.stride * 4);
    loop {
        at += equal_prefix(new.get(at..)?, old.get(at..)?);
        let (new, old) = (new.get(at..)?, old.get_mut(at..)?);
        let first = (new.first()? ^ old.first()?).to_le();
        let mut start = at * 4 + count_clear(first, [0xFF, 0xFFFF, 0xFF_FFFF]);
        while start >= line_start + line_bytes {
            (bits, line_start) = (lines.next()?, line_start + line_bytes);
        }
        let (len, last) = match gaps {
            true => changed_prefix::<COPY>(new, old),
            false => up_to_last_change::<COPY>(new, old, (line_start + line_bytes) / 4 - at),
        };
        at += len;
        let end = at * 4 - count_clear(last.to_le(), [0xFF00_0000, 0xFFFF_0000, 0xFFFF_FF00]);
        gaps = worth_it((end - start) >> grid.cell_shift);

        // A run can go on into the lines below.
        start -= line_start;
        loop {
            let right = (end - line_start + grid.cell_shift as usize) >> grid.cell_shift;
            set_range(bits, start >> grid.cell_shift..right.min(grid.cells));
            if end <= line_start + line_bytes {
                break;
            }
            (bits, line_start, start) = (lines.next()?, line_start + line_bytes, 0);
        }
    }
}

/// How many of these ever wider masks miss `word`.
#[inline(always)]
fn count_clear(word: u32, [one, two, three]: [u32; 3]) -> usize {
    if word & two != 0 {
        usize::from(word & one == 0)
    } else {
        2 + usize::from(word & three == 0)
    }
}

/// How many words are equal before the first that is not.
#[inline(never)]
fn equal_prefix(new: &[u32], old: &[u32]) -> usize {
    let mut at = 0;
    for (new, old) in new.as_chunks::<8>().0.iter().zip(old.as_chunks::<8>().0) {
        let mut pairs = new.iter().zip(old);
        // A host compares a group in a vector or two. A microcontroller does best to stop at once.
        if SMALL_CPU {
            if let Some(within) = pairs.position(|(new, old)| new != old) {
                return at + within;
            }
        } else if pairs.fold(0, |any, (new, old)| any | new ^ old) != 0 {
            break;
        }
        at += 8;
    }
    while new.get(at).is_some_and(|word| Some(word) == old.get(at)) {
        at += 1;
    }
    at
}

/// How many words differ before the first that does not, and the last one's difference.
#[inline(never)]
fn changed_prefix<const COPY: bool>(new: &[u32], old: &mut [u32]) -> (usize, u32) {
    let (mut at, mut last) = (0, 0);
    let mut take = |new: &u32, old: &mut u32| {
        let difference = new ^ *old;
        if difference != 0 {
            last = difference;
            if COPY {
                *old = *new;
            }
        }
        difference == 0
    };
    for (new, old) in new
        .as_chunks::<8>()
        .0
        .iter()
        .zip(old.as_chunks_mut::<8>().0)
    {
        if let Some(within) = new.iter().zip(old).position(|(new, old)| take(new, old)) {
            return (at + within, last);
        }
        at += 8;
    }
    while let (Some(new), Some(old)) = (new.get(at), old.get_mut(at))
        && !take(new, old)
    {
        at += 1;
    }
    (at, last)
}

/// The same, up to the last that differs among the first `most` words. The first one does.
#[inline(never)]
fn up_to_last_change<const COPY: bool>(new: &[u32], old: &mut [u32], most: usize) -> (usize, u32) {
    let pairs = new.iter().zip(&*old).take(most).map(|(new, old)| new ^ old);
    let (index, last) = pairs
        .enumerate()
        .rfind(|&(_, difference)| difference != 0)
        .unwrap_or((0, 1));
    if let (true, Some(new), Some(old)) = (COPY, new.get(..=index), old.get_mut(..=index)) {
        old.copy_from_slice(new);
    }
    (index + 1, last)
}
