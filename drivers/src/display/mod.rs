//! The display: a frame, a link to the panel, and a bus.
//!
//! Only `blocking` and `asynch` do I/O, and each is a thin loop over what the others prepare.

// First, so that the docs list its methods first.
mod blocking;

mod asynch;
mod commit;
mod effects;
mod heal;
mod power;
mod scrolling;
mod settings;
mod split;
mod strips;
mod target;

use core::fmt;

use oledkit_render::internal::{Mapping, Ram};

pub use commit::Progress;
pub use effects::{Direction, Effect};
pub use scrolling::Scrolling;
pub use split::Sender;

use crate::buffers::{Buffers, Memory};
use crate::bus::{Async, BusType, I2c, Spi};
use crate::engine::{Link, Mapper};
use crate::orientation::Orientation;
use crate::panel::Panel;
use crate::preset::Preset;

/// A panel `P` on a bus `B`, with its RAM in `M`.
///
/// Draw on it, as a [`Canvas`](oledkit_render::Canvas) or an embedded-graphics `DrawTarget`, then
/// flush. Settings wait for the flush too, so only the calls that return a bus error use the bus.
///
/// ```
/// use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
/// # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
/// # let (i2c, mut delay) = (panel.i2c(), panel.delay());
///
/// let mut oled = Display::i2c(i2c, Ssd1306_128x64);
/// oled.init(&mut delay)?;
///
/// oled.fill(Rectangle::new(Point::new(1, 0), Size::new(2, 2)), BinaryColor::On);
/// oled.set_brightness(100);
/// oled.flush()?;
/// # assert_eq!(panel.picture().crop(0, 0, 4, 3).rows(), [".##.", ".##.", "...."]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[repr(C)]
pub struct Display<P: Preset, B, M = Buffers<P>> {
    link: Link<P>,
    bus: B,
    memory: M,
}

impl<P: Preset, I: embedded_hal::i2c::I2c> Display<P, I2c<I>> {
    /// A blocking display at I2C address 0x3C.
    #[inline(always)]
    pub fn i2c(i2c: I, panel: P) -> Self {
        Self::new(I2c::new(i2c), panel)
    }
}

impl<P: Preset, I: embedded_hal_async::i2c::I2c> Display<P, Async<I2c<I>>> {
    /// An async display at I2C address 0x3C.
    #[inline(always)]
    pub fn i2c_async(i2c: I, panel: P) -> Self {
        Self::new(Async(I2c::new(i2c)), panel)
    }
}

impl<P: Preset, S, D> Display<P, Spi<S, D>>
where
    S: embedded_hal::spi::SpiDevice,
    D: embedded_hal::digital::OutputPin,
{
    /// A blocking display on 4-wire SPI.
    #[inline(always)]
    pub fn spi(spi: S, dc: D, panel: P) -> Self {
        Self::new(Spi::new(spi, dc), panel)
    }
}

impl<P: Preset, S, D> Display<P, Async<Spi<S, D>>>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: embedded_hal::digital::OutputPin,
{
    /// An async display on 4-wire SPI.
    #[inline(always)]
    pub fn spi_async(spi: S, dc: D, panel: P) -> Self {
        Self::new(Async(Spi::new(spi, dc)), panel)
    }
}

impl<P: Preset, B: BusType> Display<P, B> {
    /// A display on any [bus](crate::bus), which owns a frame and a shadow.
    #[inline(always)]
    pub fn new(bus: B, panel: P) -> Self {
        Self::with_buffers(bus, panel, Buffers::new())
    }
}

impl<P: Preset, B: BusType, M: Memory<P>> Display<P, B, M> {
    /// A display over [`Buffers`] of any [mode](crate::Mode), owned or borrowed.
    ///
    /// ```
    /// use oledkit_drivers::{Buffers, Display, Unshadowed, bus::I2c, presets::Sh1106_128x64};
    /// # let i2c = oledkit_sim::VirtualPanel::named("sh1106-128x64")?.i2c();
    ///
    /// let mut buffers = Buffers::<_, Unshadowed>::new();
    /// let oled = Display::with_buffers(I2c::with_address(i2c, 0x3D), Sh1106_128x64, &mut buffers);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn with_buffers(bus: B, panel: P, buffers: M) -> Self {
        let mut display = Self {
            link: Link::new(panel, B::INTERFACE),
            bus,
            memory: buffers,
        };
        display.orient(Orientation::default());
        if let Some(gray) = &display.link.preset.panel().controller.gray {
            display.memory.parts().0.set_gray_table(gray.table);
        }
        display
    }

    /// The panel that this display drives.
    #[inline(always)]
    pub fn panel(&self) -> &Panel {
        self.link.preset.panel()
    }

    /// Gives the bus back. The panel goes on showing what it was last sent.
    pub fn release(self) -> B {
        self.bus
    }

    /// Links in the code that turns, shifts and scrolls pictures.
    fn use_mapper(&mut self) {
        self.link.mapper = Some(
            const {
                &Mapper {
                    commit: |ram, picture, mapping, price| {
                        Ram::commit(ram, picture, mapping, price)
                    },
                    read: Mapping::read,
                }
            },
        );
    }
}

impl<P: Preset, B, M> fmt::Debug for Display<P, B, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.link.preset.panel().name;
        f.debug_struct("Display")
            .field("panel", &name)
            .finish_non_exhaustive()
    }
}
