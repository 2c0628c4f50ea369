//! The text calls of every canvas.

use core::ops::ControlFlow;

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::internal::{Brush, keep_rolled};
use oledkit_render::{Canvas, Depth, Surface};

use crate::content::{Content, Replay};
use crate::cursor::{Cursor, moved, shown};
use crate::layout::{Extent, Layout};
use crate::style::FontStyle;
use crate::typeface::Typeface;
use crate::writer::TextWriter;

/// Text on any frame, strip or display: the fast path.
///
/// A corner is the top left of the first line. LF and CR LF start a new line, a tab is a space, and
/// a character that the font lacks shows as its replacement glyph.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
/// use oledkit_fonts::{Align, DIGITS_SMOOTH, DrawText, FontStyle, Layout, REGULAR};
///
/// let mut oled = oledkit_render::frame!(Gray4, 256, 64);
/// oled.text(&REGULAR, Point::new(2, 2), "Boiler");
///
/// let style = FontStyle::new(&DIGITS_SMOOTH, Gray4::WHITE).on(Gray4::BLACK).fixed_digits();
/// let field = Rectangle::new(Point::new(2, 20), Size::new(100, 30));
/// oled.text_in(&style, field, Layout::new().align(Align::End), format_args!("{}°", 61));
/// ```
pub trait DrawText: Canvas {
    /// Draws fully lit text over what is there, and returns the corner for text that follows it.
    ///
    /// This is the fastest and smallest call: it links no styling and no layout.
    #[inline]
    fn text<F>(&mut self, font: &F, corner: Point, text: impl Content) -> Point
    where
        F: Typeface + ?Sized,
    {
        plain(self, font, corner, text)
    }

    /// Draws text in a style, and returns the corner for text that follows it.
    fn text_styled(
        &mut self,
        style: &FontStyle<'_, Self::Color>,
        corner: Point,
        text: impl Content,
    ) -> Point {
        let mut writer = self.text_writer(style, corner);
        text.pieces(|piece| {
            writer.write(piece);
            ControlFlow::Continue(())
        });
        writer.position()
    }

    /// Lays text out in `area`, and changes no pixel outside it. An opaque style fills the whole
    /// area, so that a short value leaves nothing of a longer one.
    fn text_in(
        &mut self,
        style: &FontStyle<'_, Self::Color>,
        area: Rectangle,
        layout: Layout,
        text: impl Content,
    ) -> Extent {
        boxed(self.within(area), *style, area, layout, &text)
    }

    /// A pen for `write!`, starting at `corner`.
    fn text_writer<'a>(
        &'a mut self,
        style: &FontStyle<'a, Self::Color>,
        corner: Point,
    ) -> TextWriter<'a, Self::Color> {
        TextWriter::new(self.surface(), *style, corner)
    }
}

impl<T: Canvas + ?Sized> DrawText for T {}

/// One brush serves every piece: formatted text comes in many short ones.
#[inline(never)]
fn plain<T, F>(canvas: &mut T, font: &F, corner: Point, text: impl Content) -> Point
where
    T: Canvas + ?Sized,
    F: Typeface + ?Sized,
{
    let mut brush = Brush::new(
        canvas.surface(),
        moved(corner, 0, font.metrics().ascent.into()),
    );
    let mut pen = (corner, Cursor::START);
    text.pieces(|piece| {
        light(&mut brush, font, &mut pen, piece);
        ControlFlow::Continue(())
    });
    let (line, cursor) = pen;
    Point::new(line.x.saturating_add(cursor.advance()), line.y)
}

/// Draws on from `pen`: the corner of a line, and the cursor on it.
fn light<C: Depth, F: Typeface + ?Sized>(
    brush: &mut Brush<'_, C>,
    font: &F,
    pen: &mut (Point, Cursor),
    text: &str,
) {
    let metrics = font.metrics();
    let (line, mut cursor) = (&mut pen.0, pen.1.proportional());
    for mut character in text.chars() {
        if character < ' ' {
            // Keeps the tests for three rare characters behind this one.
            keep_rolled();
            if character == '\n' {
                *line = moved(*line, 0, metrics.line_height.into());
                brush.feed(metrics.line_height);
                cursor.restart();
                continue;
            }
            let Some(other) = shown(character) else {
                continue;
            };
            character = other;
        }
        let placed = cursor.place_shown(font, character);
        font.shape(&placed.glyph, &mut |stencil| brush.light(placed.x, stencil));
    }
    pen.1 = cursor;
}

fn boxed<C: Depth>(
    mut surface: Surface<'_, C>,
    mut style: FontStyle<'_, C>,
    area: Rectangle,
    layout: Layout,
    text: &dyn Replay,
) -> Extent {
    if let Some(background) = style.background.take() {
        surface.fill(area, background);
    }
    style.flow(layout, text).arrange(area, &mut |corner, line| {
        let mut writer = surface.text_writer(&style, corner);
        text.replay(line.bytes.clone(), &mut |_, piece| {
            writer.write(piece);
            ControlFlow::Continue(())
        });
        writer.write(line.ending);
    })
}
