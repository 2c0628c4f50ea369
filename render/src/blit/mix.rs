//! Combining a source's words with the frame's.

use crate::paint::Ink;

/// One ink for the bits that are set in the source and another for the rest.
///
/// That covers every raster operation on either depth, as well as ink, paper and transparency.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mix {
    unset: Ink,
    /// How the ink of a set bit differs from `unset`.
    change: Ink,
}

impl Mix {
    #[inline]
    pub(super) fn new(set: Ink, unset: Ink) -> Self {
        let change = Ink {
            clear: set.clear ^ unset.clear,
            flip: set.flip ^ unset.flip,
        };
        Self { unset, change }
    }

    /// Whether the result is the source itself.
    #[inline]
    pub(super) fn is_copy(self) -> bool {
        self.unset.clear & self.change.flip & !(self.unset.flip | self.change.clear) == u32::MAX
    }

    #[inline]
    pub(super) fn ink(self, source: u32) -> Ink {
        let change = self.change.masked(source);
        Ink {
            clear: self.unset.clear ^ change.clear,
            flip: self.unset.flip ^ change.flip,
        }
    }

    /// Draws `source` on the bits of `line` that are set in `rows`.
    #[inline]
    pub(super) fn apply(self, line: &mut [u32], source: &[u32], rows: u32) {
        let (unset, change) = (self.unset.masked(rows), self.change.masked(rows));
        if unset.clear | unset.flip == 0 {
            stencil(line, source, change);
        } else {
            let mix = Self { unset, change };
            for (word, &source) in line.iter_mut().zip(source) {
                *word = mix.ink(source).over(*word);
            }
        }
    }
}

/// The transparent case, which fits a Cortex-M0's registers.
#[inline(never)]
fn stencil(line: &mut [u32], source: &[u32], ink: Ink) {
    for (word, &source) in line.iter_mut().zip(source) {
        *word = ink.masked(source).over(*word);
    }
}
