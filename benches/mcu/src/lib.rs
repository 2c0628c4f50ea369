//! What the measuring programs share: an instruction counter, and an exit code for a panic.

#![no_std]

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::{debug, heprintln};

/// The emulated board's clock.
const MHZ: u64 = 16;
const NS_PER_INSTRUCTION: u64 = 256;

/// The instructions that `work` runs, up to about four million.
pub fn count(mut work: impl FnMut()) -> u32 {
    timed(&mut work) - timed(&mut || {})
}

#[inline(never)]
fn timed(work: &mut dyn FnMut()) -> u32 {
    // SAFETY: nothing else in these programs uses SysTick.
    let mut timer = unsafe { cortex_m::Peripherals::steal() }.SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(0xFF_FFFF);
    timer.clear_current();
    timer.enable_counter();
    while SYST::get_current() == 0 {}
    timer.has_wrapped();

    let start = SYST::get_current();
    core::hint::black_box(work)();
    let ticks = u64::from(start.wrapping_sub(SYST::get_current()));
    assert!(!timer.has_wrapped(), "too long to count");
    let per_thousand = MHZ * NS_PER_INSTRUCTION;
    ((ticks * 1000 + per_thousand / 2) / per_thousand) as u32
}

/// Ends the emulator with exit code 0.
pub fn finish() -> ! {
    exit(debug::EXIT_SUCCESS)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    heprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
