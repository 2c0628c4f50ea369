//! Animations of the kinds that these panels show. Each frame is a function of its number alone.

use embedded_graphics::primitives::{Circle, Line};
use oledkit_drivers::prelude::*;

use crate::art::{Assets, Color};
use crate::painter::{Face, Painter};

/// An animation that fills a screen of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scene {
    /// A clock, a reading, bars and a dial.
    Dashboard,
    /// A list that glides down and back up, under a still header and beside a scroll bar.
    Menu,
    /// Lines of text that jump up, and then back down, under a still header.
    Log,
    /// Text that creeps up the whole screen, and then back down.
    Credits,
    /// Sprites, shots and stars over moving ground.
    Game,
    /// A trace that moves left over a grid.
    Chart,
    /// A gray film, dithered as it plays.
    Video,
    /// Every pixel at random.
    Noise,
}

impl Scene {
    /// Every scene.
    pub(crate) const ALL: [Self; 8] = [
        Self::Dashboard,
        Self::Menu,
        Self::Log,
        Self::Credits,
        Self::Game,
        Self::Chart,
        Self::Video,
        Self::Noise,
    ];

    /// Draws frame number `time` from nothing: after a clear, unless it covers every pixel.
    pub(crate) fn draw<P: Painter>(self, painter: &mut P, assets: &Assets<P::Color>, time: u32) {
        let (width, height) = (assets.screen.width as i32, assets.screen.height as i32);
        let still = time as usize % assets.video.len();
        let stage = Stage {
            painter,
            assets,
            width,
            height,
            time: time as i32,
        };
        let draw = match self {
            Self::Dashboard => Stage::dashboard,
            Self::Menu => Stage::menu,
            Self::Log => Stage::log,
            Self::Credits => Stage::credits,
            Self::Game => Stage::game,
            Self::Chart => Stage::chart,
            Self::Video => return stage.painter.dither(&assets.video[still], assets),
            Self::Noise => return stage.painter.sprite(&assets.noise[still], Point::zero()),
        };
        stage.painter.clear(P::Color::OFF);
        draw(stage);
    }
}

const WORDS: [&str; 13] = [
    "Brightness",
    "Network",
    "Sensors",
    "Alarm",
    "Units",
    "Calibrate",
    "Battery",
    "Storage",
    "Language",
    "Firmware",
    "Sleep timer",
    "Keys",
    "About",
];
const HEADER: i32 = 12;

struct Stage<'a, P: Painter> {
    painter: &'a mut P,
    assets: &'a Assets<P::Color>,
    width: i32,
    height: i32,
    time: i32,
}

impl<P: Painter> Stage<'_, P> {
    fn dashboard(mut self) {
        let time = self.time;
        self.header(format_args!(
            "Boiler       12:{:02}:{:02}",
            time / 240 % 60,
            time / 4 % 60
        ));
        for top in (0..self.height).step_by(64) {
            for left in (0..self.width).step_by(128) {
                let phase = time + left + top;
                let tenths = 215 + swing(phase / 2, 40);
                let reading = format_args!("{}.{} °C", tenths / 10, tenths % 10);
                self.painter.text(
                    Face::Helvetica,
                    Point::new(left + 2, top + 30),
                    P::Color::ON,
                    reading,
                );
                for (bar, label) in (0..).zip(["Flow", "Load"]) {
                    let y = top + 38 + 13 * bar;
                    self.text(left + 2, y + 8, 10, format_args!("{label}"));
                    self.painter
                        .outline(area(left + 29, y, 56, 9), P::Color::shade(6));
                    self.fill(
                        area(left + 31, y + 2, swing(phase * (bar + 1) + 20, 52), 5),
                        13,
                    );
                }
                let hub = Point::new(left + 108, top + 52);
                let tip = hub + Point::new(swing(phase, 36) - 18, -30);
                self.painter.line(Line::new(hub, tip), P::Color::ON);
                self.painter
                    .disc(Circle::with_center(hub, 13), P::Color::shade(8));
            }
        }
    }

    fn menu(mut self) {
        const ROW: i32 = 12;
        let offset = 3 * swing(self.time, 36);
        let chosen = (offset + ROW / 2) / ROW + 1;
        for item in offset / ROW..=(offset + self.height - HEADER) / ROW {
            let top = HEADER + item * ROW - offset;
            if item == chosen {
                self.fill(area(0, top, self.width - 5, ROW), 12);
            }
            let level = if item == chosen { 0 } else { 15 };
            self.text(4, top + 9, level, format_args!("{}", word(item)));
            self.text(
                self.width - 28,
                top + 9,
                level,
                format_args!("{:3}", scatter(item, 200)),
            );
        }
        self.fill(area(self.width - 3, HEADER + 1 + offset / 3, 3, 14), 8);
        self.header(format_args!("Settings"));
    }

    fn log(mut self) {
        let first = swing(self.time / 2, 30);
        for row in 0..(self.height - HEADER) / 10 {
            self.entry(first + row, HEADER + 10 * row);
        }
        self.header(format_args!("Event log"));
    }

    fn credits(mut self) {
        let offset = swing(self.time, 60);
        for line in offset / 10..=(offset + self.height) / 10 {
            self.entry(line, 10 * line - offset);
        }
    }

    fn game(mut self) {
        let Self {
            width,
            height,
            time,
            ..
        } = self;
        let leftwards =
            |seed, speed: i32| (scatter(seed, width) - time * speed).rem_euclid(width + 16) - 16;
        for star in 0..width * height / 512 {
            let y = scatter(star + 100, height - 8);
            self.fill(area(leftwards(star, 1), y, 1, 1), 5);
        }
        for step in time / 4..=time / 4 + width / 8 {
            let rise = 2 + scatter(step, 6);
            self.fill(area(step * 8 - time * 2, height - rise, 8, rise), 4);
        }
        for rock in 0..width * height / 2048 {
            let at = Point::new(
                leftwards(rock + 50, 1 + rock % 3),
                9 + scatter(rock + 70, height - 32),
            );
            self.painter.sprite(&self.assets.rock, at);
        }
        let ship = Point::new(6, 12 + swing(time, height - 30));
        self.painter.sprite(&self.assets.ship, ship);
        self.fill(area(22 + time * 6 % width, ship.y + 3, 5, 2), 15);
        self.text(1, 8, 15, format_args!("{:05}", time / 5 * 25));
    }

    fn chart(mut self) {
        let Self {
            width,
            height,
            time,
            ..
        } = self;
        let value = |sample| swing(sample * 2, 70) + scatter(sample, 30);
        self.header(format_args!("Current {:3} mA", value(time + width / 2)));
        for y in (HEADER + 12..height).step_by(13) {
            self.fill(area(0, y, width, 1), 2);
        }
        self.fill(area(0, HEADER, 1, height - HEADER), 6);
        let point = |x: i32| {
            Point::new(
                x,
                height - 1 - value(time + x / 2) * (height - HEADER - 2) / 100,
            )
        };
        for x in (0..width).step_by(2) {
            self.painter
                .line(Line::new(point(x), point(x + 2)), P::Color::ON);
        }
    }

    /// One line of a log, with as many fields as fit.
    fn entry(&mut self, line: i32, top: i32) {
        for left in (0..self.width).step_by(128) {
            let seed = line + left;
            let text = format_args!(
                "{:04} {} {}",
                line * 37,
                word(scatter(seed, 99)),
                scatter(seed, 999)
            );
            self.text(left, top + 8, 9 + 6 * (line % 2) as u8, text);
        }
    }

    /// Covers whatever has scrolled under it.
    fn header(&mut self, title: std::fmt::Arguments<'_>) {
        self.fill(area(0, 0, self.width, HEADER - 1), 0);
        self.fill(area(0, HEADER - 1, self.width, 1), 7);
        self.text(1, 8, 15, title);
    }

    fn fill(&mut self, area: Rectangle, level: u8) {
        self.painter.fill(area, P::Color::shade(level));
    }

    fn text(&mut self, x: i32, baseline: i32, level: u8, text: std::fmt::Arguments<'_>) {
        self.painter.text(
            Face::Fixed,
            Point::new(x, baseline),
            P::Color::shade(level),
            text,
        );
    }
}

pub(crate) fn area(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
}

fn word(index: i32) -> &'static str {
    WORDS[index as usize % WORDS.len()]
}

/// Counts from 0 up to `top` and back down, over and over.
fn swing(time: i32, top: i32) -> i32 {
    top - (time % (2 * top) - top).abs()
}

/// A number below `limit` that looks random and depends on `seed` alone.
fn scatter(seed: i32, limit: i32) -> i32 {
    let mixed = (seed as u32 + 1).wrapping_mul(0x9E37_79B9);
    ((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 8) as i32 % limit
}
