//! What every page has in common, whatever the panel.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::{BOLD, BOLD_SMOOTH, DIGITS, DIGITS_SMOOTH};
use oledkit_render::{Depth, Sprite, sprite};
use oledkit_widgets::Length::{Pixels, Share};
use oledkit_widgets::{Align, Icon, Label, StatusBar, Theme, Ui, Value, rows};

use super::house::House;

const FLAME: Sprite<BinaryColor> = sprite!(pages, 5, 7, &[0x38, 0x7C, 0x4F, 0x66, 0x38]);
const LEAF: Sprite<BinaryColor> = sprite!(pages, 7, 7, &[0x40, 0x2C, 0x16, 0x2A, 0x3F, 0x1F, 0x0F]);
const SIGNAL: Sprite<BinaryColor> = sprite!(pages, 7, 7, &[0x40, 0, 0x70, 0, 0x7C, 0, 0x7F]);

/// The columns that a temperature takes in the largest digits, without and with its unit.
pub(super) const DIGITS_WIDTH: u32 = 60;
pub(super) const READING_WIDTH: u32 = 76;

/// The largest fonts that suit a screen, anti-aliased on gray.
pub(super) fn theme<C: Depth>(Size { width, height }: Size) -> Theme<'static> {
    let gray = C::BITS > 1;
    if width < 96 || height < 64 {
        let digits = width >= DIGITS_WIDTH && height >= 32;
        return Theme::COMPACT.with_large(match (digits, gray) {
            (true, true) => &DIGITS_SMOOTH,
            (true, false) => &DIGITS,
            (false, true) => &BOLD_SMOOTH,
            (false, false) => &BOLD,
        });
    }
    let mut smooth = Theme::SMOOTH;
    smooth.row = 12;
    if gray { smooth } else { Theme::REGULAR }
}

/// The height of a line of text.
pub(super) fn row<C: Depth>(ui: &Ui<'_, C>) -> u32 {
    ui.theme().row.into()
}

/// Shows the status bar if the screen is at least `needs` high, and gives the room beneath.
pub(super) fn beneath_bar<C: Depth>(
    ui: &mut Ui<'_, C>,
    house: &House,
    title: &str,
    needs: u32,
) -> Rectangle {
    let Size { width, height } = ui.area().size;
    if height < needs || width < 32 {
        return ui.area();
    }
    let (bar, gap) = if height < 48 {
        (row(ui), 1)
    } else {
        (row(ui) + 2, 2)
    };
    let [bar, body] = rows(ui.area(), gap, [Pixels(bar), Share(1)]);
    let wide = width >= 128;
    let icons = [
        (FLAME, house.power() > 45 && width >= 64),
        (LEAF, house.eco && wide),
        (SIGNAL, wide),
    ];
    let icons: Vec<_> = icons
        .into_iter()
        .filter_map(|(sprite, shown)| shown.then_some(Icon::new(sprite)))
        .collect();
    let clock = if wide { house.clock() } else { String::new() };
    let status = StatusBar::new(title).icons(&icons).detail(clock.as_str());
    status.show(ui, bar);
    body
}

/// Shows the room's temperature, with as much detail as leaves the digits large.
pub(super) fn reading<C: Depth>(ui: &mut Ui<'_, C>, area: Rectangle, house: &House) {
    let tenths = Value::new(house.room()).decimals(1);
    let value = match area.size.width {
        0..20 => Value::new((house.room() + 5) / 10),
        20..44 | DIGITS_WIDTH..72 => tenths,
        _ => tenths.unit("°C"),
    };
    value.show(ui, area);
}

/// Shows a caption at the foot of `area`, and gives the room above.
pub(super) fn above_caption<C: Depth>(
    ui: &mut Ui<'_, C>,
    area: Rectangle,
    text: &str,
) -> Rectangle {
    let [above, caption] = rows(area, 1, [Share(1), Pixels(row(ui))]);
    let label = Label::new(text).muted().align(Align::Center);
    label.show(ui, caption);
    above
}
