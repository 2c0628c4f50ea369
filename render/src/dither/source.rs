//! Where a dither gets its grays.

use core::ops::Range;

/// A picture in sRGB gray, in its own coordinates.
pub(crate) trait Source {
    /// The grays of row `y` from column `x` on. They may be put in `buffer`, which is no longer
    /// than the rest of the row. Fewer than would fill it mean that the picture has run out.
    fn read<'a>(&'a mut self, x: u32, y: u32, buffer: &'a mut [u8]) -> &'a [u8];
}

/// Grays that arrive row by row and cannot be gone back to.
pub(super) struct Stream<I, F> {
    colors: I,
    to_gray: F,
    width: u32,
    taken: u64,
}

impl<I, F> Stream<I, F> {
    pub(super) fn new(colors: I, to_gray: F, width: u32) -> Self {
        Self {
            colors,
            to_gray,
            width,
            taken: 0,
        }
    }
}

impl<I: Iterator, F: Fn(I::Item) -> u8> Source for Stream<I, F> {
    fn read<'a>(&'a mut self, x: u32, y: u32, buffer: &'a mut [u8]) -> &'a [u8] {
        let first = u64::from(y) * u64::from(self.width) + u64::from(x);
        while self.taken < first {
            let hidden = usize::try_from(first - self.taken).unwrap_or(usize::MAX);
            if self.colors.nth(hidden - 1).is_none() {
                return &[];
            }
            self.taken += hidden as u64;
        }
        let mut count = 0;
        for (gray, color) in buffer.iter_mut().zip(&mut self.colors) {
            *gray = (self.to_gray)(color);
            count += 1;
        }
        self.taken += count as u64;
        buffer.get(..count).unwrap_or_default()
    }
}

/// Hands `each` the grays in `columns` of row `y`, a piece at a time with its first column.
/// `None` if the picture ran out.
#[inline]
pub(super) fn read_row(
    source: &mut dyn Source,
    columns: Range<u32>,
    y: u32,
    buffer: &mut [u8],
    mut each: impl FnMut(u32, &[u8]) -> Option<()>,
) -> Option<()> {
    let mut x = columns.start;
    while x < columns.end {
        let wanted = (columns.end - x) as usize;
        let room = wanted.min(buffer.len());
        let grays = source.read(x, y, &mut buffer[..room]);
        let grays = &grays[..wanted.min(grays.len())];
        each(x, grays)?;
        if grays.len() < room {
            return None;
        }
        x += grays.len() as u32;
    }
    Some(())
}
