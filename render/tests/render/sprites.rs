//! Sprites as views of bytes: their layouts, their errors, and the cells of a sheet.

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Depth, Sprite, SpriteError, frame, sprite};

pub(crate) const LETTER: Sprite<BinaryColor> = sprite!(pages, 3, 3, &[0b111, 0b100, 0b100]);

#[test]
fn each_layout_spells_the_same_letter() {
    let raw = ImageRaw::<BinaryColor>::new(&[0x80, 0x80, 0xE0], 3);
    let msb = sprite!(rows_msb_first, 3, 3, &[0x80, 0x80, 0xE0]);
    let xbm = sprite!(rows_lsb_first, 3, 3, &[0x01, 0x01, 0x07]);
    for sprite in [LETTER, msb, xbm] {
        assert!(
            raw.bounding_box()
                .points()
                .all(|at| sprite.pixel(at) == raw.pixel(at))
        );
    }
}

#[test]
fn wrong_lengths_and_sizes_are_named() {
    let wrong = |needed, found| Some(SpriteError::WrongLength { needed, found });
    assert_eq!(Sprite::pages(&[0; 18], 9, 17).err(), wrong(27, 18));
    assert_eq!(Sprite::rows_msb_first(&[0; 27], 9, 17).err(), wrong(34, 27));
    assert_eq!(Sprite::rows_lsb_first(&[0; 35], 9, 17).err(), wrong(34, 35));
    assert_eq!(Sprite::nibbles(&[], 3, 2).err(), wrong(4, 0));
    assert_eq!(
        Sprite::nibbles(&[], u32::MAX, u32::MAX).err(),
        Some(SpriteError::TooLarge)
    );
}

#[test]
fn cells_count_along_the_rows_and_then_are_empty() {
    let sheet = sprite!(nibbles, 5, 2, &[0x01, 0x23, 0x40, 0x56, 0x78, 0x90]);
    let first = |size, index| {
        sheet
            .cell(size, index)
            .pixel(Point::zero())
            .map(Depth::level)
    };
    let firsts = [0, 1, 2, 3, 4, u32::MAX].map(|index| first(Size::new(2, 1), index));
    assert_eq!(firsts, [Some(0), Some(2), Some(5), Some(7), None, None]);
    assert_eq!(
        [Size::zero(), Size::new(6, 1)].map(|size| first(size, 0)),
        [None; 2]
    );

    let mut frame = frame!(Gray4, 2, 1);
    let part = sheet.sub_image(&Rectangle::new(Point::new(3, 1), Size::new(9, 9)));
    Image::new(&part, Point::zero()).draw(&mut frame).unwrap();
    assert_eq!(frame.bytes()[0], 0x89);
}
