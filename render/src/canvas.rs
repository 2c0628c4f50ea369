//! The fast path: our own drawing trait.

use core::convert::Infallible;

use embedded_graphics::prelude::{DrawTarget, Point, Size};
use embedded_graphics::primitives::{Arc, Circle, Line, Rectangle};

use crate::area::Area;
use crate::blit::{Blit, Pattern};
use crate::depth::Depth;
use crate::paint::Paint;
use crate::shapes::Shape;
use crate::surface::Surface;

/// Something to draw on a word at a time: a frame, a strip or a display.
///
/// Every operation is clipped, so none can fail, and records its [`Damage`](crate::Damage).
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
/// use embedded_graphics::primitives::Rectangle;
/// use oledkit_render::{Canvas, Paint, frame};
///
/// let mut frame = frame!(BinaryColor, 128, 64);
/// frame.fill(Rectangle::new(Point::new(3, 5), Size::new(100, 40)), BinaryColor::On);
/// frame.fill(Rectangle::new(Point::new(-9, 8), Size::new(20, 8)), Paint::INVERT);
/// assert_eq!(frame.pixel(Point::new(4, 9)), Some(BinaryColor::Off));
/// ```
pub trait Canvas: DrawTarget<Color: Depth, Error = Infallible> {
    /// The pixels behind this canvas.
    fn surface(&mut self) -> Surface<'_, Self::Color>;

    /// The same canvas, with drawing confined to `area`. Coordinates stay as they are.
    #[inline]
    fn within(&mut self, area: Rectangle) -> Surface<'_, Self::Color> {
        let mut surface = self.surface();
        surface.clip = surface.clip.intersect(area.into());
        surface
    }

    /// Paints one pixel.
    #[inline]
    fn plot(&mut self, point: Point, paint: impl Into<Paint<Self::Color>>) {
        let mut surface = self.surface();
        if surface.claim(Area::new(point, Size::new(1, 1))).is_some() {
            surface.put(point, paint.into().ink());
        }
    }

    /// Paints a rectangle or another [`Shape`].
    #[inline(always)]
    fn fill(&mut self, shape: impl Shape, paint: impl Into<Paint<Self::Color>>) {
        shape.fill_on(&mut self.surface(), paint.into());
    }

    /// Paints the outer `width` pixels of a [`Shape`].
    #[inline]
    fn outline(&mut self, shape: impl Shape, width: u32, paint: impl Into<Paint<Self::Color>>) {
        shape.outline_on(&mut self.surface(), width, paint.into());
    }

    /// Paints a line one pixel wide, with both its ends.
    #[inline]
    fn line(&mut self, line: Line, paint: impl Into<Paint<Self::Color>>) {
        self.surface().draw_line(line, paint.into().ink());
    }

    /// Paints part of a circle's outline, or a pie slice if `width` reaches the centre.
    ///
    /// Angles run clockwise from three o'clock.
    #[inline]
    fn arc(&mut self, arc: Arc, width: u32, paint: impl Into<Paint<Self::Color>>) {
        self.surface().draw_arc(arc, width, paint.into().ink());
    }

    /// Blends in an anti-aliased line. On one bit, it paints the pixels that are half covered.
    #[inline]
    fn smooth_line(&mut self, line: Line, color: Self::Color) {
        self.surface().draw_smooth_line(line, color);
    }

    /// Blends in the outer `width` pixels of an anti-aliased circle: all of it, if `width` reaches
    /// the centre. On one bit, it paints the pixels that are half covered.
    #[inline]
    fn smooth_circle(&mut self, circle: Circle, width: u32, color: Self::Color) {
        self.surface().draw_smooth_circle(circle, width, color);
    }

    /// Paints the pixels of `area` where `pattern` is lit, and leaves the others.
    #[inline]
    fn fill_pattern(
        &mut self,
        area: Rectangle,
        pattern: Pattern,
        paint: impl Into<Paint<Self::Color>>,
    ) {
        pattern.fill(&mut self.surface(), area.into(), paint.into().ink());
    }

    /// Draws a [`Sprite`](crate::Sprite), or a [`Blit`] of one, with its top left pixel `at` a point.
    #[inline(always)]
    fn blit<'a, S: Depth>(&mut self, sprite: impl Into<Blit<'a, S, Self::Color>>, at: Point) {
        sprite.into().draw(&mut self.surface(), at);
    }

    /// Copies the pixels of `from` so that its top left corner lands on `to`. The two may overlap.
    ///
    /// A pixel whose source is off the screen, or outside the strip being drawn, stays as it is.
    #[inline]
    fn copy_within(&mut self, from: Rectangle, to: Point) {
        self.surface().copy_area(from.into(), to);
    }

    /// Adds `area` to the damage without drawing.
    fn mark_dirty(&mut self, area: Rectangle) {
        self.surface().claim(area.into());
    }

    /// Says that much of the picture has been redrawn `down` pixels lower, or higher if negative.
    ///
    /// A display may then move its start line and send less. Hints add up until the next flush,
    /// and a wrong one does no harm.
    fn hint_scroll(&mut self, down: i32) {
        self.surface().damage.hint_scroll(down);
    }
}

impl<C: Depth> Canvas for Surface<'_, C> {
    #[inline]
    fn surface(&mut self) -> Surface<'_, C> {
        self.reborrow()
    }
}
