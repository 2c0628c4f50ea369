//! What lasts from one run of a view to the next.

use core::marker::PhantomData;

use embedded_graphics::prelude::Dimensions;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Canvas, Depth, Surface};

use crate::focus::{Focus, Key, neighbour};
use crate::layout::bounded;
use crate::painter::Painter;
use crate::theme::Theme;
use crate::ui::{Census, Slot, Ui};

/// A part of a display that views are shown on. It keeps the focus, and remembers what the first
/// `N` widgets show; any more are drawn every time.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_widgets::{Label, Screen, Theme};
///
/// let mut oled = oledkit_render::frame!(BinaryColor, 128, 64);
/// let mut screen = Screen::new(oled.bounding_box(), Theme::REGULAR);
/// for _ in 0..2 {
///     oled.clear_damage();
///     screen.draw(&mut oled, |ui| Label::new("Ready").show(ui, ui.area()));
/// }
/// assert!(oled.damage().is_empty());
/// ```
#[derive(Debug)]
pub struct Screen<'a, C, const N: usize = 16> {
    area: Rectangle,
    theme: Theme<'a>,
    focus: Focus,
    /// The layout that is on the canvas, if the slots can be believed.
    layout: Option<u32>,
    slots: [Slot; N],
    color: PhantomData<C>,
}

impl<'a, C: Depth> Screen<'a, C> {
    /// A screen that fills `area`, usually the display's `bounding_box()`.
    pub const fn new(area: Rectangle, theme: Theme<'a>) -> Self {
        Self::with_slots(area, theme)
    }
}

impl<'a, C: Depth, const N: usize> Screen<'a, C, N> {
    /// A screen that remembers more widgets, or fewer: `Screen::<_, 32>::with_slots(area, theme)`.
    pub const fn with_slots(area: Rectangle, theme: Theme<'a>) -> Self {
        Self {
            area,
            theme,
            focus: Focus {
                control: 0,
                edit: None,
                button: 0,
            },
            layout: None,
            slots: [Slot::EMPTY; N],
            color: PhantomData,
        }
    }

    /// Draws the widgets of `view` that changed, and those that lie over them.
    ///
    /// It clears its area and draws them all if a box has come, gone or moved, as on a new page. So
    /// it does on a canvas that holds only part of the area, such as a strip.
    pub fn draw(
        &mut self,
        canvas: &mut impl Canvas<Color = C>,
        mut view: impl FnMut(&mut Ui<'_, C>),
    ) {
        let area = bounded(self.area).intersection(&canvas.surface().bounding_box());
        self.draw_on(canvas.within(area), area, &mut view);
    }

    /// Hands a key to `view`, and draws nothing. Up and Down move the focus if nothing takes them.
    ///
    /// Returns whether the key had a taker.
    pub fn press(&mut self, key: Key, mut view: impl FnMut(&mut Ui<'_, C>)) -> bool {
        let census = self.survey(&mut view);
        let mut ui = self.ui();
        (ui.key, ui.dialogs) = (Some(key), census.dialogs);
        view(&mut ui);
        if ui.key.is_none() {
            return true;
        }
        let next = neighbour(self.focus.control, census.controls, key);
        next.is_some_and(|next| core::mem::replace(&mut self.focus.control, next) != next)
    }

    /// Makes the next [`draw`](Self::draw) draw everything. Call it when something else has drawn
    /// on the canvas or cleared it, or before drawing on another.
    pub fn invalidate(&mut self) {
        self.layout = None;
    }

    /// Changes the theme.
    pub fn set_theme(&mut self, theme: Theme<'a>) {
        self.theme = theme;
        self.invalidate();
    }

    /// Changes the area, as after turning the display. What lies outside the new one stays.
    pub fn set_area(&mut self, area: Rectangle) {
        self.area = area;
        self.invalidate();
    }

    fn draw_on(
        &mut self,
        mut canvas: Surface<'_, C>,
        area: Rectangle,
        view: &mut dyn FnMut(&mut Ui<'_, C>),
    ) {
        let census = self.survey(view);
        let whole = canvas.visible() == area;
        let everything = !whole || self.layout != Some(census.layout);
        self.layout = whole.then_some(census.layout);
        if everything {
            Painter::new(&mut canvas, area, &self.theme);
        }
        let mut ui = self.ui();
        (ui.canvas, ui.dialogs) = (Some((canvas, everything)), census.dialogs);
        view(&mut ui);
    }

    /// Runs the view with no key and no canvas, and lets go of whatever it no longer shows.
    fn survey(&mut self, view: &mut dyn FnMut(&mut Ui<'_, C>)) -> Census {
        let mut ui = self.ui();
        view(&mut ui);
        let (census, focus) = (ui.census, &mut self.focus);
        focus.control = focus.control.min(census.controls.saturating_sub(1));
        focus.edit = focus.edit.filter(|_| census.editing);
        if census.dialogs == 0 {
            focus.button = 0;
        }
        census
    }

    fn ui(&mut self) -> Ui<'_, C> {
        Ui {
            area: bounded(self.area),
            theme: &self.theme,
            focus: &mut self.focus,
            slots: &mut self.slots,
            census: Census::default(),
            canvas: None,
            key: None,
            dialogs: 0,
        }
    }
}
