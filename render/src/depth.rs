//! The two packings, named by their colour types.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, GrayColor, PixelColor};

/// The most pixels that a frame or a sprite has on a side.
pub const MAX_SIDE: u32 = 16_384;

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::BinaryColor {}
    impl Sealed for super::Gray4 {}
}

/// A colour type that frames store, and with it their packing.
///
/// | Colour | A line is | A byte holds |
/// |---|---|---|
/// | `BinaryColor` | a page of 8 rows | one column of the page, top row in bit 0 |
/// | `Gray4` | one row | two pixels, the left one in the high nibble |
///
/// Each line is padded to whole 32-bit words.
pub trait Depth: PixelColor + core::fmt::Debug + sealed::Sealed + 'static {
    /// Bits in a pixel: 1 or 4.
    const BITS: u32;
    /// A dark pixel.
    const OFF: Self;
    /// A fully lit pixel.
    const ON: Self;

    /// 0 or 1 on one bit, 0 to 15 on four.
    fn level(self) -> u8;

    /// The colour in the low [`BITS`](Self::BITS) of `level`.
    fn from_level(level: u8) -> Self;
}

impl Depth for BinaryColor {
    const BITS: u32 = 1;
    const OFF: Self = Self::Off;
    const ON: Self = Self::On;

    #[inline]
    fn level(self) -> u8 {
        u8::from(self.is_on())
    }

    #[inline]
    fn from_level(level: u8) -> Self {
        Self::from(level & 1 != 0)
    }
}

impl Depth for Gray4 {
    const BITS: u32 = 4;
    const OFF: Self = Self::BLACK;
    const ON: Self = Self::WHITE;

    #[inline]
    fn level(self) -> u8 {
        self.luma()
    }

    #[inline]
    fn from_level(level: u8) -> Self {
        Self::new(level & 0xF)
    }
}

pub(crate) const fn is_mono<C: Depth>() -> bool {
    C::BITS == 1
}

pub(crate) const fn pixels_per_word<C: Depth>() -> usize {
    if is_mono::<C>() { 4 } else { 8 }
}

/// Words in one line of a frame this wide.
pub(crate) const fn stride<C: Depth>(width: usize) -> usize {
    width.div_ceil(pixels_per_word::<C>())
}

/// Lines in a frame this high.
pub(crate) const fn lines<C: Depth>(height: usize) -> usize {
    if is_mono::<C>() {
        height.div_ceil(8)
    } else {
        height
    }
}

/// The byte that holds a pixel, and the position of its lowest bit there.
#[inline]
pub(crate) fn locate<C: Depth>(stride: usize, x: usize, y: usize) -> (usize, usize) {
    if is_mono::<C>() {
        (y / 8 * stride * 4 + x, y % 8)
    } else {
        (y * stride * 4 + x / 2, (!x & 1) * 4)
    }
}

/// A word full of pixels of one colour.
#[inline]
pub(crate) fn splat<C: Depth>(color: C) -> u32 {
    u32::from(color.level())
        * if is_mono::<C>() {
            u32::MAX
        } else {
            0x1111_1111
        }
}
