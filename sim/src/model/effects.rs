//! What the chip does by itself as frames pass: scrolling, fading and blinking.

use super::Model;
use super::scroll::Scroll;
use crate::commands::{Direction, Field};
use crate::fault::{Fault, PointerLoss};
use crate::registers::Fade;

/// A frame at the usual 105 Hz.
const FRAME_NANOS: u64 = 9_500_000;
/// The manuals give the length of a fade's step but not their number.
const FADE_STEPS: u64 = 16;

impl Model {
    /// Returns whether the arguments are legal.
    pub(super) fn set_up_scroll(&mut self, to: Direction, fields: &[Field], bytes: &[u8]) -> bool {
        if self.registers.scrolling {
            self.faults.raise(Fault::ScrollNotStopped);
        }
        self.effects.scroll = Scroll::parse(self.glass.controller, to, fields, bytes);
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
        let scroll = Scroll::parse(self.glass.controller, to, fields, bytes);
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
        let (width, height) = self.glass.controller.ram_size();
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
        self.effects.scroll = Scroll::parse(self.glass.controller, Direction::Left, &[], &[]);
        self.start_scroll();
    }
}
