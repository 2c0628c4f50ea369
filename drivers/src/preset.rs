//! Panels as types, so that buffers size themselves and unused code falls away.

use core::marker::PhantomData;

use bytemuck::Zeroable;
use oledkit_render::{Depth, Storage, frame_words};

use crate::panel::{Panel, PanelError};

/// Rows in a strip.
pub(crate) const STRIP_ROWS: u16 = 8;
/// Pixels along a strip that share a checksum.
pub(crate) const TILE_WIDTH: u16 = 32;

pub(crate) use sealed::Words;

mod sealed {
    /// An array of words, or two.
    pub trait Words: super::Zeroable {
        type Twice: Words;

        fn words(&mut self) -> &mut [u32];
    }

    impl<const N: usize> Words for [u32; N] {
        type Twice = [Self; 2];

        #[inline(always)]
        fn words(&mut self) -> &mut [u32] {
            self
        }
    }

    impl<const N: usize> Words for [[u32; N]; 2] {
        type Twice = Self;

        #[inline(always)]
        fn words(&mut self) -> &mut [u32] {
            self.as_flattened_mut()
        }
    }
}

/// A [`Panel`] with the sizes of its buffers.
///
/// Implement it only through [`panel!`](crate::panel!): its hidden items may change.
pub trait Preset {
    /// `BinaryColor` or `Gray4`.
    type Color: Depth;
    /// The description.
    const PANEL: Panel;

    #[doc(hidden)]
    type Frame: Storage + Words;
    #[doc(hidden)]
    type Shadow: Words;
    #[doc(hidden)]
    type Marks: Words;
    #[doc(hidden)]
    type Strip: Storage + Words;
    #[doc(hidden)]
    type StripMarks: Words;
    #[doc(hidden)]
    type Checksums: Words;

    /// The panel to drive: [`PANEL`](Self::PANEL), except in an [`AnyPanel`].
    #[inline(always)]
    fn panel(&self) -> &Panel {
        const { &Self::PANEL }
    }
}

/// The words in each of a [`Preset`]'s arrays, in their order there.
///
/// # Panics
///
/// If the panel is impossible. [`panel!`](crate::panel!) calls it in `const`, where that is a
/// compile error.
#[doc(hidden)]
pub const fn buffer_words<C: Depth>(panel: &Panel) -> [usize; 6] {
    match checked_words::<C>(panel) {
        Ok(words) => words,
        Err(error) => panic!("{}", error.message()),
    }
}

const fn checked_words<C: Depth>(panel: &Panel) -> Result<[usize; 6], PanelError> {
    const fn either_way<C: Depth>(width: u16, height: u16) -> usize {
        let upright = frame_words::<C>(width as u32, height as u32);
        let turned = frame_words::<C>(height as u32, width as u32);
        if upright > turned { upright } else { turned }
    }
    if let Err(error) = panel.check::<C>() {
        return Err(error);
    }
    let layout = panel.layout::<C>(panel.height);
    let strip = panel.layout::<C>(STRIP_ROWS);
    let tiles = panel.width.div_ceil(TILE_WIDTH) * panel.height.div_ceil(STRIP_ROWS);
    Ok([
        either_way::<C>(panel.width, panel.height),
        layout.shadow_words(),
        layout.mark_words(),
        either_way::<C>(panel.width, STRIP_ROWS),
        4 * strip.lines(0),
        tiles as usize,
    ])
}

/// Describes a panel of your own, as a preset with some of the [`Panel`]'s fields changed.
///
/// ```
/// use oledkit_drivers::{panel, presets::Ssd1306_128x64};
///
/// panel! {
///     /// The 88x48 glass on our board.
///     pub struct OurGlass like Ssd1306_128x64 {
///         width: 88,
///         height: 48,
///         column: 20,
///         mirror_x: true,
///         extra: &[&[0xD5, 0xF0]],
///     }
/// }
/// ```
///
/// An impossible panel is a compile error that says what is wrong:
///
/// ```compile_fail,E0080
/// # use oledkit_drivers::{panel, presets::Ssd1306_128x64};
/// panel! { struct TooFarRight like Ssd1306_128x64 { column: 2 } }
/// ```
#[macro_export]
macro_rules! panel {
    ($(#[$meta:meta])* $vis:vis struct $name:ident like $base:ty {
        $($field:ident: $value:expr),* $(,)?
    }) => {
        $crate::panel! {
            $(#[$meta])* $vis struct $name: <$base as $crate::Preset>::Color = {
                let mut panel = <$base as $crate::Preset>::PANEL;
                panel.name = stringify!($name);
                $(panel.$field = $value;)*
                panel
            }
        }
    };
    ($(#[$meta:meta])* $vis:vis struct $name:ident: $color:ty = $panel:expr) => {
        $(#[$meta])*
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        $vis struct $name;

        const _: () = {
            const WORDS: [usize; 6] =
                $crate::buffer_words::<$color>(&<$name as $crate::Preset>::PANEL);

            impl $crate::Preset for $name {
                type Color = $color;
                const PANEL: $crate::Panel = $panel;

                type Frame = [u32; WORDS[0]];
                type Shadow = [u32; WORDS[1]];
                type Marks = [u32; WORDS[2]];
                type Strip = [u32; WORDS[3]];
                type StripMarks = [u32; WORDS[4]];
                type Checksums = [u32; WORDS[5]];
            }
        };
    };
}

/// A panel chosen at run time, in the buffers of the preset `Like`.
///
/// [`LargestMono`](crate::presets::LargestMono) and [`LargestGray`](crate::presets::LargestGray) have
/// room for every preset of their depth.
///
/// ```
/// use oledkit_drivers::presets::{self, Ssd1306_128x64};
/// use oledkit_drivers::{AnyPanel, PanelError};
///
/// let choose = |name| AnyPanel::<Ssd1306_128x64>::new(*presets::named(name).unwrap());
/// assert!(choose("sh1106-128x64").is_ok());
/// assert_eq!(choose("sh1107-128x128").err(), Some(PanelError::Buffers));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct AnyPanel<Like> {
    panel: Panel,
    like: PhantomData<Like>,
}

impl<Like: Preset> AnyPanel<Like> {
    /// Checks `panel`.
    ///
    /// # Errors
    ///
    /// If it is impossible, has another depth than `Like`, needs larger buffers, or cannot flip
    /// pages though `Like` can.
    pub fn new(panel: Panel) -> Result<Self, PanelError> {
        let needed = checked_words::<Like::Color>(&panel)?;
        let there = const { buffer_words::<Like::Color>(&Like::PANEL) };
        let fits = needed
            .iter()
            .zip(there)
            .all(|(&needed, there)| needed <= there);
        if !fits || (Like::PANEL.can_flip() && !panel.can_flip()) {
            return Err(PanelError::Buffers);
        }
        Ok(Self {
            panel,
            like: PhantomData,
        })
    }
}

impl<Like: Preset> Preset for AnyPanel<Like> {
    type Color = Like::Color;
    const PANEL: Panel = Like::PANEL;

    type Frame = Like::Frame;
    type Shadow = Like::Shadow;
    type Marks = Like::Marks;
    type Strip = Like::Strip;
    type StripMarks = Like::StripMarks;
    type Checksums = Like::Checksums;

    fn panel(&self) -> &Panel {
        &self.panel
    }
}
