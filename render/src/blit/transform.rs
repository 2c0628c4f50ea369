//! Mirroring, quarter turns and scaling.

use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use fixed::types::U32F32;

use super::bits::{reverse_nibbles, transpose};
use super::read::{gather, read, repack};
use super::sprite::Sprite;
use crate::depth::{Depth, MAX_SIDE, is_mono, pixels_per_word};
use crate::rotation::Rotation;

/// Any series of calls comes down to: scale, swap the axes, then mirror.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transform {
    scaled: Option<Size>,
    swap_axes: bool,
    mirror_x: bool,
    mirror_y: bool,
}

impl Transform {
    pub(super) const NONE: Self = Self {
        scaled: None,
        swap_axes: false,
        mirror_x: false,
        mirror_y: false,
    };

    #[inline]
    pub(super) fn mirror_x(mut self) -> Self {
        self.mirror_x ^= true;
        self
    }

    #[inline]
    pub(super) fn mirror_y(mut self) -> Self {
        self.mirror_y ^= true;
        self
    }

    #[inline]
    pub(super) fn rotate(self, rotation: Rotation) -> Self {
        let swapped = Self {
            scaled: self.scaled,
            swap_axes: !self.swap_axes,
            mirror_x: self.mirror_y,
            mirror_y: self.mirror_x,
        };
        match rotation {
            Rotation::Deg0 => self,
            Rotation::Deg90 => swapped.mirror_x(),
            Rotation::Deg180 => self.mirror_x().mirror_y(),
            Rotation::Deg270 => swapped.mirror_y(),
        }
    }

    #[inline]
    pub(super) fn scale_to(mut self, size: Size) -> Self {
        self.scaled = Some(self.swapped(size.component_min(Size::new_equal(MAX_SIDE))));
        self
    }

    /// What a sprite of this size covers.
    #[inline]
    pub(super) fn size(self, sprite: Size) -> Size {
        let has_pixels = sprite.width > 0 && sprite.height > 0;
        self.swapped(self.scaled.filter(|_| has_pixels).unwrap_or(sprite))
    }

    #[inline]
    fn swapped(self, size: Size) -> Size {
        if self.swap_axes {
            Size::new(size.height, size.width)
        } else {
            size
        }
    }
}

/// A [`Transform`] worked out for one sprite, and for its mask.
pub(super) struct Lens {
    transform: Transform,
    size: Size,
    /// The sprite's pixels to one of the canvas, across and down the sprite.
    steps: Option<(U32F32, U32F32)>,
}

impl Lens {
    #[inline]
    pub(super) fn new(transform: Transform, sprite: &impl OriginDimensions) -> Self {
        // Rounded up, and with 32 bits of fraction, a step lands on the same pixel as exact
        // division would all the way to `MAX_SIDE`.
        let step = |from: u32, to: u32| {
            let step = U32F32::from_num(from).checked_div_int(to.into());
            step.unwrap_or_default() + U32F32::DELTA * 2
        };
        let from = sprite.size();
        let steps = |to: Size| (step(from.width, to.width), step(from.height, to.height));
        Self {
            transform,
            size: transform.size(from),
            steps: transform.scaled.map(steps),
        }
    }

    /// As [`read`], of the transformed sprite.
    pub(super) fn read<S: Depth, C: Depth>(
        &self,
        sprite: &Sprite<'_, S>,
        mut at: Point,
        out: &mut [u32],
    ) {
        let Transform {
            mirror_x, mirror_y, ..
        } = self.transform;
        if mirror_x {
            at.x = self.size.width as i32 - at.x - (out.len() * pixels_per_word::<C>()) as i32;
        }
        if mirror_y {
            at.y = self.size.height as i32 - at.y - if is_mono::<C>() { 8 } else { 1 };
        }

        self.read_unflipped::<S, C>(sprite, at, out);

        if mirror_x {
            out.reverse();
            for word in &mut *out {
                *word = if is_mono::<C>() {
                    word.swap_bytes()
                } else {
                    reverse_nibbles(*word)
                };
            }
        }
        if mirror_y && is_mono::<C>() {
            for word in out {
                *word = word.reverse_bits().swap_bytes();
            }
        }
    }

    fn read_unflipped<S: Depth, C: Depth>(
        &self,
        sprite: &Sprite<'_, S>,
        at: Point,
        out: &mut [u32],
    ) {
        let swap_axes = self.transform.swap_axes;
        if let Some((across, down)) = self.steps {
            let (x_step, y_step) = if swap_axes {
                (down, across)
            } else {
                (across, down)
            };
            let mut rows = [0; 8];
            let mut stepper = Stepper::new(at.y, y_step);
            for (y, row) in (at.y..)
                .zip(&mut rows)
                .take(if is_mono::<C>() { 8 } else { 1 })
            {
                *row = stepper.advance_to(y);
            }
            let mut columns = Stepper::new(at.x, x_step);
            gather::<S, C>(at, out, |x, y| {
                let (x, y) = (columns.advance_to(x), rows[(y - at.y) as usize % 8]);
                let (x, y) = if swap_axes { (y, x) } else { (x, y) };
                sprite.level(x, y)
            });
        } else if !swap_axes {
            read::<S, C>(sprite, at, out);
        } else if is_mono::<C>() {
            for (index, out) in out.chunks_mut(2).enumerate() {
                let mut tile = [0; 2];
                repack::<S, C>(sprite, Point::new(at.y, at.x + 8 * index as i32), &mut tile);
                out.iter_mut()
                    .zip(transpose(tile))
                    .for_each(|(to, word)| *to = word);
            }
        } else {
            gather::<S, C>(at, out, |x, y| sprite.level(y as u32, x.max(0) as u32));
        }
    }
}

/// Follows the centres of the canvas's pixels across the sprite.
struct Stepper {
    pixel: i32,
    position: U32F32,
    step: U32F32,
}

impl Stepper {
    fn new(pixel: i32, step: U32F32) -> Self {
        let pixel = pixel.max(0);
        Self {
            pixel,
            position: step * pixel as u64 + step / 2,
            step,
        }
    }

    /// The sprite's pixel under `pixel`, which is at most one past the last asked for.
    #[inline]
    fn advance_to(&mut self, pixel: i32) -> u32 {
        if pixel > self.pixel {
            self.pixel = pixel;
            self.position += self.step;
        }
        // Pixels past the edge are masked out, but must not overflow an index.
        self.position.to_num::<u32>().min(MAX_SIDE)
    }
}
