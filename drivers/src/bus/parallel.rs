//! 8-bit parallel buses.

use embedded_hal::digital::{OutputPin, PinState};

use super::{AsyncBus, Bus, BusType, Dc, Interface, LineError};

/// Eight data lines: an array or a tuple of pins from D0 up, or a port register of your own.
pub trait Port {
    /// What setting the lines can fail with.
    type Error;

    /// Puts `byte` on the lines. It is called while the strobe is active, so a microcontroller
    /// that outruns the panel's write cycle (300 ns for most) can wait here.
    ///
    /// # Errors
    ///
    /// If a line could not be set.
    fn set(&mut self, byte: u8) -> Result<(), Self::Error>;
}

fn bit(byte: u8, line: usize) -> PinState {
    (byte >> line & 1 != 0).into()
}

impl<P: OutputPin> Port for [P; 8] {
    type Error = P::Error;

    fn set(&mut self, byte: u8) -> Result<(), P::Error> {
        let mut pins = self.iter_mut().enumerate();
        pins.try_for_each(|(line, pin)| pin.set_state(bit(byte, line)))
    }
}

macro_rules! tuple_port {
    ($($pin:ident $line:tt)*) => {
        impl<E, $($pin: OutputPin<Error = E>),*> Port for ($($pin,)*) {
            type Error = E;

            fn set(&mut self, byte: u8) -> Result<(), E> {
                $(self.$line.set_state(bit(byte, $line))?;)*
                Ok(())
            }
        }
    };
}

tuple_port!(D0 0 D1 1 D2 2 D3 3 D4 4 D5 5 D6 6 D7 7);

/// An 8080 or 6800 bus that is only written, with chip select held low.
///
/// ```
/// use oledkit_drivers::{Display, bus::Parallel, presets::Ssd1322_256x64};
/// # let panel = oledkit_sim::VirtualPanel::named("ssd1322-256x64")?;
/// # let (d0_to_d7, dc, wr) = (panel.data_pins(), panel.dc(), panel.wr_pin());
///
/// let mut oled = Display::new(Parallel::i8080(d0_to_d7, dc, wr), Ssd1322_256x64);
/// # oled.init(&mut panel.delay())?;
/// # assert!(panel.is_lit());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Parallel<P, D, S> {
    port: P,
    dc: D,
    strobe: S,
    /// The panel takes a byte as the strobe returns to this level.
    idle: PinState,
}

impl<P, D, S> Parallel<P, D, S> {
    /// An 8080 bus: the data lines, D/C and WR#. Hold RD# high.
    pub const fn i8080(port: P, dc: D, wr: S) -> Self {
        Self {
            port,
            dc,
            strobe: wr,
            idle: PinState::High,
        }
    }

    /// A 6800 bus: the data lines, D/C and E. Hold R/W# low.
    pub const fn m6800(port: P, dc: D, e: S) -> Self {
        Self {
            port,
            dc,
            strobe: e,
            idle: PinState::Low,
        }
    }

    /// Gives the lines back.
    pub fn release(self) -> (P, D, S) {
        (self.port, self.dc, self.strobe)
    }
}

impl<P: Port, D: OutputPin, S: OutputPin<Error = D::Error>> BusType for Parallel<P, D, S> {
    type Error = LineError<P::Error, D::Error>;
    const INTERFACE: Interface = Interface::Parallel;
}

impl<P: Port, D: OutputPin, S: OutputPin<Error = D::Error>> Bus for Parallel<P, D, S> {
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        self.dc.set_state(dc.into()).map_err(LineError::Pin)?;
        bytes.iter().try_for_each(|&byte| {
            self.strobe.set_state(!self.idle).map_err(LineError::Pin)?;
            self.port.set(byte).map_err(LineError::Data)?;
            self.strobe.set_state(self.idle).map_err(LineError::Pin)
        })
    }
}

impl<P: Port, D: OutputPin, S: OutputPin<Error = D::Error>> AsyncBus for Parallel<P, D, S> {
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        Bus::write(self, dc, bytes)
    }
}
