//! Why a packed picture cannot be read or written.

use core::fmt;

/// Why a [`Picture`](crate::Picture) cannot be opened, played or encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PictureError {
    /// The bytes do not start as a packed picture does.
    NotPicture,
    /// The file has this version, which this release does not know.
    Version(u16),
    /// The file has this many bits a pixel, and the colour type asked for has not.
    Depth(u16),
    /// A side has no pixels, or more than [`MAX_SIDE`](crate::MAX_SIDE).
    Size,
    /// The file has been cut short or added to.
    Length,
    /// A frame's changes lie outside the picture or the file.
    Damaged,
    /// A frame to encode is not the size of the picture.
    FrameSize,
    /// The encoder was given no frame.
    NoFrames,
    /// The encoded file would reach 4 GiB.
    TooLong,
}

impl PictureError {
    /// The cause, in a form that a `const` can panic with.
    #[doc(hidden)]
    pub const fn message(self) -> &'static str {
        match self {
            Self::NotPicture => "not a packed picture; `oledkit image` makes them",
            Self::Version(_) => "the picture has a format version that this release does not know",
            Self::Depth(_) => "the picture was packed for another depth",
            Self::Size => "a picture must have 1 to 16384 pixels on a side",
            Self::Length => "the picture's file has been cut short or added to",
            Self::Damaged => "a frame of the picture is damaged",
            Self::FrameSize => "the frames of a picture must all have one size",
            Self::NoFrames => "a picture needs at least one frame",
            Self::TooLong => "a packed picture must be under 4 GiB",
        }
    }
}

impl fmt::Display for PictureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match self {
            Self::Version(version) => write!(f, " (version {version})"),
            Self::Depth(bits) => write!(f, " ({bits}-bit)"),
            _ => Ok(()),
        }
    }
}

impl core::error::Error for PictureError {}
