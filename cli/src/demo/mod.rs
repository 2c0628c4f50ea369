//! The scene that `oledkit demo` plays: a thermostat made of widgets. It only draws: flushing,
//! timing and output are the command's.

mod dashboard;
mod house;
mod landscape;
mod pages;
mod style;
mod tour;

use std::time::Duration;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Depth, Dither, Surface};
use oledkit_widgets::{self as widgets, Screen};

use crate::view::Key;
use pages::Thermostat;

/// How long each frame is shown.
pub(crate) const FRAME_TIME: Duration = Duration::from_millis(40);
/// The frames that the scene plays by itself. Once a key is pressed, it runs until the user quits.
pub(crate) const FRAMES: u32 = tour::FRAMES;

/// A thermostat that presses its own keys until the user does.
pub(crate) struct Scene<C> {
    screen: Screen<'static, C>,
    thermostat: Thermostat,
    touring: bool,
}

impl<C: Depth> Scene<C> {
    /// A scene for a screen of `size`, whose pictures take `dither`.
    pub(crate) fn new(size: Size, dither: Dither) -> Self {
        let area = Rectangle::new(Point::zero(), size);
        Self {
            screen: Screen::new(area, style::theme::<C>(size)),
            thermostat: Thermostat::new(size, dither),
            touring: true,
        }
    }

    /// Takes a key that was pressed since the last frame.
    pub(crate) fn press(&mut self, key: Key) {
        self.touring = false;
        self.apply(match key {
            Key::Up => widgets::Key::Up,
            Key::Down => widgets::Key::Down,
            Key::Right | Key::Enter => widgets::Key::Select,
            Key::Left | Key::Escape => widgets::Key::Back,
        });
    }

    /// Draws frame number `frame`, due at `time`. The canvas holds the frame before, or is dark.
    pub(crate) fn draw(&mut self, canvas: &mut Surface<'_, C>, frame: u32, time: Duration) {
        self.thermostat.advance(time.as_millis() as u32);
        if let Some(key) = tour::key_at(frame).filter(|_| self.touring) {
            self.apply(key);
        }
        self.screen.draw(canvas, |ui| self.thermostat.view(ui));
    }

    fn apply(&mut self, key: widgets::Key) {
        self.screen.press(key, |ui| self.thermostat.view(ui));
    }
}
