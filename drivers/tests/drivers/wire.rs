//! Every bus of the crate, plugged into a virtual panel, behind as few types as can be.

use std::pin::Pin;

use oledkit_drivers::bus::{
    AsyncBus, Bus, BusType, Dc, I2c, Interface, Parallel, Port, Spi, Spi3, SpiNoCs,
};
use oledkit_sim::VirtualPanel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wiring {
    I2c,
    Spi,
    SpiNoCs,
    Spi3,
    I8080,
    M6800,
}

impl Wiring {
    pub(crate) const ALL: [Self; 6] = [
        Self::I2c,
        Self::Spi,
        Self::SpiNoCs,
        Self::Spi3,
        Self::I8080,
        Self::M6800,
    ];

    pub(crate) fn interface(self) -> Interface {
        match self {
            Self::I2c => Interface::I2c,
            Self::Spi | Self::SpiNoCs => Interface::Spi,
            Self::Spi3 => Interface::Spi3,
            Self::I8080 | Self::M6800 => Interface::Parallel,
        }
    }
}

/// A port of the user's, which sets all eight lines at once.
struct Register(VirtualPanel);

impl Port for Register {
    type Error = std::convert::Infallible;

    fn set(&mut self, byte: u8) -> Result<(), Self::Error> {
        self.0.set_data_lines(byte);
        Ok(())
    }
}

trait AnyBus {
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> bool;
    fn start<'a>(&'a mut self, dc: Dc, bytes: &'a [u8])
    -> Pin<Box<dyn Future<Output = bool> + 'a>>;
}

impl<B: Bus + AsyncBus> AnyBus for B {
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> bool {
        Bus::write(self, dc, bytes).is_ok()
    }

    fn start<'a>(
        &'a mut self,
        dc: Dc,
        bytes: &'a [u8],
    ) -> Pin<Box<dyn Future<Output = bool> + 'a>> {
        Box::pin(async move { AsyncBus::write(self, dc, bytes).await.is_ok() })
    }
}

const INTERFACES: [Interface; 4] = [
    Interface::I2c,
    Interface::Spi,
    Interface::Spi3,
    Interface::Parallel,
];

/// Any bus of the `N`th interface.
pub(crate) struct Wire<const N: usize>(Box<dyn AnyBus>);

impl<const N: usize> Wire<N> {
    pub(crate) fn new(glass: &VirtualPanel, wiring: Wiring) -> Self {
        assert_eq!(wiring.interface(), INTERFACES[N]);
        Self(match wiring {
            Wiring::I2c => Box::new(I2c::new(glass.i2c())),
            Wiring::Spi => Box::new(Spi::new(glass.spi(), glass.dc())),
            Wiring::SpiNoCs => Box::new(SpiNoCs::new(glass.spi_bus(), glass.dc())),
            Wiring::Spi3 => Box::new(Spi3::new(glass.spi3())),
            Wiring::I8080 => Box::new(Parallel::i8080(
                glass.data_pins(),
                glass.dc(),
                glass.wr_pin(),
            )),
            Wiring::M6800 => Box::new(Parallel::m6800(
                Register(glass.clone()),
                glass.dc(),
                glass.e_pin(),
            )),
        })
    }
}

impl<const N: usize> BusType for Wire<N> {
    type Error = ();
    const INTERFACE: Interface = INTERFACES[N];
}

impl<const N: usize> Bus for Wire<N> {
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), ()> {
        self.0.write(dc, bytes).then_some(()).ok_or(())
    }
}

impl<const N: usize> AsyncBus for Wire<N> {
    async fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), ()> {
        self.0.start(dc, bytes).await.then_some(()).ok_or(())
    }
}
