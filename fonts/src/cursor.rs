//! Setting glyphs along a line: the one place that drawing and measuring both go through.

use core::mem;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::typeface::{Glyph, Subpixels, Typeface};

const HALF: Subpixels = Subpixels::lit("0.5");

/// An id that no glyph has, and so no kerning pair.
const NO_GLYPH: u32 = u32::MAX;

/// A pen that moves right from the start of a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    /// Half a pixel ahead, so that dropping the fraction rounds.
    pen: Subpixels,
    /// The glyph that the next one is kerned against, or [`NO_GLYPH`].
    previous: u32,
    /// The advance of every digit, if they share one.
    digit_cell: Option<Subpixels>,
}

/// A glyph, and its pen position counted from the start of the line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed {
    pub(crate) glyph: Glyph,
    pub(crate) x: i32,
}

impl Cursor {
    pub(crate) const START: Self = Self {
        pen: HALF,
        previous: NO_GLYPH,
        digit_cell: None,
    };

    /// A cursor that centres each digit in the whole pixels that the widest needs.
    pub(crate) fn with_fixed_digits(font: &dyn Typeface) -> Self {
        let advances = ('0'..='9').filter_map(|digit| Some(font.glyph(digit)?.advance));
        Self {
            digit_cell: advances.max().map(Subpixels::saturating_round),
            ..Self::START
        }
    }

    /// The same cursor, visibly to the compiler without fixed digits.
    #[inline(always)]
    pub(crate) fn proportional(mut self) -> Self {
        self.digit_cell = None;
        self
    }

    /// Pixels from the start of the line to the pen.
    #[inline(always)]
    pub(crate) fn advance(&self) -> i32 {
        self.pen.to_bits() >> Subpixels::FRAC_NBITS
    }

    /// Goes back to the start of a line.
    #[inline(always)]
    pub(crate) fn restart(&mut self) {
        (self.pen, self.previous) = (HALF, NO_GLYPH);
    }

    /// Sets a character that is not a line feed.
    #[inline(always)]
    pub(crate) fn place(&mut self, font: &dyn Typeface, character: char) -> Option<Placed> {
        Some(self.place_shown(font, shown(character)?))
    }

    /// Sets a character that has been through [`shown`].
    #[inline(always)]
    pub(crate) fn place_shown<F: Typeface + ?Sized>(
        &mut self,
        font: &F,
        character: char,
    ) -> Placed {
        let glyph = match font.glyph(character) {
            Some(glyph) => glyph,
            None => font.replacement(),
        };
        let (start, end);
        if let Some(cell) = self.digit_cell.filter(|_| character.is_ascii_digit()) {
            start = self
                .pen
                .saturating_add(cell.saturating_sub(glyph.advance) >> 1u32);
            end = self.pen.saturating_add(cell);
            self.previous = NO_GLYPH;
        } else {
            let left = mem::replace(&mut self.previous, glyph.id);
            start = self.pen.saturating_add(font.kerning(left, glyph.id));
            end = start.saturating_add(glyph.advance);
        }
        self.pen = end;
        let x = start.to_bits() >> Subpixels::FRAC_NBITS;
        Placed { glyph, x }
    }
}

/// What stands for a character. A carriage return shows nothing, so that CR LF is one break, and a
/// tab is a space.
#[inline(always)]
pub(crate) fn shown(character: char) -> Option<char> {
    match character {
        '\r' => None,
        '\t' => Some(' '),
        other => Some(other),
    }
}

/// The box around some ink, counted from the start of a baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Bounds {
    /// Inside out, so that it adds nothing to a union.
    pub(crate) const NONE: Self = Self {
        min: Point::new_equal(i32::MAX),
        max: Point::new_equal(i32::MIN),
    };

    pub(crate) fn is_empty(&self) -> bool {
        self.min.x >= self.max.x
    }

    pub(crate) fn rectangle(&self) -> Rectangle {
        if self.is_empty() {
            return Rectangle::zero();
        }
        let (min, max) = (self.min, self.max);
        Rectangle::new(min, Size::new(max.x.abs_diff(min.x), max.y.abs_diff(min.y)))
    }

    /// Takes in `other`, moved by `offset`.
    pub(crate) fn join(&mut self, other: Self, offset: Point) {
        if !other.is_empty() {
            self.min = self.min.component_min(moved(other.min, offset.x, offset.y));
            self.max = self.max.component_max(moved(other.max, offset.x, offset.y));
        }
    }
}

/// What a line holds so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub(crate) cursor: Cursor,
    pub(crate) ink: Bounds,
}

impl Span {
    pub(crate) fn new(cursor: Cursor) -> Self {
        let ink = Bounds::NONE;
        Self { cursor, ink }
    }

    pub(crate) fn push(&mut self, font: &dyn Typeface, character: char) {
        if let Some(Placed { glyph, x }) = self.cursor.place(font, character)
            && !glyph.area.is_zero_sized()
        {
            let Rectangle { top_left, size } = glyph.area;
            let min = moved(top_left, x, 0);
            let max = moved(min, size.width as i32, size.height as i32);
            self.ink.min = self.ink.min.component_min(min);
            self.ink.max = self.ink.max.component_max(max);
        }
    }

    /// The start of the line, or of ink that hangs out before it.
    pub(crate) fn left(&self) -> i32 {
        self.ink.min.x.min(0)
    }

    /// The pen, or the end of ink that hangs out past it.
    pub(crate) fn right(&self) -> i32 {
        self.ink.max.x.max(self.cursor.advance()).max(0)
    }

    pub(crate) fn width(&self) -> u32 {
        self.right().abs_diff(self.left())
    }
}

#[inline(always)]
pub(crate) fn moved(point: Point, right: i32, down: i32) -> Point {
    Point::new(point.x.saturating_add(right), point.y.saturating_add(down))
}
