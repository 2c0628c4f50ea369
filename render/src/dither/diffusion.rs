//! Error diffusion: what rounding leaves over at a pixel goes to those after it.
//!
//! A pixel depends on all of the picture above it, visible or not, so hidden parts are worked
//! through too. To bound that work and the stack, a large picture is diffused in tiles. They are
//! fixed to the picture, so no clip or position can change a pixel.
//!
//! An error is kept as the byte that rounding drops, in which 128 means none. A weighted mean of
//! such bytes is a byte again, so nothing needs clamping and a whole level is never disturbed.

use core::ops::Range;

use embedded_graphics::primitives::Rectangle;

use super::row::{store_bits, store_nibbles};
use super::source::{Source, read_row};
use super::tone::{Ladder, MONO_TONES, Tones};
use crate::area::Area;
use crate::depth::{Depth, is_mono};
use crate::surface::Surface;

/// The columns whose errors are held at once: one picture, or two tiles of a wider one.
const COLUMNS: u32 = 512;
const TILE_HEIGHT: u32 = 1024;
/// Pixels handled at a time.
const RUN: usize = 64;
const NO_ERROR: u8 = 128;

/// How errors spread, as seen by the pixel that gathers them.
pub(super) trait Kernel: Copy {
    /// What a column remembers of the rows above.
    type Column: Copy;
    const CLEAN_COLUMN: Self::Column;
    /// The state at the start of a row.
    const CLEAN: Self;

    /// Replaces each gray by its level. `columns` has one more entry, for the pixel up and right.
    fn run(&mut self, pixels: &mut [u8], columns: &mut [Self::Column], tones: &Tones);
}

/// 7/16 from the left, and 1/16, 5/16 and 3/16 from the row above.
#[derive(Clone, Copy)]
pub(super) struct FloydSteinberg {
    /// The sixteenths from the left and from above left.
    behind: u32,
}

impl Kernel for FloydSteinberg {
    type Column = u8;
    const CLEAN_COLUMN: u8 = NO_ERROR;
    const CLEAN: Self = Self {
        behind: 8 * NO_ERROR as u32,
    };

    #[inline(never)]
    fn run(&mut self, pixels: &mut [u8], columns: &mut [u8], tones: &Tones) {
        if columns.len() <= pixels.len() {
            return;
        }
        let mut behind = self.behind;
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let above = u32::from(columns[x]);
            let gathered = behind + 5 * above + 3 * u32::from(columns[x + 1]);
            let sum = u32::from(tones[usize::from(*pixel)]) + ((gathered + 8) >> 4);
            (*pixel, columns[x]) = ((sum >> 8) as u8, sum as u8);
            behind = 7 * (sum & 0xFF) + above;
        }
        self.behind = behind;
    }
}

/// 1/8 each from two pixels to the left, three in the row above, and one above those.
#[derive(Clone, Copy)]
pub(super) struct Atkinson {
    left: u32,
    /// The eighths from two to the left and from above left.
    behind: u32,
}

impl Kernel for Atkinson {
    /// One row up, and two.
    type Column = [u8; 2];
    const CLEAN_COLUMN: [u8; 2] = [NO_ERROR; 2];
    const CLEAN: Self = Self {
        left: NO_ERROR as u32,
        behind: 2 * NO_ERROR as u32,
    };

    #[inline(never)]
    fn run(&mut self, pixels: &mut [u8], columns: &mut [[u8; 2]], tones: &Tones) {
        /// The two eighths that Atkinson drops, and a half for rounding.
        const REST: u32 = 2 * NO_ERROR as u32 + 4;
        if columns.len() <= pixels.len() {
            return;
        }
        let Self {
            mut left,
            mut behind,
        } = *self;
        for (x, pixel) in pixels.iter_mut().enumerate() {
            let [above, higher] = columns[x].map(u32::from);
            let gathered = left + behind + above + higher + u32::from(columns[x + 1][0]);
            let sum = u32::from(tones[usize::from(*pixel)]) + ((gathered + REST) >> 3);
            (*pixel, columns[x]) = ((sum >> 8) as u8, [sum as u8, above as u8]);
            (left, behind) = (sum & 0xFF, left + above);
        }
        *self = Self { left, behind };
    }
}

fn tile_width(place: Rectangle) -> u32 {
    if place.size.width <= COLUMNS {
        COLUMNS
    } else {
        COLUMNS / 2
    }
}

/// The picture's columns in the tiles that `visible` touches.
fn touched_columns(place: Rectangle, visible: Area) -> Range<u32> {
    let within_tile = tile_width(place) - 1;
    let first = visible.left.abs_diff(place.top_left.x) & !within_tile;
    let last = (visible.right - 1).abs_diff(place.top_left.x) | within_tile;
    first..last.saturating_add(1).min(place.size.width)
}

/// Whether what the `screen` shows of a picture can be diffused without going back in it.
pub(super) fn takes_one_pass(place: Rectangle, screen: Area) -> bool {
    let visible = Area::from(place).intersect(screen);
    visible.is_empty() || touched_columns(place, visible).len() <= COLUMNS as usize
}

/// Draws the picture that covers `place`.
#[inline(never)]
pub(super) fn draw<C: Depth, K: Kernel>(
    surface: &mut Surface<'_, C>,
    place: Rectangle,
    source: &mut dyn Source,
) -> Option<()> {
    let visible = Area::from(place).intersect(surface.clip);
    surface.claim(visible)?;
    let mut gray_tones = [0; 256];
    let tones = if is_mono::<C>() {
        &MONO_TONES
    } else {
        Ladder::new(Some(surface.gray_table())).fill(&mut gray_tones);
        &gray_tones
    };

    let (corner, tile) = (place.top_left, tile_width(place));
    let columns = touched_columns(place, visible);
    let shown_rows = visible.top.abs_diff(corner.y)..visible.bottom.abs_diff(corner.y);
    let shown_columns = visible.left.abs_diff(corner.x)..visible.right.abs_diff(corner.x);
    // Each tile is followed by a column that stays clean.
    let mut errors = [K::CLEAN_COLUMN; COLUMNS as usize + 2];
    let (mut buffer, mut run) = ([0; RUN], [0; RUN]);
    for first in columns.clone().step_by(COLUMNS as usize) {
        for y in shown_rows.start / TILE_HEIGHT * TILE_HEIGHT..shown_rows.end {
            if y % TILE_HEIGHT == 0 {
                errors.fill(K::CLEAN_COLUMN);
            }
            let (mut left, mut errors) = (first, &mut errors[..]);
            while left < columns.end && left - first < COLUMNS {
                let right = left.saturating_add(tile).min(columns.end);
                let tile_errors = errors.split_off_mut(..=(right - left) as usize)?;
                let mut kernel = K::CLEAN;
                read_row(source, left..right, y, &mut buffer, |mut x, grays| {
                    for grays in grays.chunks(RUN) {
                        let run = &mut run[..grays.len()];
                        run.copy_from_slice(grays);
                        let errors = tile_errors.get_mut((x - left) as usize..);
                        kernel.run(run, errors.unwrap_or_default(), tones);

                        let end = x + run.len() as u32;
                        let shown = x.max(shown_columns.start)..end.min(shown_columns.end);
                        if y >= shown_rows.start && !shown.is_empty() {
                            store(
                                surface,
                                corner.x.wrapping_add_unsigned(shown.start),
                                corner.y.wrapping_add_unsigned(y),
                                &run[(shown.start - x) as usize..(shown.end - x) as usize],
                            );
                        }
                        x = end;
                    }
                })?;
                left = right;
            }
        }
    }
    Some(())
}

fn store<C: Depth>(surface: &mut Surface<'_, C>, x: i32, y: i32, levels: &[u8]) {
    let (bytes, shift) = surface.bytes_from(x, y);
    if is_mono::<C>() {
        store_bits(bytes, shift, levels);
    } else {
        store_nibbles(bytes, shift, levels);
    }
}
