//! The light that each gray level gives.

use core::fmt;
use core::ops::RangeInclusive;

use micromath::F32;

/// Full light, in the fixed point that curves are worked out in.
const FULL: u32 = 1 << 16;

/// Why there is no such gray table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GrayError {
    /// The gamma is zero, negative, infinite or not a number.
    Gamma,
    /// A level's light is negative, not finite, or less than the level's below; or level 15 is dark.
    Light {
        /// The first such level.
        level: u8,
    },
    /// A level's pulse width breaks the limits.
    Width {
        /// The first such level.
        level: u8,
    },
}

impl fmt::Display for GrayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gamma => f.write_str("gamma must be a finite number above 0"),
            Self::Light { level } => write!(
                f,
                "the light of gray level {level} must be finite and rise from the levels below"
            ),
            Self::Width { level } => write!(
                f,
                "the pulse width of gray level {level} is outside the controller's limits"
            ),
        }
    }
}

impl core::error::Error for GrayError {}

/// A `RangeInclusive<u8>` that is `Copy` and works in `const`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Span {
    least: u8,
    most: u8,
}

impl Span {
    const fn new(range: RangeInclusive<u8>) -> Self {
        Self {
            least: *range.start(),
            most: *range.end(),
        }
    }

    const fn holds(self, value: i32) -> bool {
        self.least as i32 <= value && value <= self.most as i32
    }
}

const fn clamp(value: i32, least: i32, most: i32) -> i32 {
    if value < least {
        least
    } else if value > most {
        most
    } else {
        value
    }
}

/// The gray tables that a controller accepts.
///
/// ```
/// use oledkit_render::{GrayLimits, GrayTable};
///
/// // Level 1 is 0 to 7 clocks wide, and each level adds 1 to 8.
/// const LIMITS: GrayLimits = GrayLimits::new(0..=7, 1..=8, 0..=255).unwrap();
/// assert!(LIMITS.check(&GrayTable::DEFAULT).is_err());
/// assert!(LIMITS.check(&GrayTable::curve(220, LIMITS)).is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayLimits {
    first: Span,
    step: Span,
    last: Span,
}

impl GrayLimits {
    /// Any strictly rising table.
    pub const ANY: Self = Self::new(0..=255, 1..=255, 0..=255).unwrap();

    /// Limits on the `first` width, on each `step` up to the next, and on the `last` width.
    ///
    /// `None` if they allow a step of 0, or no table can keep them.
    pub const fn new(
        first: RangeInclusive<u8>,
        step: RangeInclusive<u8>,
        last: RangeInclusive<u8>,
    ) -> Option<Self> {
        let limits = Self {
            first: Span::new(first),
            step: Span::new(step),
            last: Span::new(last),
        };
        let (shortest, longest) = limits.reachable_last();
        let ordered = limits.first.least <= limits.first.most
            && limits.step.least <= limits.step.most
            && shortest <= longest;
        if ordered && limits.step.least > 0 {
            Some(limits)
        } else {
            None
        }
    }

    /// Checks that `table` keeps these limits.
    ///
    /// # Errors
    ///
    /// [`GrayError::Width`] names the first level that breaks the limits.
    pub const fn check(&self, table: &GrayTable) -> Result<(), GrayError> {
        let mut level = 1;
        while level <= 15 {
            let width = table.widths[level] as i32;
            let rise = if level == 1 { self.first } else { self.step };
            if !rise.holds(width - table.widths[level - 1] as i32)
                || (level == 15 && !self.last.holds(width))
            {
                return Err(GrayError::Width { level: level as u8 });
            }
            level += 1;
        }
        Ok(())
    }

    /// The least and greatest last width that legal steps lead to.
    const fn reachable_last(&self) -> (i32, i32) {
        let shortest = self.first.least as i32 + 14 * self.step.least as i32;
        let longest = self.first.most as i32 + 14 * self.step.most as i32;
        (
            clamp(shortest, self.last.least as i32, i32::MAX),
            clamp(longest, 0, self.last.most as i32),
        )
    }

    /// The legal table nearest to `light`, which rises from 0 to [`FULL`].
    const fn fit(&self, light: &[u32; 16]) -> GrayTable {
        // The longest pulses give the finest levels, until the curve is too steep for the steps.
        let (shortest, mut last) = self.reachable_last();
        let mut level = 1;
        while level <= 15 {
            let rise = if level == 1 { self.first } else { self.step };
            let share = light[level].saturating_sub(light[level - 1]);
            while last > shortest && scale(share, last) > rise.most as i32 {
                last -= 1;
            }
            level += 1;
        }

        let mut widths = [0; 16];
        level = 1;
        while level <= 15 {
            let mut wanted = scale(light[level], last);
            // Level 1 is worth a pulse if that leaves level 2 on the curve.
            if level == 1 && wanted == 0 && light[1] > 0 && scale(light[2], last) > 1 {
                wanted = 1;
            }
            let left = 15 - level as i32;
            let on_course = clamp(
                wanted,
                last - left * self.step.most as i32,
                last - left * self.step.least as i32,
            );
            let rise = if level == 1 { self.first } else { self.step };
            let below = widths[level - 1] as i32;
            widths[level] = clamp(
                on_course,
                below + rise.least as i32,
                below + rise.most as i32,
            ) as u8;
            level += 1;
        }
        GrayTable { widths }
    }
}

/// The width that gives `light` when level 15 is `last` wide.
const fn scale(light: u32, last: i32) -> i32 {
    ((light * last as u32 + FULL / 2) / FULL) as i32
}

/// `(part / whole)` to the power of `hundredths / 100`, out of [`FULL`], with no floats.
pub(crate) const fn power(part: u32, whole: u32, hundredths: u16) -> u32 {
    const POINT: u32 = 30;
    const FRACTION_BITS: u32 = 16;
    let base = ((part as u64) << POINT) / whole as u64;
    let mut result = 1 << POINT;
    let mut times = hundredths / 100;
    while times > 0 {
        result = (result * base) >> POINT;
        times -= 1;
    }
    // Each binary digit of the exponent's fraction stands for one more square root.
    let fraction = ((hundredths as u32 % 100) << FRACTION_BITS) / 100;
    let (mut root, mut digit) = (base, FRACTION_BITS);
    while digit > 0 {
        digit -= 1;
        root = (root << POINT).isqrt();
        if fraction >> digit & 1 != 0 {
            result = (result * root) >> POINT;
        }
    }
    ((result * FULL as u64 + (1 << (POINT - 1))) >> POINT) as u32
}

/// The drive pulse widths of levels 1 to 15, which rise strictly. Level 0 is dark, and a level's
/// light is its width over the last width.
///
/// ```
/// use oledkit_render::{GrayLimits, GrayTable};
///
/// const LIMITS: GrayLimits = GrayLimits::new(0..=180, 1..=180, 0..=180).unwrap();
/// const LINEAR: GrayTable = GrayTable::curve(100, LIMITS);
/// assert_eq!(LINEAR.widths()[..3], [12, 24, 36]);
///
/// let from_a_menu = GrayTable::from_gamma(1.0, LIMITS)?;
/// assert_eq!(from_a_menu, LINEAR);
/// # Ok::<(), oledkit_render::GrayError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayTable {
    /// By level, so the first is 0.
    widths: [u8; 16],
}

impl GrayTable {
    /// What a frame assumes until it is told otherwise: gamma 2.2, with widths up to 255.
    pub const DEFAULT: Self = Self::curve(220, GrayLimits::ANY);

    /// The legal table nearest to a gamma of `hundredths / 100`: 220 is gamma 2.2.
    ///
    /// It uses no floats. In a `const` it costs only the table.
    pub const fn curve(hundredths: u16, limits: GrayLimits) -> Self {
        let mut light = [0; 16];
        let mut level = 1;
        while level <= 15 {
            light[level] = power(level as u32, 15, hundredths);
            level += 1;
        }
        limits.fit(&light)
    }

    /// The legal table nearest to `gamma`, worked out at run time.
    ///
    /// # Errors
    ///
    /// Unless `gamma` is finite and above 0.
    pub fn from_gamma(gamma: f32, limits: GrayLimits) -> Result<Self, GrayError> {
        if !(gamma.is_finite() && gamma > 0.0) {
            return Err(GrayError::Gamma);
        }
        let mut light = [0; 16];
        for (level, light) in (0u8..).zip(&mut light).skip(1) {
            // micromath's `ln` is far off below 1, and so is its `powf`: work with the reciprocal.
            // Past e^12 no light is left.
            let exponent = (F32(15.0 / f32::from(level)).ln().0 * gamma).min(12.0);
            *light = ((FULL as f32 / F32(exponent).exp().0) as u32).min(FULL);
        }
        Ok(limits.fit(&light))
    }

    /// The legal table whose levels 1 to 15 come nearest to giving `light`, in any unit: readings
    /// from a display to be matched, say.
    ///
    /// # Errors
    ///
    /// If a value is negative, not finite, or less than the one before; or if all are 0.
    pub fn from_light(light: [f32; 15], limits: GrayLimits) -> Result<Self, GrayError> {
        let mut shares = [0; 16];
        let mut below = 0.0;
        for ((level, share), value) in (1..).zip(&mut shares[1..]).zip(light) {
            if !value.is_finite() || value < below || (level == 15 && value == 0.0) {
                return Err(GrayError::Light { level });
            }
            *share = (value / light[14] * FULL as f32) as u32;
            below = value;
        }
        Ok(limits.fit(&shares))
    }

    /// Exactly these widths for levels 1 to 15.
    ///
    /// # Errors
    ///
    /// If they break the limits.
    pub const fn from_widths(widths: [u8; 15], limits: GrayLimits) -> Result<Self, GrayError> {
        let mut table = Self { widths: [0; 16] };
        table.widths.split_at_mut(1).1.copy_from_slice(&widths);
        match limits.check(&table) {
            Ok(()) => Ok(table),
            Err(error) => Err(error),
        }
    }

    /// Stands for the default in a new frame. With no byte but zeros, a `static` frame takes no flash,
    /// and one on the stack is cleared in place.
    pub(crate) const UNSET: Self = Self { widths: [0; 16] };

    #[inline]
    pub(crate) fn or_default(&self) -> &Self {
        if self.widths[15] == 0 {
            &Self::DEFAULT
        } else {
            self
        }
    }

    /// The widths of levels 1 to 15.
    pub const fn widths(&self) -> [u8; 15] {
        let [_, widths @ ..] = self.widths;
        widths
    }

    /// The width of the level in the low four bits.
    #[inline]
    pub(crate) const fn width(&self, level: u8) -> u32 {
        self.widths[level as usize & 15] as u32
    }

    /// The level nearest in light to `ink` covering `coverage` fifteenths of a pixel of `beneath`.
    /// All three run from 0 to 15, and coverage 0 and 15 are exact.
    #[inline]
    pub fn blend(&self, beneath: u8, ink: u8, coverage: u8) -> u8 {
        if coverage == 0 || beneath == ink {
            return beneath;
        }
        if coverage >= 15 {
            return ink;
        }
        let coverage = u32::from(coverage);
        let mixed = self.width(beneath) * (15 - coverage) + self.width(ink) * coverage;
        // Twice the mixed width, rounded up; 34,953 / 2^19 divides by 15 exactly in this range.
        let doubled = ((2 * mixed + 14) * 34_953) >> 19;
        let mut level = 0;
        for step in [8, 4, 2, 1] {
            let pair = &self.widths[level + step - 1..];
            if doubled > u32::from(pair[0]) + u32::from(pair[1]) {
                level += step;
            }
        }
        level as u8
    }
}

impl Default for GrayTable {
    fn default() -> Self {
        Self::DEFAULT
    }
}
