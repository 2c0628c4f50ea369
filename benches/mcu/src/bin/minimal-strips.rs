//! The least program, in strips.

#![no_std]
#![no_main]

use core::hint::black_box;

use oledkit_drivers::fonts::REGULAR_ASCII;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::Ssd1306_128x64;
use oledkit_drivers::{Buffers, Strips, bus::I2c};
use oledkit_mcu::{Null, exit, exit_on_panic};

exit_on_panic!();

#[cortex_m_rt::entry]
fn main() -> ! {
    let (text, corner) = black_box(("The quick brown fox 1", Point::new(0, 13)));
    let buffers = Buffers::<_, Strips, 20>::new();
    let mut oled = Display::with_buffers(I2c::new(Null), Ssd1306_128x64, buffers);
    let ready = oled.init(&mut Null).is_ok();
    let drawn = oled.draw_strips(|screen| _ = screen.text(&REGULAR_ASCII, corner, text));
    exit(ready && drawn.is_ok())
}
