//! Each kind of BMP gives the right picture or a named error.

use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Bmp, BmpError, Dither, luminance};
use proptest::prelude::*;

use crate::dithering::{DITHERS, expected, levels};
use crate::reference::{noise, point, seeded, setting};

const RLE8: u32 = 1;
const RLE4: u32 = 2;
const BITFIELDS: u32 = 3;
const RGB565: [u32; 3] = [0xF800, 0x07E0, 0x001F];

/// The corners of the colour cube, which every depth from 4 bits up holds exactly.
const COLORS: [u32; 8] = [
    0xFF0000, 0x0000FF, 0xFFFFFF, 0, 0x00FF00, 0xFFFF00, 0xFF00FF, 0x00FFFF,
];

#[derive(Clone, Copy, Debug)]
struct Kind {
    header: u32,
    bits: u32,
    compression: u32,
    top_down: bool,
    masks: [u32; 3],
}

const fn kind(bits: u32, compression: u32) -> Kind {
    Kind {
        header: 40,
        bits,
        compression,
        top_down: false,
        masks: match (bits, compression) {
            (16, BITFIELDS) => RGB565,
            (16, _) => [0x7C00, 0x03E0, 0x001F],
            _ => [0xFF0000, 0xFF00, 0xFF],
        },
    }
}

impl Kind {
    /// A file around `data`. Its field for the data's length is left 0, as many writers do.
    fn file(self, size: Size, palette: &[u32], data: &[u8]) -> Vec<u8> {
        let height = size.height as i32 * if self.top_down { -1 } else { 1 };
        let mut words = vec![self.header, size.width, height as u32, self.bits << 16 | 1];
        words.extend([self.compression, 0, 0, 0, palette.len() as u32, 0]);
        if self.compression == BITFIELDS {
            words.extend(self.masks);
        }
        words.resize(words.len().max(self.header as usize / 4), 0);
        words.extend(palette);
        let start = 14 + 4 * words.len() as u32;
        let words = [start + data.len() as u32, 0, start]
            .into_iter()
            .chain(words);
        let headers = b"BM"
            .iter()
            .copied()
            .chain(words.flat_map(u32::to_le_bytes));
        headers.chain(data.iter().copied()).collect()
    }

    fn pack(self, indices: &[u8], multiple: usize) -> Vec<u8> {
        let bits = self.bits as usize;
        let mut bytes = vec![0; (indices.len() * bits).div_ceil(8 * multiple) * multiple];
        for (x, &index) in indices.iter().enumerate() {
            if bits <= 8 {
                bytes[x * bits / 8] |= index << (8 - bits - x * bits % 8);
            } else {
                let color = &COLORS[usize::from(index)].to_be_bytes()[1..];
                let channels = color.iter().zip(self.masks);
                let pixel: u32 = channels.map(|(&on, mask)| u32::from(on & 1) * mask).sum();
                bytes[x * bits / 8..][..bits / 8].copy_from_slice(&pixel.to_le_bytes()[..bits / 8]);
            }
        }
        bytes
    }

    /// Runs where pixels repeat, and literals of several lengths between them.
    fn compress(self, mut row: &[u8]) -> Vec<u8> {
        let mut codes = vec![];
        while let Some(&first) = row.first() {
            let mut count = row.iter().take(255).take_while(|&&n| n == first).count();
            if count == 1 && row.len() >= 3 {
                count = row.len().min(3 + usize::from(first));
                codes.extend([0, count as u8]);
                codes.extend(self.pack(&row[..count], 2));
            } else {
                codes.extend([count as u8, self.pack(&[first; 2], 1)[0]]);
            }
            row = &row[count..];
        }
        codes.extend([0, 0]);
        codes
    }

    fn encode(self, size: Size, indices: &[u8]) -> Vec<u8> {
        let mut rows: Vec<_> = indices.chunks(size.width as usize).collect();
        if !self.top_down {
            rows.reverse();
        }
        let runs = matches!(self.compression, RLE4 | RLE8);
        let row = |row| {
            if runs {
                self.compress(row)
            } else {
                self.pack(row, 4)
            }
        };
        let mut data: Vec<u8> = rows.into_iter().flat_map(row).collect();
        data.extend(runs.then_some([0, 1]).into_iter().flatten());
        let colors = match self.bits {
            1 => 2,
            4 | 8 => 8,
            _ => 0,
        };
        self.file(size, &COLORS[..colors], &data)
    }

    fn sample(self, size: Size, seed: u32) -> (Vec<u8>, Vec<u8>) {
        let fewer = if self.bits == 1 { 1 } else { 7 };
        let mut last = 0;
        let indices = levels(&noise::<Gray4>(size, seed)).into_iter().map(|n| {
            last = if n < 8 { n & fewer } else { last };
            last
        });
        let indices: Vec<u8> = indices.collect();
        let gray = |&index: &u8| {
            let [_, red, green, blue] = COLORS[usize::from(index)].to_be_bytes();
            luminance(Rgb888::new(red, green, blue)).luma()
        };
        (
            self.encode(size, &indices),
            indices.iter().map(gray).collect(),
        )
    }
}

fn any_kind() -> impl Strategy<Value = Kind> {
    let plain = [1, 4, 8, 16, 24, 32].map(|bits| kind(bits, 0));
    let others = [(4, RLE4), (8, RLE8), (16, BITFIELDS), (32, BITFIELDS)].map(|(b, c)| kind(b, c));
    let kinds = prop::sample::select([&plain[..], &others].concat());
    let headers = prop::sample::select(&[40, 56, 108, 124]);
    (kinds, headers, any::<bool>()).prop_map(|(kind, header, top_down)| Kind {
        header,
        top_down: top_down && !matches!(kind.compression, RLE4 | RLE8),
        ..kind
    })
}

fn shown(file: &[u8]) -> Result<Vec<u8>, BmpError> {
    let bmp = Bmp::new(file)?;
    let mut frame = noise::<BinaryColor>(bmp.size(), 1);
    bmp.draw(&mut frame, Point::zero(), Dither::None);
    Ok(levels(&frame))
}

fn patched(mut file: Vec<u8>, offset: usize, value: u32) -> Vec<u8> {
    file[offset..offset + 4].copy_from_slice(&value.to_le_bytes());
    file
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_kind_gives_the_same_picture(
        setting in setting(),
        kind in any_kind(),
        (corner, size) in prop_oneof![
            8 => (point(), (1..90u32, 1..40u32)),
            8 => ((-70..4, -20..4).prop_map(Point::from), (1..150u32, 1..60u32)),
            1 => (Just(Point::new(-500, -3)), (Just(600), Just(12))),
        ],
        seed in any::<u32>(),
        dither in prop::sample::select(&DITHERS),
    ) {
        let place = Rectangle::new(corner, size.into());
        let (file, grays) = kind.sample(place.size, seed);
        let bmp = Bmp::new(&file)?;
        setting.check::<Gray4>(
            |s| bmp.draw(s, corner, dither),
            expected::<Gray4>(&grays, usize::MAX, place, dither),
        );
    }

    #[test]
    fn a_cut_file_is_an_error_or_still_whole(kind in any_kind(), cut in any::<prop::sample::Index>()) {
        let (file, _) = kind.sample(Size::new(7, 5), 9);
        let kept = cut.index(file.len());
        match shown(&file[..kept]) {
            Ok(picture) => prop_assert_eq!(Ok(picture), shown(&file)),
            Err(BmpError::NotBmp) => prop_assert!(kept < 2),
            Err(error) => prop_assert_eq!(error, BmpError::Truncated),
        }
    }

    #[test]
    fn a_damaged_file_that_opens_draws_every_pixel(
        kind in any_kind(),
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![0..4u8, any::<u8>()]), 1..4),
        dither in prop::sample::select(&DITHERS),
    ) {
        let (mut file, _) = kind.sample(Size::new(13, 9), 9);
        for (at, byte) in damage {
            *at.get_mut(&mut file) = byte;
        }
        if let Ok(bmp) = Bmp::new(&file) {
            let [one, other] = [1, 99].map(|seed| {
                let mut frame = noise::<Gray4>(bmp.size().component_min(Size::new(40, 40)), seed);
                bmp.draw(&mut frame, Point::zero(), dither);
                levels(&frame)
            });
            prop_assert_eq!(one, other);
        }
    }
}

#[test]
fn either_palette_order_gives_the_same_picture() {
    for (palette, byte) in [([0, 0xFFFFFF], 0b1100_0000), ([0xFFFFFF, 0], 0b0010_0000)] {
        let file = kind(1, 0).file(Size::new(3, 1), &palette, &[byte, 0, 0, 0]);
        assert_eq!(shown(&file), Ok(vec![1, 1, 0]));
    }
}

#[test]
fn pixels_that_runs_skip_are_black() {
    // The bottom row ends early, the next jumps right and up, and the top row is never reached.
    let codes = [2, 0, 0, 0, 1, 0, 0, 2, 1, 1, 2, 0, 0, 1];
    let file = kind(8, RLE8).file(Size::new(4, 4), &[0xFFFFFF], &codes);
    let rows = [[0, 0, 0, 0], [0, 0, 1, 1], [1, 0, 0, 0], [1, 1, 0, 0]];
    assert_eq!(shown(&file), Ok(rows.concat()));
}

#[test]
fn runs_may_alternate_and_cover_the_padding() {
    let file = kind(4, RLE4).file(Size::new(3, 2), &[0, 0xFFFFFF], &[8, 0x01, 0, 0, 3, 0x10]);
    assert_eq!(shown(&file), Ok(vec![1, 0, 1, 0, 1, 0]));
}

#[test]
fn the_tallest_and_widest_runs_are_read_whole() {
    for size in [Size::new(2, 16_384), Size::new(16_384, 3)] {
        let [runs, plain] = [RLE8, 0].map(|compression| {
            let (file, _) = kind(8, compression).sample(size, 4);
            let mut frame = noise::<BinaryColor>(size, 1);
            let bmp = Bmp::new(&file).unwrap();
            bmp.draw(&mut frame, Point::zero(), Dither::FloydSteinberg);
            levels(&frame)
        });
        assert!(runs == plain);
    }
}

#[test]
fn what_cannot_be_drawn_right_is_named() {
    let size = Size::new(4, 2);
    let sample = |kind: Kind| kind.sample(size, 1).0;
    let runs = |codes: &[u8]| kind(8, RLE8).file(size, &COLORS, codes);
    let (v5, odd, upside_down) = (
        Kind {
            header: 124,
            ..kind(32, BITFIELDS)
        },
        Kind {
            masks: [0xF00, 0xF0, 0xF],
            ..kind(16, BITFIELDS)
        },
        Kind {
            top_down: true,
            ..kind(8, RLE8)
        },
    );
    for (file, error) in [
        (vec![], BmpError::NotBmp),
        (b"\x89PNG".to_vec(), BmpError::NotBmp),
        (patched(sample(kind(8, 0)), 14, 12), BmpError::Header(12)),
        (patched(sample(kind(8, 0)), 14, 64), BmpError::Header(64)),
        (sample(kind(2, 0)), BmpError::Depth(2)),
        (patched(sample(v5), 66, 0xFF00_0000), BmpError::Channels),
        (sample(odd), BmpError::Channels),
        (sample(kind(24, 5)), BmpError::Compression(5)),
        (sample(kind(8, RLE4)), BmpError::Compression(RLE4)),
        (sample(upside_down), BmpError::Compression(RLE8)),
        (patched(sample(kind(24, 0)), 10, 20), BmpError::Offset),
        (kind(8, 0).file(size, &COLORS, &[8; 8]), BmpError::Palette),
        (runs(&[4, 8, 0, 1]), BmpError::Palette),
        (runs(&[5, 0, 0, 1]), BmpError::Runs),
        (runs(&[0, 2, 0, 9, 0, 1]), BmpError::Runs),
        (runs(&[4, 0, 0, 0]), BmpError::Truncated),
        // These would overflow a 32-bit `usize`, or ask for endless work.
        (patched(sample(kind(32, 0)), 18, 1 << 27), BmpError::Size),
        (patched(sample(kind(8, 0)), 22, 1 << 31), BmpError::Size),
        (patched(sample(kind(8, 0)), 22, 0), BmpError::Size),
        (
            patched(sample(kind(8, 0)), 46, 1 << 30),
            BmpError::Truncated,
        ),
        (patched(runs(&[0, 1]), 22, 20_000_000), BmpError::Size),
    ] {
        assert_eq!(shown(&file), Err(error));
    }
}
