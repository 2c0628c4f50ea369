//! Prints `NAME OURS PEER`: the instructions that each job takes us and the best Rust peer.
//!
//! Every job goes through a display's public API with its inputs hidden from the optimiser, and its
//! result is checked.

#![no_std]
#![no_main]

mod drawing;
mod flushing;
mod paying;
mod tap;

use cortex_m_semihosting::{heprintln, hprintln};
use oledkit_mcu::exit;

fn report(name: impl core::fmt::Display, ours: u32, peer: Option<u32>) {
    match peer {
        Some(peer) => hprintln!("{} {} {}", name, ours, peer),
        None => hprintln!("{} {} -", name, ours),
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    drawing::one_bit();
    drawing::gray();
    flushing::one_bit();
    flushing::gray();
    drawing::dithers();
    paying::all();
    exit(true)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    heprintln!("{}", info);
    exit(false)
}
