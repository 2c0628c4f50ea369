//! Widgets that take the focus one at a time.

use core::ops::RangeInclusive;

use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::{Circle, Rectangle};
use oledkit_fonts::{Align, Content};
use oledkit_render::{Canvas, Depth};

use crate::fingerprint::Words;
use crate::focus::{Key, Number};
use crate::layout::{centered, inset, take_left, take_right};
use crate::painter::{Painter, rounded};
use crate::scale::Scale;
use crate::ui::Ui;

/// Text in a frame, for Select to press.
///
/// ```
/// # use oledkit_widgets::{Button, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, running: &mut bool) {
/// if Button::new("Start").show(ui, ui.area()) {
///     *running = true;
/// }
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Button<T> {
    text: T,
}

impl<T: Content> Button<T> {
    /// A button that says `text`.
    pub fn new(text: T) -> Self {
        Self { text }
    }

    /// Shows it in `area`, and says whether it was pressed.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) -> bool {
        let focused = ui.focusable();
        ui.paint(area, (Words(&self.text), focused), |p| {
            button(p, p.area, focused, &self.text);
        });
        focused && ui.take(Key::Select)
    }
}

pub(crate) fn button<C: Depth>(
    p: &mut Painter<'_, C>,
    area: Rectangle,
    focused: bool,
    text: impl Content,
) {
    let mut p = p.invert(area, focused);
    // In a lower box the frame would touch the letters.
    if !focused && area.size.height > p.theme.pitch() {
        p.canvas.outline(rounded(area, 2), 1, p.faint);
    }
    p.text(inset(area, 1, 0), Align::Center, p.ink, text);
}

/// A label and a switch, which Select flips.
///
/// ```
/// # use oledkit_widgets::{Toggle, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, wifi: &mut bool) {
/// Toggle::new("Wi-Fi", wifi).show(ui, ui.area());
/// # }
/// ```
#[derive(Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Toggle<'a, T> {
    label: T,
    on: &'a mut bool,
}

impl<'a, T: Content> Toggle<'a, T> {
    /// A switch for `on`. The label may be empty.
    pub fn new(label: T, on: &'a mut bool) -> Self {
        Self { label, on }
    }

    /// Shows it in `area`, and says whether it was flipped.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) -> bool {
        let focused = ui.focusable();
        let flipped = focused && ui.take(Key::Select);
        *self.on ^= flipped;
        ui.paint(area, (Words(&self.label), *self.on, focused), |p| {
            let mut p = p.highlight(p.area, focused);
            let mut rest = inset(p.area, 2, 0);
            switch(&mut p, &mut rest, *self.on);
            p.text(rest, Align::Start, p.muted, &self.label);
        });
        flipped
    }
}

/// Draws a switch at the right of `row`, and takes its room from there.
pub(crate) fn switch<C: Depth>(p: &mut Painter<'_, C>, row: &mut Rectangle, on: bool) {
    let height = row.size.height.min(p.theme.pitch());
    let height = height.saturating_sub(2 + height / 12 * 2).max(3);
    let size = Size::new(2 * height - 1, height);
    let mut bed = centered(take_right(row, size.width, 2), size);
    let radius = height / 2;
    let (end, color) = if on {
        p.canvas.fill(rounded(bed, radius), p.ink);
        (take_right(&mut bed, height, 0), p.paper)
    } else {
        p.track(bed, radius);
        (take_left(&mut bed, height, 0), p.muted)
    };
    let margin = if on || !Painter::<C>::MONO || height < 6 {
        1
    } else {
        2
    };
    let knob = inset(end, margin, margin);
    let knob = Circle::new(knob.top_left, knob.size.width.min(knob.size.height));
    p.canvas.smooth_circle(knob, height, color);
}

/// A knob on a track. Select starts an edit, Up and Down move the knob, and Select keeps the value
/// or Back restores it.
///
/// ```
/// # use oledkit_widgets::{Slider, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, volume: &mut i32) {
/// Slider::new(volume, 0..=100).step(5).show(ui, ui.area());
/// # }
/// ```
#[derive(Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Slider<'a> {
    number: Number<'a>,
}

impl<'a> Slider<'a> {
    /// A value outside `range` shows at its nearer end, and stays as it is until it is edited.
    pub fn new(value: &'a mut i32, range: RangeInclusive<i32>) -> Self {
        let scale = Scale::new(range);
        Self {
            number: Number {
                value,
                scale,
                step: 1,
            },
        }
    }

    /// Sets how far a key moves the value, 1 by default.
    pub fn step(mut self, step: u32) -> Self {
        self.number.step = step;
        self
    }

    /// Shows it in `area`, and says whether a key changed the value.
    pub fn show<C: Depth>(mut self, ui: &mut Ui<'_, C>, area: Rectangle) -> bool {
        let (before, focused) = (*self.number.value, ui.focusable());
        let editing = focused && ui.edit(area, &mut self.number);
        let (value, scale) = (*self.number.value, self.number.scale);
        ui.paint(area, (value, scale, focused, editing), |p| {
            let mut p = p.highlight(p.area, focused && !editing);
            if editing {
                p.canvas.outline(rounded(p.area, 2), 1, p.muted);
            }
            let room = inset(p.area, 2, if p.area.size.height < 7 { 0 } else { 2 });
            let diameter = room.size.height.min(room.size.width).min(9);
            let along = scale.place(value, room.size.width - diameter);
            let thickness = 2 - diameter % 2;
            let mut track = centered(room, Size::new(room.size.width, thickness));
            p.canvas.fill(take_left(&mut track, along + 1, 0), p.ink);
            p.shade(track);
            let rail = centered(room, Size::new(room.size.width, diameter));
            let knob = Circle::new(rail.top_left + Size::new(along, 0), diameter);
            p.canvas.smooth_circle(knob, diameter, p.ink);
        });
        value != before
    }
}
