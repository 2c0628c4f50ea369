//! What a widget shows, in four bytes.

use core::hash::{Hash, Hasher};
use core::ops::ControlFlow;
use core::ptr;

use oledkit_fonts::{Content, Typeface};

/// The 32-bit FNV-1a hash of `state`. States that differ in a single byte never collide.
pub(crate) fn fingerprint(state: impl Hash) -> u32 {
    let mut hasher = Fnv(0x811C_9DC5);
    state.hash(&mut hasher);
    hasher.0
}

struct Fnv(u32);

impl Hasher for Fnv {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = (self.0 ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        }
    }

    fn finish(&self) -> u64 {
        self.0.into()
    }
}

/// Hashes text by its characters.
pub(crate) struct Words<'a, T>(pub(crate) &'a T);

impl<T: Content> Hash for Words<'_, T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.pieces(|piece| {
            hasher.write(piece.as_bytes());
            ControlFlow::Continue(())
        });
        // No UTF-8 holds this byte, so it parts one text from the next.
        hasher.write_u8(0xFF);
    }
}

/// Tells one font from another, by where it lies and how high it is.
pub(crate) fn identity(font: &dyn Typeface) -> impl Hash {
    (ptr::from_ref(font).addr(), font.metrics().height())
}

/// Hashes every item of an iterator.
pub(crate) struct Each<I>(pub(crate) I);

impl<I: Iterator<Item: Hash> + Clone> Hash for Each<I> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.clone().for_each(|item| item.hash(hasher));
    }
}
