//! Which way round the picture is.

use oledkit_render::Rotation;

/// A picture mirrored, then turned. A plain [`Rotation`] converts to one.
///
/// ```
/// # use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
/// # let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
/// # let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
/// # oled.init(&mut panel.delay())?;
/// use oledkit_drivers::Orientation;
///
/// // Upright in a mirror, on glass that stands on its side.
/// oled.set_orientation(Orientation { rotation: Rotation::Deg90, mirror_x: true, mirror_y: false });
/// assert_eq!(oled.size(), Size::new(64, 128));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
