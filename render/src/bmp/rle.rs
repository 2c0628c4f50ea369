//! RLE4 and RLE8, read from the top although they are stored from the bottom.

use embedded_graphics::prelude::Size;

use super::error::BmpError;

/// The row of a cursor that has met the end-of-picture code.
const ENDED: u32 = u32::MAX;

/// The palette index of pixel `x` among pixels of 1, 4 or 8 `bits`.
#[inline]
pub(super) fn index_at(bytes: &[u8], bits: u32, x: u32) -> u8 {
    let bit = x * bits;
    let byte = bytes.get(bit as usize / 8).copied().unwrap_or_default();
    (byte << (bit % 8)) >> (8 - bits)
}

/// Pixels that one code paints.
struct Run<'a> {
    count: u32,
    /// One byte that repeats, or all of the pixels.
    bytes: &'a [u8],
    repeats: bool,
}

impl Run<'_> {
    #[inline]
    fn index(&self, bits: u32, x: u32) -> u8 {
        let within_byte = u32::from(bits == 4);
        let x = if self.repeats { x & within_byte } else { x };
        index_at(self.bytes, bits, x)
    }
}

/// A place between two codes. Rows count from the bottom.
#[derive(Clone, Copy, Default)]
struct Cursor {
    offset: usize,
    x: u32,
    row: u32,
}

impl Cursor {
    /// Moves past one code; `None` if the data ends in it.
    #[inline]
    fn step<'a>(&mut self, data: &'a [u8], bits: u32) -> Option<Run<'a>> {
        let (&[first, second], rest) = data.get(self.offset..)?.split_first_chunk()?;
        let mut run = Run {
            count: 0,
            bytes: &[],
            repeats: first > 0,
        };
        match (first, second) {
            (0, 0) => (self.x, self.row) = (0, self.row + 1),
            (0, 1) => self.row = ENDED,
            (0, 2) => {
                let &[right, up] = rest.first_chunk()?;
                (self.x, self.row) = (self.x + u32::from(right), self.row + u32::from(up));
                self.offset += 2;
            }
            (0, count) => {
                run.count = count.into();
                run.bytes = rest.get(..(run.count * bits).div_ceil(16) as usize * 2)?;
                self.offset += run.bytes.len();
            }
            (count, _) => {
                run.count = count.into();
                run.bytes = data.get(self.offset + 1..self.offset + 2)?;
            }
        }
        self.offset += 2;
        self.x += run.count;
        Some(run)
    }
}

/// Walks all of the data, so that drawing cannot meet a fault half way.
pub(super) fn check(data: &[u8], bits: u32, size: Size, colors: usize) -> Result<(), BmpError> {
    // Some writers encode the padding that an uncompressed row would have.
    let padded_width = size.width.next_multiple_of(if bits == 4 { 8 } else { 4 });
    let mut cursor = Cursor::default();
    while cursor.row < size.height && (cursor.row, cursor.x) < (size.height - 1, size.width) {
        let left = size.width.saturating_sub(cursor.x);
        let run = cursor.step(data, bits).ok_or(BmpError::Truncated)?;
        if cursor.x > padded_width || (cursor.row > size.height && cursor.row != ENDED) {
            return Err(BmpError::Runs);
        }
        let distinct = run.count.min(if run.repeats { 2 } else { left });
        if (0..distinct.min(left)).any(|x| usize::from(run.index(bits, x)) >= colors) {
            return Err(BmpError::Palette);
        }
    }
    Ok(())
}

/// Reads rows in any order, and cheaply from the top down.
///
/// On its way to a row it leaves a bookmark half way there, then half way from that, and so on.
/// Reading every row backwards so takes about log2(height) / 2 walks of the data.
pub(super) struct Rows<'a> {
    data: &'a [u8],
    bits: u32,
    /// Rows in rising order, each with the first cursor that is not below it.
    bookmarks: [(u32, Cursor); 16],
    newest: usize,
    /// Where the last read left off, in the newest bookmark's row.
    resume: Cursor,
    read_up_to: u32,
}

impl<'a> Rows<'a> {
    pub(super) fn new(data: &'a [u8], bits: u32) -> Self {
        Self {
            data,
            bits,
            bookmarks: Default::default(),
            newest: 0,
            resume: Cursor::default(),
            read_up_to: 0,
        }
    }

    fn seek(&mut self, row: u32) -> Option<()> {
        while self.bookmarks.get(self.newest)?.0 > row {
            self.newest -= 1;
        }
        let (mut reached, mut cursor) = *self.bookmarks.get(self.newest)?;
        while reached < row {
            reached += (row - reached).div_ceil(2);
            while cursor.row < reached {
                cursor.step(self.data, self.bits)?;
            }
            self.newest = (self.newest + 1).min(self.bookmarks.len() - 1);
            self.bookmarks[self.newest] = (reached, cursor);
        }
        self.resume = cursor;
        Some(())
    }

    /// Fills `grays` from column `x` of `row`. Pixels that the data skips are black.
    pub(super) fn read(
        &mut self,
        x: u32,
        row: u32,
        palette: &[u8; 256],
        grays: &mut [u8],
    ) -> Option<()> {
        grays.fill(0);
        if self.bookmarks.get(self.newest)?.0 != row || x < self.read_up_to {
            self.seek(row)?;
        }
        let end = x + grays.len() as u32;
        self.read_up_to = end;
        while self.resume.row == row && self.resume.x < end {
            let (start, mut next) = (self.resume.x, self.resume);
            let run = next.step(self.data, self.bits)?;
            for column in start.max(x)..end.min(start + run.count) {
                let index = run.index(self.bits, column - start);
                *grays.get_mut((column - x) as usize)? = palette[usize::from(index)];
            }
            if start + run.count > end {
                break;
            }
            self.resume = next;
        }
        Some(())
    }
}
