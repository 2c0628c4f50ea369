//! The instruction counter.

use cortex_m::peripheral::{SYST, syst::SystClkSource};

/// The emulated board's clock: the Cortex-M4's is the one with a floating-point unit.
const MHZ: u64 = if cfg!(target_abi = "eabihf") { 25 } else { 16 };
const NS_PER_INSTRUCTION: u64 = 256;

/// The instructions that `work` runs, up to about two million.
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
