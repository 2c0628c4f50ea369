//! The least program: init, a line of text, flush.

#![no_std]
#![no_main]

use core::hint::black_box;

use oledkit_drivers::fonts::REGULAR_ASCII;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::Ssd1306_128x64;
use oledkit_mcu::{Null, exit, exit_on_panic};

exit_on_panic!();

#[cortex_m_rt::entry]
fn main() -> ! {
    let (text, corner) = black_box(("The quick brown fox 1", Point::new(0, 13)));
    let mut oled = Display::i2c(Null, Ssd1306_128x64);
    let ready = oled.init(&mut Null).is_ok();
    oled.text(&REGULAR_ASCII, corner, text);
    exit(ready && oled.flush().is_ok())
}
