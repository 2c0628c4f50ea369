//! Styled text on a canvas, drawn as it arrives.

use core::fmt;

use embedded_graphics::prelude::Point;
use oledkit_render::internal::Brush;
use oledkit_render::{Canvas, Depth, Paint, Surface};

use crate::cursor::{Cursor, moved};
use crate::style::FontStyle;

/// A pen on a canvas, for `write!`. It keeps no text, and kerns across writes.
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_fonts::{DrawText, FontStyle, REGULAR};
///
/// let mut oled = oledkit_render::frame!(BinaryColor, 128, 64);
/// let mut pen = oled.text_writer(&FontStyle::new(&REGULAR, BinaryColor::On), Point::zero());
/// writeln!(pen, "{} V", 3.3)?;
/// write!(pen, "{} mA", 20)?;
/// assert_eq!(pen.position(), Point::new(30, 10));
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[derive(Debug)]
pub struct TextWriter<'a, C> {
    surface: Surface<'a, C>,
    style: FontStyle<'a, C>,
    /// The start of the current baseline.
    origin: Point,
    cursor: Cursor,
    /// How far the background and the decorations reach on this line, once they have begun.
    filled: Option<i32>,
}

impl<'a, C: Depth> TextWriter<'a, C> {
    pub(crate) fn new(surface: Surface<'a, C>, style: FontStyle<'a, C>, corner: Point) -> Self {
        Self {
            surface,
            style,
            origin: moved(corner, 0, style.font.metrics().ascent.into()),
            cursor: style.cursor(),
            filled: None,
        }
    }

    /// Draws `text` and moves on. A line feed returns to the first column.
    pub(crate) fn write(&mut self, mut text: &str) {
        while let Some(end) = text.bytes().position(|byte| byte == b'\n') {
            self.write_on_line(text.get(..end).unwrap_or_default());
            text = text.get(end + 1..).unwrap_or_default();
            self.origin = moved(self.origin, 0, self.style.font.metrics().line_height.into());
            self.cursor.restart();
            self.filled = None;
        }
        self.write_on_line(text);
    }

    /// The top left corner of whatever is written next.
    pub fn position(&self) -> Point {
        let ascent = i32::from(self.style.font.metrics().ascent);
        moved(self.origin, self.cursor.advance(), -ascent)
    }

    fn write_on_line(&mut self, text: &str) {
        let style = &self.style;
        let decorated = !(style.underline.is_none() && style.strikethrough.is_none());
        let mut band = None;
        if !text.is_empty() && (decorated || style.background.is_some()) {
            // Each column is filled once, so ink that hangs into the next write survives.
            let span = style.span(self.cursor, text);
            let left = self.filled.unwrap_or(span.left());
            self.filled = Some(span.right().max(left));
            band = Some(style.band(self.origin, left, span.right()));
        }
        if let (Some(band), Some(background)) = (band, style.background) {
            self.surface.fill(band, background);
        }
        let paint = |color| Paint::new(color, style.op);
        if let Some(color) = style.color {
            let mut brush = Brush::new(self.surface.surface(), self.origin);
            for character in text.chars() {
                if let Some(placed) = self.cursor.place(style.font, character) {
                    style.font.shape(&placed.glyph, &mut |stencil| {
                        brush.paint(placed.x, stencil, paint(color));
                    });
                }
            }
        } else {
            self.cursor = style.span(self.cursor, text).cursor;
        }
        if let Some(band) = band {
            for (line, color) in style.decorations(band) {
                self.surface.fill(line, paint(color));
            }
        }
    }
}

impl<C: Depth> fmt::Write for TextWriter<'_, C> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write(text);
        Ok(())
    }
}
