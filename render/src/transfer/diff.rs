//! The diff kernel: one line against its shadow.

use super::marks::paint_bits;

/// Where a line's differences are recorded.
pub(super) struct LineMarks<'a> {
    pub(super) bits: &'a mut [u32],
    pub(super) cells: usize,
    pub(super) cell_shift: u8,
}

impl LineMarks<'_> {
    #[inline]
    fn set_bytes(&mut self, start: usize, end: usize) {
        let right = (end + usize::from(self.cell_shift)) >> self.cell_shift;
        paint_bits(
            self.bits,
            start >> self.cell_shift..right.min(self.cells),
            u32::MAX,
        );
    }
}

/// Marks where `new` differs from `old`, from word `at` on, and makes them equal if `COPY`.
///
/// Only the ends of a run of changed words are trimmed to the byte. A gap inside one is six bytes
/// at most, which no bus addresses its way around for less.
#[inline(never)]
pub(super) fn diff<const COPY: bool>(
    new: &[u32],
    old: &mut [u32],
    mut at: usize,
    marks: &mut LineMarks<'_>,
) -> Option<()> {
    loop {
        at += equal_prefix(new.get(at..)?, old.get(at..)?);
        let (new, old) = (new.get(at..)?, old.get_mut(at..)?);
        let first = (new.first()? ^ old.first()?).to_le();
        let (len, last) = changed_prefix::<COPY>(new, old);
        let start = at * 4 + count_below(first, [0xFF, 0xFFFF, 0xFF_FFFF]);
        at += len;
        let end = at * 4 - count_below(last.to_le(), [0xFF00_0000, 0xFFFF_0000, 0xFFFF_FF00]);
        marks.set_bytes(start, end);
    }
}

/// How many of these ever wider masks miss `word`.
#[inline]
fn count_below(word: u32, masks: [u32; 3]) -> usize {
    masks.iter().take_while(|&&mask| word & mask == 0).count()
}

/// How many words are equal before the first that is not.
#[inline(never)]
fn equal_prefix(new: &[u32], old: &[u32]) -> usize {
    // A group at a time: one vector on a host, and one branch in place of four on a Cortex-M0.
    let groups = new.as_chunks::<4>().0.iter().zip(old.as_chunks::<4>().0);
    let differ = |(a, b): (&[u32; 4], &[u32; 4])| {
        (a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2]) | (a[3] ^ b[3]) != 0
    };
    let mut at = groups.take_while(|&pair| !differ(pair)).count() * 4;
    while new.get(at).is_some_and(|word| Some(word) == old.get(at)) {
        at += 1;
    }
    at
}

/// How many words differ before the first that does not, and the last one's difference.
#[inline(never)]
fn changed_prefix<const COPY: bool>(new: &[u32], old: &mut [u32]) -> (usize, u32) {
    let (mut len, mut last) = (0, 0);
    for (new, old) in new.iter().zip(old) {
        if new == old {
            break;
        }
        last = *new ^ *old;
        if COPY {
            *old = *new;
        }
        len += 1;
    }
    (len, last)
}
