//! Where a driver wrote.

/// A rectangle of the glass that one run of data wrote.
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use oledkit_sim::{VirtualPanel, Window};
///
/// let panel = VirtualPanel::named("ssd1306-128x64")?;
/// panel.i2c().write(0x3c, &[0x00, 0xa1, 0xc8, 0xb2, 0x05, 0x10])?; // upright; page 2, column 5
/// panel.i2c().write(0x3c, &[0x40, 1, 2, 3])?;
/// assert_eq!(panel.take_windows(), [Window { x: 5, y: 16, width: 3, height: 8 }]);
/// assert_eq!(panel.take_windows(), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The leftmost column.
    pub x: usize,
    /// The top row.
    pub y: usize,
    /// Width in pixels.
    pub width: usize,
    /// Height in pixels.
    pub height: usize,
}

impl Window {
    /// Covers the pixels that have a run with rectangles, each within one run.
    pub(crate) fn cover<R: Copy + PartialEq>(
        width: usize,
        height: usize,
        run_at: impl Fn(usize, usize) -> Option<R>,
    ) -> Vec<Self> {
        let mut windows: Vec<Self> = Vec::new();
        // For each column, the window that starts there in the row above, and its run.
        let mut above: Vec<Option<(usize, R)>> = vec![None; width];
        for y in 0..height {
            let runs: Vec<_> = (0..width).map(|x| run_at(x, y)).collect();
            let mut here = vec![None; width];
            let mut x = 0;
            for span in runs.chunk_by(PartialEq::eq) {
                let width = span.len();
                if let Some(run) = span[0] {
                    let same =
                        above[x].filter(|&(at, old)| old == run && windows[at].width == width);
                    let (index, _) = same.unwrap_or_else(|| {
                        windows.push(Self {
                            x,
                            y,
                            width,
                            height: 0,
                        });
                        (windows.len() - 1, run)
                    });
                    windows[index].height += 1;
                    here[x] = Some((index, run));
                }
                x += width;
            }
            above = here;
        }
        windows
    }
}
