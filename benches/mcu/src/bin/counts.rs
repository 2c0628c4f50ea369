//! Prints the instructions that each operation takes.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_semihosting::hprintln;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_mcu::{count, finish};
use oledkit_render::{Canvas, frame};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut frame = frame!(BinaryColor, 128, 64);
    let frame = black_box(&mut frame);
    hprintln!(
        "clear {}",
        count(|| _ = frame.clear(black_box(BinaryColor::Off)))
    );
    for (name, w, h) in [("fill-rect", 100, 40), ("hline", 120, 1), ("vline", 1, 59)] {
        let area = Rectangle::new(Point::new(3, 5), Size::new(w, h));
        frame.clear_damage();
        hprintln!(
            "{} {}",
            name,
            count(|| frame.fill(black_box(area), black_box(BinaryColor::On)))
        );
    }
    finish()
}
