//! Drives the gray OLED of QEMU's `lm3s6965evb` as an SSD1325, so that a model which oledkit did not
//! write can check its packing and windows. `.ci/qemu-oled` runs it.
//!
//! After each flush it prints `scene NAME BYTES-SENT` and the frame as 64 rows of hex digits, then
//! waits for a key. The last line is `end`.

#![no_std]
#![no_main]

mod board;

use core::fmt::{self, Write};

use oledkit_drivers::embedded_graphics::primitives::{Circle, Line, Triangle};
use oledkit_drivers::fonts::{BOLD_SMOOTH, REGULAR};
use oledkit_drivers::{prelude::*, presets::Ssd1325_128x64, test_pattern};
use panic_halt as _;

use board::{NoDelay, Ssi, Uart};

type Oled = Display<Ssd1325_128x64, Ssi>;
type Scene = (&'static str, fn(&mut Oled));

/// Each is drawn over the one before. Those not named `full-…` change only part of the screen.
const SCENES: &[Scene] = &[
    ("full-ramp", |oled| {
        for point in oled.bounding_box().points() {
            let level = (point.x + 3 * point.y) % 15 + 1;
            oled.plot(point, Gray4::new(level as u8));
        }
    }),
    ("odd-rectangle", |oled| {
        let area = Rectangle::new(Point::new(13, 11), Size::new(40, 21));
        oled.fill(area, Paint::INVERT);
    }),
    ("corners", |oled| {
        for corner in [(0, 0), (127, 0), (0, 63), (127, 63)] {
            oled.plot(corner.into(), Paint::INVERT);
        }
    }),
    ("full-pattern", test_pattern),
    ("full-text", |oled| page(oled, 1999)),
    ("digits", |oled| page(oled, 2000)),
    ("shapes", |oled| {
        let roof = Triangle::new(Point::new(5, 60), Point::new(20, 37), Point::new(38, 62));
        oled.fill(roof, Gray4::new(6));
        oled.outline(Circle::new(Point::new(47, 37), 23), 2, Gray4::new(11));
        oled.smooth_circle(Circle::new(Point::new(107, 45), 31), 3, Gray4::WHITE);
        oled.line(
            Line::new(Point::new(75, 63), Point::new(100, 33)),
            Gray4::new(9),
        );
    }),
    ("shapes-erased", |oled| page(oled, 2000)),
];

fn page(oled: &mut Oled, count: u32) {
    let Ok(()) = oled.clear(Gray4::new(1));
    oled.text(&BOLD_SMOOTH, Point::new(3, 2), "oledkit on QEMU");
    oled.text(&REGULAR, Point::new(3, 21), format_args!("count {count}"));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut oled = Display::new(Ssi::enable(), Ssd1325_128x64);
    oled.init(&mut NoDelay).unwrap();
    board::take_bytes_sent();

    for (name, draw) in SCENES {
        draw(&mut oled);
        oled.flush().unwrap();
        report(name, &oled).unwrap();
        Uart.wait_for_a_byte();
    }
    loop {
        writeln!(Uart, "end").unwrap();
        Uart.wait_for_a_byte();
    }
}

fn report(name: &str, oled: &Oled) -> fmt::Result {
    writeln!(Uart, "scene {name} {}", board::take_bytes_sent())?;
    let screen = oled.bounding_box();
    for y in screen.rows() {
        let row = screen
            .columns()
            .filter_map(|x| oled.pixel(Point::new(x, y)));
        row.map(Gray4::level)
            .try_for_each(|level| write!(Uart, "{level:x}"))?;
        writeln!(Uart)?;
    }
    Ok(())
}
