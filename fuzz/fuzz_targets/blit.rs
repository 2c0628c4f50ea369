//! Sprites, patterns and copies, against a reference that traces each pixel back to its source.

#![no_main]

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use libfuzzer_sys::fuzz_target;
use oledkit_fuzz::{Input, Stage, apply, blend, noise, offset_in};
use oledkit_render::{Blit, Canvas, Depth, MAX_SIDE, Pattern, Rotation, Sprite};

/// Noise to read as a sprite of any layout and alignment, and the part of it to draw.
struct Sheet {
    bytes: Vec<u8>,
    skip: usize,
    size: Size,
    layout: u32,
    crop: Rectangle,
}

impl Sheet {
    fn new(input: &mut Input<'_>) -> Self {
        let size = match input.below(16) {
            0..10 => Size::new(40 - input.below(41), 30 - input.below(31)),
            10..15 => Size::new(8 + 8 * input.below(6), 32 - input.below(32)),
            _ => Size::new(input.below(1200), input.below(12)),
        };
        let crop = input.one_in(3).then(|| input.rectangle());
        let len = 4 + size.width * size.height;
        Self {
            bytes: noise(input.any::<u8>().into(), len as usize),
            skip: input.pick(&[0, 0, 0, 1, 2, 3]),
            size,
            layout: input.below(3),
            crop: crop.unwrap_or(Rectangle::new(Point::zero(), size)),
        }
    }

    fn data(&self, len: u32) -> &[u8] {
        &self.bytes[self.skip..][..len as usize]
    }

    fn mono(&self) -> Sprite<'_, BinaryColor> {
        let Size { width, height } = self.size;
        let sprite = match self.layout {
            0 => Sprite::pages(self.data(width * height.div_ceil(8)), width, height),
            1 => Sprite::rows_msb_first(self.data(width.div_ceil(8) * height), width, height),
            _ => Sprite::rows_lsb_first(self.data(width.div_ceil(8) * height), width, height),
        };
        sprite.unwrap().crop(self.crop)
    }

    fn gray(&self) -> Sprite<'_, Gray4> {
        let Size { width, height } = self.size;
        let sprite = Sprite::nibbles(self.data(width.div_ceil(2) * height), width, height);
        sprite.unwrap().crop(self.crop)
    }

    fn cropped(&self) -> Size {
        let along = |axis: usize| {
            let start = i64::from(self.crop.top_left[axis]);
            let end = (start + i64::from(self.crop.size[axis])).min(self.size[axis].into());
            (end - start.max(0)).max(0) as u32
        };
        Size::new(along(0), along(1))
    }

    /// The level of a pixel of the cropped sprite, at so many bits.
    fn level(&self, bits: u32, [x, y]: [u32; 2]) -> u8 {
        let corner = self.crop.top_left.component_max(Point::zero());
        let (x, y, width) = (x + corner.x as u32, y + corner.y as u32, self.size.width);
        let (index, shift) = match (bits, self.layout) {
            (4, _) => (y * width.div_ceil(2) + x / 2, 4 - x % 2 * 4),
            (_, 0) => (y / 8 * width + x, y % 8),
            (_, 1) => (y * width.div_ceil(8) + x / 8, 7 - x % 8),
            _ => (y * width.div_ceil(8) + x / 8, x % 8),
        };
        (self.bytes[self.skip + index as usize] >> shift) & ((1 << bits) - 1)
    }
}

#[derive(Clone, Copy)]
enum Step {
    MirrorX,
    MirrorY,
    Turn(Rotation),
}

impl Step {
    const ALL: [Self; 5] = [
        Self::MirrorX,
        Self::MirrorY,
        Self::Turn(Rotation::Deg90),
        Self::Turn(Rotation::Deg180),
        Self::Turn(Rotation::Deg270),
    ];

    /// From a pixel of a picture of some size, to where it was before this step and the size then.
    fn undo(self, ([x, y], [width, height]): ([u32; 2], [u32; 2])) -> ([u32; 2], [u32; 2]) {
        let (back, up) = (width - 1 - x, height - 1 - y);
        match self {
            Self::MirrorX => ([back, y], [width, height]),
            Self::MirrorY => ([x, up], [width, height]),
            Self::Turn(Rotation::Deg0) => ([x, y], [width, height]),
            Self::Turn(Rotation::Deg180) => ([back, up], [width, height]),
            Self::Turn(Rotation::Deg90) => ([y, back], [height, width]),
            Self::Turn(Rotation::Deg270) => ([up, x], [height, width]),
        }
    }
}

/// Draws `blit`, a plain one of `sheet`, with more options. `color` gives the level that a level of
/// the sprite is drawn in, if it is drawn.
fn transformed<S: Depth, C: Depth>(
    input: &mut Input<'_>,
    sheet: &Sheet,
    blit: Blit<'_, S, C>,
    color: &dyn Fn(u8) -> Option<u8>,
) {
    let (stage, corner, op) = (Stage::<C>::new(input), input.point(), input.op());
    let mask = (input.one_in(3)).then(|| (Sheet::new(input), input.pick(&[1, 4])));
    let mut blit = match &mask {
        None => blit.op(op),
        Some((mask, 1)) => blit.op(op).mask(mask.mono()),
        Some((mask, _)) => blit.op(op).alpha(mask.gray()),
    };
    let masked = mask.as_ref().map_or(sheet, |(mask, _)| mask);
    let source = sheet.cropped().component_min(masked.cropped());
    if input.one_in(4) {
        let size = input.size();
        blit = blit.scale_to(size);
        if source.width * source.height > 0 {
            assert_eq!(blit.size(), size.component_min(Size::new_equal(MAX_SIDE)));
        }
    }
    let steps: Vec<_> = (0..input.pick(&[0, 0, 1, 2, 3]))
        .map(|_| input.pick(&Step::ALL))
        .collect();
    for step in &steps {
        blit = match *step {
            Step::MirrorX => blit.mirror_x(),
            Step::MirrorY => blit.mirror_y(),
            Step::Turn(turn) => blit.rotate(turn),
        };
    }

    let area = Rectangle::new(corner, blit.size());
    let drawn = |at, old| {
        let last = (offset_in(area, at)?, area.size.into());
        let (at, scaled) = steps.iter().rfold(last, |place, step| step.undo(place));
        let at = [0, 1].map(|axis| (2 * at[axis] + 1) * source[axis] / (2 * scaled[axis]));
        let alpha = match &mask {
            None => 15,
            Some((mask, 1)) => 15 * mask.level(1, at),
            Some((mask, _)) => mask.level(4, at),
        };
        let new = apply(op, old, color(sheet.level(S::BITS, at))?);
        Some(blend::<C>(old, new, alpha))
    };
    stage.check(
        |surface| surface.blit(blit, corner),
        |at, old| drawn(at, old).unwrap_or(old),
    );
}

fn sprite<C: Depth>(input: &mut Input<'_>) {
    let (sheet, ink, paper) = (Sheet::new(input), input.color::<C>(), input.color::<C>());
    let mono = Blit::<_, C>::new(sheet.mono());
    let gray = Blit::<_, C>::new(sheet.gray());
    match input.below(5) {
        0 => transformed(input, &sheet, mono, &|bit| Some(bit * C::ON.level())),
        1 => transformed(input, &sheet, mono.ink(ink), &|bit| {
            (bit == 1).then_some(ink.level())
        }),
        2 => transformed(input, &sheet, mono.ink_on_paper(ink, paper), &|bit| {
            Some([paper, ink][usize::from(bit)].level())
        }),
        3 => transformed(input, &sheet, gray, &|level| Some(level >> (4 - C::BITS))),
        _ => {
            let area = Rectangle::new(input.point(), gray.size());
            let alpha = |at| offset_in(area, at).map_or(0, |at| sheet.level(4, at));
            Stage::new(input).check(
                |surface| surface.blit(gray.tint(ink), area.top_left),
                |at, old| blend::<C>(old, ink.level(), alpha(at)),
            );
        }
    }
}

fn keyed(input: &mut Input<'_>) {
    let (sheet, key) = (Sheet::new(input), input.color::<Gray4>());
    let blit = Blit::new(sheet.gray()).transparent(key);
    transformed(input, &sheet, blit, &|level| {
        (level != key.level()).then_some(level)
    });
}

fn pattern<C: Depth>(input: &mut Input<'_>) {
    let (area, rows, paint) = (
        input.rectangle(),
        input.any::<[u8; 8]>(),
        input.paint::<C>(),
    );
    let lit = |at: Point| rows[at.y as usize % 8] << (at.x % 8) >= 0x80u8;
    Stage::new(input).check(
        |surface| surface.fill_pattern(area, Pattern::rows_msb_first(rows), paint),
        |at, old| match offset_in(area, at) {
            Some(_) if lit(at) => apply(paint.op, old, paint.color.level()),
            _ => old,
        },
    );
}

fn copy<C: Depth>(input: &mut Input<'_>) {
    let (stage, from, to) = (Stage::<C>::new(input), input.rectangle(), input.point());
    let source = |at| {
        let [x, y] = offset_in(Rectangle::new(to, from.size), at)?;
        stage.before(Point::new(
            from.top_left.x.checked_add_unsigned(x)?,
            from.top_left.y.checked_add_unsigned(y)?,
        ))
    };
    stage.check(
        |surface| surface.copy_within(from, to),
        |at, old| source(at).unwrap_or(old),
    );
}

fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    match input.below(13) {
        0..4 => sprite::<BinaryColor>(input),
        4..8 => sprite::<Gray4>(input),
        8 => keyed(input),
        9 => pattern::<BinaryColor>(input),
        10 => pattern::<Gray4>(input),
        11 => copy::<BinaryColor>(input),
        _ => copy::<Gray4>(input),
    }
});
