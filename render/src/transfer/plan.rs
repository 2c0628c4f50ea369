//! The planner: the cheapest windows that cover the marks.
//!
//! Lines are grouped into bands. A band is addressed once, and is covered by windows of its full
//! height; two neighbours join when sending the gap between them costs no more than addressing the
//! second. Page addressing is the case where every band is one line.

use super::bits::{BITS, Bits, are_equal, find, for_each_run, is_blank, is_set, merge, set_range};
use super::marks::{Marks, Window};

/// What the parts of a plan cost, in any one unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))]
pub struct Costs {
    /// Sending one cell.
    pub cell: u16,
    /// Addressing other columns, and starting to send cells.
    pub window: u16,
    /// Addressing other lines as well.
    pub band: u16,
}

/// What [`Plan::join`] finds out on its way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Estimate {
    /// What the plan now costs: never more than one window around all the marks.
    pub joined: u32,
    /// What it cost with a band for each line.
    pub apart: u32,
    /// The windows that it had then.
    pub windows: u32,
    /// The bands that it had then.
    pub bands: u32,
}

/// Windows that cover every mark and do not overlap, from the top down.
///
/// It takes a fixed 44 bytes, and time in proportion to the number of runs of marks.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Plan {
    /// The current band, and in `left` where its next window starts.
    at: Window,
    costs: Costs,
    /// The cells that are pending in any line of that band.
    columns: Bits,
    /// A bit for each line with marks that continues the band above it.
    joined: Bits,
}

impl Plan {
    /// A plan with a band for each line, as page addressing needs.
    #[inline]
    pub fn new(costs: Costs) -> Self {
        Self {
            at: Window {
                left: BITS as u8,
                ..Window::default()
            },
            costs,
            columns: Bits::default(),
            joined: Bits::default(),
        }
    }

    /// Ends the plan early. It gives no more windows, and clears no more marks.
    #[inline]
    pub fn stop(&mut self) {
        self.at = Window {
            left: BITS as u8,
            top: u8::MAX,
            right: 0,
            bottom: u8::MAX,
        };
    }

    /// Joins lines into taller bands, before the first window is asked for.
    ///
    /// One greedy pass lets each line join the band above if that is no dearer than standing alone.
    #[inline(never)]
    pub fn join(&mut self, marks: &Marks<'_>) -> Estimate {
        let costs = &self.costs;
        let mut estimate = Estimate::default();
        let (mut band, mut all) = (Bits::default(), Bits::default());
        let (mut first, mut top, mut bottom) = (0, 0, 0);
        // The open band's cost, unless it has grown by lines just like it; and the last line's.
        let (mut open, mut alone) = (Some(0), (0, 0));
        let mut above = &Bits::default();
        for (line, bits) in marks.lines.iter().enumerate() {
            if is_blank(bits) {
                continue;
            }
            let repeats = are_equal(bits, core::mem::replace(&mut above, bits));
            if !repeats {
                alone = band_cost(bits, 1, costs);
                merge(&mut all, bits);
            }
            estimate.apart += alone.0;
            estimate.windows += alone.1;
            estimate.bands += 1;

            let joins = if bottom == 0 {
                (first, top, open) = (line, line, Some(alone.0));
                merge(&mut band, bits);
                false
            } else if line == bottom && repeats && (open.is_none() || top + 1 == bottom) {
                open = None;
                true
            } else {
                let before = open.unwrap_or_else(|| band_cost(&band, bottom - top, costs).0);
                merge(&mut band, bits);
                let together = band_cost(&band, line + 1 - top, costs).0;
                open = Some(together);
                if together > before + alone.0 {
                    estimate.joined += before;
                    (top, open) = (line, Some(alone.0));
                    // Not a copy of `bits`, which becomes a call of `memmove`.
                    band.iter_mut()
                        .zip(bits)
                        .for_each(|(band, bits)| *band &= bits);
                }
                top != line
            };
            if joins {
                self.joined[line / 32 % 4] |= 1 << (line % 32);
            }
            bottom = line + 1;
        }
        estimate.joined += open.unwrap_or_else(|| band_cost(&band, bottom - top, costs).0);

        // Greed can miss that everything is best sent as one band.
        if top != first {
            let whole = band_cost(&all, bottom - first, costs).0;
            if whole <= estimate.joined {
                estimate.joined = whole;
                set_range(&mut self.joined, first + 1..bottom);
            }
        }
        estimate
    }

    /// The next window. Asking for it says that those before it have arrived: the marks of each
    /// band are cleared as the plan leaves it.
    #[inline]
    pub fn next(&mut self, marks: &mut Marks<'_>) -> Option<Window> {
        let band_is_done = usize::from(self.at.left) == BITS;
        if band_is_done && (self.at.top == u8::MAX || self.next_band(marks).is_none()) {
            self.stop();
            return None;
        }
        let mut window = self.at;
        let column = usize::from(self.costs.cell) * usize::from(window.bottom - window.top);
        let mut next = window.left.into();
        loop {
            let right = find(&self.columns, next, u32::MAX);
            next = find(&self.columns, right, 0);
            if next == BITS || (next - right) * column > usize::from(self.costs.window) {
                (window.right, self.at.left) = (right as u8, next as u8);
                return Some(window);
            }
        }
    }

    #[inline(never)]
    fn next_band(&mut self, marks: &mut Marks<'_>) -> Option<()> {
        for bits in marks.lines_of(self.at) {
            // Word by word, or this becomes a call of `memset`.
            bits.iter_mut()
                .zip(&self.columns)
                .for_each(|(word, sent)| *word &= !sent);
        }
        let mut line = usize::from(self.at.bottom);
        let mut rest = marks.lines.get(line..)?.iter();
        self.columns = *rest.find(|bits| {
            line += 1;
            !is_blank(bits)
        })?;
        (self.at.top, self.at.bottom) = (line as u8 - 1, line as u8);
        for bits in rest {
            line += 1;
            if is_blank(bits) {
                continue;
            }
            if !is_set(&self.joined, line - 1) {
                break;
            }
            merge(&mut self.columns, bits);
            self.at.bottom = line as u8;
        }
        self.at.left = find(&self.columns, 0, 0) as u8;
        Some(())
    }
}

/// The cost of a band of `height` lines with these columns, and its number of windows.
#[inline(never)]
fn band_cost(columns: &Bits, height: usize, costs: &Costs) -> (u32, u32) {
    let (column, window) = (
        u32::from(costs.cell) * height as u32,
        u32::from(costs.window),
    );
    let (mut cells, mut windows, mut right) = (0, 0, 0);
    for_each_run(columns, |start, end| {
        if windows == 0 || (start - right) * column > window {
            (windows, right) = (windows + 1, start);
        }
        (cells, right) = (cells + end - right, end);
    });
    (
        u32::from(costs.band) + windows * window + cells * column,
        windows,
    )
}
