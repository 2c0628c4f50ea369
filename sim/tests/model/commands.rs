//! Opcodes, arguments, locks and gray tables.

use oledkit_sim::{Event, Fault::*, Glass, VirtualPanel};

use crate::rig::*;

#[test]
fn opcodes_of_other_chips_are_undefined() {
    for (name, opcodes) in [
        ("ssd1306-128x64", "23 2c ad d6 fd c1"),
        ("ssd1309-128x64", "8d ad 91 23"),
        ("ssd1315-128x64", "18 fd"),
        ("st7315-64x32", "2c 94"),
        ("sh1106-128x64", "20 21 22 2e 8d 34"),
        ("sh1107-128x128", "40 da 18"),
        ("sh1122-256x64", "b1 da 20"),
        ("ssd1322-256x64", "e3 81 2e"),
        ("ssd1325-128x64", "b9 fd 27"),
        ("ssd1327-128x128", "e3 5c"),
        ("ssd1362-256x64", "e3 2e bb"),
    ] {
        let undefined: Vec<_> = words(opcodes)
            .iter()
            .map(|word| UndefinedOpcode(word.1))
            .collect();
        assert_eq!(send(&blank(name), opcodes), undefined, "{name}");
    }
}

#[test]
fn illegal_arguments_are_named() {
    for (name, commands) in [
        (
            "ssd1306-128x64",
            &[
                "20 03", "8d 94", "a8 0e", "a8 40", "d9 f0", "da 00", "db 10", "a3 08 40",
            ][..],
        ),
        ("ssd1309-128x64", &["db 40", "fd 00"]),
        (
            "ssd1315-128x64",
            &["81 00", "8d 15", "23 10", "ad 20", "d6 02"],
        ),
        ("ssd1305-128x64", &["91 3f 3f 3f 1e", "ad 8f"]),
        ("sh1106-128x64", &["da 22", "ad 89", "a8 40"]),
        ("sh1107-128x128", &["dc 80"]),
        ("sh1122-256x64", &["b0 40"]),
        (
            "ssd1322-256x64",
            &[
                "b1(f0)",
                "b3(0b)",
                "a0(34 11)",
                "be(08)",
                "ca(0e)",
                "15(00 78)",
                "a8(02 01)",
            ],
        ),
        ("ssd1325-128x64", &["81 80", "a1 50", "75 00 50"]),
        ("ssd1327-128x128", &["15 00 40", "a0 80"]),
        ("ssd1362-256x64", &["ad 00", "a1 40"]),
    ] {
        for command in commands {
            let bytes = words(command).iter().map(|word| word.1).collect();
            assert_eq!(
                send(&blank(name), command),
                [IllegalArgument(bytes)],
                "{name}"
            );
        }
    }
    let message = IllegalArgument(vec![0xb1, 0xf0]).to_string();
    assert_eq!(message, "illegal argument in command B1 F0");
}

#[test]
fn arguments_may_come_in_later_transactions() {
    let panel = blank("led091w");
    clean(&panel, "81");
    clean(&panel, "42");
    assert_eq!(
        (panel.registers().contrast, panel.registers().start_line),
        (0x42, 0)
    );
}

#[test]
fn a_locked_chip_obeys_only_unlock() {
    let panel = blank("ssd1309-128x64");
    assert_eq!(send(&panel, "b0 00 10 fd 16 a5 81 01 (ff)"), [Locked]);
    assert!(panel.picture().is_dark());
    clean(&panel, "fd 12 (01)");
    assert_eq!(
        (corner(&panel, 2, 1), panel.registers().contrast),
        (vec!["#.".into()], 0x8f)
    );
}

#[test]
fn ssd1322_applies_a_gray_table_on_command_00() {
    let panel = blank("ssd1322-256x64");
    clean(
        &panel,
        "b9 b8(00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d b4)",
    );
    assert_eq!(panel.registers().gray_table.unwrap()[14], 112);
    clean(&panel, "00");
    assert_eq!(panel.registers().gray_table.unwrap()[12..], [12, 13, 180]);
}

#[test]
fn ssd1325_widths_accumulate_and_must_fit_the_row() {
    let panel = blank("ssd1325-128x64");
    let widths = [1, 3, 5, 8, 11, 14, 18, 22, 27, 32, 38, 44, 51, 58, 66];
    assert_eq!(panel.registers().gray_table, Some(widths));
    clean(&panel, "b2 4c af");
    assert_eq!(send(&panel, "b2 4b af"), [IllegalGrayTable]);
}

#[test]
fn gray_tables_keep_to_each_chips_limits() {
    let middle = "02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e";
    for (name, script, legal) in [
        ("ssd1322-256x64", format!("b8(00 {middle} b5)"), false),
        ("ssd1322-256x64", format!("b8(02 {middle} b4)"), false),
        ("ssd1327-128x128", format!("b8 01 {middle} 3f"), true),
        ("ssd1327-128x128", format!("b8 00 {middle} 3f"), false),
        ("ssd1327-128x128", format!("b8 01 {middle} 40"), false),
        ("ssd1327-128x128", format!("b1 88 b8 01 {middle} 10"), false),
        ("ssd1362-256x64", format!("b8 01 {middle} 8d"), true),
        ("ssd1362-256x64", format!("b8 01 {middle} 8c"), false),
        ("ssd1325-128x64", "b8 01 11 11 81 11 11 11 11".into(), false),
    ] {
        let fault = (!legal).then_some(IllegalGrayTable);
        assert_eq!(
            send(&blank(name), &script),
            fault.as_slice(),
            "{name} {script}"
        );
    }
}

#[test]
fn drawing_commands_say_that_they_are_not_modelled() {
    let faults = send(&blank("ssd1325-128x64"), "24 00 00 01 01 ff");
    assert_eq!(faults, [NotModelled(0x24)]);
}

#[test]
fn no_traffic_makes_the_model_panic() {
    let mut rng = fastrand::Rng::with_seed(1);
    for name in Glass::names() {
        let strict = VirtualPanel::named(name).unwrap();
        for panel in [strict, blank(name).lenient()] {
            for step in 0..4000 {
                // Small values are the ones that get past the checks on arguments.
                let mut byte = |_| rng.u8(..) >> [0, 0, 2, 5][rng.usize(..4)];
                let bytes = (0..1 + step % 11).map(&mut byte).collect();
                panel.replay(&match rng.u8(..5) {
                    0 => Event::Spi3(bytes),
                    1 => Event::I2c {
                        address: 0x3c,
                        bytes,
                    },
                    2 => Event::Data(bytes),
                    _ => Event::Command(bytes),
                });
                if step % 100 == 0 {
                    panel.advance_frames(rng.u32(..));
                    let light = panel.picture().to_light();
                    assert!(light.iter().all(|light| (0.0..=1.0).contains(light)));
                    panel.take_faults();
                    panel.scramble(step as u64);
                }
            }
        }
    }
}
