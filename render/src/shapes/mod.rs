//! Shapes, drawn as spans.
//!
//! A shape is scanned a [lane](lanes) at a time, and only across what is visible. Its outline is
//! its own span less that of a smaller shape, so no pixel is touched twice.

mod arc;
mod edge;
mod lanes;
mod line;
mod nested;
mod oval;
mod rounded;
mod smooth;
mod triangle;

use embedded_graphics::primitives::{Circle, Ellipse, Rectangle, RoundedRectangle, Triangle};

use crate::area::Area;
use crate::depth::{Depth, is_mono};
use crate::paint::Paint;
use crate::surface::Surface;
use lanes::{Bounds, Repeats, Scan, Window};
use nested::fill_inwards;
use oval::Oval;
use rounded::Rounded;
use sealed::Draw;
use triangle::Sides;

/// What [`Canvas::fill`](crate::Canvas::fill) and [`Canvas::outline`](crate::Canvas::outline)
/// draw: embedded-graphics' `Rectangle`, `RoundedRectangle`, `Circle`, `Ellipse` and `Triangle`.
pub trait Shape: Draw {}

impl Shape for Rectangle {}
impl Shape for RoundedRectangle {}
impl Shape for Circle {}
impl Shape for Ellipse {}
impl Shape for Triangle {}

mod sealed {
    use super::{Depth, Paint, Surface};

    pub trait Draw: Copy {
        fn fill_on<C: Depth>(self, surface: &mut Surface<'_, C>, paint: Paint<C>);
        fn outline_on<C: Depth>(self, surface: &mut Surface<'_, C>, width: u32, paint: Paint<C>);
    }
}

impl Draw for Rectangle {
    #[inline(always)]
    fn fill_on<C: Depth>(self, surface: &mut Surface<'_, C>, paint: Paint<C>) {
        surface.fill_area(self.into(), paint.ink());
    }

    fn outline_on<C: Depth>(self, surface: &mut Surface<'_, C>, width: u32, paint: Paint<C>) {
        let (outer, hole) = (Area::from(self), Bounds::from(self).inset(width).area());
        if hole.is_empty() {
            return surface.fill_area(outer, paint.ink());
        }
        // Four rectangles, so that the hole is not damaged.
        let beside = Area {
            top: hole.top,
            bottom: hole.bottom,
            ..outer
        };
        for side in [
            Area {
                bottom: hole.top,
                ..outer
            },
            Area {
                right: hole.left,
                ..beside
            },
            Area {
                left: hole.right,
                ..beside
            },
            Area {
                top: hole.bottom,
                ..outer
            },
        ] {
            surface.fill_area(side, paint.ink());
        }
    }
}

/// A shape that meets each lane in one span.
trait Convex: Copy {
    fn bounds(&self) -> Bounds;

    /// The shape without the outer `inset` pixels.
    fn scan(&self, window: &Window, inset: u32) -> impl Scan;
}

impl<T: Convex> Draw for T {
    #[inline(never)]
    fn fill_on<C: Depth>(self, surface: &mut Surface<'_, C>, paint: Paint<C>) {
        if let Some(window) = Window::claim(surface, self.bounds().area()) {
            let mut shape = self.scan(&window, 0);
            match shape.repeats() {
                Repeats::Mirrored(sum) if is_mono::<C>() => {
                    fill_inwards(surface, &window, shape, sum, paint.ink())
                }
                repeats => window.paint(surface, paint.ink(), repeats, |lane| [shape.span(lane)]),
            }
        }
    }

    #[inline(never)]
    fn outline_on<C: Depth>(self, surface: &mut Surface<'_, C>, width: u32, paint: Paint<C>) {
        if width > 0
            && let Some(window) = Window::claim(surface, self.bounds().area())
        {
            let (mut shape, mut hole) = (self.scan(&window, 0), self.scan(&window, width));
            let repeats = match (shape.repeats(), hole.repeats()) {
                (Repeats::Alike(outer), Repeats::Alike(inner)) => {
                    Repeats::Alike(outer.intersect(inner))
                }
                // A hole has the centre of its shape.
                (repeats, _) => repeats,
            };
            window.paint(surface, paint.ink(), repeats, |lane| {
                shape.span(lane).without(hole.span(lane))
            });
        }
    }
}

impl Convex for Ellipse {
    #[inline]
    fn bounds(&self) -> Bounds {
        Rectangle::new(self.top_left, self.size).into()
    }

    #[inline]
    fn scan(&self, window: &Window, inset: u32) -> impl Scan {
        Oval::new(window, self.bounds().inset(inset))
    }
}

impl Convex for Circle {
    #[inline]
    fn bounds(&self) -> Bounds {
        Bounds::square(self.top_left, self.diameter)
    }

    #[inline]
    fn scan(&self, window: &Window, inset: u32) -> impl Scan {
        Oval::new(window, self.bounds().inset(inset))
    }
}

impl Convex for RoundedRectangle {
    #[inline]
    fn bounds(&self) -> Bounds {
        self.rectangle.into()
    }

    fn scan(&self, window: &Window, inset: u32) -> impl Scan {
        Rounded::new(window, self.bounds(), self.corners, inset)
    }
}

impl Convex for Triangle {
    fn bounds(&self) -> Bounds {
        Bounds::around(self.vertices)
    }

    fn scan(&self, window: &Window, inset: u32) -> impl Scan {
        Sides::new(window, self.vertices, inset)
    }
}
