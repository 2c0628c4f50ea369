//! The kernels that draw a sprite.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::{OriginDimensions, Point, Size};

use super::mix::Mix;
use super::read::{read, repack};
use super::sprite::Sprite;
use super::sweep::{PIECE, Piece, sweep, sweep_in_pieces};
use super::transform::{Lens, Transform};
use super::words::Words;
use crate::area::{Area, Block};
use crate::cpu::keep_rolled;
use crate::depth::{Depth, is_mono, splat};
use crate::gamma::GrayTable;
use crate::surface::Surface;

pub(super) type Kernel<S, C> = fn(&mut Surface<'_, C>, &Job<'_, S, C>, Point);

#[derive(Clone, Copy, Debug)]
pub(super) enum Mask<'a> {
    Bits(Sprite<'a, BinaryColor>),
    Alpha(Sprite<'a, Gray4>),
}

/// What [`layered`] draws.
pub(super) struct Job<'a, S, C> {
    pub(super) sprite: Sprite<'a, S>,
    pub(super) mix: Mix,
    pub(super) transparent: Option<C>,
    pub(super) mask: Option<Mask<'a>>,
    pub(super) transform: Transform,
}

/// Claims a picture's visible block, and says where in the picture the first stored pixel is.
#[inline(always)]
fn place<C: Depth>(surface: &mut Surface<'_, C>, at: Point, size: Size) -> Option<(Block, Point)> {
    let block = surface.claim(Area::new(at, size))?;
    Some((
        block,
        Point::new(surface.stored.left, surface.stored.top) - at,
    ))
}

/// Draws a sprite as it stands.
#[inline(never)]
pub(super) fn plain<S: Depth, C: Depth>(
    surface: &mut Surface<'_, C>,
    sprite: &Sprite<'_, S>,
    at: Point,
    mix: Mix,
) {
    let Some((block, origin)) = place(surface, at, sprite.size()) else {
        return;
    };
    let (words, stride) = (&mut *surface.words, surface.stride);
    let Some(sprite) = Words::of::<S, C>(sprite) else {
        return repacked::<S, C>(words, stride, block, sprite, origin, mix);
    };
    // Each depth has a shorter loop for its commonest case.
    if is_mono::<C>() && mix.is_or() {
        sweep::<C>(words, stride, block, |Piece { words, x, y, rows }| {
            let put = |beneath, source| beneath | source & rows;
            sprite.shift::<C>(origin + Point::new(x, y), words, put);
        });
    } else if !is_mono::<C>() && mix.is_copy() {
        sweep::<C>(words, stride, block, |Piece { words, x, y, .. }| {
            sprite.shift::<C>(origin + Point::new(x, y), words, |_, source| source);
        });
    } else {
        sweep::<C>(words, stride, block, |Piece { words, x, y, rows }| {
            let mix = mix.masked(rows);
            let put = |beneath, source| mix.ink(source).over(beneath);
            sprite.shift::<C>(origin + Point::new(x, y), words, put);
        });
    }
}

/// Draws, by way of a buffer, a sprite that is not aligned or not packed like the frame.
#[inline(never)]
fn repacked<S: Depth, C: Depth>(
    words: &mut [u32],
    stride: usize,
    block: Block,
    sprite: &Sprite<'_, S>,
    origin: Point,
    mix: Mix,
) {
    let mut buffer = [0; PIECE];
    sweep_in_pieces::<C>(words, stride, block, |piece| {
        let at = origin + Point::new(piece.x, piece.y);
        let source = &mut buffer[..piece.words.len().min(PIECE)];
        repack::<S, C>(sprite, at, source);
        let mix = mix.masked(piece.rows);
        for (word, &source) in piece.words.iter_mut().zip(&*source) {
            *word = mix.ink(source).over(*word);
            keep_rolled();
        }
    });
}

/// Draws a sprite through its mask and its transparent level, and with its transform if
/// `TRANSFORMS`.
pub(super) fn layered<S: Depth, C: Depth, const TRANSFORMS: bool>(
    surface: &mut Surface<'_, C>,
    job: &Job<'_, S, C>,
    at: Point,
) {
    let Some((block, origin)) = place(surface, at, job.transform.size(job.sprite.size())) else {
        return;
    };
    let lens = TRANSFORMS.then(|| Lens::new(job.transform, &job.sprite));
    let table = *surface.gray_table();
    let (mut source, mut cover) = ([0; PIECE], [u32::MAX; PIECE]);
    sweep_in_pieces::<C>(surface.words, surface.stride, block, |piece| {
        let at = origin + Point::new(piece.x, piece.y);
        let len = piece.words.len().min(PIECE);
        let (source, cover) = (&mut source[..len], &mut cover[..len]);
        let lens = lens.as_ref();
        view::<S, C, TRANSFORMS>(&job.sprite, lens, at, source);
        match &job.mask {
            Some(Mask::Bits(mask)) => view::<_, C, TRANSFORMS>(mask, lens, at, cover),
            Some(Mask::Alpha(alpha)) => view::<_, C, TRANSFORMS>(alpha, lens, at, cover),
            None => {}
        }

        let blends = !is_mono::<C>() && matches!(job.mask, Some(Mask::Alpha(_)));
        let transparent = job.transparent.filter(|_| !is_mono::<C>()).map(splat);
        for ((word, &source), &cover) in piece.words.iter_mut().zip(&*source).zip(&*cover) {
            let shown = transparent.map_or(piece.rows, |level| nonzero_nibbles(source ^ level));
            let ink = job.mix.ink(source);
            *word = if blends {
                blend(&table, *word, ink.over(*word), cover & shown)
            } else {
                ink.masked(cover & shown).over(*word)
            };
            keep_rolled();
        }
    });
}

#[inline(always)]
fn view<S: Depth, C: Depth, const TRANSFORMS: bool>(
    sprite: &Sprite<'_, S>,
    lens: Option<&Lens>,
    at: Point,
    out: &mut [u32],
) {
    match lens {
        Some(lens) if TRANSFORMS => lens.read::<S, C>(sprite, at, out),
        _ => read::<S, C>(sprite, at, out),
    }
}

/// `0xF` for each nibble that is not 0.
#[inline]
fn nonzero_nibbles(word: u32) -> u32 {
    let pairs = word | word >> 2;
    ((pairs | pairs >> 1) & 0x1111_1111) * 0xF
}

/// Eight pixels of `new` over `beneath`, each by its own nibble of `alpha`.
fn blend(table: &GrayTable, beneath: u32, new: u32, alpha: u32) -> u32 {
    match alpha {
        0 => beneath,
        u32::MAX => new,
        _ => (0..8).fold(0, |word, pixel| {
            let nibble = |word: u32| (word >> (pixel * 4)) as u8 & 0xF;
            let level = table.blend(nibble(beneath), nibble(new), nibble(alpha));
            word | u32::from(level) << (pixel * 4)
        }),
    }
}
