//! Whether planning pays for itself: a flush's CPU and bus time, as a percentage of a plain full
//! flush's, at 1.5 cycles of 48 MHz for an instruction.
//!
//! The plain flush sends one whole window, with the CPU time that the `ssd1306` crate or u8g2 would
//! at best need for it. The frames are grids and scatters of changes from sparse to dense, which
//! have the most runs for their bytes.

use oledkit_drivers::Preset;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::render::Surface;

use crate::flushing::{Flush, Oled, everything, flush};
use crate::report;

/// The best peer's instructions to flush 1,024 bytes: u8g2's.
const PLAIN_PER_KIB: u32 = 6_390;

/// Times are in quarters of a nanosecond.
const INSTRUCTION: u64 = 125;
const I2C_400_KHZ: u64 = 10_000;
const SPI_8_MHZ: u64 = 500;

/// Dots `across` and `down` apart, each row `skew` further right than the last.
fn grid<C: Depth>(screen: &mut Surface<'_, C>, [across, down, skew]: [u32; 3]) {
    let size = screen.size();
    for (row, y) in (0..).zip((0..size.height).step_by(down as usize)) {
        for x in (row * skew % across..size.width).step_by(across as usize) {
            screen.plot(Point::new(x as i32, y as i32), C::ON);
        }
    }
}

fn scatter<C: Depth>(screen: &mut Surface<'_, C>, dots: u32) {
    let (size, mut state) = (screen.size(), dots);
    for _ in 0..dots {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        screen.plot(
            Point::new(
                ((state >> 8) % size.width) as i32,
                ((state >> 24) % size.height) as i32,
            ),
            C::ON,
        );
    }
}

fn rows<P: Preset + Default, const I2C: bool>(name: &str, set_up: &dyn Fn(&mut Oled<P, I2C>)) {
    let clock = if I2C { I2C_400_KHZ } else { SPI_8_MHZ };
    let time = |flush: &Flush| {
        u64::from(flush.instructions) * INSTRUCTION + u64::from(flush.clocks) * clock
    };
    let full = flush::<P, I2C>(set_up, &everything);
    let kib = u32::from(P::PANEL.width) * u32::from(P::PANEL.height) * P::Color::BITS / 8192;
    let plain = time(&Flush {
        instructions: PLAIN_PER_KIB * kib,
        clocks: full.clocks,
    });

    let (mut under_half, mut worst, mut longest) = (0, time(&full), full.instructions);
    let mut measure = |draw: &dyn Fn(&mut Surface<'_, P::Color>)| {
        let flush = flush::<P, I2C>(set_up, &|screen, frame| {
            if frame == 1 {
                draw(screen)
            }
        });
        assert!(flush.clocks <= full.clocks + 100);
        if flush.clocks * 2 < full.clocks {
            under_half = under_half.max(time(&flush));
        }
        (worst, longest) = (worst.max(time(&flush)), longest.max(flush.instructions));
    };
    // A byte is one pixel across on one bit and two on gray; a line is eight rows or one.
    let (byte, line) = if P::PANEL.is_gray() { (2, 1) } else { (1, 8) };
    for across in [8, 12, 16, 24, 40] {
        for (down, skew) in [(1, 0), (1, 5), (2, 7)] {
            measure(&|screen| grid(screen, [across * byte, down * line, skew * byte]));
        }
    }
    for dots in [8, 16, 24, 32, 48, 64, 96, 128, 192, 256, 512] {
        measure(&|screen| scatter(screen, dots * kib.min(4)));
    }
    report(format_args!("{name}-worst"), longest, None);
    report(
        format_args!("{name}-time-under-half"),
        (under_half * 100).div_ceil(plain) as u32,
        None,
    );
    report(
        format_args!("{name}-time-worst"),
        (worst * 100).div_ceil(plain) as u32,
        None,
    );
}

#[inline(never)]
pub(crate) fn all() {
    rows::<Ssd1306_128x64, true>("flush-i2c", &|_| {});
    rows::<Ssd1306_128x64, false>("flush-spi", &|_| {});
    rows::<Ssd1322_256x64, false>("gray-flush-spi", &|_| {});
    rows::<Ssd1322_256x64, false>("gray-priced-spi", &|oled| oled.set_run_price(64));
}
