//! From sRGB to light, and from light to tones.

use embedded_graphics::pixelcolor::{Gray8, Rgb888, RgbColor};

use crate::gamma::{GrayTable, power};

/// The light of each sRGB gray, `(gray / 255)^2.2`, out of 2^15.
const LIGHT: [u16; 256] = {
    let mut light = [0; 256];
    let mut gray = 0;
    while gray < 256 {
        light[gray] = (power(gray as u32, 255, 220) / 2) as u16;
        gray += 1;
    }
    light
};

/// For each 256th of full light, the brightest gray that gives less: where to start looking.
const GRAY_BELOW: [u8; 257] = {
    let mut below = [0; 257];
    let (mut step, mut gray) = (0, 0);
    while step <= 256 {
        while (LIGHT[gray + 1] as usize) < step << 7 {
            gray += 1;
        }
        below[step] = gray as u8;
        step += 1;
    }
    below
};

/// The tone of each gray: 256 times the level below it in light, plus the share of pixels, out of
/// 256, that must take the next level to make up the rest.
pub(super) type Tones = [u16; 256];

/// The tones of a one-bit panel.
pub(super) const MONO_TONES: Tones = {
    let mut tones = LIGHT;
    let mut gray = 0;
    while gray < 256 {
        tones[gray] = (tones[gray] + 64) >> 7;
        gray += 1;
    }
    tones
};

/// The gray that gives as much light as `color`, by the sRGB primaries' weights.
///
/// ```
/// use embedded_graphics::{pixelcolor::{Gray8, Rgb888}, prelude::*};
///
/// assert_eq!(oledkit_render::luminance(Rgb888::BLUE), Gray8::new(77));
/// ```
pub fn luminance(color: Rgb888) -> Gray8 {
    let (red, green, blue) = (color.r(), color.g(), color.b());
    if red == green && green == blue {
        return Gray8::new(green);
    }
    let light = |gray: u8| u32::from(LIGHT[usize::from(gray)]);
    let mixed = (13_933 * light(red) + 46_871 * light(green) + 4_732 * light(blue)) >> 16;
    let mut gray = GRAY_BELOW[mixed as usize >> 7];
    while gray < 255 && 2 * mixed > light(gray) + light(gray + 1) {
        gray += 1;
    }
    Gray8::new(gray)
}

/// Finds the tones of a gray panel. It only climbs, so grays must be asked for darkest first.
pub(super) struct Ladder<'a> {
    /// `None` spaces the levels evenly in sRGB, whatever light they give.
    table: Option<&'a GrayTable>,
    level: u8,
    /// The widths of this level and of the next, times 256.
    floor: u32,
    ceiling: u32,
    /// 2^16 over the step between those widths, so that only a new level costs a division.
    slope: u32,
}

impl<'a> Ladder<'a> {
    pub(super) fn new(table: Option<&'a GrayTable>) -> Self {
        Self {
            table,
            level: 0,
            floor: 0,
            ceiling: 0,
            slope: 0,
        }
    }

    #[inline]
    pub(super) fn tone(&mut self, gray: u8) -> u16 {
        let Some(table) = self.table else {
            // 256 / 17, rounded up so that white reaches level 15.
            return ((u32::from(gray) * 3856) >> 8) as u16;
        };
        let width = (u32::from(LIGHT[usize::from(gray)]) * table.width(15) + 64) >> 7;
        if width > self.ceiling {
            while self.level < 14 && width > table.width(self.level + 1) << 8 {
                self.level += 1;
            }
            let (floor, ceiling) = (table.width(self.level), table.width(self.level + 1));
            (self.floor, self.ceiling) = (floor << 8, ceiling << 8);
            self.slope = (1u32 << 16).div_ceil((ceiling - floor).max(1));
        }
        ((u32::from(self.level) << 8) + (((width - self.floor) * self.slope) >> 16)) as u16
    }

    #[inline(never)]
    pub(super) fn fill(mut self, tones: &mut Tones) {
        for (gray, tone) in tones.iter_mut().enumerate() {
            *tone = self.tone(gray as u8);
        }
    }
}
