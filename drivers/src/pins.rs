//! The optional reset and supply pins.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin};

/// The panel's reset pin, which is active low, and the switch of its high voltage, which is on when
/// high. Either can be missing.
///
/// Keep them alive for as long as the display: many HALs let a dropped pin float.
///
/// ```
/// use oledkit_drivers::{Display, Pins, presets::Ssd1309_128x64};
/// # let panel = oledkit_sim::VirtualPanel::named("ssd1309-128x64")?;
/// # let (spi, dc, reset, mut delay) = (panel.spi(), panel.dc(), panel.reset_pin(), panel.delay());
///
/// let mut pins = Pins::reset(reset);
/// let mut oled = Display::spi(spi, dc, Ssd1309_128x64);
/// oled.init_with(&mut pins, &mut delay)?;
/// # assert!(panel.is_lit());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Pins<R = NoPin, S = R> {
    pub(crate) reset: Option<R>,
    pub(crate) supply: Option<S>,
}

impl Pins {
    /// Neither pin, as on a four-pin module.
    pub const fn none() -> Self {
        Self {
            reset: None,
            supply: None,
        }
    }
}

impl<P: OutputPin> Pins<P> {
    /// Only a reset pin.
    pub const fn reset(pin: P) -> Self {
        Self {
            reset: Some(pin),
            supply: None,
        }
    }

    /// Only a supply switch.
    pub const fn supply(pin: P) -> Self {
        Self {
            reset: None,
            supply: Some(pin),
        }
    }
}

impl<R: OutputPin, S: OutputPin<Error = R::Error>> Pins<R, S> {
    /// Both.
    pub const fn new(reset: R, supply: S) -> Self {
        Self {
            reset: Some(reset),
            supply: Some(supply),
        }
    }

    /// Gives the pins back.
    pub fn release(self) -> (Option<R>, Option<S>) {
        (self.reset, self.supply)
    }
}

/// The type of a pin that is not there.
#[derive(Clone, Copy, Debug)]
pub enum NoPin {}

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        match *self {}
    }
}
