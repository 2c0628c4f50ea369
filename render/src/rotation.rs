//! Turns by right angles.

/// How far a picture appears turned clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is at the right.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is at the left.
    Deg270,
}
