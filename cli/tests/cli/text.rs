//! `text` and `font`.

use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
use image::{GrayImage, Luma};
use oledkit_fonts::{BUILT_IN, DrawText, Font};

use crate::support::{Desk, lit_box};

/// One character, `A`, as a block of 4 by 6 that advances by 4.
const BDF: &str = "STARTFONT 2.1\nFONT block\nSIZE 6 75 75\nFONTBOUNDINGBOX 4 6 0 0\nCHARS 1\n\
    STARTCHAR A\nENCODING 65\nDWIDTH 4 0\nBBX 4 6 0 0\nBITMAP\nF0\nF0\nF0\nF0\nF0\nF0\nENDCHAR\nENDFONT\n";

#[test]
fn text_is_aligned_and_wrapped_with_no_margin() {
    let desk = Desk::new();
    desk.write("block", BDF);
    for (align, ink) in [
        ("left", [0, 0, 7, 5]),
        ("center", [60, 0, 67, 5]),
        ("right", [120, 0, 127, 5]),
    ] {
        assert_eq!(
            lit_box(&desk.glass(&format!("text AA --font block --align {align}"))),
            ink
        );
    }
    let row = "A".repeat(32);
    assert_eq!(
        lit_box(&desk.glass(&format!("text {row} --font block"))),
        [0, 0, 127, 5]
    );
    assert_eq!(
        lit_box(&desk.glass(&format!("text {row}A --font block"))),
        [0, 0, 127, 11]
    );
    assert!(
        desk.run(&format!("text {} --font block", row.repeat(11)))
            .contains("does not all fit")
    );
    assert!(
        desk.run("text AB --font block")
            .contains("the font lacks \"B\"")
    );
}

#[test]
fn a_preview_is_what_firmware_draws() {
    let desk = Desk::new();
    for (name, font) in BUILT_IN {
        let mut frame = oledkit_render::frame!(Gray4, 256, 64);
        frame.text(*font, Point::zero(), "-21 AV温");
        let gray = |x, y| Luma([17 * frame.pixel(Point::new(x as i32, y as i32)).unwrap().luma()]);
        let glass = desk.glass(&format!(
            "text -21~AV温 --font {name} --panel ssd1322-256x64"
        ));
        assert!(glass == GrayImage::from_fn(256, 64, gray), "{name}");
    }
}

#[test]
fn a_baked_subset_draws_as_its_outlines_do() {
    let desk = Desk::new();
    desk.write("sans", dejavu::sans::regular());
    for (depth, panel) in [(1, "ssd1306-128x64"), (4, "ssd1322-256x64")] {
        let report = desk.run(&format!(
            "font sans --size 20 --depth {depth} --chars Toy温 --out baked"
        ));
        assert!(
            report.contains("3 characters") && report.contains("U+6E29"),
            "{report}"
        );
        assert_eq!(
            Font::new(&desk.read("baked")).unwrap().is_smooth(),
            depth == 4
        );
        let glass = desk.glass(&format!("text Toy --font baked --panel {panel}"));
        assert!(lit_box(&glass)[3] > 18);
        assert!(glass == desk.glass(&format!("text Toy --font sans --size 20 --panel {panel}")));
    }
}

#[test]
fn bad_fonts_are_named_with_their_cause() {
    let desk = Desk::new();
    desk.write("sans", dejavu::sans::regular());
    desk.write("cut", &dejavu::sans::regular()[..9000]);
    desk.write("bad", BDF.replacen("F0", "G0", 1));
    for (font, cause) in [
        ("cut", "cut short"),
        ("bad", "bad: line 11"),
        ("absent.ttf", "absent.ttf: "),
        ("reglar", "did you mean regular?"),
        ("small --size 9", "small: this is a bitmap font"),
        ("sans --size 0", "sans: "),
    ] {
        desk.refuse(&format!("text A --out out.png --font {font}"), cause);
        desk.refuse(&format!("font --depth 1 --out out {font}"), cause);
    }
    desk.refuse(
        "font small --depth 1 --chars 温 --out out",
        "none of the characters",
    );
}
