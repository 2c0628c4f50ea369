//! The replacement glyph of a font that has none: a hollow box.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::internal::Stencil;

use crate::typeface::{Glyph, Subpixels};

/// An id that no real glyph has.
pub(crate) const ID: u32 = 0xFF_FFFF;

const MAX_WIDTH: u8 = 32;

/// A box that stands on the baseline, about as large as a capital of this height.
pub(crate) fn glyph(height: u8) -> Glyph {
    let height = height.clamp(3, 128);
    let width = (height - height / 4 - height / 8 - 1).clamp(3, MAX_WIDTH);
    let size = Size::new(width.into(), height.into());
    Glyph {
        id: ID,
        address: 0,
        advance: Subpixels::from(width + 1),
        area: Rectangle::new(Point::new(0, -i32::from(height)), size),
    }
}

pub(crate) fn shape(glyph: &Glyph, each: &mut dyn FnMut(Stencil<'_>)) {
    let Size { width, height } = glyph.area.size;
    let (width, height) = (width.clamp(3, MAX_WIDTH.into()) as u8, height as u8);
    let mut bytes = [1; 4 + MAX_WIDTH as usize];
    for row in 0..height {
        bytes[..4].copy_from_slice(&[0, row.wrapping_sub(height), width, 1]);
        bytes[5..3 + usize::from(width)].fill(u8::from(row == 0 || row == height - 1));
        each(Stencil {
            bytes: &bytes,
            smooth: false,
        });
    }
}
