//! Icons, and the bar that carries them.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{OriginDimensions, Point};
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::{Align, Content};
use oledkit_render::{Blit, Canvas, Depth, Sprite};

use crate::fingerprint::Words;
use crate::layout::{band, take_right};
use crate::painter::{Painter, width};
use crate::ui::Ui;

/// A one-bit sprite in the theme's ink, in the middle of its box.
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use oledkit_render::{Sprite, sprite};
/// # use oledkit_widgets::{Icon, Ui};
///
/// const ARROW: Sprite<BinaryColor> = sprite!(rows_msb_first, 5, 3, &[0x20, 0x70, 0xF8]);
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, rising: bool) {
/// Icon::new(ARROW).visible(rising).show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Copy, Debug, Hash)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Icon<'a> {
    sprite: Sprite<'a, BinaryColor>,
    visible: bool,
}

impl<'a> Icon<'a> {
    /// The lit pixels of `sprite`.
    pub const fn new(sprite: Sprite<'a, BinaryColor>) -> Self {
        Self {
            sprite,
            visible: true,
        }
    }

    /// Shows or hides it. A hidden icon keeps its place, so that blinking moves nothing else.
    pub const fn visible(mut self, visible: bool) -> Self {
        self.visible = visible;
        self
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        ui.paint(area, self, |p| self.paint(p, p.area));
    }

    fn paint<C: Depth>(self, p: &mut Painter<'_, C>, area: Rectangle) {
        if self.visible {
            let spare = Point::zero() + area.size - self.sprite.size();
            let inked = Blit::new(self.sprite).ink(p.ink);
            p.canvas.blit(inked, area.top_left + spare / 2);
        }
    }
}

/// A title at the left, icons and a detail such as the time at the right, and a rule beneath if the
/// box is higher than a row.
///
/// When room is short, the title gives way first and then the icons, from the left.
///
/// ```
/// # use oledkit_widgets::{StatusBar, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, hour: u8, minute: u8) {
/// StatusBar::new("Kitchen").detail(format_args!("{hour}:{minute:02}")).show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct StatusBar<'a, T, D = &'static str> {
    title: T,
    icons: &'a [Icon<'a>],
    detail: D,
}

impl<T: Content> StatusBar<'_, T> {
    /// A bar with only a title.
    pub fn new(title: T) -> Self {
        Self {
            title,
            icons: &[],
            detail: "",
        }
    }
}

impl<'a, T: Content, D: Content> StatusBar<'a, T, D> {
    /// Adds icons, from left to right.
    pub fn icons(mut self, icons: &'a [Icon<'a>]) -> Self {
        self.icons = icons;
        self
    }

    /// Adds text at the right edge.
    pub fn detail<E: Content>(self, detail: E) -> StatusBar<'a, T, E> {
        StatusBar {
            title: self.title,
            icons: self.icons,
            detail,
        }
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        const GAP: u32 = 3;
        let state = (Words(&self.title), self.icons, Words(&self.detail));
        ui.paint(area, state, |p| {
            let mut rest = p.area;
            if rest.size.height > p.theme.pitch() {
                rest.size.height -= 1;
                p.shade(band(rest, rest.size.height as i32, 1));
            }
            let detail = take_right(&mut rest, width(p.theme.font, &self.detail), GAP);
            p.text(detail, Align::End, p.ink, &self.detail);
            for icon in self.icons.iter().rev() {
                let needs = icon.sprite.size().width;
                if needs > rest.size.width {
                    break;
                }
                icon.paint(p, take_right(&mut rest, needs, GAP));
            }
            p.text(rest, Align::Start, p.muted, &self.title);
        });
    }
}
