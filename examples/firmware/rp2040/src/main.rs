//! A stopwatch on a Raspberry Pi Pico and a four-pin 128x64 SSD1306, with Embassy.
//!
//! | Module | Pico |
//! |---|---|
//! | VCC | 3V3, pin 36 |
//! | GND | GND, pin 38 |
//! | SDA | GP4, pin 6 |
//! | SCL | GP5, pin 7 |
//!
//! The Pico's LED is lit while the module does not answer. This has not been run on a real board.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::i2c::{self, I2c};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_time::{Delay, Duration, Instant, Ticker};
use oledkit_drivers::fonts::{DIGITS, REGULAR};
use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
use panic_halt as _;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let pico = embassy_rp::init(Default::default());
    let mut trouble = Output::new(pico.PIN_25, Level::Low);
    let mut config = i2c::Config::default();
    config.frequency = 400_000;
    let i2c = I2c::new_async(pico.I2C0, pico.PIN_5, pico.PIN_4, Interrupts, config);

    let mut oled = Display::i2c_async(i2c, Ssd1306_128x64);
    while oled.init(&mut Delay).await.is_err() {
        trouble.set_high();
    }

    let mut ticker = Ticker::every(Duration::from_millis(100));
    loop {
        let tenths = Instant::now().as_millis() / 100;
        let time = format_args!("{}.{}", tenths / 10, tenths % 10);
        let Ok(()) = oled.clear(BinaryColor::Off);
        oled.outline(oled.bounding_box(), 1, BinaryColor::On);
        oled.text(&REGULAR, Point::new(6, 6), "Seconds since reset");
        oled.text(&DIGITS, Point::new(6, 26), time);

        // After a failure, the next flush sets the panel up again and sends the whole picture.
        trouble.set_level(oled.flush().await.is_err().into());
        ticker.next().await;
    }
}
