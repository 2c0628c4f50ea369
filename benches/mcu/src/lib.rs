//! What the measuring programs share.

#![no_std]

mod count;
mod null;

use cortex_m_semihosting::debug;

pub use count::count;
pub use null::Null;

/// Ends the emulator, with exit code 0 on `success`.
pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success {
            debug::EXIT_SUCCESS
        } else {
            debug::EXIT_FAILURE
        });
    }
}

/// Defines a panic handler that links no formatting, as a small product's would.
#[macro_export]
macro_rules! exit_on_panic {
    () => {
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            $crate::exit(false)
        }
    };
}
