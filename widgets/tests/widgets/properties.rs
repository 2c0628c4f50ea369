//! Random views of every widget, in any boxes and with any values.

use std::fmt::Write;

use fastrand::Rng;
use oledkit_drivers::fonts::SMALL;
use oledkit_drivers::prelude::*;
use oledkit_drivers::render::{Frame, frame_words};
use oledkit_widgets::*;

use crate::displays::ARROW;
use crate::rig::area;

const KINDS: u8 = 15;
const TEXTS: [&str; 6] = [
    "",
    "j",
    "Ok",
    "Å°\u{1F600}\t\r",
    "two\nlines",
    "far too long for any box",
];
const SIZE: Size = Size::new(72, 40);

/// One widget and its data.
#[derive(Clone, Debug)]
struct Sample {
    kind: u8,
    area: Rectangle,
    text: &'static str,
    numbers: [i32; 3],
    count: usize,
    flag: bool,
    menu: MenuState,
    log: Console<48>,
}

fn number(rng: &mut Rng) -> i32 {
    [
        i32::MIN,
        i32::MAX,
        rng.i32(..),
        rng.i32(-3..3),
        rng.i32(0..99),
        rng.i32(0..9999),
    ][rng.usize(..6)]
}

fn any_area(rng: &mut Rng) -> Rectangle {
    let mut corner = || {
        if rng.u8(..20) == 0 {
            number(rng)
        } else {
            rng.i32(-8..30)
        }
    };
    let (x, y) = (corner(), corner());
    let mut side = || match rng.u8(..20) {
        0 => number(rng) as u32,
        1..8 => rng.u32(..8),
        _ => rng.u32(..70),
    };
    area(x, y, side(), side())
}

impl Sample {
    fn new(rng: &mut Rng, kind: u8) -> Self {
        let mut sample = Self {
            kind,
            area: any_area(rng),
            text: "",
            numbers: [0; 3],
            count: 0,
            flag: false,
            menu: MenuState::new(),
            log: Console::new(),
        };
        (0..12).for_each(|_| sample.change(rng));
        sample
    }

    fn change(&mut self, rng: &mut Rng) {
        match rng.u8(..8) {
            0 => self.text = TEXTS[rng.usize(..TEXTS.len())],
            1 => self.count = rng.usize(..=TEXTS.len()),
            2 => self.flag ^= true,
            3 => self.log.write_str(TEXTS[rng.usize(..TEXTS.len())]).unwrap(),
            4 => self.log.scroll_back(number(rng)),
            _ => self.numbers[rng.usize(..3)] = number(rng),
        }
    }

    fn show<C: Depth>(&mut self, ui: &mut Ui<C>) {
        let Self {
            area,
            text,
            count,
            flag,
            numbers: [value, low, high],
            ..
        } = *self;
        let (range, texts) = (low..=high, &TEXTS[..count]);
        let align = [Align::Start, Align::Center, Align::End][count % 3];
        let samples = self.numbers.into_iter().cycle().take(count * count * count);
        let icons = [Icon::new(ARROW).visible(flag); 6];
        let number = &mut self.numbers[0];
        match self.kind {
            0 if flag => Label::new(text).wrap().font(&SMALL).show(ui, area),
            0 => Label::new(text).align(align).show(ui, area),
            1 => Value::new(value)
                .decimals(low as u8)
                .unit(text)
                .align(align)
                .show(ui, area),
            2 => icons[0].show(ui, area),
            3 => StatusBar::new(text)
                .icons(&icons[..count])
                .detail(format_args!("{value}"))
                .show(ui, area),
            4 => ProgressBar::new(value, range).show(ui, area),
            5 => Gauge::new(value, range).show(ui, area),
            6 if flag => Sparkline::new(samples).filled().show(ui, area),
            6 => Sparkline::new(samples).range(range).show(ui, area),
            7 if flag => BarChart::new(samples).show(ui, area),
            7 => BarChart::new(samples).range(range).show(ui, area),
            8 => Marquee::new(text, value as u32)
                .speed(low as u16)
                .show(ui, area),
            9 => _ = Button::new(text).show(ui, area),
            10 => _ = Toggle::new(text, &mut self.flag).show(ui, area),
            11 => _ = Slider::new(number, range).step(low as u32).show(ui, area),
            12 => _ = Dialog::new(text).buttons(texts).show(ui, area),
            13 => self.log.show(ui, area),
            _ => {
                let mut chosen = high as usize;
                let mut items = [
                    Item::number(text, number, range)
                        .step(high as u32)
                        .unit(text),
                    Item::toggle(text, &mut self.flag),
                    Item::choice("c", &mut chosen, texts),
                    Item::link(text),
                    Item::action(text),
                    Item::action("last"),
                ];
                Menu::new(&mut self.menu, &mut items[..count])
                    .glide(low as u32)
                    .show(ui, area);
            }
        }
    }
}

fn any_theme(rng: &mut Rng) -> Theme<'static> {
    let odd = Theme::new(&SMALL, [0, 1, 3, 255][rng.usize(..4)]);
    [Theme::COMPACT, Theme::REGULAR, Theme::SMOOTH, odd][rng.usize(..4)]
}

fn blank<C: Depth>() -> Frame<C, Vec<u32>> {
    Frame::new(vec![0; frame_words::<C>(SIZE.width, SIZE.height)], SIZE).unwrap()
}

fn stays_in_its_box<C: Depth>() {
    let mut rng = Rng::with_seed(1);
    for kind in (0..KINDS).cycle().take(3000) {
        let (mut sample, mut frame) = (Sample::new(&mut rng, kind), blank::<C>());
        let mut screen = Screen::new(frame.bounding_box(), any_theme(&mut rng));
        screen.draw(&mut frame, |ui| sample.show(ui));
        let Rectangle { top_left, size } = sample.area;
        let within = |at: i32, start: i32, length: u32| at >= start && at.abs_diff(start) < length;
        for at in frame.bounding_box().points() {
            let inside =
                within(at.x, top_left.x, size.width) && within(at.y, top_left.y, size.height);
            assert!(
                inside || frame.pixel(at) == Some(C::OFF),
                "{at:?} of {sample:?}"
            );
        }
    }
}

#[test]
fn no_widget_inks_outside_its_box() {
    stays_in_its_box::<BinaryColor>();
    stays_in_its_box::<Gray4>();
}

fn keeps_up<C: Depth>() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let theme = any_theme(&mut rng);
        let theme = if rng.bool() { theme } else { theme.inverted() };
        let (mut kept, mut samples) = (blank::<C>(), Vec::<Sample>::new());
        let mut screen = Screen::new(kept.bounding_box(), theme);
        // A second screen gets the same keys, and draws its own copy of the data afresh each time.
        let mut forgetful = Screen::new(kept.bounding_box(), theme);
        for _ in 0..40 {
            let (index, kind) = (rng.usize(..samples.len().max(1)), rng.u8(..KINDS));
            let action = if samples.len() < 2 { 0 } else { rng.u8(..16) };
            match action {
                0 => samples.push(Sample::new(&mut rng, kind)),
                1 => _ = samples.remove(index),
                2 => samples[index].area = any_area(&mut rng),
                3 => samples[index].kind = kind,
                _ => samples[index].change(&mut rng),
            }
            let mut copies = samples.clone();
            let mut view = |ui: &mut Ui<C>| samples.iter_mut().for_each(|sample| sample.show(ui));
            let mut copy = |ui: &mut Ui<C>| copies.iter_mut().for_each(|sample| sample.show(ui));
            if let Some(&key) = [Key::Up, Key::Down, Key::Select, Key::Back].get(rng.usize(..7)) {
                screen.press(key, &mut view);
                forgetful.press(key, &mut copy);
            }
            let mut fresh = blank::<C>();
            forgetful.invalidate();
            forgetful.draw(&mut fresh, copy);
            screen.draw(&mut kept, &mut view);
            kept.clear_damage();
            screen.draw(&mut kept, &mut view);
            assert!(kept.damage().is_empty(), "{samples:?}");
            assert_eq!(kept.damage().scroll_hint(), 0);
            assert!(kept.bytes() == fresh.bytes(), "{samples:?}");
        }
    }
}

#[test]
fn drawing_only_changes_equals_drawing_afresh_and_no_change_draws_nothing() {
    keeps_up::<BinaryColor>();
    keeps_up::<Gray4>();
}
