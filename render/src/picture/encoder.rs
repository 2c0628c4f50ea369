//! Writing a packed picture, a frame at a time.

use core::ops::Range;

use embedded_graphics::prelude::{OriginDimensions, Point, Size};

use super::error::PictureError;
use super::format::{MAGIC, TRAILER_WORDS, VERSION, is_legal, join, pixel_bytes};
use crate::canvas::Canvas;
use crate::depth::{Depth, is_mono, lines, stride};
use crate::frame::{Frame, Storage};

/// What a patch's position and size take, and so the unchanged bytes that are worth bridging.
const PATCH_HEADER: usize = 8;

/// Makes the files that [`Picture`](crate::Picture) opens.
///
/// It keeps one frame and never goes back, so the output can be drained after every call.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use oledkit_render::{Canvas, Picture, PictureEncoder, frame};
///
/// let mut frame = frame!(Gray4, 32, 32);
/// let (mut encoder, mut file) = (PictureEncoder::new(frame.clone())?, Vec::new());
/// for x in 0..10 {
///     frame.plot(Point::new(x, 5), Gray4::WHITE);
///     encoder.push(&frame, 40, &mut file)?;
/// }
/// encoder.finish(&mut file)?;
/// assert_eq!(Picture::<Gray4>::new(&file)?.frames(), 10);
/// # Ok::<(), oledkit_render::PictureError>(())
/// ```
#[derive(Debug)]
pub struct PictureEncoder<C, S> {
    previous: Frame<C, S>,
    frames: u32,
    /// The file's length, were it finished now.
    length: u32,
}

impl<C: Depth, S: Storage> PictureEncoder<C, S> {
    /// An encoder for frames the size of `scratch`, in which it keeps the frame before.
    ///
    /// # Errors
    ///
    /// If `scratch` has no pixels.
    pub fn new(scratch: Frame<C, S>) -> Result<Self, PictureError> {
        if !is_legal(scratch.size()) {
            return Err(PictureError::Size);
        }
        Ok(Self {
            previous: scratch,
            frames: 0,
            length: 4 * TRAILER_WORDS as u32,
        })
    }

    /// Appends `frame`, to be shown for `milliseconds`, to `output`.
    ///
    /// # Errors
    ///
    /// If the frame has another size, or the file would grow too long. Nothing is then written.
    pub fn push(
        &mut self,
        frame: &Frame<C, impl Storage>,
        milliseconds: u32,
        output: &mut impl Extend<u8>,
    ) -> Result<(), PictureError> {
        let size = frame.size();
        if size != self.previous.size() {
            return Err(PictureError::FrameSize);
        }
        let (old, new) = (Grid::of(&self.previous), Grid::of(frame));
        let grown = |bytes| self.length.checked_add(u32::try_from(bytes).ok()?);
        if self.frames == 0 {
            let kind = join(VERSION, C::BITS);
            let header = [MAGIC, kind, join(size.width, size.height), milliseconds];
            let bytes = size_of_val(&header) + pixel_bytes::<C>(size);
            self.length = grown(bytes).ok_or(PictureError::TooLong)?;
            write_words(output, header);
            new.write(&new.whole(), output);
        } else {
            let (mut count, mut bytes) = (0, 8);
            new.changes_from(&old, |patch| {
                count += 1;
                bytes += PATCH_HEADER + pixel_bytes::<C>(new.place(patch).1);
            });
            self.length = grown(bytes).ok_or(PictureError::TooLong)?;
            write_words(output, [milliseconds, count]);
            new.changes_from(&old, |patch| {
                let (corner, size) = new.place(patch);
                write_words(
                    output,
                    [corner, size].map(|pair| join(pair.width, pair.height)),
                );
                new.write(patch, output);
            });
        }
        self.previous.blit(frame.sprite(), Point::zero());
        self.frames += 1;
        Ok(())
    }

    /// Appends the end of the file to `output`.
    ///
    /// # Errors
    ///
    /// If no frame was pushed.
    pub fn finish(self, output: &mut impl Extend<u8>) -> Result<(), PictureError> {
        if self.frames == 0 {
            return Err(PictureError::NoFrames);
        }
        write_words(output, [self.frames, self.length]);
        Ok(())
    }
}

fn write_words<const N: usize>(output: &mut impl Extend<u8>, words: [u32; N]) {
    output.extend(words.into_iter().flat_map(u32::to_le_bytes));
}

/// A rectangle of a [`Grid`].
struct Patch {
    columns: Range<usize>,
    lines: Range<usize>,
}

/// A frame as lines of bytes, whichever pixels a byte holds.
struct Grid<'a> {
    bytes: &'a [u8],
    stride: usize,
    size: Size,
    /// The pixels in a byte.
    cell: Size,
    /// The bits of the last column and of the last line that are pixels and not padding.
    last_column: (usize, u8),
    last_line: (usize, u8),
}

impl<'a> Grid<'a> {
    fn of<C: Depth>(frame: &'a Frame<C, impl Storage>) -> Self {
        let size = frame.size();
        let (cell, column_bits, line_bits) = if is_mono::<C>() {
            let spare_rows = size.height.wrapping_neg() % 8;
            (Size::new(1, 8), 0xFF, 0xFF >> spare_rows)
        } else {
            (Size::new(2, 1), 0xFF << (size.width % 2 * 4), 0xFF)
        };
        Self {
            bytes: frame.bytes(),
            stride: 4 * stride::<C>(size.width as usize),
            size,
            cell,
            last_column: (((size.width - 1) / cell.width) as usize, column_bits),
            last_line: (lines::<C>(size.height as usize) - 1, line_bits),
        }
    }

    fn whole(&self) -> Patch {
        Patch {
            columns: 0..self.last_column.0 + 1,
            lines: 0..self.last_line.0 + 1,
        }
    }

    /// A byte with its padding cleared, so that a picture always gives the same file.
    fn byte(&self, column: usize, line: usize) -> u8 {
        let mask = |at, (last, bits)| if at == last { bits } else { 0xFF };
        let byte = self.bytes.get(line * self.stride + column).unwrap_or(&0);
        byte & mask(column, self.last_column) & mask(line, self.last_line)
    }

    /// The offset and size of `patch` in pixels.
    fn place(&self, patch: &Patch) -> (Size, Size) {
        let pixels = |column, line| {
            self.cell
                .component_mul(Size::new(column as u32, line as u32))
        };
        let start = pixels(patch.columns.start, patch.lines.start);
        let end = pixels(patch.columns.end, patch.lines.end);
        (start, end.component_min(self.size) - start)
    }

    fn write(&self, patch: &Patch, output: &mut impl Extend<u8>) {
        let padding = patch.columns.len().wrapping_neg() % 4;
        for line in patch.lines.clone() {
            output.extend(patch.columns.clone().map(|column| self.byte(column, line)));
            output.extend(core::iter::repeat_n(0, padding));
        }
    }

    /// Covers what differs from `old` with patches, in bands of eight rows.
    fn changes_from(&self, old: &Self, mut each: impl FnMut(&Patch)) {
        let Patch { columns, lines } = self.whole();
        let band_height = 8 / self.cell.height as usize;
        for top in lines.clone().step_by(band_height) {
            let mut open: Option<Patch> = None;
            for column in columns.clone() {
                let band = top..lines.end.min(top + band_height);
                let mut changed = band.filter(|&at| self.byte(column, at) != old.byte(column, at));
                let Some(first) = changed.next() else {
                    continue;
                };
                let lines = first..changed.next_back().unwrap_or(first) + 1;
                let mut patch = Patch {
                    columns: column..column + 1,
                    lines,
                };
                if let Some(before) = open {
                    // A patch of its own would also cost some padding on each line.
                    let gap = (column - before.columns.end).saturating_sub(2);
                    if gap * before.lines.len() <= PATCH_HEADER {
                        patch.columns.start = before.columns.start;
                        patch.lines.start = patch.lines.start.min(before.lines.start);
                        patch.lines.end = patch.lines.end.max(before.lines.end);
                    } else {
                        each(&before);
                    }
                }
                open = Some(patch);
            }
            open.iter().for_each(&mut each);
        }
    }
}
