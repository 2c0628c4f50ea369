//! Text that stands still, and text that moves.

use core::fmt;

use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::{Align, Content, DrawText, FontStyle, Layout, Typeface};
use oledkit_render::{Depth, MAX_SIDE};

use crate::fingerprint::{Words, identity};
use crate::layout::bounded;
use crate::painter::{vertical, width};
use crate::ui::Ui;

/// Text, halfway down its box. What does not fit ends in `…`.
///
/// ```
/// # use oledkit_widgets::{Align, Label, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, minutes: u32) {
/// Label::new(format_args!("{minutes} min left")).align(Align::End).show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Copy)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Label<'a, T> {
    text: T,
    font: Option<&'a dyn Typeface>,
    align: Align,
    wrap: bool,
    muted: bool,
}

impl<'a, T: Content> Label<'a, T> {
    /// A string or `format_args!`, at the left of the box.
    pub fn new(text: T) -> Self {
        Self {
            text,
            font: None,
            align: Align::Start,
            wrap: false,
            muted: false,
        }
    }

    /// Places the text between the left and right edges.
    pub fn align(mut self, align: Align) -> Self {
        self.align = align;
        self
    }

    /// Uses another font than the theme's.
    pub fn font(mut self, font: &'a dyn Typeface) -> Self {
        self.font = Some(font);
        self
    }

    /// Breaks long lines.
    pub fn wrap(mut self) -> Self {
        self.wrap = true;
        self
    }

    /// Uses the theme's muted shade.
    pub fn muted(mut self) -> Self {
        self.muted = true;
        self
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        let font = self.font.unwrap_or(ui.theme().font);
        let look = (identity(font), self.align as u8, self.wrap, self.muted);
        ui.paint(area, (Words(&self.text), look), |p| {
            let style = FontStyle::new(font, if self.muted { p.muted } else { p.ink });
            let line = Layout::new()
                .align(self.align)
                .vertical(vertical(font, p.area.size.height));
            let layout = if self.wrap { line.wrap() } else { line };
            p.canvas
                .text_in(&style, p.area, layout.ellipsis(), &self.text);
        });
    }
}

impl<T: fmt::Debug> fmt::Debug for Label<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Label")
            .field("text", &self.text)
            .finish_non_exhaustive()
    }
}

/// A line that slides through its box if it is too long for it, and rests a second at each start.
///
/// ```
/// # use oledkit_widgets::{Marquee, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, millis: u32) {
/// Marquee::new("Now playing: a song with a very long name", millis).show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Marquee<T> {
    text: T,
    millis: u32,
    speed: u16,
}

impl<T: Content> Marquee<T> {
    const REST_MILLIS: u32 = 1000;

    /// The text as it stands `millis` after it first appeared.
    pub fn new(text: T, millis: u32) -> Self {
        Self {
            text,
            millis,
            speed: 25,
        }
    }

    /// Sets the pixels a second, 25 by default.
    pub fn speed(mut self, pixels_per_second: u16) -> Self {
        self.speed = pixels_per_second;
        self
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        let length = width(ui.theme().font, &self.text).min(16 * MAX_SIDE);
        let lap = length + 2 * ui.theme().pitch();
        let speed = u32::from(self.speed);
        let offset = if length > bounded(area).size.width && speed > 0 {
            let into_lap = self.millis % (Self::REST_MILLIS + lap * 1000 / speed);
            into_lap.saturating_sub(Self::REST_MILLIS) * speed / 1000
        } else {
            0
        };
        ui.paint(area, (Words(&self.text), offset), |p| {
            let mut line = Rectangle::new(p.area.top_left, Size::new(length, p.area.size.height));
            line.top_left.x -= offset as i32;
            p.text(line, Align::Start, p.ink, &self.text);
            if offset > 0 {
                line.top_left.x += lap as i32;
                p.text(line, Align::Start, p.ink, &self.text);
            }
        });
    }
}
