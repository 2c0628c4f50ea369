//! The chip's own animations, and raw commands.

use core::ops::Range;

use embedded_graphics::prelude::Dimensions;
use oledkit_render::Canvas;
use oledkit_render::internal::{Layout, Window};

use super::Display;
use crate::buffers::{Memory, ModeParts};
use crate::bus::BusType;
use crate::commands::Commands;
use crate::engine::Steps;
use crate::error::SettingError;
use crate::preset::Preset;

/// Something that the chip does by itself, with no traffic. Speeds are in refreshes of the glass,
/// about 100 a second, and the nearest that the chip has is used.
///
/// ```
/// # use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
/// # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
/// # let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
/// # oled.init(&mut panel.delay())?;
/// use oledkit_drivers::{Direction, Effect};
///
/// oled.start_effect(Effect::Scroll { direction: Direction::Left, rows: 0..16, refreshes: 3 })?;
/// # assert!(panel.registers().scrolling);
/// oled.flush()?; // stops it
/// # assert!(!panel.registers().scrolling);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Effect {
    /// Scrolls some rows sideways round the RAM, until the next flush stops it and repaints.
    Scroll {
        /// Which way.
        direction: Direction,
        /// The rows, widened to whole pages on one bit.
        rows: Range<u16>,
        /// The time between steps of one address.
        refreshes: u16,
    },
    /// Fades to dark and stays there.
    FadeOut {
        /// The time between steps.
        refreshes: u16,
    },
    /// Fades out and in, again and again.
    Blink {
        /// The time between steps.
        refreshes: u16,
    },
    /// Ends a fade or a blink, as healing and recovery also do.
    Steady,
}

/// Which way a scroll goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Direction {
    /// Towards the screen's left.
    Left,
    /// Towards the screen's right.
    Right,
}

/// An effect, ready to be started.
pub(super) struct Start {
    pub(super) commands: Commands,
    /// The RAM lines that will scroll.
    lines: Range<u8>,
}

impl<P: Preset, B: BusType, M: Memory<P>> Display<P, B, M> {
    /// Checks that the chip has this effect. A range of rows must not wrap round the RAM, so for a
    /// scroll it also queues a repaint at start line 0.
    pub(super) fn before_effect(&mut self, effect: &Effect) -> Result<(), SettingError> {
        self.effect(effect)?;
        let link = &mut self.link;
        if matches!(effect, Effect::Scroll { .. }) && link.mapping.start != 0 {
            // Marks beyond the lines of start line 0 would otherwise linger.
            let (frame, scratch) = self.memory.parts();
            scratch.marks.fill(0);
            frame.mark_dirty(frame.bounding_box());
            (link.mapping.start, link.start, link.repaint) = (0, 0, true);
            link.steps.add(Steps::START_LINE);
        }
        Ok(())
    }

    pub(super) fn effect(&self, effect: &Effect) -> Result<Start, SettingError> {
        let (mode, refreshes) = match *effect {
            Effect::Scroll {
                direction,
                ref rows,
                refreshes,
            } => {
                return self
                    .hardware_scroll(direction, rows, refreshes)
                    .ok_or(SettingError::NoSuchEffect);
            }
            Effect::FadeOut { refreshes } => (0x20, refreshes),
            Effect::Blink { refreshes } => (0x30, refreshes),
            Effect::Steady => (0, 0),
        };
        let opcode = self
            .panel()
            .controller
            .fade
            .ok_or(SettingError::NoSuchEffect)?;
        let eighths = (refreshes.saturating_add(4) / 8).clamp(1, 16) as u8;
        let mut commands = Commands::default();
        commands.push(&[opcode, mode | (eighths - 1)]);
        Ok(Start {
            commands,
            lines: 0..0,
        })
    }

    fn hardware_scroll(
        &self,
        direction: Direction,
        rows: &Range<u16>,
        refreshes: u16,
    ) -> Option<Start> {
        let (panel, mapping) = (self.panel(), self.link.mapping);
        let scroll = panel.controller.scroll?;
        let (top, bottom) = (rows.start, rows.end.min(panel.height));
        if top >= bottom || mapping.transpose || mapping.mirror_x || mapping.mirror_y {
            return None;
        }
        // One range of RAM lines cannot go round the RAM's end.
        let lines_at = |start: u16| {
            let (per_line, ring) = (
                Layout::<P::Color>::ROWS_PER_LINE,
                self.link.layout().ram_lines(),
            );
            let line =
                |row: u16| (self.link.origin().1 + usize::from(start + row) / per_line) % ring;
            let (first, last) = (line(top) as u8, line(bottom - 1) as u8);
            (first <= last).then_some((first, last))
        };
        let (first, last) = if M::Mode::SHADOWS == 2 {
            // Either half may be showing once the frame has been flushed.
            lines_at(panel.half()).and(lines_at(self.link.start.into()))?
        } else {
            lines_at(0)?
        };

        let speeds = (0..).zip(scroll.refreshes).filter(|&(_, speed)| speed != 0);
        let (code, _) = speeds.min_by_key(|&(_, speed)| speed.abs_diff(refreshes))?;
        let opcode = if direction == Direction::Right {
            0x26
        } else {
            0x27
        };
        let mut commands = Commands::default();
        (scroll.command)(opcode, first..=last, code, &mut commands);
        commands.push(&[0x2F]);
        Some(Start {
            commands,
            lines: first..last + 1,
        })
    }

    /// The RAM beside a narrow glass holds noise, which a scroll would bring into view. These are
    /// the addresses and lengths of the runs to blank.
    pub(super) fn margins(&self, start: &Start) -> impl Iterator<Item = Window> + use<P, B, M> {
        let panel = self.panel();
        let left = self.link.origin().0;
        let right = left + (panel.width / panel.controller.pixels_per_cell()) as u8;
        let end = (panel.controller.ram_width / panel.controller.pixels_per_cell()) as u8;
        start.lines.clone().flat_map(move |top| {
            let runs = [(0, left), (right, end)]
                .into_iter()
                .filter(|(left, right)| left < right);
            runs.map(move |(left, right)| Window {
                left,
                top,
                right,
                bottom: top + 1,
            })
        })
    }

    pub(super) fn blanking(&self, run: Window) -> (Commands, usize) {
        let bytes =
            usize::from(run.right - run.left) * usize::from(self.panel().controller.cell_bytes);
        (self.link.full_address(run), bytes)
    }

    /// Queues the end of a scroll: the RAM must not be written while one runs, and is unlike the
    /// shadow after it.
    pub(super) fn after_effect(&mut self, start: &Start) {
        if !start.lines.is_empty() {
            self.link.steps.add(Steps::UNLOCK);
            (self.link.repaint, self.link.resuming) = (true, false);
        }
    }
}

/// One command of the user's.
pub(super) fn raw(command: &[u8]) -> Result<Commands, SettingError> {
    if command.is_empty() || command.len() > Commands::CAPACITY {
        return Err(SettingError::CommandLength);
    }
    let mut commands = Commands::default();
    commands.push(command);
    Ok(commands)
}
