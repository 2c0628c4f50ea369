//! Draws the pictures of `docs/widgets.md`: each widget on a virtual SSD1306 and a virtual SSD1322.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;

use image::{GrayImage, Luma, imageops};
use oledkit_drivers::Preset;
use oledkit_drivers::fonts::BOLD;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::render::{Sprite, sprite};
use oledkit_sim::VirtualPanel;
use oledkit_widgets::Length::{Pixels, Share};
use oledkit_widgets::*;

const BELL: Sprite<BinaryColor> = sprite!(pages, 7, 7, &[0x10, 0x1E, 0x1F, 0x5F, 0x1F, 0x1E, 0x10]);
const SIGNAL: Sprite<BinaryColor> = sprite!(pages, 7, 7, &[0x40, 0, 0x70, 0, 0x7C, 0, 0x7F]);
const SAMPLES: [i32; 16] = [3, 5, 4, 8, 12, 11, 15, 13, 9, 10, 6, 2, -3, -1, 4, 7];

/// Each picture's name and height, and the keys that are pressed before it is taken.
const PICTURES: [(&str, u32, &[Key]); 15] = [
    ("label", 42, &[]),
    ("value", 24, &[]),
    ("icon", 13, &[]),
    ("status-bar", 14, &[]),
    ("progress-bar", 16, &[]),
    ("gauge", 36, &[]),
    ("sparkline", 26, &[]),
    ("bar-chart", 26, &[]),
    ("marquee", 14, &[]),
    ("button", 15, &[]),
    ("toggle", 28, &[]),
    ("slider", 28, &[Key::Down]),
    ("menu", 52, &[Key::Down]),
    ("dialog", 64, &[Key::Down]),
    ("console", 40, &[]),
];

fn view<C: Depth>(ui: &mut Ui<C>, name: &str, menu: &mut MenuState) {
    let area = ui.area();
    let [left, right] = columns(area, 6, [Share(2), Share(1)]);
    let [top, bottom] = rows(area, 2, [Share(1); 2]);
    match name {
        "label" => {
            let [first, second, third] = rows(area, 0, [Share(1); 3]);
            Label::new("Living room").font(&BOLD).show(ui, first);
            Label::new("What is too long for its box").show(ui, second);
            let note = Label::new("muted").muted();
            note.align(Align::End).show(ui, third);
        }
        "value" => {
            Value::new(215).decimals(1).unit("°C").show(ui, left);
            Value::new(108).unit("V").show(ui, right);
        }
        "icon" => {
            Icon::new(BELL).show(ui, left);
            Icon::new(SIGNAL).show(ui, right);
        }
        "status-bar" => {
            let icons = [Icon::new(BELL), Icon::new(SIGNAL)];
            let bar = StatusBar::new("Kitchen").icons(&icons).detail("12:45");
            bar.show(ui, area);
        }
        "progress-bar" => {
            let [thick, thin] = rows(area, 4, [Share(1), Pixels(3)]);
            ProgressBar::new(70, 0..=100).show(ui, thick);
            ProgressBar::new(30, 0..=100).show(ui, thin);
        }
        "gauge" => {
            Gauge::new(70, 0..=100).show(ui, left);
            Gauge::new(20, 0..=100).show(ui, right);
        }
        "sparkline" => {
            Sparkline::new(SAMPLES).filled().show(ui, left);
            Sparkline::new(SAMPLES).show(ui, right);
        }
        "bar-chart" => BarChart::new(SAMPLES).show(ui, area),
        "marquee" => Marquee::new("The filter is due for a change", 4000).show(ui, area),
        "button" => {
            Button::new("Start").show(ui, left);
            Button::new("Stop").show(ui, right);
        }
        "toggle" => {
            Toggle::new("Wi-Fi", &mut true).show(ui, top);
            Toggle::new("Child lock", &mut false).show(ui, bottom);
        }
        "slider" => {
            Slider::new(&mut 30, 0..=100).show(ui, top);
            Slider::new(&mut 70, 0..=100).show(ui, bottom);
        }
        "menu" | "dialog" => {
            let (mut target, mut eco, mut mode) = (215, true, 0);
            let items = &mut [
                Item::number("Target", &mut target, 50..=300)
                    .decimals(1)
                    .unit("°C"),
                Item::choice("Mode", &mut mode, &["Heat", "Cool"]),
                Item::toggle("Eco", &mut eco),
                Item::link("History"),
                Item::link("Log"),
                Item::action("Reset"),
                Item::action("About"),
            ];
            Menu::new(menu, items).show(ui, area);
            if name == "dialog" {
                let dialog = Dialog::new("Erase the log?").buttons(&["No", "Yes"]);
                dialog.show(ui, inset(area, 10, 8));
            }
        }
        _ => {
            let mut log = Console::<128>::new();
            _ = writeln!(log, "boot\nlink up\nsensor {} is slow to answer", 2);
            log.show(ui, area);
        }
    }
}

/// What the glass shows of one picture.
fn glass<P: Preset>(
    preset: P,
    theme: Theme<'_>,
    (name, height, keys): (&str, u32, &[Key]),
) -> Result<GrayImage, Box<dyn Error>> {
    let panel = VirtualPanel::named(P::PANEL.name)?;
    let mut oled = Display::spi(panel.spi(), panel.dc(), preset);
    oled.init(&mut panel.delay())?;
    let area = Rectangle::new(Point::zero(), Size::new(128, height));
    let (mut screen, mut menu) = (Screen::new(area, theme), MenuState::new());
    for &key in keys {
        screen.press(key, |ui| view(ui, name, &mut menu));
    }
    screen.draw(&mut oled, |ui| view(ui, name, &mut menu));
    oled.flush()?;
    let grays = panel.picture().crop(0, 0, 128, height as usize).to_gray8();
    Ok(GrayImage::from_raw(128, height, grays).ok_or("the glass has another size")?)
}

/// Every picture with its file: one bit at the left and gray at the right, three times life size.
fn gallery() -> Result<Vec<(PathBuf, GrayImage)>, Box<dyn Error>> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../docs/img");
    let mut gallery = Vec::new();
    for picture @ (name, height, _) in PICTURES {
        let mut pair = GrayImage::from_pixel(128 * 2 + 20, height + 6, Luma([0]));
        let mono = glass(Ssd1306_128x64, Theme::REGULAR, picture)?;
        let gray = glass(Ssd1322_256x64, Theme::SMOOTH, picture)?;
        imageops::replace(&mut pair, &mono, 4, 3);
        imageops::replace(&mut pair, &gray, 128 + 16, 3);
        let large = GrayImage::from_fn(pair.width() * 3, pair.height() * 3, |x, y| {
            pair[(x / 3, y / 3)]
        });
        gallery.push((folder.join(format!("widget-{name}.png")), large));
    }
    Ok(gallery)
}

fn main() -> Result<(), Box<dyn Error>> {
    for (file, picture) in gallery()? {
        picture.save(file)?;
    }
    Ok(())
}

#[test]
fn the_pictures_in_the_manual_are_up_to_date() {
    for (file, picture) in gallery().unwrap() {
        assert!(
            image::open(&file).unwrap().into_luma8() == picture,
            "{} is stale: run `cargo run -p oledkit-widgets --example gallery`",
            file.display()
        );
    }
}
