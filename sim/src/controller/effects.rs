//! What the chip does by itself as frames pass: scrolling, fading and blinking.

use std::ops::Range;

use super::Controller;
use crate::chip::Chip;
use crate::commands::{Direction, Field};
use crate::fault::{Fault, PointerLoss};
use crate::registers::Fade;

/// A frame at the usual 105 Hz.
const FRAME_NANOS: u64 = 9_500_000;
/// The manuals give the length of a fade's step but not their number.
const FADE_STEPS: u64 = 16;

#[derive(Clone, Debug)]
struct Scroll {
    direction: Direction,
    /// The part that moves sideways, in pixels.
    rows: Range<usize>,
    columns: Range<usize>,
    /// Pixels per step.
    sideways: usize,
    upwards: usize,
    frames_per_step: u64,
}

impl Scroll {
    /// `None` if an argument is illegal.
    fn parse(chip: Chip, direction: Direction, fields: &[Field], arguments: &[u8]) -> Option<Self> {
        let (width, height) = chip.ram_size();
        let (columns, rows) = chip.address_space();
        let (unit_width, unit_height) = (width / columns, height / rows);
        let mut scroll = Self {
            direction,
            rows: 0..height,
            columns: 0..width,
            sideways: unit_width,
            upwards: 0,
            frames_per_step: 6,
        };
        for (&field, &byte) in fields.iter().zip(arguments) {
            let value = usize::from(byte);
            match field {
                Field::Is(fixed) if byte != fixed => return None,
                Field::Is(_) | Field::Unknown => {}
                Field::Top => scroll.rows.start = value * unit_height,
                Field::Bottom => scroll.rows.end = (value + 1) * unit_height,
                Field::FirstColumn => scroll.columns.start = value * unit_width,
                Field::LastColumn => scroll.columns.end = (value + 1) * unit_width,
                Field::Speed(frames) => scroll.frames_per_step = (*frames.get(value)?).into(),
                Field::Sideways(most) if byte > most => return None,
                Field::Sideways(_) => scroll.sideways = value,
                Field::Upwards => scroll.upwards = value,
            }
        }
        let fits = |range: &Range<usize>, len| !range.is_empty() && range.end <= len;
        let legal = fits(&scroll.rows, height)
            && fits(&scroll.columns, width)
            && scroll.upwards < height
            && scroll.frames_per_step > 0;
        legal.then_some(scroll)
    }
}

#[derive(Debug, Default)]
pub(super) struct Effects {
    scroll: Option<Scroll>,
    /// Frames since the scroll's last step.
    scroll_frames: u64,
    /// Frames since the fade began.
    fade_frames: u64,
    last_shift: Option<u64>,
}

impl Controller {
    /// Returns whether the arguments are legal.
    pub(super) fn set_up_scroll(&mut self, to: Direction, fields: &[Field], bytes: &[u8]) -> bool {
        if self.registers.scrolling {
            self.faults.raise(Fault::ScrollNotStopped);
        }
        self.effects.scroll = Scroll::parse(self.glass.chip, to, fields, bytes);
        self.effects.scroll.is_some()
    }

    pub(super) fn start_scroll(&mut self) {
        if self.effects.scroll.is_none() {
            self.faults.raise(Fault::ScrollNotSetUp);
        }
        self.registers.scrolling = true;
        self.effects.scroll_frames = 0;
    }

    pub(super) fn stop_scroll(&mut self) {
        if std::mem::take(&mut self.registers.scrolling) {
            self.pointer.lose(PointerLoss::Scroll);
        }
    }

    /// Moves RAM by one column. Returns whether the arguments are legal.
    pub(super) fn shift(&mut self, to: Direction, fields: &[Field], bytes: &[u8]) -> bool {
        let last = self.effects.last_shift.replace(self.now);
        if last.is_some_and(|last| self.now - last < 2 * FRAME_NANOS) {
            self.faults.raise(Fault::ShiftTooSoon);
        }
        self.pointer.lose(PointerLoss::Scroll);
        let scroll = Scroll::parse(self.glass.chip, to, fields, bytes);
        scroll.map(|scroll| self.move_ram(&scroll, 1)).is_some()
    }

    pub(super) fn set_fade(&mut self, argument: u8) {
        let frames_per_step = 8 * (u32::from(argument & 0x0f) + 1);
        self.effects.fade_frames = 0;
        self.registers.fade = match argument >> 4 & 3 {
            2 => Fade::Out { frames_per_step },
            3 => Fade::Blink { frames_per_step },
            _ => Fade::Off,
        };
    }

    /// The share of its light that a fade leaves the glass.
    pub(super) fn fade_share(&self) -> f32 {
        let steps = |frames_per_step| self.effects.fade_frames / u64::from(frames_per_step);
        let left = match self.registers.fade {
            Fade::Off => FADE_STEPS,
            Fade::Out { frames_per_step } => FADE_STEPS.saturating_sub(steps(frames_per_step)),
            Fade::Blink { frames_per_step } => {
                FADE_STEPS.abs_diff(steps(frames_per_step) % (2 * FADE_STEPS))
            }
        };
        left as f32 / FADE_STEPS as f32
    }

    pub(crate) fn advance_frames(&mut self, frames: u32) {
        let frames = u64::from(frames);
        self.now = self.now.saturating_add(frames * FRAME_NANOS);
        if !self.registers.on {
            return;
        }
        self.effects.fade_frames += frames;
        if let (true, Some(scroll)) = (self.registers.scrolling, self.effects.scroll.clone()) {
            let frames = self.effects.scroll_frames + frames;
            self.effects.scroll_frames = frames % scroll.frames_per_step;
            self.move_ram(&scroll, frames / scroll.frames_per_step);
        }
    }

    fn move_ram(&mut self, scroll: &Scroll, steps: u64) {
        let distance =
            |per_step: usize, ring: usize| (steps * per_step as u64 % ring as u64) as usize;
        let (width, height) = self.glass.chip.ram_size();
        let mirrored = self.ram.mirrors_writes(&self.registers);
        let cells = match mirrored {
            true => width - scroll.columns.end..width - scroll.columns.start,
            false => scroll.columns.clone(),
        };
        let sideways = distance(scroll.sideways, cells.len());
        for row in scroll.rows.clone() {
            let cells = &mut self.ram.line_mut(row)[cells.clone()];
            match (scroll.direction == Direction::Right) != mirrored {
                true => cells.rotate_right(sideways),
                false => cells.rotate_left(sideways),
            }
        }

        let area = match self.registers.tuning.get(&0xa3).map(Vec::as_slice) {
            Some(&[fixed, moving]) => {
                usize::from(fixed)..height.min(usize::from(fixed) + usize::from(moving))
            }
            _ => 0..height,
        };
        if !area.is_empty() {
            let upwards = distance(scroll.upwards, area.len());
            self.ram.rotate_up(area, upwards);
        }
    }

    /// Starts a scroll of the whole RAM, as noise might.
    pub(super) fn start_stray_scroll(&mut self) {
        self.effects.scroll = Scroll::parse(self.glass.chip, Direction::Left, &[], &[]);
        self.start_scroll();
    }
}
