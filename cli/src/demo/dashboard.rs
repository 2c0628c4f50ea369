//! The first page, laid out for each shape of screen.

use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Depth, Dither};
use oledkit_widgets::Length::{Pixels, Share};
use oledkit_widgets::{
    Align, Gauge, Label, ProgressBar, Slider, Sparkline, Ui, columns, inset, rows,
};

use super::house::{Degrees, House, TARGETS};
use super::landscape;
use super::style::{READING_WIDTH, above_caption, beneath_bar, reading, row};

pub(super) fn show<C: Depth>(ui: &mut Ui<'_, C>, house: &House, dither: Dither) {
    // The page has the keys itself, so its slider only shows the target.
    ui.focusable();
    let Size { width, height } = ui.area().size;
    let (line, target) = (row(ui), Degrees(house.target));
    let set = match width {
        ..25 => format!("{}°", house.target / 10),
        25..48 => target.to_string(),
        _ => format!("Set {target}"),
    };
    let set_label = Label::new(set.as_str()).align(Align::Center);
    let power = ProgressBar::new(house.power(), 0..=100);

    match (width, height) {
        (200.., 64..) => {
            let body = beneath_bar(ui, house, "Living room", 0);
            let lengths = [Share(1), Pixels(88), Pixels(49), Pixels(42)];
            let [window, middle, dial, trend] = columns(body, 6, lengths);
            landscape::show(ui, window, landscape::RISEN, dither);
            let [now, foot] = rows(middle, 1, [Share(1), Pixels(line)]);
            reading(ui, now, house);
            setting(ui, foot, house, &target.to_string(), 32);
            boiler(ui, dial, house);
            let trend = above_caption(ui, trend, "3 h");
            history(ui, inset(trend, 0, 4), house);
        }
        (_, 96..) | (..60, 48..) => {
            let body = beneath_bar(ui, house, "Home", 0);
            let dial = (width / 2 + 4).min(body.size.height / 4);
            let digits = if width < 60 { 12 } else { 22 };
            let lengths = [Pixels(digits), Pixels(line), Pixels(dial), Share(1)];
            let [now, wanted, dial, trend] = rows(body, height / 32, lengths);
            reading(ui, now, house);
            set_label.show(ui, wanted);
            Gauge::new(house.power(), 0..=100).show(ui, dial);
            let picture = if trend.size.height > 80 { 1 } else { 0 };
            let [trend, window] = rows(trend, 6, [Share(1), Share(picture)]);
            history(ui, trend, house);
            landscape::show(ui, window, landscape::RISEN, dither);
        }
        (128.., 64..) => {
            let body = beneath_bar(ui, house, "Living room", 0);
            let [top, foot] = rows(body, 2, [Share(1), Pixels(11.max(line))]);
            let [now, dial] = columns(top, 4, [Pixels(READING_WIDTH), Share(1)]);
            reading(ui, now, house);
            boiler(ui, dial, house);
            setting(ui, foot, house, &set, 58);
        }
        (96.., _) => {
            let body = beneath_bar(ui, house, "Living room", 32);
            let [now, side] = columns(body, 3, [Share(1), Pixels(46)]);
            reading(ui, now, house);
            let side = inset(side, 0, side.size.height.saturating_sub(16) / 2);
            let [wanted, bar] = rows(side, 2, [Pixels(line), Share(1)]);
            set_label.show(ui, wanted);
            power.show(ui, bar);
        }
        _ => {
            let body = beneath_bar(ui, house, &set, 0);
            let [now, bar] = rows(body, 1, [Share(1), Pixels(if height < 40 { 2 } else { 6 })]);
            reading(ui, now, house);
            power.show(ui, bar);
        }
    }
}

/// The target as `text` of a given `width`, and as a slider.
fn setting<C: Depth>(ui: &mut Ui<'_, C>, area: Rectangle, house: &House, text: &str, width: u32) {
    let [label, slider] = columns(area, 0, [Pixels(width), Share(1)]);
    Label::new(text).show(ui, label);
    Slider::new(&mut { house.target }, TARGETS).show(ui, slider);
}

fn boiler<C: Depth>(ui: &mut Ui<'_, C>, area: Rectangle, house: &House) {
    let dial = above_caption(ui, area, &format!("{}%", house.power()));
    Gauge::new(house.power(), 0..=100).show(ui, dial);
}

fn history<C: Depth>(ui: &mut Ui<'_, C>, area: Rectangle, house: &House) {
    Sparkline::new(house.temperatures()).filled().show(ui, area);
}
