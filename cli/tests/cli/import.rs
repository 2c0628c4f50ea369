//! Pictures as people save them.

use image::imageops::{crop_imm, rotate90};
use image::{DynamicImage, GrayImage, ImageFormat, Luma, LumaA, Rgb, RgbImage};

use crate::support::{Desk, GRAY, encode, flat, gif, lit_box, noise, utf16};

const XBM: &str = "/* a { comment } */\n#define a_width 10\n#define a_height 2\n\
    static unsigned char a_bits[] = {\n 0x01, 0x02, // top\n 0X06, 0x00, };\n";

/// JPEG with an EXIF block that asks for a quarter turn, and ends as a thumbnail would.
fn phone_jpeg(picture: GrayImage) -> Vec<u8> {
    let exif = b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0\xff\xd9";
    let jpeg = encode(picture, ImageFormat::Jpeg);
    [
        &jpeg[..2],
        &[0xff, 0xe1, 0, exif.len() as u8 + 2],
        exif,
        &jpeg[2..],
    ]
    .concat()
}

#[test]
fn formats_and_depths_are_told_by_content() {
    let desk = Desk::new();
    let picture = noise(256, 64, 4, 1);
    let image = DynamicImage::from(picture.clone());
    let numbers: String = picture
        .iter()
        .map(|gray| format!("{}\n", gray / 17))
        .collect();
    let files = [
        encode(image.to_rgba16(), ImageFormat::Png),
        encode(image.to_luma_alpha8(), ImageFormat::Png),
        encode(image.to_rgb8(), ImageFormat::Bmp),
        encode(picture.clone(), ImageFormat::Bmp),
        gif(std::slice::from_ref(&picture), 0),
        [b"P5 256 64 255\n", &picture.as_raw()[..]].concat(),
        utf16(&format!("P2\n# by hand\n256 64\n15\n{numbers}")),
    ];
    for (index, file) in files.iter().enumerate() {
        desk.write("in.jpg", file);
        assert!(
            desk.glass(&format!("play in.jpg {GRAY}")) == picture,
            "file {index}"
        );
    }
}

#[test]
fn set_bits_are_lit_in_xbm_and_dark_in_pbm() {
    let desk = Desk::new();
    let x10 = "#define a_width 10\n#define a_height 2\nstatic short a_bits[] = {0x0201, 6};";
    let pbm = "P1\n10 2\n0111111110\n1001111111\n";
    for file in [
        XBM.into(),
        utf16(XBM),
        x10.into(),
        pbm.into(),
        b"P4 10 2\n\x7f\x80\x9f\xc0".to_vec(),
    ] {
        desk.write("in", file);
        let glass = desk.glass("play in --fit none");
        let lit = glass
            .enumerate_pixels()
            .filter(|(_, _, pixel)| pixel[0] > 0);
        let lit: Vec<_> = lit.map(|(x, y, _)| (x - 59, y - 31)).collect();
        assert_eq!(lit, [(0, 0), (9, 0), (1, 1), (2, 1)]);
    }
}

#[test]
fn colour_is_its_luminance_and_transparency_is_over_black() {
    let desk = Desk::new();
    desk.save("blue.png", RgbImage::from_pixel(256, 64, Rgb([0, 0, 255])));
    assert!(desk.glass(&format!("play blue.png {GRAY}")) == flat(256, 64, 85));
    for alpha in [0, 119] {
        desk.save(
            "veil.png",
            image::ImageBuffer::from_pixel(256, 64, LumaA([255u8, alpha])),
        );
        assert!(desk.glass(&format!("play veil.png {GRAY}")) == flat(256, 64, alpha));
    }
}

#[test]
fn a_phones_rotation_is_applied() {
    let desk = Desk::new();
    let sideways = GrayImage::from_fn(64, 128, |x, y| Luma([255 * u8::from(x < 16 && y < 40)]));
    desk.write("in", phone_jpeg(sideways.clone()));
    assert!(desk.glass("play in --dither none") == rotate90(&sideways));
    assert!(
        desk.run("image in --depth 1 --out packed")
            .contains("128x64")
    );
}

#[test]
fn fitting_keeps_proportions_and_light() {
    let desk = Desk::new();
    desk.save("square.png", flat(20, 20, 255));
    assert_eq!(lit_box(&desk.glass("play square.png")), [32, 0, 95, 63]);
    assert_eq!(
        lit_box(&desk.glass("play square.png --fit none")),
        [54, 22, 73, 41]
    );
    assert!(desk.glass("play square.png --fit cover") == flat(128, 64, 255));

    let large = noise(140, 70, 1, 1);
    desk.save("large.png", large.clone());
    assert!(desk.glass("play large.png --fit none") == crop_imm(&large, 6, 3, 128, 64).to_image());

    // Half of full light is gray 186, not 128.
    desk.save(
        "checks.png",
        GrayImage::from_fn(512, 128, |x, y| Luma([255 * ((x + y) % 2) as u8])),
    );
    assert!(desk.glass(&format!("play checks.png {GRAY}")) == flat(256, 64, 187));
}

#[test]
fn a_folder_plays_in_natural_order_without_its_clutter() {
    let desk = Desk::new();
    let names = [
        "f.png", "f1.png", "F2.PNG", "f9.txt", "f010.png", "f11", "g0.png",
    ];
    let frames: Vec<_> = (0..7).map(|seed| noise(128, 64, 1, seed)).collect();
    for (name, frame) in names.iter().zip(&frames) {
        desk.save(&format!("in/{name}"), frame.clone());
    }
    for clutter in [
        ".DS_Store",
        "._f1.png",
        "Thumbs.db",
        "desktop.ini",
        "notes.txt",
        "old/f3.png",
    ] {
        desk.write(&format!("in/{clutter}"), "clutter");
    }
    desk.run("play in --out out.gif");
    assert!(desk.frames("out.gif").0 == frames);

    desk.write("in/f5.png", "damaged");
    desk.refuse("play in --out out.gif", "f5.png: not a PNG");
    desk.write("bare/.DS_Store", "clutter");
    desk.refuse("play bare", "bare: the folder holds no pictures");
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let desk = Desk::new();
    let picture = noise(40, 40, 4, 1);
    desk.write("old.png", "kept");
    desk.save("whole.png", picture.clone());
    desk.run("image whole.png --depth 4 --out packed");
    for file in [
        desk.read("whole.png"),
        desk.read("packed"),
        encode(picture.clone(), ImageFormat::Bmp),
        phone_jpeg(picture.clone()),
        gif(&[picture.clone(), picture.clone()], 4),
        [b"P5 40 40 255\n", &picture.as_raw()[..]].concat(),
        format!("P2 40 40 9\n{}7", "7 ".repeat(1599)).into(),
    ] {
        for len in [40, file.len() / 2, file.len() - 3, file.len() - 1] {
            desk.write("cut", &file[..len]);
            desk.refuse("play cut --out old.png --trace new", "cut short");
        }
    }
}

#[test]
fn bad_files_are_named_with_their_cause() {
    let desk = Desk::new();
    let files = [
        (Vec::new(), "in: the file is empty"),
        (b"hello".to_vec(), "in: not a PNG"),
        (b"RIFF\0\0\0\0WEBPVP8 ".to_vec(), "in: WEBP is not read"),
        (encode(flat(16_385, 1, 0), ImageFormat::Png), "16384"),
        (b"P5 99999 99999 255\n".to_vec(), "16384"),
        (XBM.replace("width 10", "width 16385").into(), "16384"),
        (XBM.replace("0X06", "0x106").into(), "in: line 6: \"0x106\""),
        (
            XBM.replace("0x00,", "").into(),
            "take 4 values, and the XBM has 3",
        ),
        (XBM.replace("};", "").into(), "cut short"),
    ];
    for (file, cause) in files {
        desk.write("in", file);
        desk.refuse("play in --out out.png", cause);
        desk.refuse("image in --depth 1 --out out.rs", cause);
    }
    desk.refuse("play absent.png", "absent.png: ");
    desk.save("widest.png", flat(16_384, 1, 255));
    assert_eq!(lit_box(&desk.glass("play widest.png")), [0, 31, 127, 31]);
}
