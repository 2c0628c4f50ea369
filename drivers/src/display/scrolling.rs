//! Scrolling by the start line.

use embedded_graphics::prelude::{Dimensions, Point};
use oledkit_render::internal::{FrameView, Marks, Ram};
use oledkit_render::{Canvas, Depth};

use super::Display;
use crate::buffers::{Memory, Shadowed};
use crate::bus::{BusType, Interface};
use crate::commands::Commands;
use crate::engine::{Link, MIN_WRITE, Scroller, Steps};
use crate::preset::Preset;

/// When a display moves the chip's start line to follow a picture that moved up or down. It only
/// ever does so if that is cheaper.
///
/// ```
/// # use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
/// # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
/// # let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
/// # oled.init(&mut panel.delay())?;
/// use oledkit_drivers::{Scrolling, test_pattern};
///
/// oled.set_scrolling(Scrolling::Auto);
/// test_pattern(&mut oled);
/// oled.flush()?;
/// oled.copy_within(oled.bounding_box(), Point::new(0, -3));
/// oled.flush()?; // moves the start line, and sends the three rows at the foot
/// # assert_eq!(panel.registers().start_line, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Scrolling {
    /// Never.
    #[default]
    Off,
    /// When drawing left a [hint](oledkit_render::Canvas::hint_scroll), as menus and consoles do.
    Hinted,
    /// On a hint, or when it finds a shift by itself. The search costs CPU time on each flush.
    Auto,
}

impl<P: Preset, B: BusType, M: Memory<P, Mode = Shadowed>> Display<P, B, M> {
    /// Chooses when to scroll by the start line. It does nothing on a panel that
    /// [cannot](crate::Panel::can_scroll).
    #[inline]
    pub fn set_scrolling(&mut self, scrolling: Scrolling) {
        let scroller: Option<Scroller<P>> = match scrolling {
            Scrolling::Off => None,
            Scrolling::Hinted => Some(follow::<P, false>),
            Scrolling::Auto => Some(follow::<P, true>),
        };
        if scroller.is_some() {
            self.use_mapper();
        }
        self.link.scroller = scroller.filter(|_| self.panel().can_scroll());
    }

    /// Moves the whole picture `down`, or up if negative, and leaves the rows that come in dark.
    ///
    /// It turns on [`Scrolling::Hinted`] if scrolling was off, so that the flush moves the start line.
    pub fn scroll(&mut self, down: i32) {
        if self.link.scroller.is_none() {
            self.set_scrolling(Scrolling::Hinted);
        }
        let screen = self.bounding_box();
        let height = screen.size.height as i32;
        let down = down.clamp(-height, height);
        self.copy_within(screen, Point::new(0, down));
        let mut vacated = screen;
        vacated.size.height = down.unsigned_abs();
        vacated.top_left.y = if down < 0 { height + down } else { 0 };
        self.fill(vacated, P::Color::OFF);
        self.hint_scroll(down);
    }
}

fn follow<P: Preset, const SEARCH: bool>(
    link: &mut Link<P>,
    ram: &mut Ram<'_, P::Color>,
    picture: FrameView<'_, P::Color>,
    interface: Interface,
) -> bool {
    let mut command = Commands::default();
    link.commands(Steps::START_LINE, 0, None, &mut command);
    let fee = link.price(interface, MIN_WRITE + 4, &command, 0);
    let mut mapping = link.mapping;
    let cost = |marks: &Marks<'_>| link.cost(marks, interface);
    let moved = match SEARCH {
        true => ram.follow_any_move(picture, &mut mapping, fee, &cost),
        false => ram.follow_hint(picture, &mut mapping, fee, &cost),
    };
    if moved {
        (link.mapping, link.start) = (mapping, mapping.start);
        link.steps.add(Steps::START_LINE);
    }
    moved
}
