//! The rows of a menu.

use core::hash::Hash;
use core::ops::RangeInclusive;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::{Line, Rectangle};
use oledkit_fonts::{Align, Content};
use oledkit_render::{Canvas, Depth};

use crate::controls::switch;
use crate::focus::{Key, Number};
use crate::layout::{centered, inset, take_right};
use crate::painter::{Painter, width};
use crate::scale::Scale;
use crate::ui::Ui;
use crate::value::Reading;

/// A row of a [`Menu`](crate::Menu): a label, and perhaps a value of yours that it edits in place.
#[derive(Debug)]
#[must_use]
pub struct Item<'a> {
    label: &'a str,
    kind: Kind<'a>,
    decimals: u8,
    unit: &'a str,
}

#[derive(Debug)]
enum Kind<'a> {
    Action,
    Link,
    Toggle(&'a mut bool),
    Choice(&'a mut usize, &'a [&'a str]),
    Number(Number<'a>),
}

/// What stands at the right of a row.
#[derive(Clone, Copy, Hash)]
enum Detail<'a> {
    None,
    Chevron,
    Switch(bool),
    Text(&'a str),
    Reading(Reading<'a>),
}

/// How far the keys have come with a row.
#[derive(Clone, Copy, Hash, PartialEq)]
pub(crate) enum Attention {
    None,
    Selected,
    Editing,
}

impl<'a> Item<'a> {
    /// Something to do on Select.
    pub fn action(label: &'a str) -> Self {
        Self::new(label, Kind::Action)
    }

    /// An action that leads to another page, marked by a chevron.
    pub fn link(label: &'a str) -> Self {
        Self::new(label, Kind::Link)
    }

    /// A switch, which Select flips.
    pub fn toggle(label: &'a str, on: &'a mut bool) -> Self {
        Self::new(label, Kind::Toggle(on))
    }

    /// One of several `options`, by its index. Select moves on to the next.
    pub fn choice(label: &'a str, chosen: &'a mut usize, options: &'a [&'a str]) -> Self {
        Self::new(label, Kind::Choice(chosen, options))
    }

    /// A number that is edited as a [`Slider`](crate::Slider)'s is.
    pub fn number(label: &'a str, value: &'a mut i32, range: RangeInclusive<i32>) -> Self {
        let number = Number {
            value,
            scale: Scale::new(range),
            step: 1,
        };
        Self::new(label, Kind::Number(number))
    }

    /// Sets how far a key moves a number, 1 by default.
    pub fn step(mut self, step: u32) -> Self {
        if let Kind::Number(number) = &mut self.kind {
            number.step = step;
        }
        self
    }

    /// Puts a point before a number's last so many digits, at most 9.
    pub fn decimals(mut self, decimals: u8) -> Self {
        self.decimals = decimals;
        self
    }

    /// Adds text after a number.
    pub fn unit(mut self, unit: &'a str) -> Self {
        self.unit = unit;
        self
    }

    fn new(label: &'a str, kind: Kind<'a>) -> Self {
        Self {
            label,
            kind,
            decimals: 0,
            unit: "",
        }
    }

    /// Offers the key to the selected row. Says whether it acted or changed its value.
    pub(crate) fn respond<C: Depth>(&mut self, ui: &mut Ui<'_, C>) -> (Attention, bool) {
        if let Kind::Number(number) = &mut self.kind {
            let before = *number.value;
            let attention = match ui.edit(self.label, number) {
                true => Attention::Editing,
                false => Attention::Selected,
            };
            return (attention, *number.value != before);
        }
        let pressed = ui.take(Key::Select);
        match &mut self.kind {
            Kind::Toggle(on) => **on ^= pressed,
            Kind::Choice(chosen, options) if pressed => {
                let next = chosen.saturating_add(1);
                **chosen = if next < options.len() { next } else { 0 };
            }
            _ => {}
        }
        (Attention::Selected, pressed)
    }

    pub(crate) fn state(&self) -> impl Hash {
        (self.label, self.detail())
    }

    fn detail(&self) -> Detail<'a> {
        match &self.kind {
            Kind::Action => Detail::None,
            Kind::Link => Detail::Chevron,
            Kind::Toggle(on) => Detail::Switch(**on),
            Kind::Choice(chosen, options) => Detail::Text(options.get(**chosen).unwrap_or(&"?")),
            Kind::Number(number) => Detail::Reading(Reading {
                value: *number.value,
                decimals: self.decimals,
                unit: self.unit,
            }),
        }
    }

    /// The value has first call on the room, and the label has the rest.
    pub(crate) fn paint<C: Depth>(
        &self,
        p: &mut Painter<'_, C>,
        row: Rectangle,
        attention: Attention,
    ) {
        let p = &mut p.highlight(row, attention == Attention::Selected);
        let mut rest = inset(row, 2, 0);
        match self.detail() {
            Detail::None => {}
            Detail::Chevron => chevron(p, take_right(&mut rest, 4, 2)),
            Detail::Switch(on) => switch(p, &mut rest, on),
            Detail::Text(text) => value(p, &mut rest, false, text),
            Detail::Reading(reading) => {
                value(p, &mut rest, attention == Attention::Editing, reading);
            }
        }
        p.text(rest, Align::Start, p.muted, self.label);
    }
}

fn value<C: Depth>(p: &mut Painter<'_, C>, row: &mut Rectangle, editing: bool, text: impl Content) {
    let cell = take_right(row, width(p.theme.font, &text), 3);
    let padding = Size::new(2, 0);
    let bar = Rectangle::new(cell.top_left - padding, cell.size + padding * 2);
    let mut p = p.invert(bar, editing);
    p.text(cell, Align::End, p.ink, text);
}

fn chevron<C: Depth>(p: &mut Painter<'_, C>, cell: Rectangle) {
    let tip = centered(cell, Size::new(3, 5)).top_left + Point::new(2, 2);
    for arm in [-2, 2] {
        p.canvas
            .line(Line::new(tip, tip + Point::new(-2, arm)), p.muted);
    }
}
