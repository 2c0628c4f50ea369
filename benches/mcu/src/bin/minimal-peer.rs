//! The least program, with the `ssd1306` crate and embedded-graphics.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use oledkit_mcu::{Null, exit, exit_on_panic};
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

exit_on_panic!();

#[cortex_m_rt::entry]
fn main() -> ! {
    let (text, corner) = black_box(("The quick brown fox 1", Point::new(0, 13)));
    let bus = I2CDisplayInterface::new(Null);
    let mut oled = Ssd1306::new(bus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    let ready = oled.init().is_ok();
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let drawn = Text::with_baseline(text, corner, style, Baseline::Top).draw(&mut oled);
    exit(ready && drawn.is_ok() && oled.flush().is_ok())
}
