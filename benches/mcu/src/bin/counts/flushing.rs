//! The flushing rows.

use core::hint::black_box as hide;

use oledkit_drivers::fonts::{DIGITS, REGULAR};
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::render::Surface;
use oledkit_drivers::{Preset, Scrolling};
use oledkit_mcu::{Null, count};
use ssd1306::prelude::DisplayRotation;

use crate::drawing::{FOX, peer};
use crate::report;
use crate::tap::{Tap, decoded, level};

pub(crate) type Oled<P, const I2C: bool> = Display<P, Tap<I2C>>;

/// What a flush took.
pub(crate) struct Flush {
    pub(crate) instructions: u32,
    pub(crate) clocks: u32,
}

/// Measures the flush after frame 1 has replaced frame 0, each drawn on a cleared display.
///
/// It is done twice from the same start: decoded, to check what arrives, and then counted.
#[inline(never)]
pub(crate) fn flush<P: Preset + Default, const I2C: bool>(
    set_up: &dyn Fn(&mut Oled<P, I2C>),
    draw: &dyn Fn(&mut Surface<'_, P::Color>, u32),
) -> Flush {
    let gray = P::PANEL.is_gray();
    let mut result = Flush {
        instructions: 0,
        clocks: 0,
    };
    for counted in [false, true] {
        let mut oled = Display::new(Tap::<I2C>, P::default());
        set_up(&mut oled);
        for frame in 0..2 {
            let Ok(()) = oled.clear(P::Color::OFF);
            draw(&mut oled.surface(), frame);
            if frame == 0 {
                decoded(gray, || oled.init(&mut Null).unwrap());
            }
        }
        if counted {
            result.instructions = count(|| hide(&mut oled).flush().unwrap());
            continue;
        }
        result.clocks = decoded(gray, || oled.flush().unwrap());
        let turned = oled.size().width < oled.size().height;
        for point in oled.bounding_box().points() {
            let (x, y) = if turned {
                (point.y, point.x)
            } else {
                (point.x, point.y)
            };
            assert_eq!(
                oled.pixel(point).map(Depth::level),
                Some(level(x as usize, y as usize)),
                "at {point}"
            );
        }
    }
    result
}

/// Lines of text that all differ, moved up by `rise`.
fn page<C: Depth>(screen: &mut Surface<'_, C>, rise: i32) {
    for line in 0..14 {
        screen.text(
            &REGULAR,
            Point::new(0, 10 * line as i32 - rise),
            &FOX[line..],
        );
    }
}

/// The page, and then the page with every pixel inverted.
pub(crate) fn everything<C: Depth>(screen: &mut Surface<'_, C>, frame: u32) {
    page(screen, 0);
    if frame == 1 {
        screen.fill(screen.bounding_box(), Paint::INVERT);
    }
}

/// A label and a reading, five of whose digits change.
fn digits<C: Depth>(screen: &mut Surface<'_, C>, frame: u32) {
    screen.text(&REGULAR, Point::new(2, 2), FOX);
    screen.text(
        &DIGITS,
        Point::new(4, 24),
        ["12345", "67890"][frame as usize],
    );
}

#[inline(never)]
pub(crate) fn one_bit() {
    let row = |name, peer, set_up: &dyn Fn(&mut _), draw: &dyn Fn(&mut Surface<'_, _>, u32)| {
        let flush = flush::<Ssd1306_128x64, true>(set_up, draw);
        report(name, flush.instructions, peer);
        flush.clocks
    };
    // After a clear the peer sends every byte, whatever has changed.
    let [upright, turned] = [DisplayRotation::Rotate0, DisplayRotation::Rotate90].map(|rotation| {
        let mut peer = peer(rotation);
        peer.clear(BinaryColor::On).unwrap();
        Some(count(|| hide(&mut peer).flush().unwrap()))
    });
    let turn = |oled: &mut Oled<_, true>| oled.set_orientation(Rotation::Deg90);
    let search = |oled: &mut Oled<_, true>| oled.set_scrolling(Scrolling::Auto);

    assert_eq!(
        row("flush-unchanged", upright, &|_| {}, &|screen, _| page(
            screen, 0
        )),
        0
    );
    assert!(row("flush-full", upright, &|_| {}, &everything) > 1024 * 9);
    row("flush-digits", upright, &|_| {}, &digits);
    assert_eq!(
        row("flush-unchanged-90", turned, &turn, &|screen, _| page(
            screen, 0
        )),
        0
    );
    row("flush-full-90", turned, &turn, &everything);
    let crawl = |screen: &mut Surface<'_, _>, frame| page(screen, frame as i32);
    assert!(row("flush-scroll-found", None, &search, &crawl) < 1024 * 9 / 6);
    row("flush-scroll-none", None, &search, &digits);
}

#[inline(never)]
pub(crate) fn gray() {
    let row = |name, set_up: &dyn Fn(&mut _), draw: &dyn Fn(&mut Surface<'_, _>, u32)| {
        let flush = flush::<Ssd1322_256x64, false>(set_up, draw);
        report(name, flush.instructions, None);
        flush.clocks
    };
    let turn = |oled: &mut Oled<_, false>| oled.set_orientation(Rotation::Deg90);
    let search = |oled: &mut Oled<_, false>| oled.set_scrolling(Scrolling::Auto);

    assert!(row("gray-flush-digits", &|_| {}, &digits) > 0);
    row("gray-flush-full", &|_| {}, &everything);
    row("gray-flush-full-90", &turn, &everything);
    let crawl = |screen: &mut Surface<'_, _>, frame| page(screen, frame as i32);
    assert!(row("gray-flush-scroll-found", &search, &crawl) < 8192 * 8 / 30);
}
