//! A plain driver for every named glass: published init lists, a full address, a full repaint.

use oledkit_sim::{Controller, Event, Fault, Glass, Picture, VirtualPanel};

/// Bytes with their D/C level.
pub(crate) type Words = Vec<(bool, u8)>;

/// Reads hex bytes. Those in parentheses travel with D/C high.
pub(crate) fn words(script: &str) -> Words {
    let mut words = Vec::new();
    for (part, text) in script.split(['(', ')']).enumerate() {
        let bytes = text.split_whitespace();
        words.extend(bytes.map(|byte| (part % 2 == 1, u8::from_str_radix(byte, 16).unwrap())));
    }
    words
}

/// The stretches of one D/C level.
pub(crate) fn runs(words: &[(bool, u8)]) -> impl Iterator<Item = (bool, Vec<u8>)> {
    let runs = words.chunk_by(|a, b| a.0 == b.0);
    runs.map(|run| (run[0].0, run.iter().map(|word| word.1).collect()))
}

/// Packs 9-bit words for 3-wire SPI, and fills the last byte with zeros.
pub(crate) fn pack(words: &[(bool, u8)]) -> Vec<u8> {
    let mut packed = vec![0; (9 * words.len()).div_ceil(8)];
    for (index, &(data, byte)) in words.iter().enumerate() {
        let word = u16::from(data) << 8 | u16::from(byte);
        let [first, second] = (word << (7 - index % 8)).to_be_bytes();
        packed[9 * index / 8] |= first;
        packed[9 * index / 8 + 1] |= second;
    }
    packed
}

/// Sends over I2C where the glass has nothing else, otherwise over 4-wire SPI.
pub(crate) fn send_words(panel: &VirtualPanel, words: &[(bool, u8)]) {
    let i2c_only = panel.glass().interfaces.len() == 1;
    for (data, bytes) in runs(words) {
        panel.replay(&match data {
            _ if i2c_only => Event::I2c {
                address: 0x3c,
                bytes: [&[u8::from(data) << 6], &bytes[..]].concat(),
            },
            true => Event::Data(bytes),
            false => Event::Command(bytes),
        });
    }
}

/// Sends a script and takes the faults.
pub(crate) fn send(panel: &VirtualPanel, script: &str) -> Vec<Fault> {
    send_words(panel, &words(script));
    panel.take_faults()
}

/// Sends a script that must be free of faults.
#[track_caller]
pub(crate) fn clean(panel: &VirtualPanel, script: &str) {
    assert_eq!(send(panel, script), [], "{script}");
}

/// One orientation of a glass: its commands, then the RAM column and row of its first pixel.
type Orientation = (&'static str, usize, usize);

/// The upright and the flipped settings that the glass' makers and drivers publish.
#[rustfmt::skip]
pub(crate) fn orientations(name: &str) -> (&'static str, Orientation, Option<Orientation>) {
    let usual = |size, upright, flipped| (size, ("a1 c8", upright, 0), Some(("a0 c0", flipped, 0)));
    match name {
        "ssd1306-128x64" | "ssd1309-128x64" | "ssd1315-128x64" | "st7315-128x64" | "prog1206w" => usual("a8 3f da 12", 0, 0),
        "ssd1306-128x32" | "led091w" => usual("a8 1f da 02", 0, 0),
        "ssd1306-96x16" => usual("a8 0f da 02", 0, 32),
        "ssd1306-72x40" => usual("a8 27 da 12 ad 30", 28, 28),
        "ssd1306-64x48" => usual("a8 2f da 12", 32, 32),
        "ssd1306-64x32" | "st7315-64x32" | "hg-6432hw04914p01" => usual("a8 1f da 12", 32, 32),
        "sh1106-128x64" | "qg-2864kswlg03" => usual("a8 3f da 12", 2, 2),
        "sh1106-72x40" => ("a8 27 da 12", ("a1 c8 d3 0c", 30, 0), Some(("a0 c0 d3 34", 30, 0))),
        "sh1106-64x32" => usual("a8 1f da 12", 32, 36),
        "ssd1305-128x32" => ("a8 3f da 12", ("a1 c8", 4, 32), Some(("a0 c0", 0, 0))),
        "ssd1305-128x64" => usual("a8 3f da 12", 0, 4),
        "sh1107-64x128" => ("d3 60", ("a0 c0", 0, 0), Some(("a1 c8", 0, 0))),
        "sh1107-128x128" => ("d3 00", ("a0 c0", 0, 0), Some(("a1 c8", 0, 0))),
        "ssd1322-256x64" => ("", ("a0(14 11)", 112, 0), Some(("a0(06 11)", 112, 0))),
        "x312-5664aswdf01" => ("", ("a0(16 11)", 112, 0), Some(("a0(04 11)", 112, 0))),
        "ssd1322-256x64-2.7in" => ("", ("a0(16 11)", 96, 0), Some(("a0(04 11)", 128, 0))),
        "ssd1327-128x128" => ("a8 7f a2 00", ("a0 51", 0, 0), Some(("a0 42", 0, 0))),
        "ssd1327-96x96" => ("a8 5f", ("a0 51 a2 20", 16, 0), Some(("a0 42 a2 60", 16, 0))),
        "ssd1325-128x64" => ("a8 3f a2 4c", ("a0 52", 0, 0), None),
        "ssd1362-256x64" => ("", ("a0 c3", 0, 0), Some(("a0 d0", 0, 0))),
        "sh1122-256x64" => ("", ("a0 c0 40", 0, 0), Some(("a1 c8 60", 0, 0))),
        _ => panic!("{name} has no settings"),
    }
}

/// Every setting that does not depend on the glass.
#[rustfmt::skip]
fn settings(chip: Controller) -> String {
    let family = "ae 2e d5 80 d3 00 40 20 00 21 00 7f 20 02 a4 a6 81 8f d9 f1";
    match chip {
        Controller::Ssd1306 => format!("{family} 8d 14 db 40"),
        Controller::Ssd1306B | Controller::Ssd1315 | Controller::St7315 => format!("{family} 8d 94 db 30 23 00 d6 00"),
        Controller::Ssd1309 => format!("fd 12 {family} db 30"),
        Controller::Ssd1305 => format!("{family} 20 00 21 00 83 20 02 82 80 ad 8e d8 05 91 3f 3f 3f 3f"),
        Controller::Sh1106 => "ae d5 80 d3 00 40 ad 8b 33 81 ff d9 1f db 40 a4 a6".into(),
        Controller::Sh1107 => "ae d5 51 20 81 4f ad 8a dc 00 d9 22 db 35 a8 7f a4 a6".into(),
        Controller::Sh1122 => "ae 81 80 a8 3f ad 81 d5 50 d3 00 d9 22 db 35 dc 35 30 a4 a6".into(),
        Controller::Ssd1322 => "fd(12) ae b3(91) ca(3f) a2(00) a1(00) b5(00) ab(01) b4(a0 fd) c1(cf) c7(0f)
            b8(0c 18 24 30 3c 48 54 60 6c 78 84 90 9c a8 b4) 00 b1(e8) d1(82 20) bb(1f) b6(08) be(07) a6 a9".into(),
        Controller::Ssd1327 => "fd 12 ae 2e a1 00 ab 01 81 53 b1 51 b3 01 b9 bc 08 be 07 b6 01 d5 62 a4".into(),
        Controller::Ssd1325 => "ae 2e b3 91 a1 00 ad 02 86 b8 01 11 22 32 43 54 65 76 81 70 b2 51 b1 55 bc 10
            b4 02 b0 28 be 1c bf 02 a4".into(),
        _ => "fd 12 ae 23 00 81 9f a1 00 a2 00 a4 a8 3f ab 01 ad 8e b1 22 b3 a0 b6 04 b9 bc 1f bd 01 be 07".into(),
    }
}

/// Addresses and fills the RAM from `(left, top)` with a picture.
pub(crate) fn paint(chip: Controller, picture: &Picture, left: usize, top: usize) -> Words {
    let (width, height) = (picture.width(), picture.height());
    let nibbles = |column: usize| format!("{:x} 1{:x}", column % 16, column / 16);
    let mut out = Vec::new();
    if picture.depth() == 1 {
        for y in (0..height).step_by(8) {
            out.extend(words(&format!("b{:x} {}", (top + y) / 8, nibbles(left))));
            let byte = |x| (0..8).map(|bit| picture.level(x, y + bit) << bit).sum();
            out.extend((0..width).map(|x| (true, byte(x))));
        }
        return out;
    }
    let range =
        |first: usize, len, unit| format!("{:x} {:x}", first / unit, (first + len) / unit - 1);
    let rows = range(top, height, 1);
    out.extend(words(&match chip {
        Controller::Sh1122 => format!("b0 {top:x} {}", nibbles(left / 2)),
        Controller::Ssd1322 => format!("15({}) 75({rows}) 5c", range(left, width, 4)),
        _ => format!("15 {} 75 {rows}", range(left, width, 2)),
    }));
    let pairs = picture.levels().chunks(2);
    out.extend(pairs.map(|pair| (true, pair[0] << 4 | pair[1])));
    out
}

/// The whole init, a repaint and display-on.
pub(crate) fn bring_up(name: &str, orientation: Orientation, picture: &Picture) -> Words {
    let chip = Glass::named(name).unwrap().controller;
    let (remap, left, top) = orientation;
    let init = format!("{} {} {remap}", settings(chip), orientations(name).0);
    [words(&init), paint(chip, picture, left, top), words("af")].concat()
}

pub(crate) fn upright(name: &str, picture: &Picture) -> Words {
    bring_up(name, orientations(name).1, picture)
}

/// A picture for the glass from the level at each pixel.
pub(crate) fn picture(name: &str, level: impl FnMut(usize, usize) -> u8) -> Picture {
    let glass = Glass::named(name).unwrap();
    Picture::from_fn(glass.width, glass.height, glass.controller.depth(), level)
}

pub(crate) fn noise(name: &str) -> Picture {
    let mut rng = fastrand::Rng::with_seed(7);
    let levels = 1 << Glass::named(name).unwrap().controller.depth();
    picture(name, |_, _| rng.u8(..levels))
}

pub(crate) fn showing(name: &str, picture: &Picture) -> VirtualPanel {
    let panel = VirtualPanel::named(name).unwrap();
    send_words(&panel, &upright(name, picture));
    assert_eq!(panel.take_faults(), [], "{name}");
    panel.take_meter();
    panel
}

/// A running panel with a dark picture.
pub(crate) fn blank(name: &str) -> VirtualPanel {
    showing(name, &picture(name, |_, _| 0))
}

/// The top left corner, as rows.
pub(crate) fn corner(panel: &VirtualPanel, width: usize, height: usize) -> Vec<String> {
    panel.picture().crop(0, 0, width, height).rows()
}
