//! Burn-in care: a slow pixel shift, and dimming and sleep when idle.

use crate::buffers::Memory;
use crate::bus::BusType;
use crate::display::Display;
use crate::preset::Preset;

/// Looks after a screen that shows one picture for hours, by the caller's clock: any count of
/// milliseconds, which may wrap. Each kind of care is off until it is asked for.
///
/// ```
/// use oledkit_drivers::{BurnInCare, prelude::*, presets::Ssd1306_128x64};
/// # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
/// # let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
/// # oled.init(&mut panel.delay())?;
/// let mut care = BurnInCare::new(0).shift(2, 60_000).dim(30_000, 20).sleep(300_000);
///
/// care.apply(&mut oled, 300_000);
/// oled.flush()?;
/// assert!(!panel.is_on());
///
/// care.touch(301_000); // a button was pressed
/// care.apply(&mut oled, 301_000);
/// oled.flush()?;
/// assert!(panel.is_on());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct BurnInCare {
    /// The shift's radius and the time between its steps.
    shift: Option<(u8, u32)>,
    /// The idle time before dimming, and the brightness then.
    dim: Option<(u32, u8)>,
    sleep: Option<u32>,

    now: u32,
    /// It saturates, so that a wrapping clock never wakes the screen.
    idle: u32,
    since_step: u32,
    step: u32,
    /// The drive levels from before dimming, and those that it set.
    dimmed: Option<[[u8; 3]; 2]>,
    asleep: bool,
}

impl BurnInCare {
    /// No care yet, and not idle at `now_ms`.
    pub const fn new(now_ms: u32) -> Self {
        Self {
            shift: None,
            dim: None,
            sleep: None,
            now: now_ms,
            idle: 0,
            since_step: 0,
            step: 0,
            dimmed: None,
            asleep: false,
        }
    }

    /// Moves the picture one pixel every `every_ms`, over every position within `radius` pixels of
    /// its place each way. Leave a margin that wide, as what leaves the screen is cut off.
    #[must_use]
    pub const fn shift(self, radius: u8, every_ms: u32) -> Self {
        Self {
            shift: Some((radius, every_ms)),
            ..self
        }
    }

    /// Drops to `brightness` after `idle_ms` without a [`touch`](Self::touch), unless the glass is
    /// dimmer already.
    #[must_use]
    pub const fn dim(self, idle_ms: u32, brightness: u8) -> Self {
        Self {
            dim: Some((idle_ms, brightness)),
            ..self
        }
    }

    /// Switches the display off after `idle_ms` without a [`touch`](Self::touch).
    #[must_use]
    pub const fn sleep(self, idle_ms: u32) -> Self {
        Self {
            sleep: Some(idle_ms),
            ..self
        }
    }

    /// Says that someone used the device. The next [`apply`](Self::apply) wakes the screen.
    pub fn touch(&mut self, now_ms: u32) {
        self.advance(now_ms);
        self.idle = 0;
    }

    /// Changes the display's settings as the time calls for. Call it before each flush.
    pub fn apply<P: Preset, B: BusType, M: Memory<P>>(
        &mut self,
        display: &mut Display<P, B, M>,
        now_ms: u32,
    ) {
        self.advance(now_ms);
        if let Some((radius, every)) = self.shift
            && self.since_step >= every
        {
            (self.since_step, self.step) = (0, self.step.wrapping_add(1));
            let (right, down) = wander(radius.min(i8::MAX as u8), self.step);
            display.set_shift(right, down);
        }

        match (
            self.dim.filter(|&(after, _)| self.idle >= after),
            self.dimmed,
        ) {
            (Some((_, brightness)), None) => {
                let before = display.levels();
                display.set_brightness(brightness);
                if display.levels()[0] > before[0] {
                    display.set_levels(before);
                }
                self.dimmed = Some([before, display.levels()]);
            }
            (None, Some([before, dimmed])) => {
                // A brightness that the program chose meanwhile stands.
                if display.levels() == dimmed {
                    display.set_levels(before);
                }
                self.dimmed = None;
            }
            _ => {}
        }

        // A display that the program switched off is not ours to wake.
        let sleepy = self.sleep.is_some_and(|after| self.idle >= after);
        if sleepy != self.asleep && (self.asleep || display.is_on()) {
            self.asleep = sleepy;
            display.set_on(!sleepy);
        }
    }

    fn advance(&mut self, now: u32) {
        let elapsed = now.wrapping_sub(core::mem::replace(&mut self.now, now));
        self.idle = self.idle.saturating_add(elapsed);
        self.since_step = self.since_step.saturating_add(elapsed);
    }
}

/// The shift after so many steps: from the centre, to and fro along each row of a square and back.
fn wander(radius: u8, steps: u32) -> (i8, i8) {
    let side = 2 * u32::from(radius) + 1;
    let last = side * side - 1;
    let period = (2 * last).max(1);
    let place = last - last.abs_diff((steps % period + last / 2) % period);
    let (row, along) = (place / side, place % side);
    let column = if row.is_multiple_of(2) {
        along
    } else {
        side - 1 - along
    };
    let centred = |at: u32| (at as i32 - i32::from(radius)) as i8;
    (centred(column), centred(row))
}
