//! The `oledkit` command: pictures, text and bus traces on a virtual OLED panel.
//!
//! `commands` join the rest: `import` reads pictures, `rig` drives a virtual panel through the real
//! driver, `view` shows its glass, and `files` writes all outputs or none.

mod args;
mod commands;
mod console;
mod demo;
mod failure;
mod files;
mod fonts;
mod import;
mod playback;
mod rig;
mod usage;
mod view;
mod xbm;

use std::process::ExitCode;

fn main() -> ExitCode {
    // Where no handler can be set, the signal ends the program as usual.
    let _ = ctrlc::set_handler(|| playback::interrupt());
    let (failure, code) = match usage::parse(std::env::args_os().collect()).map(commands::run) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(failure)) => (failure, 1),
        Err(failure) => (failure, 2),
    };
    console::note(failure);
    ExitCode::from(code)
}
