//! The choice of dither.

use embedded_graphics::primitives::Rectangle;

use super::diffusion::{self, Atkinson, Diffuser, FloydSteinberg};
use super::matrix::Matrix;
use super::ordered;
use super::source::Source;
use crate::depth::Depth;
use crate::surface::Surface;

/// How grays between a panel's levels are shown.
///
/// All but `None` mix levels so that their light, by the canvas's [`GrayTable`](crate::GrayTable),
/// is that of the sRGB gray. Black and white stay exact, and clipping changes no visible pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Dither {
    /// The nearest level: lit from gray 128 on one bit, level `n` for gray `17n` on four.
    None,
    /// A regular 16x16 matrix, fixed to the screen: what does not move does not change.
    Bayer,
    /// An even 32x32 grain, fixed to the screen like `Bayer`. The best for animations.
    #[default]
    BlueNoise,
    /// Error diffusion, with the finest detail. The best for stills; it shimmers in animations.
    FloydSteinberg,
    /// Error diffusion that drops a quarter of the error: more contrast, and cleaner shadows.
    Atkinson,
}

// These are always inlined so that a constant choice links one dither and its table alone.
impl Dither {
    /// Error diffusion needs a whole picture, so blue noise stands in for it on anything less.
    #[inline(always)]
    pub(super) fn matrix<C: Depth>(self) -> Matrix {
        match self {
            Self::None => Matrix::nearest(),
            Self::Bayer => Matrix::bayer::<C>(),
            Self::BlueNoise | Self::FloydSteinberg | Self::Atkinson => Matrix::blue_noise::<C>(),
        }
    }

    #[inline(always)]
    pub(super) fn diffuser<C: Depth>(self) -> Option<Diffuser<C>> {
        match self {
            Self::FloydSteinberg => Some(diffusion::draw::<C, FloydSteinberg>),
            Self::Atkinson => Some(diffusion::draw::<C, Atkinson>),
            Self::None | Self::Bayer | Self::BlueNoise => None,
        }
    }

    /// Draws the picture that covers `place`.
    #[inline(always)]
    pub(crate) fn draw<C: Depth>(
        self,
        surface: &mut Surface<'_, C>,
        place: Rectangle,
        source: &mut dyn Source,
    ) {
        match self.diffuser() {
            Some(diffuse) => diffuse(surface, place, source),
            None => ordered::draw(surface, place, source, self.matrix::<C>()),
        };
    }
}
