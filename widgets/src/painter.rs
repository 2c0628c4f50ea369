//! What widgets draw with. The two depths differ here, so that widgets need not.

use embedded_graphics::pixelcolor::{Gray4, GrayColor};
use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::{Rectangle, RoundedRectangle};
use oledkit_fonts::{Align, Content, DrawText, FontStyle, Layout, Typeface};
use oledkit_render::{Canvas, Depth, Pattern, Surface};

use crate::layout::inset;
use crate::theme::Theme;

/// A widget's box, cleared and ready to draw on, and the theme's shades at the canvas' depth.
/// [`Ui::paint`](crate::Ui::paint) gives one.
#[derive(Debug)]
#[non_exhaustive]
pub struct Painter<'a, C> {
    /// The pixels, clipped to the box. Coordinates are the screen's.
    pub canvas: Surface<'a, C>,
    /// The box.
    pub area: Rectangle,
    /// The fonts.
    pub theme: &'a Theme<'a>,
    /// The colour of what matters most.
    pub ink: C,
    /// The colour of captions, units and outlines.
    pub muted: C,
    /// The colour of tracks, ticks and rules. On one bit it is the ink; see [`shade`](Self::shade).
    pub faint: C,
    /// The colour of the background.
    pub paper: C,
}

impl<'a, C: Depth> Painter<'a, C> {
    pub(crate) const MONO: bool = C::BITS == 1;

    /// Fills `area` with paper.
    pub(crate) fn new(canvas: &'a mut Surface<'_, C>, area: Rectangle, theme: &'a Theme) -> Self {
        let lit_paper = theme.paper.luma() >= 8;
        let color = |shade: Gray4, lit: bool| {
            C::from_level(if Self::MONO { lit.into() } else { shade.luma() })
        };
        let mut painter = Self {
            canvas: canvas.within(area),
            area,
            theme,
            ink: color(theme.ink, !lit_paper),
            muted: color(theme.muted, !lit_paper),
            faint: color(theme.faint, !lit_paper),
            paper: color(theme.paper, lit_paper),
        };
        painter.canvas.fill(area, painter.paper);
        painter
    }

    /// Draws one line in the theme's font, halfway down `area`. If it is too long it ends in `…`.
    pub fn text(&mut self, area: Rectangle, align: Align, color: C, text: impl Content) {
        let down = vertical(self.theme.font, area.size.height);
        let layout = Layout::new().align(align).vertical(down);
        let style = FontStyle::new(self.theme.font, color);
        self.canvas.text_in(&style, area, layout.ellipsis(), text);
    }

    /// Fills `area` faintly: on one bit, every other pixel.
    pub fn shade(&mut self, area: Rectangle) {
        if Self::MONO {
            self.canvas.fill_pattern(area, Pattern::CHECKER, self.faint);
        } else {
            self.canvas.fill(area, self.faint);
        }
    }

    /// A painter for `area`, on the bar that marks the focus if `focused`.
    pub fn highlight(&mut self, area: Rectangle, focused: bool) -> Painter<'_, C> {
        if Self::MONO {
            return self.invert(area, focused);
        }
        let mut part = self.part(area);
        if focused {
            part.canvas.fill(rounded(area, 2), part.faint);
            (part.muted, part.faint, part.paper) = (part.ink, part.paper, part.faint);
        }
        part
    }

    /// A painter for `area`, on a bar of ink if `inverted`.
    pub(crate) fn invert(&mut self, area: Rectangle, inverted: bool) -> Painter<'_, C> {
        let mut part = self.part(area);
        if inverted {
            part.canvas.fill(rounded(area, 2), part.ink);
            let paper = core::mem::replace(&mut part.paper, part.ink);
            (part.ink, part.muted, part.faint) = (paper, paper, paper);
        }
        part
    }

    fn part(&mut self, area: Rectangle) -> Painter<'_, C> {
        Painter {
            canvas: self.canvas.within(area),
            area,
            ..*self
        }
    }

    /// Draws the empty bed of a bar or a switch, and gives the room inside it.
    pub(crate) fn track(&mut self, area: Rectangle, radius: u32) -> Rectangle {
        let thickness = area.size.height.min(area.size.width);
        if !Self::MONO {
            self.canvas.fill(rounded(area, radius), self.faint);
        } else if thickness < 5 {
            self.shade(area);
        } else {
            self.canvas.outline(rounded(area, radius), 1, self.muted);
            return inset(area, 2, 2);
        }
        area
    }
}

/// The columns that `text` takes.
pub(crate) fn width(font: &dyn Typeface, text: impl Content) -> u32 {
    FontStyle::new(font, Gray4::WHITE).measure(text).size.width
}

/// The rows of a digit above the baseline. A round one would add its overshoot.
pub(crate) fn digit_height(font: &dyn Typeface) -> u32 {
    if !font.has('1') {
        return font.metrics().ascent.into();
    }
    let one = FontStyle::new(font, Gray4::WHITE).measure('1');
    one.ink.size.height
}

/// Where a line goes in a box of this `height`: in the middle, unless losing the room for accents
/// would save the descenders.
pub(crate) fn vertical(font: &dyn Typeface, height: u32) -> Align {
    let metrics = font.metrics();
    if height < metrics.height() && height >= digit_height(font) + u32::from(metrics.descent) {
        Align::End
    } else {
        Align::Center
    }
}

pub(crate) fn rounded(area: Rectangle, radius: u32) -> RoundedRectangle {
    RoundedRectangle::with_equal_corners(area, Size::new_equal(radius))
}
