//! Which way round the picture is.

/// How far the picture appears turned clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is at the glass's right.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is at the glass's left.
    Deg270,
}

/// A picture mirrored, then turned. A plain [`Rotation`] converts to one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    /// The turn.
    pub rotation: Rotation,
    /// Exchanges the picture's left and right.
    pub mirror_x: bool,
    /// Exchanges the picture's top and bottom.
    pub mirror_y: bool,
}

impl From<Rotation> for Orientation {
    #[inline]
    fn from(rotation: Rotation) -> Self {
        Self {
            rotation,
            ..Self::default()
        }
    }
}

impl Orientation {
    /// The same as a transposition or none, then mirroring along each of the glass's axes or not.
    #[inline]
    pub(crate) fn decompose(self) -> (bool, [bool; 2]) {
        let (x, y) = (self.mirror_x, self.mirror_y);
        match self.rotation {
            Rotation::Deg0 => (false, [x, y]),
            Rotation::Deg90 => (true, [!y, x]),
            Rotation::Deg180 => (false, [!x, !y]),
            Rotation::Deg270 => (true, [y, !x]),
        }
    }
}
