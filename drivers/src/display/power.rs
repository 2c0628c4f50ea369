//! The state changes of powering up and down, which `blocking` and `asynch` put waits between.

use embedded_hal::digital::OutputPin;

use super::Display;
use crate::buffers::Memory;
use crate::bus::BusType;
use crate::controller::Addressing;
use crate::engine::{Power, Steps};
use crate::error::{Error, SettingError};
use crate::preset::Preset;

impl<P: Preset, B: BusType, M: Memory<P>> Display<P, B, M> {
    /// Takes over a panel that is already running, as after the microcontroller's deep sleep. Use it
    /// in place of `init`.
    ///
    /// Draw, then flush: that sends every setting and pixel, but no reset, no display-off and no
    /// blank frame.
    ///
    /// # Errors
    ///
    /// If the panel has no such bus.
    pub fn attach(&mut self) -> Result<(), SettingError> {
        self.check_bus()?;
        // Choosing a supply asked for this, but the panel is on that supply already.
        self.link.steps.remove(Steps::OFF);
        self.link.resynchronize();
        self.link.power = Power::Ready;
        Ok(())
    }

    #[inline]
    pub(super) fn check_bus(&self) -> Result<(), SettingError> {
        let found = self.panel().interfaces.contains(&B::INTERFACE);
        if found {
            Ok(())
        } else {
            Err(SettingError::NoSuchBus)
        }
    }

    /// Queues everything that `init` sends, once any reset is over.
    #[inline]
    pub(super) fn begin_init(&mut self, first: bool, switched: bool) {
        let has_modes = matches!(self.panel().controller.addressing, Addressing::Both(..));
        let link = &mut self.link;
        link.recover(B::INTERFACE);
        link.lit = true;
        link.resynchronize();
        link.steps.add(Steps::OFF);
        if first && !has_modes {
            link.steps.remove(Steps::MODE);
        }
        link.power = if switched {
            Power::Unsupplied
        } else {
            Power::Ready
        };
    }

    /// Checks that the chip listens, then queues display on or off.
    pub(super) fn begin_switch<E>(&mut self, on: bool) -> Result<(), Error<B::Error, E>> {
        if self.link.power == Power::Cold {
            return Err(Error::NotInitialized);
        }
        self.link.set_lit(on);
        self.link.recover(B::INTERFACE);
        Ok(())
    }

    /// Switches the supply off, if there is a switch.
    pub(super) fn cut_supply<S: OutputPin>(&mut self, pin: &mut Option<S>) -> Result<(), S::Error> {
        let Some(pin) = pin else { return Ok(()) };
        if self.link.power == Power::Ready {
            self.link.power = Power::Unsupplied;
        }
        pin.set_low()
    }
}
