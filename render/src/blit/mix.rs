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

    /// Whether the result is the source laid over what lies beneath: lit ink on clear paper.
    #[inline]
    pub(super) fn is_or(self) -> bool {
        self.change.is_lit() && self.unset.clear | self.unset.flip == 0
    }

    #[inline]
    pub(super) fn ink(self, source: u32) -> Ink {
        let change = self.change.masked(source);
        Ink {
            clear: self.unset.clear ^ change.clear,
            flip: self.unset.flip ^ change.flip,
        }
    }

    /// The same mix, leaving alone the bits outside `mask`.
    #[inline(always)]
    pub(super) fn masked(self, mask: u32) -> Self {
        Self {
            unset: self.unset.masked(mask),
            change: self.change.masked(mask),
        }
    }
}
