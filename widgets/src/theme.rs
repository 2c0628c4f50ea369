//! Fonts and shades.

use core::fmt;

use embedded_graphics::pixelcolor::Gray4;
use oledkit_fonts::{BOLD, DIGITS, DIGITS_SMOOTH, REGULAR, REGULAR_SMOOTH, SMALL, Typeface};

/// How widgets look. One theme serves both depths: on one bit, [`paper`](Self::paper) is lit from
/// level 8 and every other shade is its opposite.
///
/// A program links only the fonts of the themes that it names.
///
/// ```
/// use oledkit_fonts::REGULAR_ASCII;
/// use oledkit_widgets::Theme;
///
/// const LEAN: Theme = Theme::new(&REGULAR_ASCII, 10);
/// const DARK_ON_LIGHT: Theme = Theme::SMOOTH.inverted();
///
/// let mut roomy = Theme::REGULAR;
/// roomy.row = 13;
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Theme<'a> {
    /// The font of all text.
    pub font: &'a dyn Typeface,
    /// The font of a [`Value`](crate::Value) that has room for it. It needs only digits, `-` and `.`.
    pub large: &'a dyn Typeface,
    /// The height of a row in a menu, a console or a dialog.
    pub row: u8,
    /// What matters most.
    pub ink: Gray4,
    /// Captions, units and outlines.
    pub muted: Gray4,
    /// Tracks, and the bar behind what has the focus.
    pub faint: Gray4,
    /// The background.
    pub paper: Gray4,
}

impl<'a> Theme<'a> {
    /// Rows of 8 pixels, for panels up to 40 high.
    pub const COMPACT: Self = Self::new(&SMALL, 8).with_large(&BOLD);
    /// Rows of 10 pixels, for 128x64.
    pub const REGULAR: Self = Self::new(&REGULAR, 10).with_large(&DIGITS);
    /// Anti-aliased text in rows of 13 pixels, for gray panels.
    pub const SMOOTH: Self = Self::new(&REGULAR_SMOOTH, 13).with_large(&DIGITS_SMOOTH);

    /// Light on dark, with one font in rows of `row` pixels.
    pub const fn new(font: &'a dyn Typeface, row: u8) -> Self {
        Self {
            font,
            large: font,
            row,
            ink: Gray4::new(15),
            muted: Gray4::new(10),
            faint: Gray4::new(4),
            paper: Gray4::new(0),
        }
    }

    /// The same with another [`large`](Self::large) font.
    #[must_use]
    pub const fn with_large(mut self, large: &'a dyn Typeface) -> Self {
        self.large = large;
        self
    }

    /// The same with its shades in the opposite order: dark on light.
    #[must_use]
    pub const fn inverted(mut self) -> Self {
        (self.ink, self.muted, self.faint, self.paper) =
            (self.paper, self.faint, self.muted, self.ink);
        self
    }

    /// [`row`](Self::row), as something to divide by.
    pub(crate) fn pitch(&self) -> u32 {
        self.row.max(1).into()
    }
}

impl fmt::Debug for Theme<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Theme")
            .field("row", &self.row)
            .field("shades", &[self.ink, self.muted, self.faint, self.paper])
            .finish_non_exhaustive()
    }
}
