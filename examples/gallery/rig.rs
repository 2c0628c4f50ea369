//! A driver on a virtual panel.

use oledkit_drivers::{Display, Preset, bus::Spi};
use oledkit_examples::Outcome;
use oledkit_sim::{Glass, Picture, VirtualPanel};

pub(crate) type Oled<P> = Display<P, Spi<oledkit_sim::Spi, oledkit_sim::Pin>>;

/// What `glass` shows after a driver for `preset` has drawn and flushed, whether it fits or not.
pub(crate) fn glass_after<P: Preset>(
    glass: Glass,
    preset: P,
    draw: impl FnOnce(&mut Oled<P>) -> Outcome,
) -> Outcome<Picture> {
    let panel = VirtualPanel::new(glass)?;
    let mut oled = Display::spi(panel.spi(), panel.dc(), preset);
    oled.init(&mut panel.delay())?;
    draw(&mut oled)?;
    oled.flush()?;
    Ok(panel.picture())
}
