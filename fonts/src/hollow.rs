//! The replacement glyph of a font that has none: a hollow box.

use oledkit_render::Stencil;

use crate::typeface::{Glyph, Subpixels};

/// An id that no real glyph has.
pub(crate) const ID: u32 = 0xFF_FFFF;

const MAX_WIDTH: u8 = 32;

/// A box that stands on the baseline, about as large as a capital of this height.
pub(crate) fn glyph(height: u8) -> Glyph {
    let height = height.max(3);
    let width = (height - height / 4 - height / 8 - 1).clamp(3, MAX_WIDTH);
    Glyph {
        id: ID,
        advance: Subpixels::from(width + 1),
        left: 0,
        top: -i16::from(height),
        width,
        height,
    }
}

pub(crate) fn shape(glyph: &Glyph, each: &mut dyn FnMut(u8, Stencil<'_>)) {
    let mut bytes = [1; MAX_WIDTH as usize];
    let width = glyph.width.clamp(3, MAX_WIDTH);
    for row in 0..glyph.height {
        bytes[1..usize::from(width) - 1].fill(u8::from(row == 0 || row == glyph.height - 1));
        let stencil = Stencil {
            width,
            height: 1,
            smooth: false,
            bytes: &bytes,
        };
        each(row, stencil);
    }
}
