//! Checking a BMP, and reading it as gray.

use embedded_graphics::pixelcolor::raw::RawU16;
use embedded_graphics::pixelcolor::{GrayColor, Rgb555, Rgb565, Rgb888};
use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;
use tinybmp::{ChannelMasks, CompressionMethod, RawBmp, RowOrder};

use super::error::BmpError;
use super::rle::{self, Rows, index_at};
use crate::canvas::Canvas;
use crate::depth::MAX_SIDE;
use crate::dither::{Dither, Source, luminance};

// Where the fields lie that tinybmp misreads, or uses before it has checked them.
const HEADER_LENGTH: usize = 14;
const WIDTH: usize = 18;
const HEIGHT: usize = 22;
const COMPRESSION: usize = 30;
const COLORS: usize = 46;
const MASKS: usize = 54;

fn field(file: &[u8], offset: usize) -> Result<u32, BmpError> {
    let bytes = file.get(offset..).and_then(<[u8]>::first_chunk);
    Ok(u32::from_le_bytes(*bytes.ok_or(BmpError::Truncated)?))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pixels {
    Indexed,
    RunLength,
    Rgb555,
    Rgb565,
    /// Blue, green, red, and on 32 bits a byte that means nothing.
    Bytes,
}

/// A BMP file, checked once and dithered as it is drawn, with no heap.
///
/// It may have 1, 4, 8, 16, 24 or 32 bits a pixel, either row order, and RLE4 or RLE8.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use oledkit_render::{Bmp, BmpError, Canvas, Dither};
///
/// fn splash(oled: &mut impl Canvas, file: &[u8]) -> Result<(), BmpError> {
///     Bmp::new(file)?.draw(oled, Point::zero(), Dither::FloydSteinberg);
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Bmp<'a> {
    raw: RawBmp<'a>,
    pixels: Pixels,
    /// From the first pixel to the end of the file. The header's own length for it may be 0.
    data: &'a [u8],
}

impl<'a> Bmp<'a> {
    /// Checks `file`, in at most one pass over it.
    ///
    /// # Errors
    ///
    /// If it is damaged, or of a kind that would not be drawn right.
    pub fn new(file: &'a [u8]) -> Result<Self, BmpError> {
        check_for_overflow(file)?;
        let raw = RawBmp::from_slice(file).map_err(BmpError::from_parser)?;
        let header = raw.header();
        let bits = header.bpp.bits();
        let mut headers_end = HEADER_LENGTH + field(file, HEADER_LENGTH)? as usize;
        let pixels = match (header.compression_method, bits, header.row_order) {
            (CompressionMethod::Rgb, 1 | 4 | 8, _) => Pixels::Indexed,
            (CompressionMethod::Rgb, 16, _) => Pixels::Rgb555,
            (CompressionMethod::Rgb, _, _) => Pixels::Bytes,
            (CompressionMethod::Rle4, 4, RowOrder::BottomUp)
            | (CompressionMethod::Rle8, 8, RowOrder::BottomUp) => Pixels::RunLength,
            (CompressionMethod::Bitfields, 16 | 32, _) => {
                // The masks follow a 40-byte header, just where the longer headers hold them.
                headers_end = headers_end.max(MASKS + 12);
                let masks = ChannelMasks {
                    red: field(file, MASKS)?,
                    green: field(file, MASKS + 4)?,
                    blue: field(file, MASKS + 8)?,
                    alpha: 0,
                };
                match (bits, masks) {
                    (16, ChannelMasks::RGB555) => Pixels::Rgb555,
                    (16, ChannelMasks::RGB565) => Pixels::Rgb565,
                    (32, ChannelMasks::RGB888) => Pixels::Bytes,
                    _ => return Err(BmpError::Channels),
                }
            }
            _ => return Err(BmpError::Compression(field(file, COMPRESSION)?)),
        };

        let start = header.image_data_start;
        let palette_room = start.checked_sub(headers_end).ok_or(BmpError::Offset)? / 4;
        let colors = raw.color_table().map_or(0, |table| table.len());
        let data = file.get(start..).ok_or(BmpError::Truncated)?;
        let bmp = Self { raw, pixels, data };
        bmp.check_pixels(colors.min(palette_room))?;
        Ok(bmp)
    }

    /// Draws the picture with its top left pixel at `corner`.
    #[inline(always)]
    pub fn draw(&self, canvas: &mut impl Canvas, corner: Point, dither: Dither) {
        let place = Rectangle::new(corner, self.size());
        dither.draw(&mut canvas.surface(), place, &mut Reader::new(self));
    }

    fn bits(&self) -> u32 {
        self.raw.header().bpp.bits().into()
    }

    /// The bytes of an uncompressed row, counted in the file's order.
    fn row(&self, row: u32) -> Option<&'a [u8]> {
        let length = (self.size().width * self.bits()).div_ceil(32) as usize * 4;
        self.data.get(row as usize * length..)?.get(..length)
    }

    fn check_pixels(&self, colors: usize) -> Result<(), BmpError> {
        let (size, bits) = (self.size(), self.bits());
        if self.pixels == Pixels::RunLength {
            return rle::check(self.data, bits, size, colors);
        }
        self.row(size.height - 1).ok_or(BmpError::Truncated)?;
        if self.pixels == Pixels::Indexed && colors < 1 << bits {
            for row in (0..size.height).filter_map(|row| self.row(row)) {
                if (0..size.width).any(|x| usize::from(index_at(row, bits, x)) >= colors) {
                    return Err(BmpError::Palette);
                }
            }
        }
        Ok(())
    }
}

/// Refuses the sizes that would overflow a 32-bit `usize` inside tinybmp.
fn check_for_overflow(file: &[u8]) -> Result<(), BmpError> {
    if !file.starts_with(b"BM") {
        return Err(BmpError::NotBmp);
    }
    // A shorter header has its fields elsewhere.
    let length = field(file, HEADER_LENGTH)?;
    if length < 40 {
        return Err(BmpError::Header(length));
    }
    let height = field(file, HEIGHT)?.cast_signed().unsigned_abs();
    if field(file, WIDTH)? > MAX_SIDE || height > MAX_SIDE {
        return Err(BmpError::Size);
    }
    if field(file, COLORS)? as usize > file.len() / 4 {
        return Err(BmpError::Truncated);
    }
    Ok(())
}

impl OriginDimensions for Bmp<'_> {
    fn size(&self) -> Size {
        self.raw.header().image_size
    }
}

/// A BMP while it is being drawn.
struct Reader<'a> {
    bmp: &'a Bmp<'a>,
    /// The gray of each colour.
    palette: [u8; 256],
    runs: Rows<'a>,
}

impl<'a> Reader<'a> {
    fn new(bmp: &'a Bmp<'a>) -> Self {
        let mut palette = [0; 256];
        if let Some(table) = bmp.raw.color_table() {
            let colors = (0..256).map_while(|index| table.get(index));
            for (gray, color) in palette.iter_mut().zip(colors) {
                *gray = luminance(color).luma();
            }
        }
        let runs = Rows::new(bmp.data, bmp.bits());
        Self { bmp, palette, runs }
    }

    fn fill(&mut self, x: u32, y: u32, grays: &mut [u8]) -> Option<()> {
        let (bmp, bits) = (self.bmp, self.bmp.bits());
        let row = match bmp.raw.header().row_order {
            RowOrder::TopDown => y,
            _ => bmp.size().height - 1 - y,
        };
        let from_x = || bmp.row(row)?.get((x * bits / 8) as usize..);
        let word = |pixel: &[u8]| RawU16::new(u16::from_le_bytes([pixel[0], pixel[1]]));
        match bmp.pixels {
            Pixels::RunLength => _ = self.runs.read(x, row, &self.palette, grays),
            Pixels::Indexed => look_up(bmp.row(row)?, bits, x, &self.palette, grays),
            Pixels::Rgb555 => weigh(from_x()?, 2, grays, |p| Rgb555::from(word(p)).into()),
            Pixels::Rgb565 => weigh(from_x()?, 2, grays, |p| Rgb565::from(word(p)).into()),
            Pixels::Bytes if bits == 24 => weigh(from_x()?, 3, grays, blue_first),
            Pixels::Bytes => weigh(from_x()?, 4, grays, blue_first),
        }
        Some(())
    }
}

impl Source for Reader<'_> {
    fn read<'a>(&'a mut self, x: u32, y: u32, buffer: &'a mut [u8]) -> &'a [u8] {
        self.fill(x, y, buffer).map_or(&[], |()| buffer)
    }
}

#[inline(never)]
fn look_up(row: &[u8], bits: u32, first: u32, palette: &[u8; 256], grays: &mut [u8]) {
    if bits == 8 {
        let indices = row.get(first as usize..).unwrap_or_default();
        for (gray, &index) in grays.iter_mut().zip(indices) {
            *gray = palette[usize::from(index)];
        }
    } else {
        for (x, gray) in (first..).zip(grays) {
            *gray = palette[usize::from(index_at(row, bits, x))];
        }
    }
}

fn blue_first(pixel: &[u8]) -> Rgb888 {
    Rgb888::new(pixel[2], pixel[1], pixel[0])
}

#[inline(always)]
fn weigh(bytes: &[u8], pixel_length: usize, grays: &mut [u8], color: impl Fn(&[u8]) -> Rgb888) {
    for (gray, pixel) in grays.iter_mut().zip(bytes.chunks_exact(pixel_length)) {
        *gray = luminance(color(pixel)).luma();
    }
}
