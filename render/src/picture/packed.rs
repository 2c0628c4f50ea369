//! Opening a packed picture.

use embedded_graphics::prelude::{OriginDimensions, Size};

use super::error::PictureError;
use super::format::{
    HEADER_WORDS, MAGIC, TRAILER_WORDS, VERSION, halves, is_legal, pixel_bytes, split_words,
};
use crate::blit::Sprite;
use crate::depth::Depth;

/// `include_bytes!`, as a `&'static [u8]` that starts on a word boundary.
///
/// ```
/// const BYTES: &[u8] = oledkit_render::include_aligned!(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"));
/// assert!(BYTES.as_ptr().cast::<u32>().is_aligned());
/// ```
#[macro_export]
macro_rules! include_aligned {
    ($path:expr $(,)?) => {
        const {
            let aligned: &$crate::Aligned<[u8]> =
                &const { $crate::Aligned(*::core::include_bytes!($path)) };
            &aligned.0
        }
    };
}

/// A constant [`Picture`] from a file that `oledkit image` wrote, with its bytes aligned.
///
/// ```
/// # use embedded_graphics::pixelcolor::Gray4;
/// # use oledkit_render::{Picture, include_picture};
/// # macro_rules! path { () => { concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1-gray.olkp") } }
/// static LOGO: Picture<Gray4> = include_picture!(path!());
/// ```
///
/// A file that is cut, foreign or of another depth fails the build:
///
/// ```compile_fail,E0080
/// # use embedded_graphics::pixelcolor::BinaryColor;
/// # use oledkit_render::{Picture, include_picture};
/// # macro_rules! path { () => { concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1-gray.olkp") } }
/// static LOGO: Picture<BinaryColor> = include_picture!(path!());
/// ```
#[macro_export]
macro_rules! include_picture {
    ($path:expr $(,)?) => {
        const {
            match $crate::Picture::new($crate::include_aligned!($path)) {
                Ok(picture) => picture,
                Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}

/// A packed still or animation. [`sprite`](Self::sprite) gives its first frame, and a
/// [`Player`](crate::Player) all of them.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Canvas, Picture, PictureError};
///
/// fn splash(oled: &mut impl Canvas, file: &[u8]) -> Result<(), PictureError> {
///     oled.blit(Picture::<BinaryColor>::new(file)?.sprite(), Point::zero());
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Picture<'a, C> {
    first: Sprite<'a, C>,
    pub(super) first_delay: u32,
    /// Every frame after the first.
    pub(super) changes: &'a [u8],
    frames: u32,
}

impl<'a, C: Depth> Picture<'a, C> {
    /// Checks the header and the lengths of `file`, in a time that does not depend on its length.
    /// The bytes may lie anywhere, but draw fastest from a word boundary.
    ///
    /// # Errors
    ///
    /// If it is not a whole packed picture of this depth.
    pub const fn new(file: &'a [u8]) -> Result<Self, PictureError> {
        if !matches!(split_words(file), Some(([MAGIC], _))) {
            return Err(PictureError::NotPicture);
        }
        let Some(([_, kind, size, first_delay], rest)) = split_words::<HEADER_WORDS>(file) else {
            return Err(PictureError::Length);
        };
        let ((version, bits), (width, height)) = (halves(kind), halves(size));
        let size = Size::new(width, height);
        if version != VERSION {
            return Err(PictureError::Version(version as u16));
        } else if bits != C::BITS {
            return Err(PictureError::Depth(bits as u16));
        } else if !is_legal(size) {
            return Err(PictureError::Size);
        }

        let Some((pixels, rest)) = rest.split_at_checked(pixel_bytes::<C>(size)) else {
            return Err(PictureError::Length);
        };
        let (changes, trailer) = rest.split_at(rest.len().saturating_sub(4 * TRAILER_WORDS));
        let Some(([frames, length], _)) = split_words::<TRAILER_WORDS>(trailer) else {
            return Err(PictureError::Length);
        };
        // Each later frame takes at least its delay and its number of patches.
        let room = frames > 0 && (frames - 1) as usize <= changes.len() / 8;
        if length as usize != file.len() || !room || (frames == 1 && !changes.is_empty()) {
            return Err(PictureError::Length);
        }
        Ok(Self {
            first: Sprite::of_frame(pixels, size),
            first_delay,
            changes,
            frames,
        })
    }

    /// The number of frames: 1 for a still.
    pub const fn frames(&self) -> u32 {
        self.frames
    }

    /// A still, or the first frame of an animation.
    pub const fn sprite(&self) -> Sprite<'a, C> {
        self.first
    }
}

impl<C> OriginDimensions for Picture<'_, C> {
    fn size(&self) -> Size {
        self.first.size()
    }
}
