//! The async calls that use the bus: `blocking`, with `.await`.

use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use oledkit_render::Surface;

use super::commit::Progress;
use super::effects::raw;
use super::{Display, Effect};
use crate::buffers::{FrameMode, Memory, ModeParts, StripMode};
use crate::bus::{Async, AsyncBus};
use crate::commands::Commands;
use crate::engine::{Allowance, Budget, Power, Steps, Unlimited};
use crate::error::Error;
use crate::pins::Pins;
use crate::preset::Preset;

/// The async calls. Each sends the same bytes as its blocking namesake, and can be dropped at any
/// point: that counts as a failure, and is recovered from in the same way.
impl<P: Preset, B: AsyncBus, M: Memory<P>> Display<P, Async<B>, M> {
    /// As the blocking [`init`](#method.init).
    pub async fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        self.init_with(&mut Pins::none(), delay).await
    }

    /// As the blocking [`init_with`](#method.init_with).
    pub async fn init_with<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error, R::Error>> {
        self.check_bus()?;
        let timing = self.panel().timing;
        let first = core::mem::replace(&mut self.link.power, Power::Cold) == Power::Cold;
        delay.delay_us(timing.boot).await;
        if let Some(reset) = &mut pins.reset {
            for level in [false, true] {
                reset.set_state(level.into()).map_err(Error::Pin)?;
                delay.delay_us(timing.reset).await;
            }
        }
        self.begin_init(first, pins.supply.is_some());
        self.send_screen(!Steps::ON, &mut |_| {})
            .await
            .map_err(Error::Bus)?;
        self.light_up(&mut pins.supply, delay, timing.supply).await
    }

    /// As the blocking [`sleep`](#method.sleep).
    pub async fn sleep<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
    ) -> Result<(), Error<B::Error, R::Error>> {
        self.begin_switch(false)?;
        self.send_steps(!Steps::LATE).await.map_err(Error::Bus)?;
        self.cut_supply(&mut pins.supply).map_err(Error::Pin)
    }

    /// As the blocking [`wake`](#method.wake).
    pub async fn wake<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error, R::Error>> {
        self.begin_switch(true)?;
        self.send_latest(!Steps::ON).await.map_err(Error::Bus)?;
        let wait = if pins.supply.is_some() {
            self.panel().timing.supply
        } else {
            0
        };
        self.light_up(&mut pins.supply, delay, wait).await
    }

    /// As the blocking [`power_down`](#method.power_down).
    pub async fn power_down<R: OutputPin, S: OutputPin<Error = R::Error>>(
        &mut self,
        pins: &mut Pins<R, S>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error, R::Error>> {
        let slept = self.sleep(pins).await;
        self.link.power = Power::Cold;
        let cut = if slept.is_ok() {
            Ok(())
        } else {
            self.cut_supply(&mut pins.supply)
        };
        delay.delay_us(self.panel().timing.supply).await;
        slept.and(cut.map_err(Error::Pin))
    }

    /// As the blocking [`start_effect`](#method.start_effect).
    pub async fn start_effect(&mut self, effect: Effect) -> Result<(), Error<B::Error>> {
        self.ready()?;
        self.before_effect(&effect)?;
        self.send_latest(Steps::ALL).await.map_err(Error::Bus)?;
        let start = self.effect(&effect)?;
        for run in self.margins(&start) {
            self.send_raw(self.blanking(run)).await?;
        }
        self.after_effect(&start);
        self.send_raw((start.commands, 0)).await
    }

    /// As the blocking [`command`](#method.command).
    pub async fn command(&mut self, command: &[u8]) -> Result<(), Error<B::Error>> {
        let commands = raw(command)?;
        self.ready()?;
        self.send_latest(Steps::ALL).await.map_err(Error::Bus)?;
        self.send_raw((commands, 0)).await
    }

    async fn light_up<S: OutputPin>(
        &mut self,
        supply: &mut Option<S>,
        delay: &mut impl DelayNs,
        wait: u32,
    ) -> Result<(), Error<B::Error, S::Error>> {
        if let Some(supply) = supply {
            supply.set_high().map_err(Error::Pin)?;
        }
        delay.delay_us(wait).await;
        self.link.power = Power::Ready;
        self.send_steps(Steps::ALL).await.map_err(Error::Bus)
    }

    async fn send_latest(&mut self, allowed: u16) -> Result<(), B::Error> {
        match M::Mode::STRIPS {
            true => self.send_steps(allowed).await,
            false => self.send_screen(allowed, &mut |_| {}).await,
        }
    }

    async fn send_screen(
        &mut self,
        allowed: u16,
        draw: &mut impl FnMut(&mut Surface<'_, P::Color>),
    ) -> Result<(), B::Error> {
        let mut pass = self.pass(allowed);
        while let Some((strip, allowed)) = self.advance(&mut pass, draw) {
            self.send(strip, allowed, Unlimited).await?;
        }
        Ok(())
    }

    async fn send_steps(&mut self, allowed: u16) -> Result<(), B::Error> {
        let allowed = allowed & self.steps_without_drawing();
        self.send(0, allowed, Unlimited).await
    }

    async fn send(
        &mut self,
        strip: u8,
        allowed: u16,
        allowance: impl Allowance,
    ) -> Result<(), B::Error> {
        self.plan();
        let (mut job, bus) = self.job(strip, allowed, allowance);
        job.send_async(&mut bus.0).await
    }

    async fn send_raw(&mut self, unit: (Commands, usize)) -> Result<(), Error<B::Error>> {
        let (mut job, bus) = self.raw_job(unit);
        job.send_async(&mut bus.0).await.map_err(Error::Bus)
    }
}

impl<P: Preset, B: AsyncBus, M: Memory<P, Mode: FrameMode>> Display<P, Async<B>, M> {
    /// As the blocking [`flush`](#method.flush).
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare(false)?;
        self.send(0, Steps::ALL, Unlimited)
            .await
            .map_err(Error::Bus)
    }

    /// As the blocking [`flush_within`](#method.flush_within).
    pub async fn flush_within(&mut self, clocks: u32) -> Result<Progress, Error<B::Error>> {
        self.prepare(true)?;
        let mut budget = Budget(clocks);
        self.send(0, Steps::ALL, &mut budget)
            .await
            .map_err(Error::Bus)?;
        self.progress(clocks, budget)
    }
}

impl<P: Preset, B: AsyncBus, M: Memory<P, Mode: StripMode>> Display<P, Async<B>, M> {
    /// As the blocking [`draw_strips`](#method.draw_strips).
    pub async fn draw_strips(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, P::Color>),
    ) -> Result<(), Error<B::Error>> {
        self.ready()?;
        self.send_screen(Steps::ALL, &mut draw)
            .await
            .map_err(Error::Bus)
    }
}
