//! Text in a box: line breaks, ellipsis and alignment, with no buffer.
//!
//! A line is a range of bytes, found by reading the text again from where the last one ended.

use core::ops::{ControlFlow, Range};

use embedded_graphics::prelude::{PixelColor, Point, Size};
use embedded_graphics::primitives::Rectangle;

use crate::content::{Content, Replay};
use crate::cursor::{Bounds, Cursor, Span, moved};
use crate::style::FontStyle;
use crate::typeface::Typeface;

/// Where text sits along one side of its box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// At the left, or the top.
    #[default]
    Start,
    /// In the middle; an odd pixel goes after the text.
    Center,
    /// At the right, or the bottom.
    End,
}

impl Align {
    fn offset(self, room: u32, used: u32) -> i32 {
        let spare = i64::from(room) - i64::from(used);
        let offset = match self {
            Self::Start => 0,
            Self::Center => spare >> 1,
            Self::End => spare,
        };
        offset.clamp(i32::MIN.into(), i32::MAX.into()) as i32
    }
}

/// How text is arranged in a box. By default it starts at the top left, breaks only at line feeds,
/// and is clipped.
///
/// ```
/// use oledkit_fonts::{Align, Layout};
///
/// const PARAGRAPH: Layout = Layout::new().wrap().ellipsis();
/// const VALUE: Layout = Layout::new().align(Align::End).vertical(Align::Center);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Layout {
    across: Align,
    down: Align,
    wrap: bool,
    ellipsis: bool,
    line_gap: i8,
}

impl Layout {
    /// The default layout.
    pub const fn new() -> Self {
        Self {
            across: Align::Start,
            down: Align::Start,
            wrap: false,
            ellipsis: false,
            line_gap: 0,
        }
    }

    /// Places each line between the left and right edges.
    #[must_use]
    pub const fn align(mut self, align: Align) -> Self {
        self.across = align;
        self
    }

    /// Places the lines together between the top and bottom edges.
    #[must_use]
    pub const fn vertical(mut self, align: Align) -> Self {
        self.down = align;
        self
    }

    /// Breaks lines at spaces and after hyphens, and inside a word that is wider than the box.
    #[must_use]
    pub const fn wrap(mut self) -> Self {
        self.wrap = true;
        self
    }

    /// Ends a line that is too wide with `…`, and so the last whole line if more would follow.
    #[must_use]
    pub const fn ellipsis(mut self) -> Self {
        self.ellipsis = true;
        self
    }

    /// Adds rows between lines, or takes some away.
    #[must_use]
    pub const fn line_gap(mut self, rows: i8) -> Self {
        self.line_gap = rows;
        self
    }
}

/// The room that text takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// The smallest box that holds these lines whole: their advances and their ink.
    pub size: Size,
    /// How far the pen moves along the longest line.
    pub advance: u32,
    /// The box around the ink, before clipping. It is zero if there is none.
    pub ink: Rectangle,
    /// The number of lines. Empty text is one, and a final line feed starts none.
    pub lines: u32,
    /// Whether some of the text did not fit the box.
    pub truncated: bool,
}

impl<C: PixelColor> FontStyle<'_, C> {
    /// Measures text as it is drawn from a corner at the origin.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use oledkit_fonts::{FontStyle, REGULAR};
    ///
    /// let extent = FontStyle::new(&REGULAR, BinaryColor::On).measure(format_args!("{}°", 20));
    /// assert_eq!((extent.advance, extent.ink.size), (18, Size::new(16, 7)));
    /// ```
    pub fn measure(&self, text: impl Content) -> Extent {
        let flow = Flow {
            hanging: true,
            ..self.flow(Layout::new(), &text)
        };
        let everywhere = Rectangle::new(Point::zero(), Size::new_equal(u32::MAX));
        flow.arrange(everywhere, &mut |_, _| {})
    }

    /// Measures text as [`text_in`](crate::DrawText::text_in) draws it. Give the box a height of
    /// `u32::MAX` to learn what wrapped text needs.
    pub fn measure_in(&self, area: Rectangle, layout: Layout, text: impl Content) -> Extent {
        self.flow(layout, &text).arrange(area, &mut |_, _| {})
    }

    pub(crate) fn flow<'a>(&'a self, layout: Layout, text: &'a dyn Replay) -> Flow<'a> {
        Flow {
            font: self.font,
            start: self.cursor(),
            layout,
            text,
            hanging: false,
        }
    }
}

/// Text, ready to be broken into lines.
pub(crate) struct Flow<'a> {
    font: &'a dyn Typeface,
    start: Cursor,
    layout: Layout,
    text: &'a dyn Replay,
    /// Whether ink may hang out before the start of a line, as it may where there is no box.
    hanging: bool,
}

/// Part of the text, on one line.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) bytes: Range<usize>,
    /// What follows those bytes: nothing, or an ellipsis.
    pub(crate) ending: &'static str,
    span: Span,
    /// Where the next line starts, if there is one.
    next: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Break {
    /// Only at a line feed.
    Never,
    /// At the last space or hyphen, or else anywhere after the first character.
    Words,
    /// Wherever this ending still fits.
    Before(&'static str),
}

impl Flow<'_> {
    /// Gives `each` the lines that reach into `area`, with the corners to draw them from.
    pub(crate) fn arrange(&self, area: Rectangle, each: &mut dyn FnMut(Point, &Line)) -> Extent {
        let mut corner = area.top_left;
        if self.layout.down != Align::Start {
            let used = self.lines(corner, area.size, &mut |_, _| {}).size.height;
            corner = moved(corner, 0, self.layout.down.offset(area.size.height, used));
        }
        self.lines(corner, area.size, each)
    }

    fn lines(&self, corner: Point, room: Size, each: &mut dyn FnMut(Point, &Line)) -> Extent {
        let Layout { down, ellipsis, .. } = self.layout;
        let metrics = self.font.metrics();
        let pitch = (i32::from(metrics.line_height) + i32::from(self.layout.line_gap)).max(1);
        let mut extent = Extent {
            size: Size::zero(),
            advance: 0,
            ink: Rectangle::zero(),
            lines: 0,
            truncated: false,
        };
        let (mut ink, mut top, mut next) = (Bounds::NONE, 0u32, Some(0));
        while let Some(start) = next {
            let next_top = top.saturating_add(pitch as u32);
            let last = if ellipsis {
                next_top.saturating_add(metrics.height()) > room.height
            } else {
                down == Align::Start && next_top >= room.height
            };
            let rule = if self.layout.wrap {
                Break::Words
            } else {
                Break::Never
            };
            let mut line = self.fit(start, room.width, rule);
            next = line.next.filter(|_| !last);
            if line.span.width() > room.width || next != line.next {
                extent.truncated = true;
                if ellipsis {
                    line = self.fit(start, room.width, Break::Before(self.ellipsis()));
                }
            }

            let span = line.span;
            let indent = if self.hanging { 0 } else { -span.left() };
            let x = self.layout.across.offset(room.width, span.width());
            let y = top.min(i32::MAX as u32) as i32;
            let at = moved(corner, x.saturating_add(indent), y);
            each(at, &line);

            ink.join(span.ink, moved(at, 0, metrics.ascent.into()));
            extent.size.width = extent.size.width.max(span.width());
            extent.size.height = top.saturating_add(metrics.height());
            extent.advance = extent.advance.max(span.cursor.advance().max(0) as u32);
            extent.lines = extent.lines.saturating_add(1);
            top = next_top;
        }
        extent.truncated |= extent.size.height > room.height;
        extent.ink = ink.rectangle();
        extent
    }

    fn ellipsis(&self) -> &'static str {
        if self.font.has('…') { "…" } else { "..." }
    }

    /// The line from `start`, broken by `rule` to be no wider than `limit`. Spaces at its end are
    /// dropped if they do not fit.
    fn fit(&self, start: usize, limit: u32, rule: Break) -> Line {
        let ending = match rule {
            Break::Never | Break::Words => "",
            Break::Before(ending) => ending,
        };
        let close = |mut span: Span, end: usize, next: Option<usize>| {
            ending.chars().for_each(|dot| span.push(self.font, dot));
            Line {
                bytes: start..end,
                ending,
                span,
                next,
            }
        };
        let mut span = Span::new(self.start);
        // The line up to its last character but for spaces, and the last place to break it.
        let (mut trimmed, mut end) = ((span, start), start);
        let mut opening = None;
        let (mut previous, mut next) = (None, None);
        self.text.replay(start..usize::MAX, &mut |offset, piece| {
            for (index, character) in piece.char_indices() {
                let at = offset + index;
                if previous == Some('\n') {
                    next = Some(at);
                    return ControlFlow::Break(());
                }
                let before = previous.replace(character);
                if character == '\n' {
                    continue;
                }
                span.push(self.font, character);
                end = at + character.len_utf8();
                if is_space(character) {
                    continue;
                }
                // A minus sign stays with its number.
                let hyphen = before == Some('-') && !character.is_ascii_digit();
                if trimmed.1 > start && (hyphen || before.is_some_and(is_space)) {
                    opening = Some((trimmed, at));
                }
                let too_wide = match rule {
                    Break::Never => false,
                    Break::Words => at > start && span.width() > limit,
                    Break::Before(_) => close(span, end, None).span.width() > limit,
                };
                if too_wide {
                    let cut = opening.filter(|_| rule == Break::Words);
                    let (kept, rest) = cut.unwrap_or((trimmed, at));
                    (trimmed, (span, end), next) = (kept, kept, Some(rest));
                    return ControlFlow::Break(());
                }
                trimmed = (span, end);
            }
            ControlFlow::Continue(())
        });
        if !ending.is_empty() || span.width() > limit {
            (span, end) = trimmed;
        }
        close(span, end, next)
    }
}

fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r')
}
