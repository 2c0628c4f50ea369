//! Why a BMP cannot be drawn.

use core::fmt;

use tinybmp::ParseError;

use crate::depth::MAX_SIDE;

/// Why a file cannot be drawn as a [`Bmp`](crate::Bmp).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BmpError {
    /// It does not start with `BM`.
    NotBmp,
    /// It ends before its headers, palette or pixels do.
    Truncated,
    /// A side has no pixels, or more than [`MAX_SIDE`].
    Size,
    /// Its header has this length, and not 40, 56, 108 or 124 bytes. OS/2 files do.
    Header(u32),
    /// It has this many bits a pixel, and not 1, 4, 8, 16, 24 or 32.
    Depth(u16),
    /// Its compression has this number, which is unknown or does not go with its depth or row order.
    Compression(u32),
    /// It has an alpha channel, or channels other than RGB 555, 565 or 888.
    Channels,
    /// A pixel names a colour that the palette lacks.
    Palette,
    /// Its pixels are said to start inside its headers.
    Offset,
    /// Its run-length data runs outside the picture.
    Runs,
}

impl BmpError {
    pub(super) fn from_parser(error: ParseError) -> Self {
        match error {
            ParseError::InvalidFileSignature(_) => Self::NotBmp,
            ParseError::UnexpectedEndOfFile => Self::Truncated,
            ParseError::InvalidImageDimensions => Self::Size,
            ParseError::UnsupportedHeaderLength(length) => Self::Header(length),
            ParseError::UnsupportedBpp(bits) => Self::Depth(bits),
            ParseError::UnsupportedCompressionMethod(method) => Self::Compression(method),
            ParseError::UnsupportedChannelMasks => Self::Channels,
        }
    }
}

impl fmt::Display for BmpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBmp => f.write_str("not a BMP file"),
            Self::Truncated => f.write_str("the BMP is cut short"),
            Self::Size => write!(f, "a BMP must have 1 to {MAX_SIDE} pixels on a side"),
            Self::Header(length) => write!(f, "a BMP header of {length} bytes is not supported"),
            Self::Depth(bits) => write!(f, "a BMP of {bits} bits a pixel is not supported"),
            Self::Compression(method) => {
                write!(f, "compression {method} is not supported for this BMP")
            }
            Self::Channels => f.write_str("a BMP must be RGB 555, 565 or 888, with no alpha"),
            Self::Palette => f.write_str("the BMP uses a colour that its palette lacks"),
            Self::Offset => f.write_str("the BMP's pixels start inside its headers"),
            Self::Runs => f.write_str("the BMP's run-length data runs outside the picture"),
        }
    }
}

impl core::error::Error for BmpError {}
