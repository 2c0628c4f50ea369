//! A display's RAM, and the modes that trade it against traffic.

use oledkit_render::{Frame, Storage};

use crate::preset::{Preset, Words};

/// The default size of the staging buffer: a whole 255-byte I2C write, and its alignment.
const STAGE_BYTES: usize = 260;

mod sealed {
    use super::{Frame, Preset, Storage, Words};

    pub trait Mode {
        type Frame<P: Preset>: Storage + Words;
        /// Shadows, or checksums.
        type Kept<P: Preset>: Words;
        type Marks<P: Preset>: Words;
        const SHADOWS: usize;
        const STRIPS: bool;
    }

    pub(crate) type FrameOf<P, M> =
        Frame<<P as Preset>::Color, <<M as super::Memory<P>>::Mode as Mode>::Frame<P>>;

    /// The buffers other than the frame.
    #[derive(Debug)]
    pub struct Scratch<'a> {
        pub kept: &'a mut [u32],
        pub marks: &'a mut [u32],
        pub stage: &'a mut [u8],
    }

    pub trait Memory {}
}

pub(crate) use sealed::{FrameOf, Mode as ModeParts, Scratch};

/// How a display uses RAM: [`Shadowed`], [`Unshadowed`], [`Flipped`], [`Strips`] or
/// [`CheckedStrips`].
pub trait Mode: sealed::Mode {}

/// The modes that keep a whole frame, to draw on at any time.
pub trait FrameMode: Mode {}

/// The modes that keep a shadow, so that drawing can overlap sending.
pub trait ShadowMode: FrameMode {}

/// The modes that draw in strips.
pub trait StripMode: Mode {}

macro_rules! mode {
    ($(#[$doc:meta])* $name:ident: $($marker:ident),*;
     $frame:ty, $kept:ty, $marks:ty, $shadows:literal, $strips:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $name {}

        impl Mode for $name {}
        $(impl $marker for $name {})*

        impl sealed::Mode for $name {
            type Frame<P: Preset> = $frame;
            type Kept<P: Preset> = $kept;
            type Marks<P: Preset> = $marks;
            const SHADOWS: usize = $shadows;
            const STRIPS: bool = $strips;
        }
    };
}

mode! {
    /// The default: a frame, and a shadow of the panel's RAM. Only what really changed is sent.
    Shadowed: FrameMode, ShadowMode; P::Frame, P::Shadow, P::Marks, 1, false
}
mode! {
    /// A frame alone. Whatever was drawn on is sent, changed or not.
    Unshadowed: FrameMode; P::Frame, [u32; 0], P::Marks, 0, false
}
mode! {
    /// A frame and two shadows. Each frame goes to the hidden half of the panel's RAM, which is then
    /// shown, so that no half-sent frame is ever seen. The panel must have
    /// [rows to spare](crate::Panel::can_flip).
    Flipped: FrameMode, ShadowMode; P::Frame, <P::Shadow as Words>::Twice, <P::Marks as Words>::Twice, 2, false
}
mode! {
    /// Eight rows. The drawing code runs once for each strip, and every strip is sent.
    Strips: StripMode; P::Strip, [u32; 0], P::StripMarks, 0, true
}
mode! {
    /// [`Strips`], with a checksum for each tile of 32x8 pixels. Unchanged tiles are not sent.
    ///
    /// A changed tile is missed about once in 2³² times, and stays wrong until it changes again or
    /// healing reaches it.
    CheckedStrips: StripMode; P::Strip, P::Checksums, P::StripMarks, 0, true
}

/// All the RAM that a display of panel `P` needs in mode `M`.
///
/// Bytes are gathered in a staging buffer of `STAGE` bytes, at least 20, on their way to the bus, so
/// a transaction is never longer than that.
///
/// ```
/// use oledkit_drivers::presets::Ssd1306_128x64;
/// use oledkit_drivers::{Buffers, Strips};
///
/// // All zeros, so as a `static` it takes no flash.
/// static BUFFERS: Buffers<Ssd1306_128x64, Strips, 36> = Buffers::new();
/// assert!(size_of_val(&BUFFERS) <= 256);
/// ```
#[repr(C)]
pub struct Buffers<P: Preset, M: Mode = Shadowed, const STAGE: usize = STAGE_BYTES> {
    frame: Frame<P::Color, M::Frame<P>>,
    marks: M::Marks<P>,
    kept: M::Kept<P>,
    /// After words, and so aligned like them.
    stage: [u8; STAGE],
}

impl<P: Preset, M: Mode, const STAGE: usize> Buffers<P, M, STAGE> {
    /// Empty buffers. It is a compile error to flip the pages of a panel that has no rows to spare.
    #[inline(always)]
    pub const fn new() -> Self {
        const {
            assert!(STAGE >= 20, "the staging buffer needs at least 20 bytes");
            assert!(
                M::SHADOWS < 2 || P::PANEL.can_flip(),
                "this panel has no rows to spare"
            );
        }
        Self {
            frame: Frame::empty(bytemuck::zeroed()),
            marks: bytemuck::zeroed(),
            kept: bytemuck::zeroed(),
            stage: [0; STAGE],
        }
    }
}

impl<P: Preset, M: Mode, const STAGE: usize> Default for Buffers<P, M, STAGE> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Preset, M: Mode, const STAGE: usize> core::fmt::Debug for Buffers<P, M, STAGE> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Buffers").finish_non_exhaustive()
    }
}

/// [`Buffers`], owned or mutably borrowed.
pub trait Memory<P: Preset>: sealed::Memory {
    /// How they are used.
    type Mode: Mode;

    #[doc(hidden)]
    fn frame(&self) -> &FrameOf<P, Self>;

    #[doc(hidden)]
    fn parts(&mut self) -> (&mut FrameOf<P, Self>, Scratch<'_>);
}

impl<P: Preset, M: Mode, const STAGE: usize> sealed::Memory for Buffers<P, M, STAGE> {}

impl<P: Preset, M: Mode, const STAGE: usize> Memory<P> for Buffers<P, M, STAGE> {
    type Mode = M;

    #[inline(always)]
    fn frame(&self) -> &FrameOf<P, Self> {
        &self.frame
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut FrameOf<P, Self>, Scratch<'_>) {
        let scratch = Scratch {
            kept: self.kept.words(),
            marks: self.marks.words(),
            stage: &mut self.stage,
        };
        (&mut self.frame, scratch)
    }
}

impl<T: sealed::Memory> sealed::Memory for &mut T {}

impl<P: Preset, T: Memory<P>> Memory<P> for &mut T {
    type Mode = T::Mode;

    #[inline(always)]
    fn frame(&self) -> &FrameOf<P, Self> {
        T::frame(self)
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut FrameOf<P, Self>, Scratch<'_>) {
        T::parts(self)
    }
}
