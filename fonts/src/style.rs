//! How text looks: a font, its colours and its decorations.

use core::fmt;

use embedded_graphics::prelude::{PixelColor, Point, Size};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::DecorationColor;
use oledkit_render::{Depth, Op};

use crate::cursor::{Cursor, Span, moved};
use crate::typeface::Typeface;

/// A font and the way to paint it.
///
/// It serves [`DrawText`](crate::DrawText), and as a character style also embedded-graphics' `Text`
/// and embedded-text's `TextBox` on any target. Those cannot read what lies beneath, so there XOR
/// paints plainly and a smooth font is blended only by [`blended`](Self::blended).
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
/// use oledkit_fonts::{DrawText, FontStyle, REGULAR};
///
/// let mut oled = oledkit_render::frame!(BinaryColor, 128, 64);
/// let style = FontStyle::new(&REGULAR, BinaryColor::On);
/// oled.text_styled(&style.inverted(), Point::zero(), "fast");
/// Text::new("compatible", Point::new(0, 20), style).draw(&mut oled)?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy)]
pub struct FontStyle<'a, C> {
    pub(crate) font: &'a dyn Typeface,
    pub(crate) color: Option<C>,
    pub(crate) background: Option<C>,
    pub(crate) op: Op,
    pub(crate) underline: DecorationColor<C>,
    pub(crate) strikethrough: DecorationColor<C>,
    /// Mixes ink into the background by a coverage, for targets that cannot be read.
    pub(crate) blend: Option<Blend<C>>,
    fixed_digits: bool,
}

type Blend<C> = fn(Option<C>, C, u8) -> C;

impl<'a, C: PixelColor> FontStyle<'a, C> {
    /// Transparent text: only the ink is painted.
    pub const fn new(font: &'a dyn Typeface, color: C) -> Self {
        Self {
            font,
            color: Some(color),
            background: None,
            op: Op::Copy,
            underline: DecorationColor::None,
            strikethrough: DecorationColor::None,
            blend: None,
            fixed_digits: false,
        }
    }

    /// Opaque text: first fills each line with `background`, or the whole of a box.
    #[must_use]
    pub const fn on(mut self, background: C) -> Self {
        self.background = Some(background);
        self
    }

    /// Gives every digit the same width, so that a changing number stands still.
    #[must_use]
    pub const fn fixed_digits(mut self) -> Self {
        self.fixed_digits = true;
        self
    }

    /// Draws a line beneath the text.
    #[must_use]
    pub const fn underlined(mut self) -> Self {
        self.underline = DecorationColor::TextColor;
        self
    }

    /// Draws a line through the text.
    #[must_use]
    pub const fn struck_through(mut self) -> Self {
        self.strikethrough = DecorationColor::TextColor;
        self
    }

    /// The font.
    pub const fn font(&self) -> &'a dyn Typeface {
        self.font
    }

    pub(crate) fn cursor(&self) -> Cursor {
        if self.fixed_digits {
            Cursor::with_fixed_digits(self.font)
        } else {
            Cursor::START
        }
    }

    /// What `text` adds to a line, taking a line feed as any other character.
    pub(crate) fn span(&self, cursor: Cursor, text: &str) -> Span {
        let mut span = Span::new(cursor);
        text.chars()
            .for_each(|character| span.push(self.font, character));
        span
    }

    /// The rows of a line between two columns, counted from `origin` on its baseline.
    pub(crate) fn band(&self, origin: Point, left: i32, right: i32) -> Rectangle {
        let metrics = self.font.metrics();
        let size = Size::new(right.max(left).abs_diff(left), metrics.height());
        Rectangle::new(moved(origin, left, -i32::from(metrics.ascent)), size)
    }

    /// The lines beneath and through a [`band`](Self::band).
    pub(crate) fn decorations(&self, band: Rectangle) -> impl Iterator<Item = (Rectangle, C)> {
        let metrics = self.font.metrics();
        let (ascent, height) = (i32::from(metrics.ascent), metrics.height() as i32);
        let thickness = 1 + height / 24;
        let beneath = (ascent + thickness).min(height - thickness);
        let through = ascent - ascent * 3 / 8 - 1;
        let size = Size::new(band.size.width, thickness as u32);
        [(self.underline, beneath), (self.strikethrough, through)]
            .into_iter()
            .filter_map(move |(decoration, row)| {
                let color = match decoration {
                    DecorationColor::None => None,
                    DecorationColor::TextColor => self.color,
                    DecorationColor::Custom(color) => Some(color),
                };
                Some((Rectangle::new(moved(band.top_left, 0, row), size), color?))
            })
    }
}

impl<C: Depth> FontStyle<'_, C> {
    /// Opaque text with the colours swapped. Without a background, the letters are dark.
    #[must_use]
    pub fn inverted(mut self) -> Self {
        (self.color, self.background) = (self.background.or(Some(C::OFF)), self.color);
        self
    }

    /// Flips the pixels under the ink, so that text shows on anything and drawing twice restores.
    #[must_use]
    pub const fn xor(mut self) -> Self {
        self.op = Op::Xor;
        self
    }
}

impl<C: fmt::Debug> fmt::Debug for FontStyle<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FontStyle")
            .field("metrics", &self.font.metrics())
            .field("color", &self.color)
            .field("background", &self.background)
            .field("op", &self.op)
            .finish_non_exhaustive()
    }
}
