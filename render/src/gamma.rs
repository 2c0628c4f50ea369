//! The light that each gray level gives.

/// The drive pulse widths of levels 1 to 15. Light is proportional to width; level 0 is dark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayTable {
    widths: [u8; 15],
}

impl GrayTable {
    /// What a frame assumes until it is told otherwise: gamma 2.2.
    pub(crate) const DEFAULT: Self = Self {
        widths: [
            1, 3, 7, 14, 23, 34, 48, 64, 83, 105, 129, 156, 186, 219, 255,
        ],
    };

    /// The widths of levels 1 to 15.
    pub const fn widths(&self) -> [u8; 15] {
        self.widths
    }
}
