//! The thermostat's pages, and the keys that lead between them.

use embedded_graphics::prelude::Size;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Depth, Dither};
use oledkit_widgets::Length::{Pixels, Share};
use oledkit_widgets::{
    Answer, BarChart, Dialog, Item, Key, Label, Marquee, Menu, MenuState, ProgressBar, Sparkline,
    Ui, centered, columns, rows,
};

use super::house::{Degrees, House, MODES, OUTSIDE, TARGET_STEP, TARGETS};
use super::style::{READING_WIDTH, above_caption, beneath_bar, reading, row};
use super::{dashboard, landscape};

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Dashboard,
    Menu,
    History,
    Weather,
    Log,
    EraseLog,
}

/// The menu's rows after its settings.
const LINKS: [(&str, Page); 4] = [
    ("History", Page::History),
    ("Weather", Page::Weather),
    ("Log", Page::Log),
    ("Erase log", Page::EraseLog),
];

pub(super) struct Thermostat {
    house: House,
    page: Page,
    menu: MenuState,
    dither: Dither,
    /// The time in milliseconds, and what it was when the page was opened.
    now: u32,
    opened: u32,
}

impl Thermostat {
    pub(super) fn new(screen: Size, dither: Dither) -> Self {
        Self {
            house: House::new(screen.width >= 128),
            page: Page::Dashboard,
            menu: MenuState::new(),
            dither,
            now: 0,
            opened: 0,
        }
    }

    /// Moves on by a frame.
    pub(super) fn advance(&mut self, now: u32) {
        self.now = now;
        self.house.tick();
    }

    pub(super) fn view<C: Depth>(&mut self, ui: &mut Ui<'_, C>) {
        match self.page {
            Page::Dashboard => self.dashboard(ui),
            Page::Menu => self.menu(ui),
            Page::History => self.history(ui),
            Page::Weather => self.weather(ui),
            Page::Log => self.log(ui),
            Page::EraseLog => self.erase_log(ui),
        }
        if ui.take(Key::Back) {
            self.open(match self.page {
                Page::Dashboard | Page::Menu => Page::Dashboard,
                _ => Page::Menu,
            });
        }
    }

    fn open(&mut self, page: Page) {
        (self.page, self.opened) = (page, self.now);
    }

    fn dashboard<C: Depth>(&mut self, ui: &mut Ui<'_, C>) {
        let steps = steps_up(ui);
        let target = self.house.target + steps * TARGET_STEP;
        if steps != 0 && TARGETS.contains(&target) {
            self.house.target = target;
            self.house.note(format_args!("Set {}", Degrees(target)));
        }
        if ui.take(Key::Select) {
            self.open(Page::Menu);
        }
        dashboard::show(ui, &self.house, self.dither);
    }

    fn menu<C: Depth>(&mut self, ui: &mut Ui<'_, C>) {
        let area = self.list_area(ui, "Settings");
        let house = &mut self.house;
        let target = Item::number("Target", &mut house.target, TARGETS);
        let mut items = vec![
            target.step(TARGET_STEP as u32).decimals(1).unit("°"),
            Item::choice("Mode", &mut house.mode, &MODES),
            Item::toggle("Eco", &mut house.eco),
        ];
        let settings = items.len();
        items.extend(LINKS.map(|(name, _)| Item::link(name)));
        let menu = Menu::new(&mut self.menu, &mut items).glide(self.now);
        let (acted, target) = (menu.show(ui, area), Degrees(house.target));
        let (mode, eco) = (MODES[house.mode], if house.eco { "on" } else { "off" });
        match acted {
            None => {}
            Some(0) => house.note(format_args!("Set {target}")),
            Some(1) => house.note(format_args!("Mode {mode}")),
            Some(2) => house.note(format_args!("Eco {eco}")),
            Some(link) => self.open(LINKS[link - settings].1),
        }
    }

    fn history<C: Depth>(&self, ui: &mut Ui<'_, C>) {
        let (house, line) = (&self.house, row(ui));
        let body = beneath_bar(ui, house, "History", 32);
        let Size { width, height } = body.size;
        let (chart, bars) = if width >= 200 {
            let [chart, bars] = columns(body, 10, [Share(2), Share(1)]);
            (chart, above_caption(ui, bars, "Boiler"))
        } else {
            let bars = if height < 40 { 0 } else { height / 4 };
            rows(body, 2, [Share(1), Pixels(bars)]).into()
        };

        // Whole degrees, just beyond the lowest and the highest sample.
        let low = house.temperatures().min().unwrap_or(0).div_euclid(100);
        let high = house.temperatures().max().unwrap_or(0).div_euclid(100) + 1;
        let axis = if width < 48 { 0 } else { 2 * line - 1 };
        let lengths = [Pixels(axis), Share(1)];
        let [axis, chart] = columns(chart, 2, lengths);
        let [top, _, bottom] = rows(axis, 0, [Pixels(line), Share(1), Pixels(line)]);
        for (degrees, area) in [(high, top), (low, bottom)] {
            let label = format!("{degrees}°");
            Label::new(label.as_str()).muted().show(ui, area);
        }
        let curve = Sparkline::new(house.temperatures()).range(low * 100..=high * 100);
        curve.filled().show(ui, chart);

        // Beneath the curve, the bars share its hours.
        let bars = if width >= 200 {
            bars
        } else {
            columns(bars, 2, lengths)[1]
        };
        let periods = (bars.size.width as usize + 1) / 4;
        let powers = BarChart::new(house.powers(periods.clamp(1, 45)));
        powers.range(0..=100).show(ui, bars);
    }

    fn weather<C: Depth>(&self, ui: &mut Ui<'_, C>) {
        let shown = self.now.wrapping_sub(self.opened);
        let width = ui.area().size.width;
        let page = centered(ui.area(), Size::new(width, width + 2 * row(ui)));
        let [picture, foot] = rows(page, 1, [Share(1), Pixels(row(ui))]);
        let sun = (shown / 120).min(landscape::RISEN);
        landscape::show(ui, picture, sun, self.dither);
        let outside = OUTSIDE / 10;
        let forecast = format!("{outside}° and clear. Sunny all day, with a high of 11°");
        Marquee::new(forecast.as_str(), shown).show(ui, foot);
    }

    fn log<C: Depth>(&mut self, ui: &mut Ui<'_, C>) {
        let area = self.list_area(ui, "Log");
        self.house.log.scroll_back(steps_up(ui));
        self.house.log.show(ui, area);
    }

    fn erase_log<C: Depth>(&mut self, ui: &mut Ui<'_, C>) {
        let body = beneath_bar(ui, &self.house, "Settings", 48);
        let area = centered(body, Size::new(12 * row(ui), 4 * row(ui) + 6));
        let question = if body.size.width < 128 {
            "Erase log?"
        } else {
            "Erase the log?"
        };
        let dialog = Dialog::new(question).buttons(&["No", "Yes"]);
        if let Some(answer) = dialog.show(ui, area) {
            if answer == Answer::Button(1) {
                self.house.log.clear();
            }
            self.open(Page::Menu);
        }
    }

    /// Gives whole rows for a list. A wide screen keeps the room in view beside it.
    fn list_area<C: Depth>(&self, ui: &mut Ui<'_, C>, title: &str) -> Rectangle {
        let house = &self.house;
        let mut list = beneath_bar(ui, house, title, 48);
        if list.size.width >= 200 {
            let [left, side] = columns(list, 14, [Share(1), Pixels(READING_WIDTH + 8)]);
            let side = above_caption(ui, side, &format!("Boiler {}%", house.power()));
            let [now, bar] = rows(side, 2, [Share(1), Pixels(3)]);
            reading(ui, now, house);
            ProgressBar::new(house.power(), 0..=100).show(ui, bar);
            list = left;
        }
        list.size.height -= list.size.height % row(ui);
        list
    }
}

/// Takes Up as 1 and Down as -1.
fn steps_up<C: Depth>(ui: &mut Ui<'_, C>) -> i32 {
    i32::from(ui.take(Key::Up)) - i32::from(ui.take(Key::Down))
}
