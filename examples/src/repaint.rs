//! How much a layer painted, beside how much of it had to be sent.

use oledkit_drivers::{Preset, bus::I2c, prelude::*};
use oledkit_sim::VirtualPanel;

use crate::Outcome;

/// One flush.
#[derive(Clone, Copy, Debug)]
pub struct Repaint {
    /// The share of the screen that had been painted on.
    pub percent_painted: usize,
    /// What the panel's meter counted, commands included.
    pub bytes_sent: u64,
}

/// Flushes a display that is on `panel`, and prints and returns the cost.
///
/// # Errors
///
/// If the flush fails.
pub fn metered_flush(
    oled: &mut Display<impl Preset, I2c<oledkit_sim::I2c>>,
    panel: &VirtualPanel,
) -> Outcome<Repaint> {
    let (screen, damage) = (oled.bounding_box(), oled.damage());
    let painted = screen
        .points()
        .filter(|&at| damage.rectangles().any(|area| area.contains(at)));
    let percent_painted = 100 * painted.count() / screen.points().count();
    panel.take_meter();
    oled.flush()?;
    let bytes_sent = panel.meter().bytes;
    println!("Painted {percent_painted}% of the screen, sent {bytes_sent} bytes");
    Ok(Repaint {
        percent_painted,
        bytes_sent,
    })
}
