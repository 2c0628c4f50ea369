//! Any canvas as a gray or colour `DrawTarget`.

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_graphics::pixelcolor::{Gray8, GrayColor, Rgb888};
use embedded_graphics::prelude::{DrawTarget, OriginDimensions, Pixel, PixelColor, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::diffusion::{Diffuser, takes_one_pass};
use super::matrix::Matrix;
use super::method::Dither;
use super::ordered::{self, Shade};
use super::source::Stream;
use super::tone::luminance;
use crate::area::Area;
use crate::canvas::Canvas;
use crate::depth::Depth;
use crate::surface::Surface;

/// A colour that can be dithered. It is public only to bound an impl, and is not exported.
pub trait Light: PixelColor {
    /// The sRGB gray that gives as much light.
    fn gray(self) -> u8;
}

impl Light for Gray8 {
    #[inline]
    fn gray(self) -> u8 {
        self.luma()
    }
}

impl Light for Rgb888 {
    #[inline]
    fn gray(self) -> u8 {
        luminance(self).luma()
    }
}

/// A canvas of depth `C` as a `DrawTarget` for `Gray8` or `Rgb888`, so that one piece of drawing
/// code serves both kinds of panel.
///
/// Error diffusion applies to images, which arrive whole. Shapes, text and single rows take blue
/// noise in its place. Clip with [`Canvas::within`]: embedded-graphics' `clipped` cuts an image
/// before it gets here, which changes how its errors spread.
///
/// ```
/// use embedded_graphics::{pixelcolor::{BinaryColor, Rgb888}, prelude::*};
/// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
/// use oledkit_render::{Dither, Dithered, frame};
///
/// let mut frame = frame!(BinaryColor, 128, 64);
/// let ball = Circle::new(Point::new(8, 8), 40).into_styled(PrimitiveStyle::with_fill(Rgb888::RED));
/// ball.draw(&mut Dithered::color(&mut frame, Dither::BlueNoise))?;
/// assert!(frame.bytes().iter().any(|&byte| byte != 0));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Debug)]
pub struct Dithered<'a, C, Color> {
    surface: Surface<'a, C>,
    // The dither is held as its parts, so that the others are not linked.
    matrix: Matrix,
    diffuser: Option<Diffuser<C>>,
    color: PhantomData<Color>,
}

impl<'a, C: Depth> Dithered<'a, C, Gray8> {
    /// `canvas` as a target for sRGB grays.
    #[inline(always)]
    pub fn gray(canvas: &'a mut impl Canvas<Color = C>, dither: Dither) -> Self {
        Self::new(canvas.surface(), dither)
    }
}

impl<'a, C: Depth> Dithered<'a, C, Rgb888> {
    /// `canvas` as a target for sRGB colours, which are drawn as their [`luminance`].
    #[inline(always)]
    pub fn color(canvas: &'a mut impl Canvas<Color = C>, dither: Dither) -> Self {
        Self::new(canvas.surface(), dither)
    }
}

impl<'a, C: Depth, Color> Dithered<'a, C, Color> {
    #[inline(always)]
    fn new(surface: Surface<'a, C>, dither: Dither) -> Self {
        Self {
            surface,
            matrix: dither.matrix::<C>(),
            diffuser: dither.diffuser(),
            color: PhantomData,
        }
    }
}

impl<C: Depth, Color> OriginDimensions for Dithered<'_, C, Color> {
    fn size(&self) -> Size {
        self.surface.screen
    }
}

impl<C: Depth, Color: Light> DrawTarget for Dithered<'_, C, Color> {
    type Color = Color;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Color>>,
    {
        let (table, matrix) = (*self.surface.gray_table(), self.matrix);
        let mut last: Option<(Color, Shade)> = None;
        let dithered = pixels.into_iter().map(|Pixel(point, color)| {
            let shade = match last {
                Some((same, shade)) if same == color => shade,
                _ => {
                    last.insert((color, Shade::new::<C>(&table, color.gray(), matrix)))
                        .1
                }
            };
            Pixel(point, shade.at(point))
        });
        self.surface.draw_iter(dithered)
    }

    #[inline]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Color>,
    {
        let stream = &mut Stream::new(colors.into_iter(), Color::gray, area.size.width);
        // This goes by the screen and not by the clip, so that every strip decides alike.
        let screen = Area::new(Point::zero(), self.surface.screen);
        match self.diffuser {
            Some(diffuse) if area.size.height > 1 && takes_one_pass(*area, screen) => {
                diffuse(&mut self.surface, *area, stream)
            }
            _ => ordered::draw(&mut self.surface, *area, stream, self.matrix),
        };
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: Color) -> Result<(), Infallible> {
        match color.gray() {
            0 => self.surface.fill(*area, C::OFF),
            255 => self.surface.fill(*area, C::ON),
            gray => {
                let shade = Shade::new::<C>(self.surface.gray_table(), gray, self.matrix);
                shade.fill(&mut self.surface, (*area).into());
            }
        }
        Ok(())
    }
}
