//! What the glass shows.

use std::fmt;

/// The glass at one moment: a level for each pixel, 0 or 1 at one bit a pixel and 0 to 15 at four.
///
/// Pictures are equal when their sizes, depths and levels are; the gray table does not count.
/// They print as rows of characters, so a failed comparison shows both.
///
/// ```
/// use oledkit_sim::Picture;
///
/// let ramp = Picture::from_fn(4, 2, 4, |x, y| (5 * x * y) as u8);
/// assert_eq!(ramp.rows(), ["....", ".5af"]);
/// assert_eq!(ramp.to_gray8()[7], 255);
/// ```
#[derive(Clone)]
pub struct Picture {
    width: usize,
    height: usize,
    depth: u8,
    levels: Vec<u8>,
    /// The light of each level.
    light: [f32; 16],
}

impl Picture {
    pub(crate) fn new(width: usize, height: usize, depth: u8, levels: Vec<u8>) -> Self {
        let brightest = f32::from((1u8 << depth) - 1);
        Self {
            width,
            height,
            depth,
            levels,
            light: std::array::from_fn(|level| level as f32 / brightest),
        }
    }

    /// Weighs the levels by their pulse widths, and all of them by `share`.
    pub(crate) fn lit_by(mut self, gray_table: Option<[u8; 15]>, share: f32) -> Self {
        if let Some(widths) = gray_table {
            let longest = widths.into_iter().fold(1, u8::max);
            for (light, width) in self.light[1..].iter_mut().zip(widths) {
                *light = f32::from(width) / f32::from(longest);
            }
        }
        self.light = self.light.map(|light| light * share);
        self
    }

    /// A picture to compare the glass with, from the level at each `(x, y)`.
    ///
    /// # Panics
    ///
    /// If `depth` is neither 1 nor 4, or a level does not fit it.
    pub fn from_fn(
        width: usize,
        height: usize,
        depth: u8,
        mut level: impl FnMut(usize, usize) -> u8,
    ) -> Self {
        assert!(matches!(depth, 1 | 4), "the depth is {depth}, not 1 or 4");
        let mut levels = Vec::with_capacity(width * height);
        for y in 0..height {
            levels.extend((0..width).map(|x| level(x, y)));
        }
        let fits = levels.iter().all(|level| level >> depth == 0);
        assert!(fits, "a level does not fit {depth} bits");
        Self::new(width, height, depth, levels)
    }

    /// Width in pixels.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Height in pixels.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Bits a pixel: 1 or 4.
    pub fn depth(&self) -> u8 {
        self.depth
    }

    /// The level of one pixel.
    ///
    /// # Panics
    ///
    /// If the pixel is outside the picture.
    pub fn level(&self, x: usize, y: usize) -> u8 {
        let inside = x < self.width && y < self.height;
        assert!(inside, "({x}, {y}) is outside the picture");
        self.levels[y * self.width + x]
    }

    /// Every level, row by row.
    pub fn levels(&self) -> &[u8] {
        &self.levels
    }

    /// Whether every pixel is at level 0.
    pub fn is_dark(&self) -> bool {
        self.levels.iter().all(|&level| level == 0)
    }

    /// Plain 8-bit gray, row by row: 255 for lit, 17n for level n.
    pub fn to_gray8(&self) -> Vec<u8> {
        let step = if self.depth == 1 { 255 } else { 17 };
        self.levels.iter().map(|level| level * step).collect()
    }

    /// Linear light from 0 to 1, row by row: each pixel's pulse width under the loaded gray table
    /// as a share of the longest, dimmed by a running fade. Contrast is not applied.
    pub fn to_light(&self) -> Vec<f32> {
        let light = |&level| self.light[usize::from(level)];
        self.levels.iter().map(light).collect()
    }

    /// The light of one level, as [`to_light`](Self::to_light) gives it; 0 beyond the depth.
    pub fn light(&self, level: u8) -> f32 {
        match level >> self.depth {
            0 => self.light[usize::from(level)],
            _ => 0.0,
        }
    }

    /// The part of the picture that lies in a rectangle.
    pub fn crop(&self, x: usize, y: usize, width: usize, height: usize) -> Self {
        let width = width.min(self.width.saturating_sub(x));
        let height = height.min(self.height.saturating_sub(y));
        Self {
            light: self.light,
            ..Self::from_fn(width, height, self.depth, |dx, dy| {
                self.level(x + dx, y + dy)
            })
        }
    }

    /// Rows of characters: `.` for dark, and `#` for lit or a hex digit for a gray.
    pub fn rows(&self) -> Vec<String> {
        let symbols: &[u8] = match self.depth {
            1 => b".#",
            _ => b".123456789abcdef",
        };
        let symbol = |x, y| char::from(symbols[usize::from(self.level(x, y))]);
        (0..self.height)
            .map(|y| (0..self.width).map(|x| symbol(x, y)).collect())
            .collect()
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height, self.depth) == (other.width, other.height, other.depth)
            && self.levels == other.levels
    }
}

impl Eq for Picture {}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows().iter().try_for_each(|row| writeln!(f, "{row}"))
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{} picture:\n{self}", self.width, self.height)
    }
}
