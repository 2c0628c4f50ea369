//! The two kinds of processor that the kernels are written for.

/// Whether to take the loops for a microcontroller, which has few registers and no vectors.
///
/// It goes by the word size, so that the tests of a 32-bit host run these very loops.
pub const SMALL_CPU: bool = usize::BITS <= 32;

/// Keeps the loop or the branch that this is called in as it is written, on a [small CPU](SMALL_CPU).
///
/// Our loops mostly run a few times. With eight registers, setting up an unrolled one costs more
/// than it saves, and a call of `memcpy` takes 330 bytes of flash and 80 of stack. Elsewhere this
/// does nothing, and the loop may be vectorised.
#[inline(always)]
pub fn keep_rolled() {
    if SMALL_CPU {
        core::hint::black_box(());
    }
}
