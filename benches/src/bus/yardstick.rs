//! Plans computed on paper, to hold the planner against. They share no code with it.
//!
//! A *cell* is what a column address names: a byte on one bit, and four pixels on the SSD1322. A
//! *line* is what a row address names: a page of 8 rows, or one row. Writes have no cap.

use std::iter;

use oledkit_sim::Picture;

use super::{Clip, Rig};

/// Mean clocks for a frame after the first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Yardsticks {
    /// The changed runs of each page, or the cheapest bands of windows: the better for the clip.
    pub(super) reference: f64,
    /// The same, after moving the start line by the shift that leaves the fewest changed cells.
    pub(super) scrolled: f64,
    /// The changed cells, with no addressing.
    pub(super) changed_data: f64,
    /// One box around the changed cells.
    pub(super) one_box: f64,
    /// What other libraries do by fixed tiles: QMK's whole blocks of 64 bytes on one bit, and
    /// luma.oled's box in each quarter of the screen on gray.
    pub(super) tiles: f64,
}

impl Yardsticks {
    pub(super) fn of(rig: Rig, clip: &Clip) -> Self {
        let frames: Vec<Vec<Row>> = clip.frames.iter().map(rows).collect();
        let mean = |clocks: &dyn Fn(Mode) -> u64| {
            let totals = modes(rig).iter().map(|&mode| clocks(mode));
            totals.min().expect("every rig has a mode") as f64 / (frames.len() - 1) as f64
        };
        let still = |plan: fn(Mode, &[Cells]) -> u32| {
            let pairs = frames.windows(2);
            let changes = pairs.map(|pair| changes(rig, &pair[0], &pair[1], 0, 0));
            mean(&|mode| {
                changes
                    .clone()
                    .map(|lines| u64::from(plan(mode, &lines)))
                    .sum()
            })
        };
        Self {
            reference: still(Mode::reference),
            scrolled: mean(&|mode| scrolled(rig, mode, &frames)),
            changed_data: still(|mode, lines| count(lines) * mode.cell),
            one_box: still(Mode::one_box),
            tiles: still(if rig.is_gray() {
                Mode::quarters
            } else {
                Mode::blocks
            }),
        }
    }
}

/// One bit for each cell of a line.
type Cells = u128;

/// A row of pixels as bit planes: plane `n` holds bit `n` of every cell's part of that row.
type Row = Vec<Cells>;

fn rows(picture: &Picture) -> Vec<Row> {
    let depth = usize::from(picture.depth());
    let pixels_per_cell = if depth == 1 { 1 } else { 4 };
    let planes = |row: &[u8]| {
        let plane = |plane: usize| {
            let cells = row.chunks(pixels_per_cell).rev();
            cells.fold(0, |bits, cell| {
                bits << 1 | Cells::from(cell[plane / depth] >> (plane % depth) & 1)
            })
        };
        (0..pixels_per_cell * depth).map(plane).collect()
    };
    picture
        .levels()
        .chunks(picture.width())
        .map(planes)
        .collect()
}

fn difference(old: &[Cells], new: &[Cells]) -> Cells {
    iter::zip(old, new).fold(0, |cells, (old, new)| cells | old ^ new)
}

fn union(lines: &[Cells]) -> Cells {
    lines.iter().fold(0, |cells, line| cells | line)
}

fn count(lines: &[Cells]) -> u32 {
    lines.iter().map(|line| line.count_ones()).sum()
}

/// The cells of each line of RAM that must be written to turn `old`, shown from RAM row `start`,
/// into `new`, shown from `shift` rows further on.
fn changes(rig: Rig, old: &[Row], new: &[Row], start: usize, shift: usize) -> Vec<Cells> {
    let (rows_per_line, ram_rows) = (if rig.is_gray() { 1 } else { 8 }, ram_rows(rig));
    let mut lines = vec![0; ram_rows / rows_per_line];
    for (y, row) in new.iter().enumerate() {
        // Nothing is known of the SSD1322's hidden rows, so all 64 cells of one must be written.
        let was = old.get((y + shift) % ram_rows);
        let cells = was.map_or(u64::MAX.into(), |was| difference(was, row));
        lines[(start + shift + y) % ram_rows / rows_per_line] |= cells;
    }
    lines
}

fn ram_rows(rig: Rig) -> usize {
    if rig.is_gray() { 128 } else { 64 }
}

/// The clocks of a whole clip, if each frame takes its best shift where that is cheaper than none.
fn scrolled(rig: Rig, mode: Mode, frames: &[Vec<Row>]) -> u64 {
    let mut start = 0;
    let clocks = frames.windows(2).map(|pair| {
        let after = |shift| changes(rig, &pair[0], &pair[1], start, shift);
        let best = (0..ram_rows(rig)).min_by_key(|&shift| count(&after(shift)));
        let shift = best.expect("not moving is always a choice");
        let stay = mode.reference(&after(0));
        let go = mode.reference(&after(shift)) + mode.start_line;
        if go < stay {
            start += shift;
        }
        u64::from(stay.min(go))
    });
    clocks.sum()
}

/// A way to address a chip, and its prices in clocks.
#[derive(Clone, Copy)]
struct Mode {
    /// Whether one address can cover several lines.
    windows: bool,
    cell: u32,
    /// A column address, and the start of the data's write.
    column: u32,
    /// What a row address adds to that.
    row: u32,
    start_line: u32,
}

fn modes(rig: Rig) -> &'static [Mode] {
    /// A write of an address, a control byte and `bytes` more.
    const fn i2c(bytes: u32) -> u32 {
        9 * (2 + bytes) + 2
    }
    const fn spi(bytes: u32) -> u32 {
        8 * bytes + 16
    }
    // Two command bytes are cheapest in the data's own write, each behind a control byte.
    const NIBBLES: u32 = i2c(4);
    const PAGES: Mode = Mode {
        windows: false,
        cell: 9,
        column: NIBBLES,
        row: i2c(3) + i2c(0) - NIBBLES,
        start_line: i2c(1),
    };
    const WINDOWS: Mode = Mode {
        windows: true,
        column: i2c(3) + i2c(0),
        row: 3 * 9,
        ..PAGES
    };
    // A command and its arguments are two transfers, and data needs a command of its own.
    const GRAY: Mode = Mode {
        windows: true,
        cell: 16,
        column: spi(1) + spi(2) + spi(1) + spi(0),
        row: spi(1) + spi(2),
        start_line: spi(1) + spi(1),
    };
    match rig {
        Rig::Ssd1306 => &[PAGES, WINDOWS],
        Rig::Sh1106 => &[PAGES],
        Rig::Ssd1322 => &[GRAY],
    }
}

impl Mode {
    /// The cheapest split into bands of whole lines. Without windows, a band is one line.
    fn reference(self, lines: &[Cells]) -> u32 {
        let tallest = if self.windows { lines.len() } else { 1 };
        let mut best = vec![0; lines.len() + 1];
        for end in 1..=lines.len() {
            if lines[end - 1] == 0 {
                best[end] = best[end - 1];
                continue;
            }
            let mut cells = 0;
            let bands = (1..=tallest.min(end)).map(|height| {
                cells |= lines[end - height];
                best[end - height] + self.band(cells, height as u32)
            });
            best[end] = bands.min().expect("one line is a band");
        }
        best[lines.len()]
    }

    /// Covers `cells` with windows that share a row address, bridging the gaps where that pays.
    fn band(self, mut cells: Cells, height: u32) -> u32 {
        let price = self.cell * height;
        let mut clocks = self.row + self.column + cells.count_ones() * price;
        cells >>= cells.trailing_zeros();
        loop {
            cells = cells.unbounded_shr(cells.trailing_ones());
            if cells == 0 {
                return clocks;
            }
            clocks += self.column.min(cells.trailing_zeros() * price);
            cells >>= cells.trailing_zeros();
        }
    }

    fn one_box(self, lines: &[Cells]) -> u32 {
        let changed = |line: &Cells| *line != 0;
        let (Some(top), Some(bottom)) = (
            lines.iter().position(changed),
            lines.iter().rposition(changed),
        ) else {
            return 0;
        };
        let cells = union(lines);
        let width = Cells::BITS - cells.leading_zeros() - cells.trailing_zeros();
        let height = (bottom + 1 - top) as u32;
        let addresses = if self.windows { 1 } else { height };
        addresses * (self.row + self.column) + width * height * self.cell
    }

    fn blocks(self, lines: &[Cells]) -> u32 {
        let halves = lines
            .iter()
            .flat_map(|&line| [line as u64, (line >> 64) as u64]);
        halves.filter(|&half| half != 0).count() as u32 * (self.row + self.column + 64 * self.cell)
    }

    fn quarters(self, lines: &[Cells]) -> u32 {
        let quarters = lines.chunks(32).flat_map(|half| {
            [0, 32].map(|left| {
                half.iter()
                    .map(|line| line >> left & 0xFFFF_FFFF)
                    .collect::<Vec<_>>()
            })
        });
        quarters.map(|quarter| self.one_box(&quarter)).sum()
    }
}
