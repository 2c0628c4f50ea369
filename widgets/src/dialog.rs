//! A question that has the keys to itself.

use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::{Align, Content, DrawText, FontStyle, Layout};
use oledkit_render::{Canvas, Depth};

use crate::controls::button;
use crate::fingerprint::Words;
use crate::focus::{Key, neighbour};
use crate::layout::{Length, centered, inset, rows, take_left};
use crate::painter::{Painter, rounded, width};
use crate::ui::Ui;

/// How a [`Dialog`] was answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Answer {
    /// Select, on the button with this index.
    Button(usize),
    /// Back, or Select where there are no buttons.
    Dismissed,
}

/// A message and buttons in a frame. Show it last, over the page; while it is shown, nothing else
/// gets a key.
///
/// ```
/// # use oledkit_widgets::{Answer, Dialog, Ui, inset};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, asking: &mut bool, erase: &mut bool) {
/// let dialog = Dialog::new("Erase the log?").buttons(&["No", "Yes"]);
/// if *asking && let Some(answer) = dialog.show(ui, inset(ui.area(), 8, 8)) {
///     (*asking, *erase) = (false, answer == Answer::Button(1));
/// }
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Dialog<'a, T> {
    message: T,
    buttons: &'a [&'a str],
}

impl<'a, T: Content> Dialog<'a, T> {
    /// A message, wrapped to the box, with the one button `OK`.
    pub fn new(message: T) -> Self {
        let buttons = &["OK"];
        Self { message, buttons }
    }

    /// Replaces the buttons. The first is chosen when the dialog opens.
    pub fn buttons(mut self, buttons: &'a [&'a str]) -> Self {
        self.buttons = buttons;
        self
    }

    /// Shows it in `area`, and gives the answer when there is one.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) -> Option<Answer> {
        ui.census.dialogs += 1;
        let on_top = ui.census.dialogs == ui.dialogs;
        let count = self.buttons.len();
        let chosen = ui.focus.button.min(count.saturating_sub(1));
        let state = (Words(&self.message), self.buttons, on_top, chosen);
        ui.paint(area, state, |p| self.paint(p, on_top.then_some(chosen)));

        let key = ui.key.take_if(|_| on_top)?;
        ui.focus.button = neighbour(chosen, count, key).unwrap_or(0);
        match key {
            Key::Up | Key::Down => None,
            Key::Select if count > 0 => Some(Answer::Button(chosen)),
            Key::Select | Key::Back => Some(Answer::Dismissed),
        }
    }

    fn paint<C: Depth>(&self, p: &mut Painter<'_, C>, chosen: Option<usize>) {
        const GAP: u32 = 2;
        let (font, row) = (p.theme.font, p.theme.pitch());
        // With room to spare, a margin parts the frame from the page, and the buttons from it.
        let air = u32::from(p.area.size.height >= 3 * row + 8);
        // With too little, the words matter more than the frame.
        let mut inside = p.area;
        if p.area.size.height >= 2 * row + 4 {
            let frame = inset(p.area, air, air);
            p.canvas.outline(rounded(frame, 3), 1, p.muted);
            inside = inset(frame, 2 + air, 2 + air);
        }
        let height = if self.buttons.is_empty() {
            0
        } else {
            row + 2 * air
        };
        let lengths = [Length::Share(1), Length::Pixels(height)];
        let [message, bar] = rows(inside, 0, lengths);

        let layout = Layout::new().align(Align::Center).vertical(Align::Center);
        let style = FontStyle::new(font, p.ink);
        p.canvas
            .text_in(&style, message, layout.wrap().ellipsis(), &self.message);

        // Buttons are equally wide. If they do not all fit, the chosen one stands alone.
        let widest = self.buttons.iter().map(|text| width(font, text)).max();
        let least = widest.unwrap_or(0).saturating_add(2 + GAP);
        let room = bar.size.width + GAP;
        let (first, count) = match self.buttons.len() {
            all if all <= (room / least) as usize => (0, all),
            _ => (chosen.unwrap_or(0), 1),
        };
        let pitch = (room / count.max(1) as u32).min(least.saturating_add(row));
        let size = Size::new((pitch * count as u32).saturating_sub(GAP), height);
        let mut rest = centered(bar, size);
        for (index, text) in self.buttons.iter().enumerate().skip(first).take(count) {
            let area = take_left(&mut rest, pitch - GAP, GAP);
            button(p, area, chosen == Some(index), text);
        }
    }
}
