//! A gray ramp and a counter on an STM32F411 and a 256x64 SSD1322, blocking.
//!
//! It runs from the internal oscillator, so it suits a Black Pill and a Nucleo-F411RE alike. The
//! module must be strapped for 4-wire SPI.
//!
//! | Module | STM32F411 |
//! |---|---|
//! | VCC | 3.3 V |
//! | GND | GND |
//! | SCLK (D0) | PA5 |
//! | SDIN (D1) | PA7 |
//! | CS | PA4 |
//! | D/C | PA1 |
//! | RES | PA0 |
//!
//! This has not been run on a real board.

#![no_std]
#![no_main]

use embedded_hal_bus::spi::ExclusiveDevice;
use oledkit_drivers::fonts::{BOLD_SMOOTH, DIGITS_SMOOTH};
use oledkit_drivers::{Buffers, Pins, bus::Spi, prelude::*, presets::Ssd1322_256x64};
use panic_halt as _;
use stm32f4xx_hal::hal::{delay::DelayNs, spi::MODE_0};
use stm32f4xx_hal::{gpio::PinState, pac, prelude::*, rcc::Config};

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    let core = cortex_m::Peripherals::take().unwrap();
    let mut rcc = chip.RCC.freeze(Config::hsi().sysclk(48.MHz()));
    let mut delay = core.SYST.delay(&rcc.clocks);

    let port = chip.GPIOA.split(&mut rcc);
    let lines = (Some(port.pa5), pac::SPI1::NoMiso, Some(port.pa7));
    let spi = chip.SPI1.spi(lines, MODE_0, 3.MHz(), &mut rcc);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, port.pa4.into_push_pull_output());
    let bus = Spi::new(spi, port.pa1.into_push_pull_output());
    let mut pins = Pins::reset(port.pa0.into_push_pull_output_in_state(PinState::High));

    // A gray frame and its shadow take 16 KiB, so they are kept off the stack.
    let buffers = cortex_m::singleton!(: Buffers<Ssd1322_256x64> = Buffers::new()).unwrap();
    let mut oled = Display::with_buffers(bus, Ssd1322_256x64, buffers);
    oled.init_with(&mut pins, &mut delay).unwrap();

    let mut frames = 0u32;
    loop {
        let Ok(()) = oled.clear(Gray4::BLACK);
        for level in 0..16 {
            let step = Rectangle::new(Point::new(16 * i32::from(level), 54), Size::new(16, 10));
            oled.fill(step, Gray4::new(level));
        }
        oled.text(&BOLD_SMOOTH, Point::new(2, 2), "Frames since reset");
        oled.text(&DIGITS_SMOOTH, Point::new(2, 22), format_args!("{frames}"));
        oled.flush().unwrap();

        frames = frames.wrapping_add(1);
        DelayNs::delay_ms(&mut delay, 100);
    }
}
