//! From RAM to glass.

use oledkit_sim::{Controller, Glass, GlassError, Interface, Picture, Supply, VirtualPanel};

use crate::rig::*;

fn moved(picture: &Picture, from: impl Fn(usize, usize) -> (usize, usize)) -> Picture {
    Picture::from_fn(
        picture.width(),
        picture.height(),
        picture.depth(),
        |x, y| {
            let (x, y) = from(x, y);
            picture.level(x, y)
        },
    )
}

#[test]
fn every_glass_is_upright_and_flips_by_its_published_settings() {
    for name in Glass::names() {
        let sent = noise(name);
        let panel = showing(name, &sent);
        assert_eq!(panel.picture(), sent, "{name}");
        if let (_, _, Some(flipped)) = orientations(name) {
            send_words(&panel, &bring_up(name, flipped, &sent));
            let turned = moved(&sent, |x, y| (sent.width() - 1 - x, sent.height() - 1 - y));
            assert_eq!(
                (panel.take_faults(), panel.picture()),
                (vec![], turned),
                "{name}"
            );
        }
    }
}

#[test]
fn a_wrong_scan_setting_garbles_the_glass() {
    for (name, wrong) in [
        (
            "ssd1306-128x64",
            &["da 02", "da 32", "a8 1f", "d3 01", "c0"][..],
        ),
        ("ssd1306-128x32", &["da 12", "da 22", "a8 3f"]),
        ("ssd1306-72x40", &["d6 01"]),
        ("sh1106-72x40", &["d3 00", "da 02", "a0"]),
        ("sh1107-64x128", &["d3 00", "a1", "c8", "dc 01"]),
        (
            "ssd1322-256x64",
            &["a0(14 01)", "a0(34 01)", "ca(2f)", "a2(01)"],
        ),
        ("ssd1327-96x96", &["a0 11", "a2 00", "a8 7f"]),
        ("ssd1362-256x64", &["a0 83", "a0 43"]),
    ] {
        for script in wrong {
            let panel = showing(name, &noise(name));
            clean(&panel, script);
            assert_ne!(panel.picture(), noise(name), "{name} {script}");
        }
    }
}

#[test]
fn sequential_pins_on_alternating_glass_drop_every_other_row() {
    let name = "ssd1306-64x32";
    let panel = showing(name, &picture(name, |_, _| 1));
    clean(&panel, "da 02");
    assert_eq!(corner(&panel, 1, 4), [".", "#", ".", "#"]);
}

#[test]
fn ram_starts_as_seeded_noise() {
    let lit = |seed| {
        let panel = VirtualPanel::named("sh1106-128x64").unwrap().seeded(seed);
        assert!(panel.picture().is_dark());
        clean(&panel, "af");
        panel.picture()
    };
    assert_eq!(lit(1), lit(1));
    assert_ne!(lit(1), lit(2));
    let count = lit(1).levels().iter().filter(|&&level| level == 1).count();
    assert!((3800..4400).contains(&count), "{count}");
}

#[test]
fn the_start_line_turns_the_whole_ram() {
    let name = "ssd1306-128x64";
    let panel = showing(name, &noise(name));
    clean(&panel, "45");
    assert_eq!(panel.registers().start_line, 5);
    assert_eq!(
        panel.picture(),
        moved(&noise(name), |x, y| (x, (y + 5) % 64))
    );

    for (name, left, top, flip) in [
        ("ssd1306-128x32", 0, 32, "60"),
        ("ssd1322-256x64", 112, 64, "a1(40)"),
    ] {
        let panel = blank(name);
        send_words(
            &panel,
            &paint(panel.glass().controller, &noise(name), left, top),
        );
        assert!(panel.picture().is_dark());
        clean(&panel, flip);
        assert_eq!(panel.picture(), noise(name));
    }
}

#[test]
fn segment_remap_waits_for_the_next_write_on_solomon_chips_only() {
    let mirrored = moved(&noise("sh1106-128x64"), |x, y| (127 - x, y));
    for (name, shown) in [
        ("ssd1306-128x64", noise("ssd1306-128x64")),
        ("sh1106-128x64", mirrored),
    ] {
        let panel = showing(name, &noise(name));
        clean(&panel, "a0");
        assert_eq!(panel.picture(), shown, "{name}");
    }
}

#[test]
fn nibble_order_follows_the_remap() {
    for (name, script, row) in [
        (
            "ssd1322-256x64",
            "a0(10 11) 15(1c 1c) 75(00 00) 5c(12 34)",
            "4321",
        ),
        (
            "ssd1322-256x64",
            "a0(16 11) 15(5b 5b) 75(00 00) 5c(12 34)",
            "4321",
        ),
        (
            "ssd1322-256x64",
            "a0(12 11) 15(5b 5b) 75(00 00) 5c(12 34)",
            "1234",
        ),
        ("ssd1327-128x128", "a0 53 15 00 01 75 00 00 (12 34)", "2143"),
        ("ssd1325-128x64", "a0 50 15 00 01 75 00 00 (12 34)", "2143"),
        ("ssd1362-256x64", "a0 43 15 00 01 75 00 00 (12 34)", "2143"),
    ] {
        let panel = blank(name);
        clean(&panel, script);
        assert_eq!(corner(&panel, 4, 1), [row], "{name} {script}");
    }
}

#[test]
fn display_modes_differ_by_family() {
    for (name, modes) in [
        (
            "ssd1306-128x64",
            &[
                ("a7", "#."),
                ("a5", "##"),
                ("a4 a6", ".#"),
                ("ae", ".."),
                ("af", ".#"),
            ],
        ),
        (
            "ssd1322-256x64",
            &[
                ("a7", "fe"),
                ("a5", "ff"),
                ("a4", ".."),
                ("a6", ".1"),
                ("a8(01 3f)", ".."),
            ],
        ),
        (
            "ssd1327-96x96",
            &[
                ("a7", "fe"),
                ("a5", "ff"),
                ("a6", ".."),
                ("a4", ".1"),
                ("ae", ".."),
            ],
        ),
    ] {
        let panel = showing(name, &picture(name, |x, _| x as u8 % 2));
        for (script, row) in modes {
            clean(&panel, script);
            assert_eq!(corner(&panel, 2, 1), [*row], "{name} {script}");
        }
    }
}

#[test]
fn zoom_doubles_rows() {
    let name = "ssd1315-128x64";
    let panel = showing(name, &noise(name));
    clean(&panel, "d6 01");
    assert_eq!(panel.picture(), moved(&noise(name), |x, y| (x, y / 2)));
}

#[test]
fn light_follows_the_gray_table_and_plain_gray_does_not() {
    let name = "ssd1322-256x64";
    let panel = showing(name, &picture(name, |x, _| [0, 1, 8, 15][x % 4]));
    let before = panel.picture().crop(0, 0, 4, 1);
    assert_eq!(before.to_light(), [0.0, 12.0 / 180.0, 96.0 / 180.0, 1.0]);
    clean(&panel, "b9");
    let after = panel.picture().crop(0, 0, 4, 1);
    assert_eq!(after.to_light(), [0.0, 0.0, 0.5, 1.0]);
    assert_eq!(after.to_gray8(), [0, 17, 136, 255]);
    assert_eq!(before, after);
}

#[test]
fn a_crop_is_clipped_to_the_picture() {
    let picture = Picture::from_fn(3, 2, 1, |x, y| u8::from(x == y));
    assert_eq!(picture.crop(1, 1, usize::MAX, 9).rows(), ["#."]);
    assert_eq!(picture.crop(usize::MAX, 5, 1, 1).levels(), []);
}

#[test]
fn an_impossible_glass_is_a_named_error() {
    let chip = Controller::Ssd1322;
    let error = |change: fn(&mut Glass)| {
        let mut glass = Glass::new(chip, 256, 64);
        change(&mut glass);
        VirtualPanel::new(glass).unwrap_err()
    };
    assert_eq!(error(|it| it.width = 0), GlassError::Size(chip));
    assert_eq!(error(|it| it.column = usize::MAX), GlassError::Size(chip));
    assert_eq!(error(|it| it.multiplex = 63), GlassError::Scan(chip));
    assert_eq!(error(|it| it.offset = 128), GlassError::Scan(chip));
    assert_eq!(
        error(|it| it.supply = Supply::Internal),
        GlassError::NoPump(chip)
    );
    assert_eq!(
        error(|it| it.interfaces = &[Interface::I2c]),
        GlassError::NoSuchBus(chip, Interface::I2c)
    );
    assert_eq!(error(|it| it.i2c_address = 0x80), GlassError::Address(0x80));
    let error = VirtualPanel::named("ssd1036").unwrap_err();
    assert_eq!(error.to_string(), "no panel is named \"ssd1036\"");
}
