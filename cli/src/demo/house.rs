//! A room and its boiler, simulated far faster than life.

use std::collections::VecDeque;
use std::fmt::{self, Write};
use std::ops::RangeInclusive;

use oledkit_widgets::Console;

/// The temperatures that can be set. Like all others here, they are in tenths of a degree.
pub(super) const TARGETS: RangeInclusive<i32> = 160..=260;
pub(super) const TARGET_STEP: i32 = 5;
pub(super) const OUTSIDE: i32 = 40;
pub(super) const MODES: [&str; 3] = ["Auto", "Boost", "Off"];

const TICKS_PER_MINUTE: u32 = 5;
const TICKS_PER_SAMPLE: u32 = 10;
const TICKS_PER_REPORT: u32 = 9;
const SAMPLES: usize = 90;

/// A temperature as text.
pub(super) struct Degrees(pub(super) i32);

impl fmt::Display for Degrees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1}°", f64::from(self.0) / 10.0)
    }
}

pub(super) struct House {
    pub(super) target: i32,
    pub(super) eco: bool,
    /// An index into [`MODES`].
    pub(super) mode: usize,
    pub(super) log: Console<1024>,
    /// Whether the log's lines have room for the time.
    stamped: bool,
    ticks: u32,
    room: f32,
    /// The boiler's output, from 0 to 1.
    power: f32,
    history: VecDeque<(f32, f32)>,
}

impl House {
    /// A house that has followed its schedule since the small hours.
    pub(super) fn new(stamped: bool) -> Self {
        let mut house = Self {
            target: 0,
            eco: true,
            mode: 0,
            log: Console::new(),
            stamped,
            ticks: 3 * 60 * TICKS_PER_MINUTE,
            room: 190.0,
            power: 0.0,
            history: VecDeque::new(),
        };
        for (minutes, target) in [(45, 205), (50, 180), (40, 210), (35, 190), (40, 200)] {
            house.target = target;
            (0..minutes * TICKS_PER_MINUTE).for_each(|_| house.tick());
        }
        house
    }

    pub(super) fn tick(&mut self) {
        self.ticks = self.ticks.wrapping_add(1);
        // The share of full power that makes up for what the walls lose.
        let loss = (self.room - OUTSIDE as f32) / 450.0;
        let most = if self.eco { 0.8 } else { 1.0 };
        let wanted = match MODES[self.mode] {
            "Auto" => (loss + (self.target as f32 - self.room) / 25.0).clamp(0.0, most),
            "Boost" if self.room < *TARGETS.end() as f32 => 1.0,
            _ => 0.0,
        };
        self.power += (wanted - self.power) / 10.0;
        self.room += (self.power - loss) / 3.0;

        if self.ticks.is_multiple_of(TICKS_PER_SAMPLE) {
            if self.history.len() == SAMPLES {
                self.history.pop_front();
            }
            self.history.push_back((self.room, self.power));
        }
        if self.ticks.is_multiple_of(TICKS_PER_REPORT) {
            let (room, power) = (Degrees(self.room()), self.power());
            match self.ticks / TICKS_PER_REPORT % 4 {
                0 => self.note(format_args!("Room {room}")),
                1 => self.note(format_args!("Boiler {power}%")),
                2 => self.note(format_args!("Flow {}°", 30 + power * 2 / 5)),
                _ => self.note(format_args!("Pump {} rpm", 400 + power * 5)),
            }
        }
    }

    /// Adds a line to the log.
    pub(super) fn note(&mut self, text: fmt::Arguments<'_>) {
        let stamp = match self.stamped {
            true => self.clock() + "  ",
            false => String::new(),
        };
        // A console takes whatever it is given.
        _ = writeln!(self.log, "{stamp}{text}");
    }

    pub(super) fn clock(&self) -> String {
        let minutes = self.ticks / TICKS_PER_MINUTE;
        format!("{}:{:02}", minutes / 60 % 24, minutes % 60)
    }

    pub(super) fn room(&self) -> i32 {
        self.room.round() as i32
    }

    /// The boiler's output in percent.
    pub(super) fn power(&self) -> i32 {
        (self.power * 100.0).round() as i32
    }

    /// The room over the last three hours, in hundredths of a degree so that its line is smooth.
    pub(super) fn temperatures(&self) -> impl Iterator<Item = i32> + Clone {
        self.history.iter().map(|(room, _)| (room * 10.0) as i32)
    }

    /// The boiler's output in percent over the same hours, as the means of so many `periods`.
    pub(super) fn powers(&self, periods: usize) -> Vec<i32> {
        let samples = self.history.len();
        let mean = |period| {
            let range = period * samples / periods..(period + 1) * samples / periods;
            let sum: f32 = self.history.range(range.clone()).map(|at| at.1).sum();
            (sum * 100.0 / range.len() as f32) as i32
        };
        (0..periods).map(mean).collect()
    }
}
