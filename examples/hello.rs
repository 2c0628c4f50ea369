//! Draws the whole screen twice, and sends only the digit that changed.

use oledkit_drivers::embedded_graphics::primitives::Circle;
use oledkit_drivers::fonts::{BOLD, DIGITS};
use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
use oledkit_examples::{Outcome, print_glass};
use oledkit_sim::VirtualPanel;

fn run() -> Outcome<VirtualPanel> {
    // On a board, the I2C bus and the delay come from your HAL.
    let panel = VirtualPanel::named("ssd1306-128x64")?;
    let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
    oled.init(&mut panel.delay())?;

    for celsius in [21, 22] {
        oled.clear(BinaryColor::Off)?;
        oled.text(&BOLD, Point::new(4, 4), "Hello, OLED!");
        oled.text(&DIGITS, Point::new(4, 30), format_args!("{celsius}°C"));
        oled.outline(Circle::new(Point::new(92, 28), 30), 3, BinaryColor::On);

        panel.take_meter();
        oled.flush()?;
        println!("{celsius} °C took {} bytes", panel.meter().bytes);
    }
    Ok(panel)
}

fn main() -> Outcome {
    print_glass(&run()?)
}

#[test]
fn the_second_flush_sends_one_digit() -> Outcome {
    let panel = run()?;
    assert!(oledkit_examples::shows_text(
        &panel.picture(),
        &BOLD,
        "Hello, OLED!"
    ));
    assert!(oledkit_examples::shows_text(
        &panel.picture(),
        &DIGITS,
        "22°C"
    ));
    assert!(!oledkit_examples::shows_text(
        &panel.picture(),
        &DIGITS,
        "21°C"
    ));
    assert!(panel.meter().bytes < 80);
    print_glass(&panel)
}
