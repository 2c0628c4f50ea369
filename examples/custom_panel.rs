//! A panel that has no preset: take the nearest one, change what differs, check the test pattern.

use oledkit_drivers::{Preset, bus::I2c, panel, prelude::*, presets::Ssd1306_128x64, test_pattern};
use oledkit_examples::{Outcome, print_glass};
use oledkit_sim::{Controller, Glass, VirtualPanel};

panel! {
    /// An 88x48 glass in the middle of an SSD1306's columns, bonded right to left.
    struct Badge like Ssd1306_128x64 {
        width: 88,
        height: 48,
        column: 20,
        mirror_x: true,
        extra: &[&[0xD5, 0xF0]], // a faster refresh
    }
}

/// The same hardware, for the virtual panel.
const GLASS: Glass = {
    let mut glass = Glass::new(Controller::Ssd1306, 88, 48);
    glass.column = 20;
    glass.reverse_segments = false;
    glass.i2c_address = 0x3D;
    glass
};

fn run(preset: impl Preset) -> Outcome<VirtualPanel> {
    let panel = VirtualPanel::new(GLASS)?;
    let mut oled = Display::new(I2c::with_address(panel.i2c(), 0x3D), preset);
    oled.init(&mut panel.delay())?;
    test_pattern(&mut oled);
    oled.flush()?;
    Ok(panel)
}

fn main() -> Outcome {
    print_glass(&run(Badge)?)
}

#[test]
fn only_the_custom_panel_puts_the_pattern_in_its_corners() -> Outcome {
    let corners = |panel: &VirtualPanel| {
        [(0, 0), (85, 0), (0, 45)].map(|(x, y)| panel.picture().crop(x, y, 3, 3).rows().join(" "))
    };
    let (panel, right) = (run(Badge)?, ["### #.. #.#", "### ..# ..#", "#.# #.. ###"]);
    assert_eq!(corners(&panel), right);
    assert_ne!(corners(&run(Ssd1306_128x64)?), right);
    print_glass(&panel)
}
