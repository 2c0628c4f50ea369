//! What it takes to bring a chip into line, as steps that are done in a fixed order.

/// The steps that are left. The lowest bit goes first, and pixels come before [`Steps::LATE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Steps(pub(crate) u16);

impl Steps {
    /// A dropped 3-wire transfer can leave chip select low in mid-word, and so garble the next.
    pub(crate) const REALIGN: u16 = 1 << 0;
    pub(crate) const FILLERS: u16 = 1 << 1;
    pub(crate) const UNLOCK: u16 = 1 << 2;
    pub(crate) const OFF: u16 = 1 << 3;
    pub(crate) const GRAY: u16 = 1 << 4;
    pub(crate) const MODE: u16 = 1 << 5;
    pub(crate) const GEOMETRY: u16 = 1 << 6;
    pub(crate) const PUMP: u16 = 1 << 7;
    pub(crate) const CONTRAST: u16 = 1 << 8;
    pub(crate) const DIMMERS: u16 = 1 << 9;
    pub(crate) const INVERT: u16 = 1 << 10;
    /// The next of the controller's, the panel's and the user's listed commands.
    pub(crate) const LISTED: u16 = 1 << 11;
    pub(crate) const START_LINE: u16 = 1 << 12;
    pub(crate) const ON: u16 = 1 << 13;

    pub(crate) const ALL: u16 = u16::MAX;
    /// The steps that reveal pixels, and so wait for them.
    pub(crate) const LATE: u16 = Self::START_LINE | Self::ON;
    /// Every setting, from a parser in any state.
    pub(crate) const SETTINGS: u16 = Self::START_LINE - Self::FILLERS - Self::OFF;

    #[inline]
    pub(crate) fn add(&mut self, steps: u16) {
        self.0 |= steps;
    }

    #[inline]
    pub(crate) fn remove(&mut self, steps: u16) {
        self.0 &= !steps;
    }

    /// The first step among `steps` that is left, or 0.
    #[inline]
    pub(crate) fn first(self, steps: u16) -> u16 {
        let left = self.0 & steps;
        left & left.wrapping_neg()
    }
}
