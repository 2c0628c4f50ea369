//! What a file holds, told by its content, and whether all of it is there.
//!
//! Decoders fill in what a cut file lacks, or find the cut only after long work. Walking the file's
//! structure finds it at once.

use std::fs::File;
use std::io::{self, BufRead, ErrorKind, Read, Seek, SeekFrom};

use embedded_graphics::pixelcolor::BinaryColor;
use image::codecs::pnm::{PnmDecoder, PnmSubtype, SampleEncoding};
use image::{ImageDecoder, ImageError, ImageFormat};
use oledkit_render::{MAX_SIDE, Picture, PictureError};

use crate::failure::{Failure, Result, fail};
use crate::files::{read_all, reread, reread_text};
use crate::xbm;

const CUT: &str = "the file is cut short";
const READABLE: &str = "PNG, BMP, GIF, JPEG, PBM, PGM or XBM";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Png,
    Bmp,
    Gif,
    Jpeg,
    Pnm,
    Xbm,
    /// What `oledkit image` writes.
    Packed {
        bits: u32,
    },
}

impl Format {
    pub(super) fn of(file: &File) -> Result<Self> {
        // Enough to see past the licence that may head an XBM.
        let head = read_all(reread_text(file)?.take(16 << 10))?;
        Ok(match image::guess_format(&head) {
            Ok(ImageFormat::Png) => Self::Png,
            Ok(ImageFormat::Bmp) => Self::Bmp,
            Ok(ImageFormat::Gif) => Self::Gif,
            Ok(ImageFormat::Jpeg) => Self::Jpeg,
            Ok(ImageFormat::Pnm) => Self::Pnm,
            Ok(other) => fail!(
                "{} is not read; convert the picture to {READABLE}",
                format!("{other:?}").to_uppercase()
            ),
            Err(_) => match Picture::<BinaryColor>::new(&head) {
                Err(PictureError::NotPicture) if xbm::is_xbm(&String::from_utf8_lossy(&head)) => {
                    Self::Xbm
                }
                Err(PictureError::NotPicture) => fail!("not a {READABLE} picture"),
                Err(PictureError::Depth(bits)) => Self::Packed { bits: bits.into() },
                _ => Self::Packed { bits: 1 },
            },
        })
    }

    /// Checks that the file is whole, and returns its number of frames.
    pub(super) fn walk(self, file: &File) -> Result<u32> {
        match self {
            Self::Png => return walk_png(file),
            Self::Gif => return walk_gif(file),
            Self::Jpeg => walk_jpeg(file)?,
            Self::Bmp => walk_bmp(file)?,
            Self::Pnm => walk_pnm(file)?,
            // Their own parsers check first.
            Self::Xbm | Self::Packed { .. } => {}
        }
        Ok(1)
    }
}

pub(super) fn check_size(width: u32, height: u32) -> Result<()> {
    if width == 0 || height == 0 || width.max(height) > MAX_SIDE {
        fail!("the picture is {width}x{height}, and a side must be 1 to {MAX_SIDE} pixels");
    }
    Ok(())
}

/// A decoder's error, in plain words if the file ended too soon.
pub(super) fn explain(error: impl Into<ImageError>) -> Failure {
    match error.into() {
        ImageError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => Failure::new(CUT),
        error => error.into(),
    }
}

fn next<const N: usize>(reader: &mut impl Read) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    reader.read_exact(&mut bytes).map_err(explain)?;
    Ok(bytes)
}

/// Walks a PNG's chunks to the last, and returns its number of frames.
fn walk_png(file: &File) -> Result<u32> {
    let (mut reader, mut frames) = (reread(file)?, 1);
    next::<8>(&mut reader)?;
    loop {
        let mut length = i64::from(u32::from_be_bytes(next(&mut reader)?));
        match &next(&mut reader)? {
            b"acTL" => {
                frames = u32::from_be_bytes(next(&mut reader)?).max(1);
                length -= 4;
            }
            b"IEND" => return next::<4>(&mut reader).map(|_checksum| frames),
            _ => {}
        }
        reader.seek_relative(length + 4)?;
    }
}

/// Walks a JPEG's segments to its end. Thumbnails, which have ends of their own, are stepped over.
fn walk_jpeg(file: &File) -> Result<()> {
    let mut reader = reread(file)?;
    loop {
        reader.skip_until(0xFF)?;
        let mut marker = 0xFF;
        while marker == 0xFF {
            [marker] = next(&mut reader)?;
        }
        match marker {
            0xD9 => return Ok(()),
            // An FF among the pixels, and the markers that have no length.
            0x00 | 0x01 | 0xD0..=0xD8 => {}
            _ => {
                let length = u16::from_be_bytes(next(&mut reader)?);
                reader.seek_relative(length.saturating_sub(2).into())?;
            }
        }
    }
}

/// Walks a GIF's blocks to the last without decoding them, and returns its number of frames.
fn walk_gif(file: &File) -> Result<u32> {
    let explain = |error| match error {
        gif::DecodingError::UnexpectedEof => Failure::new(CUT),
        gif::DecodingError::Io(error) => explain(error),
        error => Failure::new(format_args!("the GIF is damaged: {error}")),
    };
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(reread(file)?).map_err(explain)?;
    let mut frames = 0;
    while let Some(frame) = decoder.next_frame_info().map_err(explain)? {
        check_size(frame.width.max(1).into(), frame.height.max(1).into())?;
        frames += 1;
    }
    if frames == 0 {
        fail!("the GIF has no frames");
    }
    Ok(frames)
}

/// Compares a BMP's length with what its header calls for.
fn walk_bmp(file: &File) -> Result<()> {
    let (mut reader, len) = (reread(file)?, file.metadata()?.len());
    let head: [u8; 38] = next(&mut reader)?;
    let short = |at: usize| u32::from(u16::from_le_bytes([head[at], head[at + 1]]));
    let long = |at| short(at) | short(at + 2) << 16;
    let (width, height, bits, compression) = match long(14) {
        // The header of OS/2.
        12 => (short(18), short(20), short(24), 0),
        _ => (
            long(18),
            long(22).cast_signed().unsigned_abs(),
            short(28),
            long(30),
        ),
    };
    check_size(width, height)?;
    let pixel_bytes = match compression {
        0 | 3 => u64::from((width * bits).div_ceil(32) * 4) * u64::from(height),
        _ => {
            // Runs that end properly are whole, whatever length the header gives.
            reader.seek(SeekFrom::End(-2))?;
            if next(&mut reader)? == [0, 1] {
                0
            } else {
                long(34).into()
            }
        }
    };
    if len < u64::from(long(10)) + pixel_bytes {
        fail!("{CUT}");
    }
    Ok(())
}

/// Counts the samples of a PBM, PGM or PPM.
fn walk_pnm(file: &File) -> Result<()> {
    let decoder = PnmDecoder::new(reread_text(file)?).map_err(explain)?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    let (subtype, bytes) = (decoder.subtype(), decoder.total_bytes());
    let samples = u64::from(width * height * u32::from(decoder.color_type().channel_count()));
    let (mut reader, _) = decoder.into_inner();
    let is_bitmap = matches!(subtype, PnmSubtype::Bitmap(_));
    let (needed, found) = match subtype.sample_encoding() {
        SampleEncoding::Ascii => {
            let (mut found, mut in_number) = (0, false);
            for byte in reader.bytes() {
                let digit = byte?.is_ascii_digit();
                found += u64::from(digit && (is_bitmap || !in_number));
                in_number = digit;
            }
            (samples, found)
        }
        SampleEncoding::Binary => {
            let needed = if is_bitmap {
                (width.div_ceil(8) * height).into()
            } else {
                bytes
            };
            (needed, io::copy(&mut reader, &mut io::sink())?)
        }
    };
    if found < needed {
        fail!("{CUT}");
    }
    Ok(())
}
