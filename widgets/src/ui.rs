//! One run through a view.

use core::hash::Hash;
use core::panic::Location;

use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Depth, Surface};

use crate::fingerprint::fingerprint;
use crate::focus::{Edit, Focus, Key, Number};
use crate::layout::{bounded, overlap};
use crate::painter::Painter;
use crate::theme::Theme;

/// What a screen remembers of one widget.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    /// The fingerprint of what it shows.
    shows: u32,
    /// Its box, if the present run has painted it; otherwise empty.
    painted: Rectangle,
}

impl Slot {
    pub(crate) const EMPTY: Self = Self {
        shows: 0,
        painted: Rectangle::zero(),
    };
}

/// What a run has come across.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Census {
    /// The fingerprint of every box, in order.
    pub(crate) layout: u32,
    pub(crate) widgets: usize,
    pub(crate) controls: usize,
    pub(crate) dialogs: usize,
    pub(crate) editing: bool,
}

/// What a view shows its widgets on. A [`Screen`](crate::Screen) lends one for each run.
///
/// A view is run more than once for a frame or a key. So it should change your data only in answer
/// to a key, which it gets once.
///
/// ```
/// use oledkit_render::Depth;
/// use oledkit_widgets::{Key, Ui, Value};
///
/// fn counter<C: Depth>(ui: &mut Ui<C>, count: &mut i32) {
///     if ui.take(Key::Select) {
///         *count += 1;
///     }
///     Value::new(*count).show(ui, ui.area());
/// }
/// ```
#[derive(Debug)]
pub struct Ui<'a, C> {
    pub(crate) area: Rectangle,
    pub(crate) theme: &'a Theme<'a>,
    pub(crate) focus: &'a mut Focus,
    pub(crate) slots: &'a mut [Slot],
    pub(crate) census: Census,
    /// Where to paint, if this run does, and whether to paint unchanged widgets too.
    pub(crate) canvas: Option<(Surface<'a, C>, bool)>,
    /// The key, until it is taken.
    pub(crate) key: Option<Key>,
    /// How many dialogs the view shows in all. The last of them has the keys to itself.
    pub(crate) dialogs: usize,
}

impl<'a, C: Depth> Ui<'a, C> {
    /// The screen's whole box.
    pub fn area(&self) -> Rectangle {
        self.area
    }

    /// The screen's theme.
    pub fn theme(&self) -> &'a Theme<'a> {
        self.theme
    }

    /// Shows a widget of your own. `paint` is called only if the box needs drawing, so `state` must
    /// hold all that its picture depends on.
    ///
    /// ```
    /// use embedded_graphics::primitives::{Circle, Rectangle};
    /// use oledkit_render::{Canvas, Depth};
    /// use oledkit_widgets::Ui;
    ///
    /// fn lamp<C: Depth>(ui: &mut Ui<C>, area: Rectangle, lit: bool) {
    ///     ui.paint(area, lit, |painter| {
    ///         let bulb = Circle::new(painter.area.top_left, 7);
    ///         painter.canvas.smooth_circle(bulb, if lit { 4 } else { 1 }, painter.ink);
    ///     });
    /// }
    /// ```
    #[track_caller]
    pub fn paint(
        &mut self,
        area: Rectangle,
        state: impl Hash,
        paint: impl FnOnce(&mut Painter<'_, C>),
    ) {
        // The place of the call tells one kind of widget from another with an equal state.
        let call = Location::caller();
        let kind = (call.file().len(), call.line(), call.column());
        if let Some(mut painter) = self.claim(area, &|| fingerprint((kind, &state))) {
            paint(&mut painter);
        }
    }

    /// Counts a control of your own among those that Up and Down move between, and says whether it
    /// has the focus.
    pub fn focusable(&mut self) -> bool {
        self.census.controls += 1;
        self.focus.control == self.census.controls - 1
    }

    /// Moves the focus to a control, counted from 0 in the order of showing. An edit under way ends.
    pub fn set_focus(&mut self, control: usize) {
        (self.focus.control, self.focus.edit) = (control, None);
    }

    /// Whether `key` was pressed, and no dialog is open, and nothing earlier in the view took it.
    /// Nothing later will get it.
    pub fn take(&mut self, key: Key) -> bool {
        self.dialogs == 0 && self.key.take_if(|pressed| *pressed == key).is_some()
    }

    /// Lets the keys edit the number of the focused control, which `owner` tells from any other.
    /// Says whether it is being edited.
    pub(crate) fn edit(&mut self, owner: impl Hash, number: &mut Number<'_>) -> bool {
        let owner = fingerprint((owner, number.scale));
        let mut edit = self.focus.edit.filter(|edit| edit.owner == owner);
        if let Some(current) = edit {
            let key = self.key.take_if(|_| self.dialogs == 0);
            edit = edit.filter(|_| key.is_none_or(|key| number.press(key, current)));
        } else if self.take(Key::Select) {
            let original = *number.value;
            edit = Some(Edit { owner, original });
        }
        (self.focus.edit, self.census.editing) = (edit, edit.is_some());
        edit.is_some()
    }

    /// Gives the next widget its slot, and a painter if it has to be drawn.
    fn claim(&mut self, area: Rectangle, shows: &dyn Fn() -> u32) -> Option<Painter<'_, C>> {
        let (area, index) = (bounded(area), self.census.widgets);
        self.census.widgets += 1;
        let Some((canvas, everything)) = &mut self.canvas else {
            self.census.layout = fingerprint((self.census.layout, area));
            return None;
        };
        let visible = overlap(area, canvas.visible());
        // A widget for which there is no slot is drawn every time.
        if let Some((earlier, [slot, ..])) = self.slots.split_at_mut_checked(index) {
            let shows = if visible { shows() } else { 0 };
            let spoilt = || earlier.iter().any(|below| overlap(below.painted, area));
            let needed = visible && (*everything || slot.shows != shows || spoilt());
            let painted = if needed { area } else { Rectangle::zero() };
            *slot = Slot { shows, painted };
            if !needed {
                return None;
            }
        }
        visible.then(|| Painter::new(canvas, area, self.theme))
    }
}
