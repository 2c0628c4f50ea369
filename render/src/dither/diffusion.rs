//! Error diffusion: what rounding leaves over at a pixel goes to those after it.
//!
//! A pixel depends on all of the picture above it, visible or not, so hidden parts are worked
//! through too. To bound that work and the stack, a large picture is diffused in tiles. They are
//! fixed to the picture, so no clip or position can change a pixel.
//!
//! An error is kept as the byte that rounding drops, in which 128 means none. A weighted mean of
//! such bytes is a byte again, so nothing needs clamping and a whole level is never disturbed.

use core::ops::Range;

use embedded_graphics::prelude::{Point, Size};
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
const BLOCK: usize = 16;
const NO_ERROR: u8 = 128;

/// How errors spread, as seen by the pixel that gathers them.
pub(super) trait Kernel: Copy {
    /// What a column remembers of the rows above.
    type Column: Copy;
    const CLEAN_COLUMN: Self::Column;
    /// The state at the start of a row.
    const CLEAN: Self;

    /// The level of a pixel of `tone` in `column`, which `next` is to the right of.
    fn level(&mut self, tone: u32, column: &mut Self::Column, next: Self::Column) -> u8;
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

    #[inline(always)]
    fn level(&mut self, tone: u32, column: &mut u8, next: u8) -> u8 {
        let above = u32::from(*column);
        let sum = tone + ((self.behind + 5 * above + 3 * u32::from(next) + 8) >> 4);
        *column = sum as u8;
        self.behind = 7 * (sum & 0xFF) + above;
        (sum >> 8) as u8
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

    #[inline(always)]
    fn level(&mut self, tone: u32, column: &mut [u8; 2], next: [u8; 2]) -> u8 {
        /// The two eighths that Atkinson drops, and a half for rounding.
        const REST: u32 = 2 * NO_ERROR as u32 + 4;
        let [above, higher] = [u32::from(column[0]), u32::from(column[1])];
        let near = self.left + above;
        let sum = tone + ((near + self.behind + higher + u32::from(next[0]) + REST) >> 3);
        *column = [sum as u8, above as u8];
        (self.left, self.behind) = (sum & 0xFF, near);
        (sum >> 8) as u8
    }
}

/// Replaces each gray of a block by its level. The constant length unrolls, which spares a
/// Cortex-M0 the registers for counting.
#[inline(never)]
fn diffuse_block<K: Kernel>(
    kernel: &mut K,
    pixels: &mut [u8; BLOCK],
    columns: &mut [K::Column; BLOCK + 1],
    tones: &Tones,
) {
    let mut state = *kernel;
    for (x, pixel) in pixels.iter_mut().enumerate() {
        let next = columns[x + 1];
        *pixel = state.level(tones[usize::from(*pixel)].into(), &mut columns[x], next);
    }
    *kernel = state;
}

/// The levels of `grays`, in `run`. It works in whole blocks, and so may spoil `columns` past them.
#[inline]
fn diffuse_run<'a, K: Kernel>(
    kernel: &mut K,
    grays: &[u8],
    run: &'a mut [u8; RUN],
    columns: &mut [K::Column],
    tones: &Tones,
) -> Option<&'a [u8]> {
    run.get_mut(..grays.len())?.copy_from_slice(grays);
    let blocks = run.as_chunks_mut().0.iter_mut();
    for (index, block) in blocks.take(grays.len().div_ceil(BLOCK)).enumerate() {
        let columns = columns.get_mut(index * BLOCK..)?.first_chunk_mut()?;
        diffuse_block(kernel, block, columns, tones);
    }
    run.get(..grays.len())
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

/// [`draw`], with its kernel chosen.
pub(super) type Diffuser<C> = fn(&mut Surface<'_, C>, Rectangle, &mut dyn Source) -> Option<()>;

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
    // Each tile is followed by a column that stays clean.
    let mut errors = [K::CLEAN_COLUMN; COLUMNS as usize + 2];
    let (mut buffer, mut run) = ([0; RUN], [0; RUN]);
    for first in columns.clone().step_by(COLUMNS as usize) {
        for row in shown_rows.start / TILE_HEIGHT * TILE_HEIGHT..shown_rows.end {
            if row % TILE_HEIGHT == 0 {
                errors.fill(K::CLEAN_COLUMN);
            }
            let y = corner.y.wrapping_add_unsigned(row);
            let mut left = first;
            for errors in errors.chunks_exact_mut(tile as usize + 1) {
                let right = left.saturating_add(tile).min(columns.end);
                let mut kernel = K::CLEAN;
                read_row(
                    source,
                    left..right,
                    row,
                    &mut buffer,
                    |mut column, grays| {
                        for grays in grays.chunks(RUN) {
                            let errors = errors.get_mut((column - left) as usize..)?;
                            let levels = diffuse_run(&mut kernel, grays, &mut run, errors, tones)?;
                            let x = corner.x.wrapping_add_unsigned(column);
                            store(surface, Point::new(x, y), levels);
                            column += grays.len() as u32;
                        }
                        Some(())
                    },
                )?;
                *errors.get_mut((right - left) as usize)? = K::CLEAN_COLUMN;
                left = right;
            }
        }
    }
    Some(())
}

/// Writes the visible part of a run of `levels` that starts at `corner`.
fn store<C: Depth>(surface: &mut Surface<'_, C>, corner: Point, levels: &[u8]) -> Option<()> {
    let shown = Area::new(corner, Size::new(levels.len() as u32, 1)).intersect(surface.clip);
    if shown.is_empty() {
        return None;
    }
    let levels = levels.get((shown.left - corner.x) as usize..(shown.right - corner.x) as usize)?;
    let (bytes, shift) = surface.bytes_from(shown.left, shown.top);
    if is_mono::<C>() {
        store_bits(bytes, shift, levels);
    } else {
        store_nibbles(bytes, shift, levels);
    }
    Some(())
}
