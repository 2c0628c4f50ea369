//! The two ways to draw the same pixels.

use std::fmt::{Arguments, Debug};

use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use oledkit_drivers::fonts::{FontStyle, REGULAR, Typeface, U8g2Font};
use oledkit_drivers::prelude::*;
use oledkit_drivers::render::{Dither, GrayImage};
use u8g2_fonts::FontRenderer;
use u8g2_fonts::fonts::{u8g2_font_6x10_tf, u8g2_font_helvB12_tf};
use u8g2_fonts::types::{FontColor, VerticalPosition};

use crate::art::{Art, Assets, Color};

/// A font that both sides have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Face {
    /// X11 Fixed 6x10: built in on our side, and from u8g2-fonts on the other.
    Fixed,
    /// Helvetica Bold 12, from the same u8g2 data on both sides.
    Helvetica,
}

/// What a scene draws with.
pub(crate) trait Painter {
    /// The depth.
    type Color: Color;

    /// Fills the screen.
    fn clear(&mut self, color: Self::Color);
    /// Sets single pixels.
    fn dots(&mut self, points: impl Iterator<Item = Point>, color: Self::Color);
    /// Fills a rectangle.
    fn fill(&mut self, area: Rectangle, color: Self::Color);
    /// Outlines a rectangle, one pixel wide.
    fn outline(&mut self, area: Rectangle, color: Self::Color);
    /// Draws a line, one pixel wide.
    fn line(&mut self, line: Line, color: Self::Color);
    /// Fills a circle.
    fn disc(&mut self, circle: Circle, color: Self::Color);
    /// Draws transparent text, from a point on its baseline.
    fn text(&mut self, face: Face, origin: Point, color: Self::Color, text: Arguments<'_>);
    /// Draws an opaque picture.
    fn sprite(&mut self, art: &Art<Self::Color>, at: Point);
    /// Draws the lit pixels of a picture.
    fn cut_out(&mut self, art: &Art<Self::Color>, at: Point);
    /// Dithers a screenful of 8-bit gray by the Bayer matrix.
    fn dither(&mut self, grays: &[u8], assets: &Assets<Self::Color>);
}

/// Draws through oledkit's own `Canvas`.
#[derive(Debug)]
pub(crate) struct Fast<'a, T>(pub &'a mut T);

impl<T: Canvas> Fast<'_, T> {
    fn write(&mut self, font: &impl Typeface, origin: Point, color: T::Color, text: Arguments<'_>) {
        let corner = origin - Point::new(0, font.metrics().ascent.into());
        if color == T::Color::ON {
            self.0.text(font, corner, text);
        } else {
            self.0
                .text_styled(&FontStyle::new(font, color), corner, text);
        }
    }
}

impl<T: Canvas<Color: Color>> Painter for Fast<'_, T> {
    type Color = T::Color;

    fn clear(&mut self, color: T::Color) {
        let Ok(()) = self.0.clear(color);
    }

    fn dots(&mut self, points: impl Iterator<Item = Point>, color: T::Color) {
        let Ok(()) = self.0.draw_iter(points.map(|point| Pixel(point, color)));
    }

    fn fill(&mut self, area: Rectangle, color: T::Color) {
        self.0.fill(area, color);
    }

    fn outline(&mut self, area: Rectangle, color: T::Color) {
        self.0.outline(area, 1, color);
    }

    fn line(&mut self, line: Line, color: T::Color) {
        self.0.line(line, color);
    }

    fn disc(&mut self, circle: Circle, color: T::Color) {
        self.0.fill(circle, color);
    }

    fn text(&mut self, face: Face, origin: Point, color: T::Color, text: Arguments<'_>) {
        static HELVETICA: U8g2Font = U8g2Font::from_catalog::<u8g2_font_helvB12_tf>();
        match face {
            Face::Fixed => self.write(&REGULAR, origin, color, text),
            Face::Helvetica => self.write(&HELVETICA, origin, color, text),
        }
    }

    fn sprite(&mut self, art: &Art<T::Color>, at: Point) {
        self.0.blit(art.native.sprite(), at);
    }

    fn cut_out(&mut self, art: &Art<T::Color>, at: Point) {
        self.0.blit(T::Color::cut_out(art.native.sprite()), at);
    }

    fn dither(&mut self, grays: &[u8], assets: &Assets<T::Color>) {
        let image = GrayImage::new(grays, assets.screen).expect("a screenful");
        image.draw(self.0, Point::zero(), Dither::Bayer);
    }
}

/// Draws through embedded-graphics and u8g2-fonts, on a peer or on oledkit.
#[derive(Debug)]
pub(crate) struct Compatible<'a, T>(pub &'a mut T);

impl<T: DrawTarget<Color: Color, Error: Debug>> Painter for Compatible<'_, T> {
    type Color = T::Color;

    fn clear(&mut self, color: T::Color) {
        self.0.clear(color).unwrap();
    }

    fn dots(&mut self, points: impl Iterator<Item = Point>, color: T::Color) {
        self.0
            .draw_iter(points.map(|point| Pixel(point, color)))
            .unwrap();
    }

    fn fill(&mut self, area: Rectangle, color: T::Color) {
        self.0.fill_solid(&area, color).unwrap();
    }

    fn outline(&mut self, area: Rectangle, color: T::Color) {
        let style = PrimitiveStyle::with_stroke(color, 1);
        area.into_styled(style).draw(self.0).unwrap();
    }

    fn line(&mut self, line: Line, color: T::Color) {
        let style = PrimitiveStyle::with_stroke(color, 1);
        line.into_styled(style).draw(self.0).unwrap();
    }

    fn disc(&mut self, circle: Circle, color: T::Color) {
        let style = PrimitiveStyle::with_fill(color);
        circle.into_styled(style).draw(self.0).unwrap();
    }

    fn text(&mut self, face: Face, origin: Point, color: T::Color, text: Arguments<'_>) {
        static FIXED: FontRenderer = FontRenderer::new::<u8g2_font_6x10_tf>();
        static HELVETICA: FontRenderer = FontRenderer::new::<u8g2_font_helvB12_tf>();
        let font = match face {
            Face::Fixed => &FIXED,
            Face::Helvetica => &HELVETICA,
        };
        let color = FontColor::Transparent(color);
        font.render(text, origin, VerticalPosition::Baseline, color, self.0)
            .unwrap();
    }

    fn sprite(&mut self, art: &Art<T::Color>, at: Point) {
        T::Color::draw_rows(&art.rows, art.native.size().width, at, self.0).unwrap();
    }

    fn cut_out(&mut self, art: &Art<T::Color>, at: Point) {
        let lit = &mut LitOnly(self.0);
        T::Color::draw_rows(&art.rows, art.native.size().width, at, lit).unwrap();
    }

    fn dither(&mut self, grays: &[u8], assets: &Assets<T::Color>) {
        let rows = grays.chunks(assets.screen.width as usize).enumerate();
        let colors = rows.flat_map(|(y, row)| {
            let look_up = move |(x, &gray): (usize, &u8)| {
                assets.bayer[usize::from(gray) * 256 + y % 16 * 16 + x % 16]
            };
            row.iter().enumerate().map(look_up)
        });
        let screen = Rectangle::new(Point::zero(), assets.screen);
        self.0.fill_contiguous(&screen, colors).unwrap();
    }
}

/// Drops dark pixels, as embedded-graphics has no transparent image.
struct LitOnly<'a, T>(&'a mut T);

impl<T: Dimensions> Dimensions for LitOnly<'_, T> {
    fn bounding_box(&self) -> Rectangle {
        self.0.bounding_box()
    }
}

impl<T: DrawTarget<Color: Color>> DrawTarget for LitOnly<'_, T> {
    type Color = T::Color;
    type Error = T::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<T::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), T::Error> {
        self.0
            .draw_iter(pixels.into_iter().filter(|pixel| pixel.1 != T::Color::OFF))
    }
}
