//! A minute's countdown on a Raspberry Pi and a 128x64 SSD1306. It has not been run on a real one.
//!
//! Wire VCC to pin 1, SDA to pin 3, SCL to pin 5 and GND to pin 6. Enable I2C in `raspi-config`, and
//! add `dtparam=i2c_arm_baudrate=400000` to `config.txt`.

#![cfg_attr(not(target_os = "linux"), allow(dead_code))]

use embedded_hal::{delay::DelayNs, i2c::I2c};
use oledkit_drivers::fonts::{DIGITS, REGULAR};
use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
use oledkit_examples::Outcome;

/// What a write costs beyond its bytes, in bus clocks. Under Linux each is a system call that sleeps
/// until an interrupt, so fewer and longer ones pay. This guess is half a millisecond at 400 kHz.
const TRANSFER_PRICE: u16 = 200;

fn run(i2c: impl I2c<Error: 'static>, delay: &mut impl DelayNs, price: u16) -> Outcome {
    let mut oled = Display::i2c(i2c, Ssd1306_128x64);
    oled.set_transfer_price(price);
    oled.init(delay)?;

    for seconds in (0..=60).rev() {
        oled.clear(BinaryColor::Off)?;
        oled.text(&REGULAR, Point::new(4, 4), "Tea is ready in");
        oled.text(&DIGITS, Point::new(4, 18), format_args!("{seconds}"));
        let bar = Rectangle::new(Point::new(4, 50), Size::new(2 * seconds, 6));
        oled.fill(bar, BinaryColor::On);
        oled.flush()?;
        delay.delay_ms(1000);
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn main() -> Outcome {
    use linux_embedded_hal::{Delay, I2cdev};

    const DEVICE: &str = "/dev/i2c-1";
    let i2c = I2cdev::new(DEVICE).map_err(|error| format!("cannot open {DEVICE}: {error}"))?;
    run(i2c, &mut Delay, TRANSFER_PRICE)
}

#[cfg(not(target_os = "linux"))]
fn main() -> Outcome {
    Err("this example needs Linux and its I2C devices".into())
}

#[test]
fn the_linux_price_buys_the_same_picture_in_fewer_writes() -> Outcome {
    let at_price = |price| -> Outcome<_> {
        let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
        run(panel.i2c(), &mut panel.delay(), price)?;
        assert_eq!(panel.take_faults(), []);
        Ok((panel.picture(), panel.meter().transactions))
    };
    let (linux, bare_metal) = (at_price(TRANSFER_PRICE)?, at_price(2)?);
    assert!(oledkit_examples::shows_text(&linux.0, &DIGITS, "0"));
    assert_eq!(linux.0, bare_metal.0);
    assert!(
        linux.1 < bare_metal.1,
        "{} writes, not under {}",
        linux.1,
        bare_metal.1
    );
    Ok(())
}
