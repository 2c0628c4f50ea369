//! A screen on a real driver on a virtual panel.

use oledkit_drivers::bus::Spi;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::{Preset, Scrolling};
use oledkit_sim::{Pin, VirtualPanel};
use oledkit_widgets::{Key, Screen, Theme, Ui};

pub(crate) struct Rig<P: Preset> {
    pub(crate) glass: VirtualPanel,
    pub(crate) oled: Display<P, Spi<oledkit_sim::Spi, Pin>>,
    pub(crate) screen: Screen<'static, P::Color>,
    size: Size,
}

pub(crate) fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// A screen of this size in the corner of a one-bit panel.
pub(crate) fn mono(width: u32, height: u32) -> Rig<Ssd1306_128x64> {
    Rig::new(Ssd1306_128x64, Size::new(width, height))
}

pub(crate) fn gray(width: u32, height: u32) -> Rig<Ssd1322_256x64> {
    Rig::new(Ssd1322_256x64, Size::new(width, height))
}

impl<P: Preset> Rig<P> {
    fn new(preset: P, size: Size) -> Self {
        let glass = VirtualPanel::named(P::PANEL.name).unwrap();
        let mut oled = Display::spi(glass.spi(), glass.dc(), preset);
        oled.init(&mut glass.delay()).unwrap();
        let screen = Screen::new(Rectangle::new(Point::zero(), size), Theme::COMPACT);
        Self {
            glass,
            oled,
            screen,
            size,
        }
    }

    pub(crate) fn scrolling(mut self, scrolling: Scrolling) -> Self {
        self.oled.set_scrolling(scrolling);
        self
    }

    /// Draws and flushes, and gives the screen's part of the glass.
    pub(crate) fn show(&mut self, view: impl FnMut(&mut Ui<P::Color>)) -> Vec<String> {
        self.screen.draw(&mut self.oled, view);
        self.oled.flush().unwrap();
        assert_eq!(self.glass.take_faults(), []);
        let Size { width, height } = self.size;
        let picture = self.glass.picture();
        picture.crop(0, 0, width as usize, height as usize).rows()
    }

    /// Presses the keys, and then shows the view.
    pub(crate) fn after(
        &mut self,
        keys: &[Key],
        mut view: impl FnMut(&mut Ui<P::Color>),
    ) -> Vec<String> {
        for &key in keys {
            self.screen.press(key, &mut view);
        }
        self.show(view)
    }
}

#[track_caller]
pub(crate) fn assert_rows(found: Vec<String>, expected: &[&str]) {
    assert!(found == expected, "the glass shows\n{}\n", found.join("\n"));
}
