//! A list of items that scrolls.

use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::Align;
use oledkit_render::{Canvas, Depth};

use crate::fingerprint::Each;
use crate::focus::Key;
use crate::item::{Attention, Item};
use crate::layout::{band, bounded, overlap, take_right};
use crate::painter::Painter;
use crate::scale::Scale;
use crate::ui::Ui;

/// With rows of up to 255 pixels, a list this long still measures less than `i32::MAX`.
const MOST_ITEMS: usize = 1 << 22;
const GLIDE_MILLIS: u32 = 120;

/// Where a [`Menu`] stands. Keep one for each menu, beside the data that it edits.
#[derive(Clone, Copy, Debug, Default)]
pub struct MenuState {
    selected: usize,
    /// The pixels of the list above the box, once any glide has ended.
    target: u32,
    /// Where the glide under way began, and when.
    glide: Option<(u32, u32)>,
    /// The pixels above the box when it was last painted.
    painted: u32,
}

impl MenuState {
    /// At the first item.
    pub const fn new() -> Self {
        Self {
            selected: 0,
            target: 0,
            glide: None,
            painted: 0,
        }
    }

    /// The index of the selected item.
    pub const fn selected(&self) -> usize {
        self.selected
    }

    /// Selects an item, or the last if there are not so many.
    pub const fn select(&mut self, index: usize) {
        self.selected = index;
    }

    /// Heads for `target`, and gives the pixels that are above the box at the time `now`.
    fn scroll_to(&mut self, target: u32, now: Option<u32>) -> u32 {
        if target != self.target {
            self.glide = now.map(|now| (self.offset(now), now));
            self.target = target;
        }
        now.map_or(target, |now| self.offset(now))
    }

    fn offset(&mut self, now: u32) -> u32 {
        self.glide
            .take_if(|(_, since)| now.wrapping_sub(*since) >= GLIDE_MILLIS);
        let Some((from, since)) = self.glide else {
            return self.target;
        };
        let time = Scale::new(0..=GLIDE_MILLIS as i32);
        let gone = time.place(now.wrapping_sub(since) as i32, from.abs_diff(self.target));
        if from < self.target {
            from + gone
        } else {
            from - gone
        }
    }
}

/// Rows of [`Item`]s, scrolled to keep the selected one in view. It leaves a scroll hint when it
/// moves.
///
/// Up and Down move the selection, and past either end they move the focus to another control.
///
/// ```
/// use oledkit_render::Depth;
/// use oledkit_widgets::{Item, Menu, MenuState, Ui};
///
/// struct Settings { menu: MenuState, target: i32, eco: bool, mode: usize }
///
/// fn view<C: Depth>(ui: &mut Ui<C>, settings: &mut Settings) {
///     let items = &mut [
///         Item::number("Target", &mut settings.target, 50..=300).step(5).decimals(1).unit("°C"),
///         Item::toggle("Eco", &mut settings.eco),
///         Item::choice("Mode", &mut settings.mode, &["Heat", "Cool", "Off"]),
///         Item::action("Reset"),
///     ];
///     if Menu::new(&mut settings.menu, items).show(ui, ui.area()) == Some(3) {
///         settings.target = 200;
///     }
/// }
/// ```
#[derive(Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Menu<'a, 'b> {
    state: &'a mut MenuState,
    items: &'a mut [Item<'b>],
    now: Option<u32>,
}

impl<'a, 'b> Menu<'a, 'b> {
    /// A menu that jumps a row at a time.
    pub fn new(state: &'a mut MenuState, items: &'a mut [Item<'b>]) -> Self {
        let count = items.len().min(MOST_ITEMS);
        Self {
            state,
            items: items.get_mut(..count).unwrap_or_default(),
            now: None,
        }
    }

    /// Scrolls smoothly, in 120 ms, by a clock that now reads `millis`. The clock may wrap.
    pub fn glide(mut self, millis: u32) -> Self {
        self.now = Some(millis);
        self
    }

    /// Shows it in `area`. Gives the index of an item that was selected or had its value changed.
    pub fn show<C: Depth>(mut self, ui: &mut Ui<'_, C>, area: Rectangle) -> Option<usize> {
        let last = self.items.len().saturating_sub(1);
        self.state.selected = self.state.selected.min(last);
        let (attention, acted) = self.respond(ui);
        let Self { state, items, now } = self;

        let (row, height) = (ui.theme().pitch(), bounded(area).size.height);
        let (top, length) = (state.selected as u32 * row, items.len() as u32 * row);
        let target = state.target.max((top + row).saturating_sub(height));
        let offset = state.scroll_to(target.min(top).min(length.saturating_sub(height)), now);

        // Only the rows in view count, so a long list costs no more than a short one.
        let rows = items.iter().enumerate().skip((offset / row) as usize);
        let rows = rows.take((offset % row + height).div_ceil(row) as usize);
        let contents = Each(rows.clone().map(|(_, item)| item.state()));
        let selected = state.selected;
        ui.paint(area, (length, offset, selected, attention, contents), |p| {
            p.canvas.hint_scroll(state.painted as i32 - offset as i32);
            state.painted = offset;
            let mut list = p.area;
            if length == 0 {
                p.text(list, Align::Center, p.muted, "-");
            } else if length > height {
                scroll_bar(p, take_right(&mut list, 1, 1), offset, length);
            }
            for (index, item) in rows {
                let area = band(list, (index as u32 * row) as i32 - offset as i32, row);
                if overlap(area, p.canvas.visible()) {
                    let here = if index == selected {
                        attention
                    } else {
                        Attention::None
                    };
                    item.paint(p, area, here);
                }
            }
        });
        acted.then_some(selected)
    }

    fn respond<C: Depth>(&mut self, ui: &mut Ui<'_, C>) -> (Attention, bool) {
        let (count, selected) = (self.items.len(), &mut self.state.selected);
        let Some(item) = self.items.get_mut(*selected).filter(|_| ui.focusable()) else {
            return (Attention::None, false);
        };
        let response = item.respond(ui);
        if *selected > 0 && ui.take(Key::Up) {
            *selected -= 1;
        } else if *selected + 1 < count && ui.take(Key::Down) {
            *selected += 1;
        }
        response
    }
}

/// Draws the thumb for a list of `length` pixels, `offset` of which are above the box.
fn scroll_bar<C: Depth>(p: &mut Painter<'_, C>, bar: Rectangle, offset: u32, length: u32) {
    let height = bar.size.height;
    let thumb = (height * height / length).max(3).min(height);
    let down = Scale::new(0..=(length - height) as i32).place(offset as i32, height - thumb);
    p.canvas.fill(band(bar, down as i32, thumb), p.muted);
}
