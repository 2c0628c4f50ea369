//! The planner: the cheapest windows that cover the marks.
//!
//! Lines are grouped into bands. A band is addressed once, and is covered by windows of its full
//! height; two neighbours join when sending the gap between them costs no more than addressing the
//! second. Page addressing is the case where every band is one line.

use super::marks::{
    MAX_CELLS, MAX_LINES, Marks, Window, find_bit, is_blank, paint_bits, words_for,
};

/// What the parts of a plan cost, in any one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Costs {
    /// Sending one cell.
    pub cell: u16,
    /// Addressing other columns, and starting to send cells.
    pub window: u16,
    /// Addressing other lines as well.
    pub band: u16,
}

/// The cells that are pending in any line of a band.
type Columns = [u32; words_for(MAX_CELLS)];

/// Windows that cover every mark and do not overlap, from the top down.
///
/// It takes a fixed 50 bytes, and time in proportion to the marks' size.
#[derive(Clone, Debug)]
pub struct Plan {
    costs: Costs,
    /// The current band, and in `right` how far along it the windows have come.
    at: Window,
    columns: Columns,
    /// A bit for each line that continues the band above it.
    joined: [u32; words_for(MAX_LINES)],
}

impl Plan {
    /// Windows of one line each, for page addressing.
    #[inline]
    pub fn lines(costs: Costs) -> Self {
        Self {
            costs,
            at: Window::default(),
            columns: Columns::default(),
            joined: [0; _],
        }
    }

    /// What [`Plan::lines`] costs on these marks.
    pub fn cost_of_lines(marks: &Marks<'_>, costs: Costs) -> u32 {
        (0..marks.lines)
            .map(|line| band_cost(marks.line(line), 1, &costs))
            .sum()
    }

    /// Windows of any height, and what they cost: never more than one window around all the marks.
    ///
    /// One greedy pass lets each line join the band above if that is no dearer than standing alone.
    pub fn bands(marks: &Marks<'_>, costs: Costs) -> (Self, u32) {
        let mut plan = Self::lines(costs);
        let (mut band, mut all) = (Columns::default(), Columns::default());
        let (mut first, mut top, mut bottom) = (0, 0, 0);
        let (mut closed, mut open) = (0, 0);
        for line in 0..marks.lines {
            let bits = marks.line(line);
            let alone = band_cost(bits, 1, &costs);
            if alone == 0 {
                continue;
            }
            merge(&mut all, bits);
            let together = if bottom == 0 {
                first = line;
                u32::MAX
            } else {
                band_cost(merge(&mut band, bits), line + 1 - top, &costs)
            };
            if together <= open + alone {
                paint_bits(&mut plan.joined, bottom..line + 1, u32::MAX);
                open = together;
            } else {
                band = Columns::default();
                merge(&mut band, bits);
                (closed, open, top) = (closed + open, alone, line);
            }
            bottom = line + 1;
        }

        // Greed can miss that everything is best sent as one band.
        let whole = band_cost(&all, bottom - first, &costs);
        if whole <= closed + open {
            paint_bits(&mut plan.joined, first + 1..bottom, u32::MAX);
        }
        (plan, whole.min(closed + open))
    }

    /// The next window. Between calls, the marks may lose only the windows already given.
    pub fn next(&mut self, marks: &Marks<'_>) -> Option<Window> {
        let mut left = loop {
            match find_bit(&self.columns, self.at.right.into(), 0) {
                Some(left) => break left,
                None => self.next_band(marks)?,
            }
        };
        self.at.left = left as u8;
        let column = usize::from(self.costs.cell) * usize::from(self.at.bottom - self.at.top);
        loop {
            let right = find_bit(&self.columns, left, u32::MAX).unwrap_or(MAX_CELLS);
            match find_bit(&self.columns, right, 0) {
                Some(next) if (next - right) * column <= usize::from(self.costs.window) => {
                    left = next
                }
                _ => {
                    self.at.right = right as u8;
                    return Some(self.at);
                }
            }
        }
    }

    fn next_band(&mut self, marks: &Marks<'_>) -> Option<()> {
        let top = (self.at.bottom.into()..marks.lines).find(|&line| !is_blank(marks.line(line)))?;
        let bottom = find_bit(&self.joined, top + 1, u32::MAX).unwrap_or(MAX_LINES);
        self.columns = Columns::default();
        for line in top..bottom {
            merge(&mut self.columns, marks.line(line));
        }
        self.at = Window {
            left: 0,
            top: top as u8,
            right: 0,
            bottom: bottom as u8,
        };
        Some(())
    }
}

/// Adds a line's marks to `columns`, and returns as many words of it as the line has.
#[inline]
fn merge<'a>(columns: &'a mut Columns, line: &[u32]) -> &'a [u32] {
    for (column, bits) in columns.iter_mut().zip(line) {
        *column |= bits;
    }
    columns.get(..line.len()).unwrap_or_default()
}

/// The cost of a band of `height` lines with these columns; 0 if there are none.
#[inline(never)]
fn band_cost(columns: &[u32], height: usize, costs: &Costs) -> u32 {
    let column = u32::from(costs.cell) * height as u32;
    let Some(mut left) = find_bit(columns, 0, 0) else {
        return 0;
    };
    // Never 0, so that a band with free addressing and free cells still counts as one.
    let mut cost = (u32::from(costs.band) + u32::from(costs.window)).max(1);
    loop {
        let right = find_bit(columns, left, u32::MAX).unwrap_or(columns.len() * 32);
        cost += (right - left) as u32 * column;
        let Some(next) = find_bit(columns, right, 0) else {
            return cost;
        };
        cost += ((next - right) as u32 * column).min(costs.window.into());
        left = next;
    }
}
