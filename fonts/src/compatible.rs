//! The compatible path: a style as an embedded-graphics text renderer, on any target.

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::{DrawTarget, GrayColor, Pixel, PixelColor, Point};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};
use embedded_graphics::text::{Baseline, DecorationColor};
use oledkit_render::GrayTable;
use oledkit_render::internal::Stencil;

use crate::cursor::moved;
use crate::style::FontStyle;

impl FontStyle<'_, Gray4> {
    /// Anti-aliases a smooth font under `Text` and `TextBox` too. They cannot read the target, so
    /// edges are blended with the style's background, or with black, at the default gamma.
    #[must_use]
    pub const fn blended(mut self) -> Self {
        self.blend = Some(|background, ink, coverage| {
            let beneath = background.map_or(0, |color| color.luma());
            Gray4::new(GrayTable::DEFAULT.blend(beneath, ink.luma(), coverage))
        });
        self
    }
}

impl<C: PixelColor> FontStyle<'_, C> {
    /// The start of the baseline of text at `position`.
    fn origin(&self, position: Point, baseline: Baseline) -> Point {
        let metrics = self.font.metrics();
        let (ascent, last_row) = (i32::from(metrics.ascent), metrics.height() as i32 - 1);
        let row = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Bottom => last_row,
            // embedded-graphics names the last row of an `H`, not the line beneath it.
            Baseline::Alphabetic => ascent - 1,
        };
        moved(position, 0, ascent - row)
    }

    /// Fills the background of `band`, lets `ink` draw, and decorates it.
    fn over_band<D: DrawTarget<Color = C>>(
        &self,
        band: Rectangle,
        target: &mut D,
        ink: impl FnOnce(&mut D) -> Result<(), D::Error>,
    ) -> Result<(), D::Error> {
        if let Some(background) = self.background {
            target.fill_solid(&band, background)?;
        }
        ink(target)?;
        self.decorations(band)
            .try_for_each(|(line, color)| target.fill_solid(&line, color))
    }

    fn pixels(&self, pen: Point, stencil: Stencil<'_>, ink: C) -> impl Iterator<Item = Pixel<C>> {
        let least = self.blend.map_or_else(|| stencil.threshold(), |_| 1);
        let covered = stencil
            .covered()
            .filter(move |&(_, coverage)| coverage >= least);
        covered.map(move |(point, coverage)| {
            let color = self
                .blend
                .map(|blend| blend(self.background, ink, coverage));
            Pixel(moved(pen, point.x, point.y), color.unwrap_or(ink))
        })
    }
}

impl<C: PixelColor> TextRenderer for FontStyle<'_, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let origin = self.origin(position, baseline);
        let mut cursor = self.cursor();
        let span = self.span(cursor, text);
        // Callers draw a line word by word, so a wider band would cover the word before.
        let band = self.band(origin, 0, span.cursor.advance());
        self.over_band(band, target, |target| {
            let Some(ink) = self.color else { return Ok(()) };
            for placed in text.chars().filter_map(|c| cursor.place(self.font, c)) {
                let mut result = Ok(());
                self.font.shape(&placed.glyph, &mut |stencil| {
                    if result.is_ok() {
                        let pen = moved(origin, placed.x, 0);
                        result = target.draw_iter(self.pixels(pen, stencil, ink));
                    }
                });
                result?;
            }
            Ok(())
        })?;
        Ok(moved(position, span.cursor.advance(), 0))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let width = i32::try_from(width).unwrap_or(i32::MAX);
        let band = self.band(self.origin(position, baseline), 0, width);
        self.over_band(band, target, |_| Ok(()))?;
        Ok(moved(position, width, 0))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let span = self.span(self.cursor(), text);
        TextMetrics {
            bounding_box: self.band(self.origin(position, baseline), span.left(), span.right()),
            next_position: moved(position, span.cursor.advance(), 0),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.metrics().line_height.into()
    }
}

impl<C: PixelColor> CharacterStyle for FontStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.color = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background = color;
    }

    fn set_underline_color(&mut self, color: DecorationColor<C>) {
        self.underline = color;
    }

    fn set_strikethrough_color(&mut self, color: DecorationColor<C>) {
        self.strikethrough = color;
    }
}
