//! Ulichney's void-and-cluster method, in integers so that every machine gives the same table.

const SIDE: usize = 32;
const CELLS: usize = SIDE * SIDE;

/// Dots on a torus, and how crowded each cell is by them.
#[derive(Clone)]
struct Dots {
    lit: [bool; CELLS],
    crowding: [i64; CELLS],
}

impl Dots {
    fn toggle(&mut self, dot: usize) {
        self.lit[dot] ^= true;
        let sign = if self.lit[dot] { 1 } else { -1 };
        let apart = |a: usize, b: usize| a.abs_diff(b).min(SIDE - a.abs_diff(b));
        for (cell, crowding) in self.crowding.iter_mut().enumerate() {
            let across = apart(cell % SIDE, dot % SIDE);
            let down = apart(cell / SIDE, dot / SIDE);
            *crowding += sign * GAUSSIAN[across * across + down * down];
        }
    }

    fn tightest_cluster(&self) -> usize {
        let dots = (0..CELLS).filter(|&cell| self.lit[cell]);
        dots.max_by_key(|&cell| self.crowding[cell]).unwrap()
    }

    fn largest_void(&self) -> usize {
        let gaps = (0..CELLS).filter(|&cell| !self.lit[cell]);
        gaps.min_by_key(|&cell| self.crowding[cell]).unwrap()
    }
}

/// By squared distance. A factor of 4/5 a step is a standard deviation of 1.5 pixels.
static GAUSSIAN: [i64; CELLS] = {
    let mut weights = [1 << 56; CELLS];
    let mut squared = 1;
    while squared < CELLS {
        weights[squared] = weights[squared - 1] * 4 / 5;
        squared += 1;
    }
    weights
};

/// 32 rows of 32 thresholds, in which each of 0 to 255 occurs four times.
pub(crate) fn thresholds() -> [u8; CELLS] {
    const SEEDS: usize = CELLS / 10;
    let mut seeds = Dots {
        lit: [false; CELLS],
        crowding: [0; CELLS],
    };
    let mut random = 1u32;
    while seeds.lit.iter().filter(|&&lit| lit).count() < SEEDS {
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        seeds.toggle((random >> 16) as usize % CELLS);
    }
    // Spread the random dots out, until the most crowded one is already in the best place.
    loop {
        let cluster = seeds.tightest_cluster();
        seeds.toggle(cluster);
        let void = seeds.largest_void();
        seeds.toggle(void);
        if void == cluster {
            break;
        }
    }

    // A pixel lights when its threshold and its tone reach 256, so the first dots get the highest.
    let threshold = |rank: usize| 255 - (rank * 256 / CELLS) as u8;
    let mut table = [0; CELLS];
    let mut dots = seeds.clone();
    for rank in (0..SEEDS).rev() {
        let cell = dots.tightest_cluster();
        dots.toggle(cell);
        table[cell] = threshold(rank);
    }
    for rank in SEEDS..CELLS {
        let cell = seeds.largest_void();
        seeds.toggle(cell);
        table[cell] = threshold(rank);
    }
    table
}
