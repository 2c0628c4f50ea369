//! From values to pixels.

use core::ops::RangeInclusive;

/// A range of values, whichever way round it was given.
#[derive(Clone, Copy, Debug, Hash)]
pub(crate) struct Scale {
    low: i32,
    high: i32,
}

impl Scale {
    pub(crate) fn new(range: RangeInclusive<i32>) -> Self {
        let (start, end) = range.into_inner();
        Self {
            low: start.min(end),
            high: start.max(end),
        }
    }

    /// The smallest scale that holds every value.
    pub(crate) fn around(mut values: impl Iterator<Item = i32>) -> Self {
        let first = values.next().unwrap_or(0);
        values.fold(Self::new(first..=first), |scale, value| {
            Self::new(scale.low.min(value)..=scale.high.max(value))
        })
    }

    pub(crate) fn is_flat(self) -> bool {
        self.low == self.high
    }

    pub(crate) fn clamp(self, value: i32) -> i32 {
        value.max(self.low).min(self.high)
    }

    /// The nearest of `0..=length` to `value`. On a flat scale it is 0.
    pub(crate) fn place(self, value: i32, length: u32) -> u32 {
        let whole = u64::from(self.high.abs_diff(self.low).max(1));
        let part = u64::from(self.clamp(value).abs_diff(self.low));
        ((part * u64::from(length) + whole / 2) / whole) as u32
    }
}
