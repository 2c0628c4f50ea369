//! Drawing one frame while another is sent.

use oledkit_render::{Canvas, Surface};

use super::Display;
use super::commit::pixels;
use crate::buffers::{Memory, ShadowMode};
use crate::bus::{Async, AsyncBus, Bus, BusType};
use crate::engine::{Job, Steps, Unlimited};
use crate::error::Error;
use crate::preset::Preset;

impl<P: Preset, B: BusType, M: Memory<P, Mode: ShadowMode>> Display<P, B, M> {
    /// A flush in two halves: the frame as it is now goes to the [`Sender`], and the next can be
    /// drawn on the surface while that is being sent. On one thread, the transfer moves on to its
    /// next transaction only when the drawing yields.
    ///
    /// ```
    /// use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
    /// # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?.yielding();
    /// # let (i2c, mut delay) = (panel.i2c(), panel.delay());
    /// # embassy_futures::block_on(async {
    /// let mut oled = Display::i2c_async(i2c, Ssd1306_128x64);
    /// oled.init(&mut delay).await?;
    /// for x in 0..10 {
    ///     let (mut screen, sender) = oled.split()?;
    ///     let drawing = async { screen.plot(Point::new(x, 0), BinaryColor::On) };
    ///     embassy_futures::join::join(sender.send(), drawing).await.0?;
    /// }
    /// oled.flush().await
    /// # })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotInitialized`].
    pub fn split(&mut self) -> Result<Halves<'_, P, B>, Error<B::Error>> {
        self.prepare(false)?;
        self.plan();
        let (frame, scratch) = self.memory.parts();
        let (pixels, stage) = pixels::<P, M>(&self.link, frame, scratch, self.link.layout(), 0);
        let job = Job::new(&mut self.link, pixels, stage, Steps::ALL, Unlimited);
        Ok((
            frame.surface(),
            Sender {
                job,
                bus: &mut self.bus,
            },
        ))
    }
}

type Halves<'a, P, B> = (Surface<'a, <P as Preset>::Color>, Sender<'a, P, B>);

/// The sending half of [`Display::split`]. If it is dropped, the next flush sends what it did not.
#[must_use = "nothing is sent until `send` is called"]
pub struct Sender<'a, P: Preset, B> {
    job: Job<'a, P, B, Unlimited>,
    bus: &'a mut B,
}

impl<P: Preset, B: Bus> Sender<'_, P, B> {
    /// Sends the frame.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub fn send(mut self) -> Result<(), Error<B::Error>> {
        self.job.send(self.bus).map_err(Error::Bus)
    }
}

impl<P: Preset, B: AsyncBus> Sender<'_, P, Async<B>> {
    /// Sends the frame.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub async fn send(mut self) -> Result<(), Error<B::Error>> {
        self.job
            .send_async(&mut self.bus.0)
            .await
            .map_err(Error::Bus)
    }
}

impl<P: Preset, B> core::fmt::Debug for Sender<'_, P, B> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Sender").finish_non_exhaustive()
    }
}
