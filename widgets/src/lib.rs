//! A small UI layer for tiny OLEDs: one code for one bit and for gray, with no heap.
//!
//! A *view* is a function that shows widgets on a [`Ui`], each in a box, straight from your own
//! data. A [`Screen`] runs the view to draw it and to hand it keys. It remembers what each box
//! shows, so a widget whose state did not change draws nothing.
//!
//! ```
//! use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
//! use oledkit_widgets::{Key, Length::*, Screen, Slider, Theme, Ui, Value, rows};
//!
//! fn view<C: Depth>(ui: &mut Ui<C>, volume: &mut i32) {
//!     let [top, bottom] = rows(ui.area(), 2, [Share(1), Pixels(11)]);
//!     Value::new(*volume).unit("%").show(ui, top);
//!     Slider::new(volume, 0..=100).step(5).show(ui, bottom);
//! }
//!
//! # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
//! # let (i2c, mut delay) = (panel.i2c(), panel.delay());
//! let mut oled = Display::i2c(i2c, Ssd1306_128x64);
//! oled.init(&mut delay)?;
//! let mut screen = Screen::new(oled.bounding_box(), Theme::REGULAR);
//! let mut volume = 40;
//!
//! for key in [Key::Select, Key::Up, Key::Select] {
//!     screen.press(key, |ui| view(ui, &mut volume));
//!     screen.draw(&mut oled, |ui| view(ui, &mut volume));
//!     oled.flush()?;
//! }
//! assert_eq!(volume, 45);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every widget is made by `new`, adjusted by its other methods and ended by `show(ui, area)`. It
//! fills its box and changes nothing outside. [`Ui::paint`] makes a widget of your own.

#![no_std]

mod chart;
mod console;
mod controls;
mod dialog;
mod fingerprint;
mod focus;
mod item;
mod label;
mod layout;
mod menu;
mod meters;
mod painter;
mod scale;
mod screen;
mod status;
mod theme;
mod ui;
mod value;

pub use chart::{BarChart, Sparkline};
pub use console::Console;
pub use controls::{Button, Slider, Toggle};
pub use dialog::{Answer, Dialog};
pub use focus::Key;
pub use item::Item;
pub use label::{Label, Marquee};
pub use layout::{Length, centered, columns, inset, rows};
pub use menu::{Menu, MenuState};
pub use meters::{Gauge, ProgressBar};
pub use oledkit_fonts::Align;
pub use painter::Painter;
pub use screen::Screen;
pub use status::{Icon, StatusBar};
pub use theme::Theme;
pub use ui::Ui;
pub use value::Value;
