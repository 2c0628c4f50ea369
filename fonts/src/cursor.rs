//! Setting glyphs along a line: the one place that drawing and measuring both go through.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Brush, Depth};

use crate::typeface::{Glyph, Subpixels, Typeface, round};

/// A pen that moves right from the start of a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor {
    pen: Subpixels,
    /// The glyph that the next one is kerned against.
    previous: Option<u32>,
    /// The advance of every digit, if they share one.
    digit_cell: Option<Subpixels>,
}

/// A glyph, and the first column of its ink counted from the start of the line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed {
    pub(crate) glyph: Glyph,
    pub(crate) x: i32,
}

impl Cursor {
    pub(crate) const START: Self = Self {
        pen: Subpixels::ZERO,
        previous: None,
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

    /// Pixels from the start of the line to the pen.
    #[inline(always)]
    pub(crate) fn advance(&self) -> i32 {
        round(self.pen)
    }

    /// Goes back to the start of a line.
    #[inline(always)]
    pub(crate) fn restart(&mut self) {
        (self.pen, self.previous) = (Subpixels::ZERO, None);
    }

    /// Sets a character that is not a line feed. A carriage return shows nothing, so that CR LF is
    /// one break, and a tab is a space.
    #[inline(always)]
    pub(crate) fn place<F: Typeface + ?Sized>(
        &mut self,
        font: &F,
        character: char,
    ) -> Option<Placed> {
        let character = match character {
            '\r' => return None,
            '\t' => ' ',
            other => other,
        };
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
            self.previous = None;
        } else {
            start = match self.previous.replace(glyph.id) {
                Some(left) => self.pen.saturating_add(font.kerning(left, glyph.id)),
                None => self.pen,
            };
            end = start.saturating_add(glyph.advance);
        }
        self.pen = end;
        let x = round(start) + i32::from(glyph.left);
        Some(Placed { glyph, x })
    }
}

impl Placed {
    /// The top left of the ink, on a line whose baseline starts at `origin`. It wraps only when
    /// `origin` is near the ends of `i32`, and is then as far from any screen as before.
    #[inline(always)]
    pub(crate) fn corner(&self, origin: Point, row: u8) -> Point {
        let y = i32::from(self.glyph.top) + i32::from(row);
        Point::new(origin.x.wrapping_add(self.x), origin.y.wrapping_add(y))
    }

    #[inline(always)]
    pub(crate) fn draw<C: Depth, F: Typeface + ?Sized>(
        &self,
        font: &F,
        origin: Point,
        brush: &mut Brush<'_, C>,
    ) {
        font.shape(&self.glyph, &mut |row, stencil| {
            brush.stamp(self.corner(origin, row), stencil);
        });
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
            && glyph.width > 0
            && glyph.height > 0
        {
            let min = Point::new(x, glyph.top.into());
            let max = min + Point::new(glyph.width.into(), glyph.height.into());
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
