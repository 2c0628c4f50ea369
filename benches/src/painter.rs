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
pub enum Face {
    /// X11 Fixed 6x10: built in on our side, and from u8g2-fonts on the other.
    Fixed,
    /// Helvetica Bold 12, from the same u8g2 data on both sides.
    Helvetica,
}

/// What a scene draws with.
pub trait Painter {
    /// The depth.
    type Color: Color;

    /// Darkens the screen.
    fn clear(&mut self);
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
    /// Dithers a screenful of 8-bit gray by the Bayer matrix.
    fn dither(&mut self, grays: &[u8], assets: &Assets<Self::Color>);
}

/// Draws through oledkit's own `Canvas`.
#[derive(Debug)]
pub struct Fast<'a, T>(pub &'a mut T);

impl<T: Canvas<Color: Color>> Painter for Fast<'_, T> {
    type Color = T::Color;

    fn clear(&mut self) {
        let Ok(()) = self.0.clear(T::Color::OFF);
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
        static HELVETICA: U8g2Font = U8g2Font::new::<u8g2_font_helvB12_tf>();
        let font: &dyn Typeface = match face {
            Face::Fixed => &REGULAR,
            Face::Helvetica => &HELVETICA,
        };
        let corner = origin - Point::new(0, font.metrics().ascent.into());
        self.0
            .text_styled(&FontStyle::new(font, color), corner, text);
    }

    fn sprite(&mut self, art: &Art<T::Color>, at: Point) {
        self.0.blit(art.native.sprite(), at);
    }

    fn dither(&mut self, grays: &[u8], assets: &Assets<T::Color>) {
        let image = GrayImage::new(grays, assets.screen).expect("a screenful");
        image.draw(self.0, Point::zero(), Dither::Bayer);
    }
}

/// Draws through embedded-graphics and u8g2-fonts, on a peer or on oledkit.
#[derive(Debug)]
pub struct Compatible<'a, T>(pub &'a mut T);

impl<T: DrawTarget<Color: Color, Error: Debug>> Painter for Compatible<'_, T> {
    type Color = T::Color;

    fn clear(&mut self) {
        self.0.clear(T::Color::OFF).unwrap();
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
        // u8g2-fonts names the last row above the baseline.
        let origin = origin - Point::new(0, 1);
        let color = FontColor::Transparent(color);
        font.render(text, origin, VerticalPosition::Baseline, color, self.0)
            .unwrap();
    }

    fn sprite(&mut self, art: &Art<T::Color>, at: Point) {
        T::Color::draw_rows(&art.rows, art.native.size().width, at, self.0).unwrap();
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
