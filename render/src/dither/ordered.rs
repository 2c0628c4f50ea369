//! Ordered dithering: a pixel depends on its own gray and its place on the screen alone.

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;

use super::matrix::{Matrix, PERIOD};
use super::row::{compare_bits, round_nibbles};
use super::source::{Source, read_row};
use super::tone::{Ladder, Tones};
use crate::area::Area;
use crate::cpu::SMALL_CPU;
use crate::depth::{Depth, is_mono};
use crate::gamma::GrayTable;
use crate::surface::Surface;

/// Draws the picture that covers `place`.
#[inline(never)]
pub(super) fn draw<C: Depth>(
    surface: &mut Surface<'_, C>,
    place: Rectangle,
    source: &mut dyn Source,
    matrix: Matrix,
) -> Option<()> {
    let visible = Area::from(place).intersect(surface.clip);
    surface.claim(visible)?;
    let mut tones = [0; 256];
    if !is_mono::<C>() {
        Ladder::new(matrix.light_of(surface.gray_table())).fill(&mut tones);
    }
    let corner = place.top_left;
    let columns = visible.left.abs_diff(corner.x)..visible.right.abs_diff(corner.x);
    let mut buffer = [0; 2 * PERIOD];
    let mut run = [0; PERIOD];
    for y in visible.top..visible.bottom {
        let row = y.abs_diff(corner.y);
        read_row(source, columns.clone(), row, &mut buffer, |x, mut grays| {
            let mut x = corner.x.wrapping_add_unsigned(x);
            while !grays.is_empty() {
                let thresholds = matrix.at(x, y);
                let (piece, rest) = grays.split_at(thresholds.len().min(grays.len()));
                let (bytes, shift) = surface.bytes_from(x, y);
                if is_mono::<C>() {
                    compare_bits(bytes, shift, piece, thresholds);
                } else {
                    round_nibbles(bytes, shift, look_up(&tones, piece, &mut run), thresholds);
                }
                (x, grays) = (x + piece.len() as i32, rest);
            }
            Some(())
        })?;
    }
    Some(())
}

#[inline(never)]
fn look_up<'a>(tones: &Tones, grays: &[u8], run: &'a mut [u16; PERIOD]) -> &'a [u16] {
    let mut look_up = |grays: &[u8]| {
        for (tone, &gray) in run.iter_mut().zip(grays) {
            *tone = tones[usize::from(gray)];
        }
    };
    // A constant length lets a host unroll all of it.
    match grays.first_chunk::<PERIOD>() {
        Some(period) if !SMALL_CPU => look_up(period),
        _ => look_up(grays),
    }
    &run[..grays.len().min(PERIOD)]
}

/// One gray, ready to be dithered anywhere.
#[derive(Clone, Copy)]
pub(super) struct Shade {
    gray: u8,
    tone: u16,
    matrix: Matrix,
}

impl Shade {
    pub(super) fn new<C: Depth>(table: &GrayTable, gray: u8, matrix: Matrix) -> Self {
        let tone = if is_mono::<C>() {
            0
        } else {
            Ladder::new(matrix.light_of(table)).tone(gray)
        };
        Self { gray, tone, matrix }
    }

    #[inline]
    pub(super) fn at<C: Depth>(self, point: Point) -> C {
        let thresholds = self.matrix.at(point.x, point.y);
        let threshold = thresholds.first().copied().unwrap_or_default();
        C::from_level(if is_mono::<C>() {
            u8::from(self.gray > threshold)
        } else {
            ((self.tone + u16::from(threshold)) >> 8) as u8
        })
    }

    pub(super) fn fill<C: Depth>(self, surface: &mut Surface<'_, C>, area: Area) -> Option<()> {
        let visible = area.intersect(surface.clip);
        surface.claim(visible)?;
        let (grays, tones) = ([self.gray; PERIOD], [self.tone; PERIOD]);
        for y in visible.top..visible.bottom {
            let mut x = visible.left;
            while x < visible.right {
                let thresholds = self.matrix.at(x, y);
                let count = thresholds.len().min((visible.right - x) as usize);
                let (bytes, shift) = surface.bytes_from(x, y);
                if is_mono::<C>() {
                    compare_bits(bytes, shift, grays.get(..count)?, thresholds);
                } else {
                    round_nibbles(bytes, shift, tones.get(..count)?, thresholds);
                }
                x += count as i32;
            }
        }
        Some(())
    }
}
