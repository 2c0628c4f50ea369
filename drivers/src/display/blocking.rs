//! The blocking calls that use the bus.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use oledkit_render::Surface;

use super::commit::Progress;
use super::effects::raw;
use super::{Display, Effect};
use crate::buffers::{FrameMode, Memory, ModeParts, StripMode};
use crate::bus::Bus;
use crate::commands::Commands;
use crate::engine::{Allowance, Budget, Power, Steps, Unlimited};
use crate::error::Error;
use crate::pins::Pins;
use crate::preset::Preset;

impl<P: Preset, B: Bus, M: Memory<P>> Display<P, B, M> {
    /// Powers the panel up from any state: display off, settings, the frame, 100 ms, display on.
    ///
    /// The frame is dark at first. A later `init` restores the picture and the settings; in strips
    /// it clears the glass.
    ///
    /// # Errors
    ///
    /// If the panel has no such bus, or the bus fails. After a bus error, a flush finishes the job.
    #[inline]
    pub fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        self.init_with(&mut Pins::none(), delay)
    }

    /// [`init`](Self::init), with a reset pulse first and the supply switched on before the wait.
    ///
    /// # Errors
    ///
    /// As `init`, or if a pin fails. With a supply pin, only another `init_with` finishes the job.
    #[inline]
    pub fn init_with<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error, R::Error>> {
        self.check_bus()?;
        let timing = self.panel().timing;
        let first = core::mem::replace(&mut self.link.power, Power::Cold) == Power::Cold;
        delay.delay_us(timing.boot);
        if let Some(reset) = &mut pins.reset {
            for level in [false, true] {
                reset.set_state(level.into()).map_err(Error::Pin)?;
                delay.delay_us(timing.reset);
            }
        }
        self.begin_init(first, pins.supply.is_some());
        self.send_screen(!Steps::ON, &mut |_| {})
            .map_err(Error::Bus)?;
        self.light_up(&mut pins.supply, delay, timing.supply)
    }

    /// Switches the display off, and then its supply. Flushes go on updating its RAM.
    ///
    /// # Errors
    ///
    /// Before `init`, or if the bus or the pin fails.
    pub fn sleep<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
    ) -> Result<(), Error<B::Error, R::Error>> {
        self.begin_switch(false)?;
        self.send_steps(!Steps::LATE).map_err(Error::Bus)?;
        self.cut_supply(&mut pins.supply).map_err(Error::Pin)
    }

    /// Sends the latest frame, switches the supply on and waits for it, and lights the display.
    ///
    /// # Errors
    ///
    /// Before `init`, or if the bus or the pin fails.
    pub fn wake<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error, R::Error>> {
        self.begin_switch(true)?;
        self.send_latest(!Steps::ON).map_err(Error::Bus)?;
        let wait = if pins.supply.is_some() {
            self.panel().timing.supply
        } else {
            0
        };
        self.light_up(&mut pins.supply, delay, wait)
    }

    /// Display off, supply off, and the wait for the glass to drain. The logic supply can then be
    /// cut. It takes `init` to come back.
    ///
    /// # Errors
    ///
    /// As [`sleep`](Self::sleep). The supply is switched off even if the bus fails.
    pub fn power_down<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error, R::Error>> {
        let slept = self.sleep(pins);
        self.link.power = Power::Cold;
        let cut = if slept.is_ok() {
            Ok(())
        } else {
            self.cut_supply(&mut pins.supply)
        };
        delay.delay_us(self.panel().timing.supply);
        slept.and(cut.map_err(Error::Pin))
    }

    /// Flushes, then starts one of the chip's own effects.
    ///
    /// # Errors
    ///
    /// If the chip has no such effect, or as [`flush`](Self::flush).
    pub fn start_effect(&mut self, effect: Effect) -> Result<(), Error<B::Error>> {
        self.ready()?;
        self.before_effect(&effect)?;
        self.send_latest(Steps::ALL).map_err(Error::Bus)?;
        let start = self.effect(&effect)?;
        for run in self.margins(&start) {
            self.send_raw(self.blanking(run))?;
        }
        self.after_effect(&start);
        self.send_raw((start.commands, 0))
    }

    /// Flushes, then sends one command: its opcode and its arguments, each with the right D/C level.
    ///
    /// Leave the addressing mode, the remap and the start line alone. Healing and recovery know
    /// nothing of what is sent here; a setting that must last belongs in
    /// [`Panel::extra`](crate::Panel::extra).
    ///
    /// # Errors
    ///
    /// Unless it has 1 to 20 bytes, or as [`flush`](Self::flush).
    pub fn command(&mut self, command: &[u8]) -> Result<(), Error<B::Error>> {
        let commands = raw(command)?;
        self.ready()?;
        self.send_latest(Steps::ALL).map_err(Error::Bus)?;
        self.send_raw((commands, 0))
    }

    #[inline]
    fn light_up<S: OutputPin>(
        &mut self,
        supply: &mut Option<S>,
        delay: &mut impl DelayNs,
        wait: u32,
    ) -> Result<(), Error<B::Error, S::Error>> {
        if let Some(supply) = supply {
            supply.set_high().map_err(Error::Pin)?;
        }
        delay.delay_us(wait);
        self.link.power = Power::Ready;
        self.send_steps(Steps::ALL).map_err(Error::Bus)
    }

    /// Sends the frame; in strips, which keep none, just the settings.
    fn send_latest(&mut self, allowed: u16) -> Result<(), B::Error> {
        match M::Mode::STRIPS {
            true => self.send_steps(allowed),
            false => self.send_screen(allowed, &mut |_| {}),
        }
    }

    #[inline]
    fn send_screen(
        &mut self,
        allowed: u16,
        draw: &mut impl FnMut(&mut Surface<'_, P::Color>),
    ) -> Result<(), B::Error> {
        let mut pass = self.pass(allowed);
        while let Some((strip, allowed)) = self.advance(&mut pass, draw) {
            self.send(strip, allowed, Unlimited)?;
        }
        Ok(())
    }

    #[inline]
    fn send_steps(&mut self, allowed: u16) -> Result<(), B::Error> {
        let allowed = allowed & self.steps_without_drawing();
        self.send(0, allowed, Unlimited)
    }

    #[inline]
    fn send(&mut self, strip: u8, allowed: u16, allowance: impl Allowance) -> Result<(), B::Error> {
        self.plan();
        self.run(strip, allowed, allowance)
    }

    #[inline(never)]
    fn run(&mut self, strip: u8, allowed: u16, allowance: impl Allowance) -> Result<(), B::Error> {
        let (mut job, bus) = self.job(strip, allowed, allowance);
        job.send(bus)
    }

    fn send_raw(&mut self, unit: (Commands, usize)) -> Result<(), Error<B::Error>> {
        let (mut job, bus) = self.raw_job(unit);
        job.send(bus).map_err(Error::Bus)
    }
}

impl<P: Preset, B: Bus, M: Memory<P, Mode: FrameMode>> Display<P, B, M> {
    /// Sends the settings and the pixels that have changed.
    ///
    /// # Errors
    ///
    /// Before `init`, or if the bus fails. The next flush then sends everything again.
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare(false)?;
        self.send(0, Steps::ALL, Unlimited).map_err(Error::Bus)
    }

    /// A flush that takes at most `clocks` bus clocks. Call it again until it is done.
    ///
    /// It finishes one frame before it looks at the next, so however busy the drawing, whatever is
    /// drawn has been sent within two frames' worth of calls.
    ///
    /// # Errors
    ///
    /// As [`flush`](Self::flush), or if the budget pays for nothing.
    pub fn flush_within(&mut self, clocks: u32) -> Result<Progress, Error<B::Error>> {
        self.prepare(true)?;
        let mut budget = Budget(clocks);
        self.send(0, Steps::ALL, &mut budget).map_err(Error::Bus)?;
        self.progress(clocks, budget)
    }
}

impl<P: Preset, B: Bus, M: Memory<P, Mode: StripMode>> Display<P, B, M> {
    /// Runs `draw` once for each strip, on a dark surface with the whole screen's coordinates, and
    /// sends the strip. `draw` must draw the same picture each time.
    ///
    /// ```
    /// use oledkit_drivers::{Buffers, Strips, bus::I2c, prelude::*, presets::Ssd1306_128x64};
    /// # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
    /// # let (i2c, mut delay) = (panel.i2c(), panel.delay());
    ///
    /// let buffers = Buffers::<_, Strips, 36>::new();
    /// let mut oled = Display::with_buffers(I2c::new(i2c), Ssd1306_128x64, buffers);
    /// oled.init(&mut delay)?;
    /// oled.draw_strips(|screen| screen.plot(Point::new(127, 63), BinaryColor::On))?;
    /// # assert_eq!(panel.picture().level(127, 63), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Before `init`, or if the bus fails. The next call then sends everything again.
    pub fn draw_strips(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, P::Color>),
    ) -> Result<(), Error<B::Error>> {
        self.ready()?;
        self.send_screen(Steps::ALL, &mut draw).map_err(Error::Bus)
    }
}
