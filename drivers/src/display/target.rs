//! A display as something to draw on.

use core::convert::Infallible;

use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Canvas, Damage, Surface};

use super::Display;
use crate::buffers::{FrameMode, Memory};
use crate::preset::Preset;

impl<P: Preset, B, M: Memory<P, Mode: FrameMode>> Display<P, B, M> {
    /// Where the frame has been drawn on since the last flush.
    pub fn damage(&self) -> &Damage {
        self.memory.frame().damage()
    }
}

impl<P: Preset, B, M: Memory<P, Mode: FrameMode>> Canvas for Display<P, B, M> {
    #[inline]
    fn surface(&mut self) -> Surface<'_, P::Color> {
        self.memory.parts().0.surface()
    }
}

impl<P: Preset, B, M> OriginDimensions for Display<P, B, M> {
    fn size(&self) -> Size {
        self.link.mapping.screen(self.link.layout())
    }
}

impl<P: Preset, B, M: Memory<P, Mode: FrameMode>> GetPixel for Display<P, B, M> {
    type Color = P::Color;

    fn pixel(&self, point: Point) -> Option<P::Color> {
        self.memory.frame().pixel(point)
    }
}

impl<P: Preset, B, M: Memory<P, Mode: FrameMode>> DrawTarget for Display<P, B, M> {
    type Color = P::Color;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<P::Color>>,
    {
        self.memory.parts().0.draw_iter(pixels)
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = P::Color>,
    {
        self.memory.parts().0.fill_contiguous(area, colors)
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: P::Color) -> Result<(), Infallible> {
        self.memory.parts().0.fill_solid(area, color)
    }

    #[inline]
    fn clear(&mut self, color: P::Color) -> Result<(), Infallible> {
        self.memory.parts().0.clear(color)
    }
}
