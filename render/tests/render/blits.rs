//! The blitter against grids of levels.

use embedded_graphics::image::{GetPixel, Image};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{
    Blit, Canvas, Depth, MAX_SIDE, Op, Paint, Pattern, Rotation, Sprite, frame, sprite,
};
use proptest::prelude::*;

use crate::reference::{
    Setting, apply, blended, inside, noise, op, point, rectangle, seeded, setting,
};
use crate::sprites::LETTER;

/// Levels by row, then column.
type Grid = Vec<Vec<u8>>;

fn grid(size: Size, level: impl Fn(usize, usize) -> u8) -> Grid {
    let row = |y| (0..size.width as usize).map(|x| level(x, y)).collect();
    (0..size.height as usize).map(row).collect()
}

fn size_of(grid: &Grid) -> Size {
    Size::new(grid.first().map_or(0, Vec::len) as u32, grid.len() as u32)
}

fn look_up(grid: &Grid, corner: Point, at: Point) -> Option<u8> {
    let offset = |at: i32, corner: i32| usize::try_from(i64::from(at) - i64::from(corner)).ok();
    let row = grid.get(offset(at.y, corner.y)?)?;
    row.get(offset(at.x, corner.x)?).copied()
}

/// Noise to read as a sheet of either depth, at any alignment, and the part of it to draw.
#[derive(Clone, Debug)]
struct Sheet {
    words: Vec<u32>,
    offset: usize,
    size: Size,
    layout: u8,
    part: Rectangle,
}

fn sheet() -> impl Strategy<Value = Sheet> {
    let width = prop_oneof![1..40u32, (1..6u32).prop_map(|words| words * 8)];
    let offset = prop_oneof![Just(0), 0..4usize];
    let part = prop::option::of((0..10, 0..10, 1..40u32, 1..40u32));
    let layout = prop_oneof![Just(0), 0..3u8];
    (width, 1..30u32, offset, layout, part, any::<u32>()).prop_map(
        |(width, height, offset, layout, part, seed)| {
            let (x, y, w, h) = part.unwrap_or((0, 0, width, height));
            let (x, y) = (x % width as i32, y % height as i32);
            let part = Size::new(w.min(width - x as u32), h.min(height - y as u32));
            let noise = noise::<Gray4>(Size::new(48, 32), seed);
            Sheet {
                words: bytemuck::cast_slice(noise.bytes()).to_vec(),
                offset,
                size: Size::new(width, height),
                layout,
                part: Rectangle::new(Point::new(x, y), part),
            }
        },
    )
}

impl Sheet {
    fn bytes(&self, len: u32) -> &[u8] {
        &bytemuck::cast_slice(&self.words)[self.offset..][..len as usize]
    }

    fn part_of(&self, level: impl Fn(usize, usize) -> u8) -> Grid {
        let Point { x: left, y: top } = self.part.top_left;
        grid(self.part.size, |x, y| {
            level(x + left as usize, y + top as usize)
        })
    }

    fn mono(&self) -> (Sprite<'_, BinaryColor>, Grid) {
        let Size { width, height } = self.size;
        let pages = self.bytes(width * height.div_ceil(8));
        let rows = self.bytes(width.div_ceil(8) * height);
        let row_byte = |x: usize, y: usize| rows[y * width.div_ceil(8) as usize + x / 8];
        let (sprite, grid) = match self.layout {
            0 => (
                Sprite::pages(pages, width, height),
                self.part_of(|x, y| pages[y / 8 * width as usize + x] >> (y % 8) & 1),
            ),
            1 => (
                Sprite::rows_msb_first(rows, width, height),
                self.part_of(|x, y| row_byte(x, y) >> (7 - x % 8) & 1),
            ),
            _ => (
                Sprite::rows_lsb_first(rows, width, height),
                self.part_of(|x, y| row_byte(x, y) >> (x % 8) & 1),
            ),
        };
        (sprite.unwrap().crop(self.part), grid)
    }

    fn gray(&self) -> (Sprite<'_, Gray4>, Grid) {
        let Size { width, height } = self.size;
        let bytes = self.bytes(width.div_ceil(2) * height);
        let byte = |x: usize, y: usize| bytes[y * width.div_ceil(2) as usize + x / 2];
        let grid = self.part_of(|x, y| byte(x, y) >> (4 - x % 2 * 4) & 0xF);
        (
            Sprite::nibbles(bytes, width, height)
                .unwrap()
                .crop(self.part),
            grid,
        )
    }
}

#[derive(Clone, Copy, Debug)]
enum Step {
    MirrorX,
    MirrorY,
    Turn(Rotation),
}

#[derive(Clone, Debug)]
struct Scene {
    setting: Setting,
    sheet: Sheet,
    at: Point,
    op: Op,
    /// A second sheet, and whether it is alpha.
    mask: Option<(Sheet, bool)>,
    scale: Option<Size>,
    steps: Vec<Step>,
}

fn scene() -> impl Strategy<Value = Scene> {
    let step = prop::sample::select(vec![
        Step::MirrorX,
        Step::MirrorY,
        Step::Turn(Rotation::Deg0),
        Step::Turn(Rotation::Deg90),
        Step::Turn(Rotation::Deg180),
        Step::Turn(Rotation::Deg270),
    ]);
    let steps = prop_oneof![Just(vec![]), prop::collection::vec(step, 1..4)];
    let scale = prop::option::weighted(0.2, (1..70u32, 1..70u32).prop_map(Size::from));
    let mask = prop::option::weighted(0.3, (sheet(), any::<bool>()));
    let at = prop_oneof![point(), (-9..9, -9..9).prop_map(Point::from)];
    let op = prop_oneof![Just(Op::Copy), op()];
    (setting(), sheet(), at, op, mask, scale, steps).prop_map(
        |(setting, sheet, at, op, mask, scale, steps)| Scene {
            setting,
            sheet,
            at,
            op,
            mask,
            scale,
            steps,
        },
    )
}

impl Scene {
    /// The top left `size` of `levels`, scaled, flipped and turned.
    fn transformed(&self, levels: &Grid, size: Size) -> Grid {
        let to = self.scale.unwrap_or(size);
        let under =
            |at: usize, from: u32, to: u32| (2 * at + 1) * from as usize / (2 * to as usize);
        let scaled = grid(to, |x, y| {
            levels[under(y, size.height, to.height)][under(x, size.width, to.width)]
        });
        self.steps.iter().fold(scaled, |old, step| {
            let size = size_of(&old);
            let turned = Size::new(size.height, size.width);
            let (right, bottom) = (size.width as usize - 1, size.height as usize - 1);
            match step {
                Step::MirrorX => grid(size, |x, y| old[y][right - x]),
                Step::MirrorY => grid(size, |x, y| old[bottom - y][x]),
                Step::Turn(Rotation::Deg0) => old,
                Step::Turn(Rotation::Deg180) => grid(size, |x, y| old[bottom - y][right - x]),
                Step::Turn(Rotation::Deg90) => grid(turned, |x, y| old[bottom - x][y]),
                Step::Turn(Rotation::Deg270) => grid(turned, |x, y| old[x][right - y]),
            }
        })
    }

    /// `color` gives the level that a level of the sprite is drawn in, if it is drawn.
    fn check<'a, S: Depth, C: Depth>(
        &'a self,
        blit: Blit<'a, S, C>,
        levels: &Grid,
        color: impl Fn(u8) -> Option<u8>,
    ) {
        let blit = blit.op(self.op);
        let (mut blit, alpha) = match &self.mask {
            None => (blit, grid(size_of(levels), |_, _| 15)),
            Some((sheet, true)) => (blit.alpha(sheet.gray().0), sheet.gray().1),
            Some((sheet, false)) => {
                let (mask, bits) = sheet.mono();
                (
                    blit.mask(mask),
                    grid(size_of(&bits), |x, y| bits[y][x] * 15),
                )
            }
        };
        if let Some(size) = self.scale {
            blit = blit.scale_to(size);
        }
        let blit = self.steps.iter().fold(blit, |blit, step| match step {
            Step::MirrorX => blit.mirror_x(),
            Step::MirrorY => blit.mirror_y(),
            Step::Turn(turn) => blit.rotate(*turn),
        });

        let size = size_of(levels).component_min(size_of(&alpha));
        let (levels, alpha) = (
            self.transformed(levels, size),
            self.transformed(&alpha, size),
        );
        assert_eq!(blit.size(), size_of(&levels));
        self.setting.check::<C>(
            |surface| surface.blit(blit, self.at),
            |at, old| match look_up(&levels, self.at, at).and_then(&color) {
                Some(new) => {
                    let alpha = look_up(&alpha, self.at, at).unwrap();
                    blended::<C>(old, apply(self.op, old, new), alpha)
                }
                None => old,
            },
        );
    }

    fn check_mono<C: Depth>(&self, ink: u8, paper: u8) {
        let (sprite, bits) = self.sheet.mono();
        let (blit, ink, paper) = (Blit::new(sprite), C::from_level(ink), C::from_level(paper));
        self.check(blit, &bits, |bit| Some(bit * C::ON.level()));
        self.check(blit.ink(ink), &bits, |bit| {
            (bit == 1).then_some(ink.level())
        });
        self.check(blit.ink_on_paper(ink, paper), &bits, |bit| {
            Some([paper, ink][usize::from(bit)].level())
        });
    }
}

fn tints<C: Depth>(setting: &Setting, sheet: &Sheet, corner: Point, color: C) {
    let (sprite, levels) = sheet.gray();
    setting.check(
        |surface| surface.blit(Blit::new(sprite).tint(color), corner),
        |at, old| {
            blended::<C>(
                old,
                color.level(),
                look_up(&levels, corner, at).unwrap_or(0),
            )
        },
    );
}

fn draws_as_an_image<C: Depth>(
    setting: &Setting,
    (sprite, levels): (Sprite<'_, C>, Grid),
    corner: Point,
) {
    setting.check::<C>(
        |surface| Image::new(&sprite, corner).draw(surface).unwrap(),
        |at, old| look_up(&levels, corner, at).unwrap_or(old),
    );
    for at in sprite.bounding_box().offset(1).points() {
        assert_eq!(
            sprite.pixel(at).map(C::level),
            look_up(&levels, Point::zero(), at)
        );
    }
}

fn patterns<C: Depth>(setting: &Setting, area: Rectangle, rows: [u8; 8], paint: Paint<C>) {
    setting.check(
        |surface| surface.fill_pattern(area, Pattern::rows_msb_first(rows), paint),
        |at, old| {
            if inside(area, at) && rows[at.y as usize % 8] << (at.x % 8) & 0x80 != 0 {
                apply(paint.op, old, paint.color.level())
            } else {
                old
            }
        },
    );
}

fn copies<C: Depth>(setting: &Setting, from: Rectangle, to: Point) {
    let before = setting.before::<C>();
    let back = |at: i32, from: i32, to: i32| {
        i32::try_from(i64::from(at) + i64::from(from) - i64::from(to)).ok()
    };
    let source = |at: Point| {
        let (x, y) = (
            back(at.x, from.top_left.x, to.x)?,
            back(at.y, from.top_left.y, to.y)?,
        );
        before(Some(Point::new(x, y)).filter(|&source| inside(from, source))?)
    };
    setting.check::<C>(
        |surface| surface.copy_within(from, to),
        |at, old| source(at).unwrap_or(old),
    );
}

/// Sprites and moves that are wider than the kernels' buffers.
fn spans_many_pieces<C: Depth>(by: Point) {
    let size = Size::new(1100, 19);
    let (picture, mut blitted) = (noise::<C>(size, 1), noise::<C>(size, 1));
    let (mut moved, mut mirrored) = (picture.clone(), picture.clone());
    blitted.blit(picture.sprite(), by);
    moved.copy_within(picture.bounding_box(), by);
    mirrored.blit(Blit::new(picture.sprite()).mirror_x(), by);
    for at in picture.bounding_box().points() {
        let expected = |source| picture.pixel(source).or(picture.pixel(at));
        assert_eq!(blitted.pixel(at), expected(at - by), "at {at}");
        assert_eq!(moved.pixel(at), expected(at - by), "at {at}");
        let opposite = Point::new(1099 - (at.x - by.x), at.y - by.y);
        assert_eq!(mirrored.pixel(at), expected(opposite), "at {at}");
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn one_bit_sprites_match_the_reference(scene in scene(), ink in 0..16u8, paper in 0..16u8) {
        scene.check_mono::<BinaryColor>(ink, paper);
        scene.check_mono::<Gray4>(ink, paper);
    }

    #[test]
    fn gray_sprites_match_the_reference(scene in scene(), key in 0..16u8) {
        let (sprite, levels) = scene.sheet.gray();
        scene.check(Blit::<_, Gray4>::new(sprite), &levels, Some);
        scene.check(Blit::<_, BinaryColor>::new(sprite), &levels, |level| Some(level / 8));
        let keyed = Blit::new(sprite).transparent(Gray4::new(key));
        scene.check(keyed, &levels, |level| (level != key).then_some(level));
        tints(&scene.setting, &scene.sheet, scene.at, Gray4::new(key));
        tints(&scene.setting, &scene.sheet, scene.at, BinaryColor::from_level(key));
    }

    #[test]
    fn sprites_are_images(setting in setting(), sheet in sheet(), x in -12..30, y in -12..30) {
        draws_as_an_image(&setting, sheet.mono(), Point::new(x, y));
        draws_as_an_image(&setting, sheet.gray(), Point::new(x, y));
    }

    #[test]
    fn patterns_match_the_reference(
        setting in setting(), area in rectangle(), rows: [u8; 8], level in 0..16u8, op in op(),
    ) {
        patterns(&setting, area, rows, Paint::new(BinaryColor::from_level(level), op));
        patterns(&setting, area, rows, Paint::new(Gray4::new(level), op));
    }

    #[test]
    fn copies_within_a_frame_match_the_reference(
        setting in setting(), from in rectangle(), to in point(), x in -9..9, y in -9..9,
    ) {
        let near = Point::new(from.top_left.x.saturating_add(x), from.top_left.y.saturating_add(y));
        for to in [to, near] {
            copies::<BinaryColor>(&setting, from, to);
            copies::<Gray4>(&setting, from, to);
        }
    }
}

#[test]
fn wide_pictures_are_drawn_and_moved_whole() {
    for by in [
        (5, 3),
        (-5, 3),
        (5, -3),
        (-5, -3),
        (3, 0),
        (-3, 0),
        (600, 9),
    ] {
        spans_many_pieces::<BinaryColor>(by.into());
        spans_many_pieces::<Gray4>(by.into());
    }
}

#[test]
fn scaling_is_exact_up_to_the_largest_size() {
    let row = noise::<Gray4>(Size::new(MAX_SIDE - 1, 1), 7);
    let mut frame = noise::<Gray4>(Size::new(MAX_SIDE, 1), 9);
    frame.blit(
        Blit::new(row.sprite()).scale_to(Size::new(u32::MAX, 1)),
        Point::zero(),
    );
    for x in 0..MAX_SIDE {
        let source = (2 * x + 1) * (MAX_SIDE - 1) / (2 * MAX_SIDE);
        assert_eq!(
            frame.pixel(Point::new(x as i32, 0)),
            row.pixel(Point::new(source as i32, 0))
        );
    }
}

#[test]
fn scaling_after_a_turn_takes_the_size_on_the_canvas() {
    let size = Size::new(9, 6);
    assert_eq!(
        Blit::<_, Gray4>::new(LETTER)
            .rotate(Rotation::Deg270)
            .scale_to(size)
            .size(),
        size
    );
}

#[test]
fn drawing_twice_with_xor_restores_the_frame() {
    let before = noise::<Gray4>(Size::new(16, 16), 3);
    let mut frame = before.clone();
    let cursor = Blit::new(LETTER).op(Op::Xor);
    frame.blit(cursor, Point::new(5, 7));
    assert_ne!(frame.bytes(), before.bytes());
    frame.blit(cursor, Point::new(5, 7));
    assert_eq!(frame.bytes(), before.bytes());
}

/// An aligned sprite has short cuts for some of these, which chance seldom meets.
#[test]
fn every_operation_takes_every_ink_and_paper() {
    let sprite = sprite!(pages, 4, 1, &[0, 0, 1, 1]);
    let colors = [BinaryColor::Off, BinaryColor::On];
    for op in [Op::Copy, Op::Or, Op::And, Op::Xor, Op::Erase] {
        for (ink, paper) in colors
            .into_iter()
            .flat_map(|ink| colors.map(|paper| (ink, paper)))
        {
            let mut frame = frame!(BinaryColor, 4, 1);
            frame.blit(sprite!(pages, 4, 1, &[0, 1, 0, 1]), Point::zero());
            frame.blit(
                Blit::new(sprite).ink_on_paper(ink, paper).op(op),
                Point::zero(),
            );
            let expected = [(0, paper), (1, paper), (0, ink), (1, ink)]
                .map(|(beneath, new)| apply(op, beneath, new.level()));
            assert_eq!(frame.bytes(), expected, "{ink:?} on {paper:?} by {op:?}");
        }
    }
}

#[test]
fn nothing_to_draw_dirties_nothing() {
    let mut frame = frame!(BinaryColor, 16, 16);
    let empty = LETTER.crop(Rectangle::new(
        Point::new(i32::MAX, -7),
        Size::new_equal(u32::MAX),
    ));
    frame.blit(Blit::new(empty).scale_to(Size::new(8, 8)), Point::zero());
    for line in [Size::new(3, 0), Size::new(0, 3)] {
        let line = LETTER.crop(Rectangle::new(Point::zero(), line));
        frame.blit(Blit::new(line).scale_to(Size::new(8, 8)), Point::zero());
    }
    frame.blit(Blit::new(LETTER).scale_to(Size::new(0, 8)), Point::zero());
    frame.blit(LETTER, Point::new(-3, 0));
    assert!(frame.damage().is_empty());
}
