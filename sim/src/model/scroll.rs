//! What the arguments of a scroll command mean.

use std::ops::Range;

use crate::commands::{Direction, Field};
use crate::controller::Controller;

#[derive(Clone, Debug)]
pub(super) struct Scroll {
    pub(super) direction: Direction,
    /// The part that moves sideways, in pixels.
    pub(super) rows: Range<usize>,
    pub(super) columns: Range<usize>,
    /// Pixels per step.
    pub(super) sideways: usize,
    pub(super) upwards: usize,
    pub(super) frames_per_step: u64,
}

impl Scroll {
    /// `None` if an argument is illegal.
    pub(super) fn parse(
        chip: Controller,
        direction: Direction,
        fields: &[Field],
        arguments: &[u8],
    ) -> Option<Self> {
        let (width, height) = chip.ram_size();
        let (columns, rows) = chip.address_space();
        let (unit_width, unit_height) = (width / columns, height / rows);
        let mut scroll = Self {
            direction,
            rows: 0..height,
            columns: 0..width,
            sideways: unit_width,
            upwards: 0,
            frames_per_step: 6,
        };
        for (&field, &byte) in fields.iter().zip(arguments) {
            let value = usize::from(byte);
            match field {
                Field::Is(fixed) if byte != fixed => return None,
                Field::Is(_) | Field::Unknown => {}
                Field::Top => scroll.rows.start = value * unit_height,
                Field::Bottom => scroll.rows.end = (value + 1) * unit_height,
                Field::FirstColumn => scroll.columns.start = value * unit_width,
                Field::LastColumn => scroll.columns.end = (value + 1) * unit_width,
                Field::Speed(frames) => scroll.frames_per_step = (*frames.get(value)?).into(),
                Field::Sideways(most) if byte > most => return None,
                Field::Sideways(_) => scroll.sideways = value,
                Field::Upwards => scroll.upwards = value,
            }
        }
        let fits = |range: &Range<usize>, len| !range.is_empty() && range.end <= len;
        let legal = fits(&scroll.rows, height)
            && fits(&scroll.columns, width)
            && scroll.upwards < height
            && scroll.frames_per_step > 0;
        legal.then_some(scroll)
    }
}
