//! The five modules get their own sheets' values.

use oledkit_drivers::Supply::{self, External, Internal};

use crate::rig::{Call, Mode, Rig, Set, preset, usual_wiring, virtual_panel};

/// The bytes of init on one line. On SPI, those with D/C high are in brackets.
fn init(name: &str, supply: Supply) -> String {
    let panel = preset(name);
    let mut rig = Rig::on(
        virtual_panel(&panel, Some(supply)),
        panel,
        usual_wiring(&panel),
        Mode::Shadowed,
    );
    rig.set(Set::Supply(supply));
    if panel.is_gray() {
        rig.set(Set::Gamma(1.0));
    }
    let sent = rig.trace(|rig| rig.call(Call::Init).unwrap());
    rig.check();
    let bytes = sent.iter().filter_map(|line| {
        let commands = line.strip_prefix("i2c 3c 00").or(line.strip_prefix("cmd"));
        commands
            .map(str::to_owned)
            .or(line.strip_prefix("dat ").map(|bytes| format!("({bytes})")))
    });
    bytes.collect::<String>() + " "
}

#[track_caller]
fn sends(name: &str, supply: Supply, commands: &str) -> String {
    let sent = init(name, supply);
    for command in commands.split(", ") {
        assert!(
            sent.contains(&format!(" {command} ")),
            "{name} lacks {command}"
        );
    }
    sent
}

#[test]
fn qg_2864kswlg03() {
    let common = "40, a1, a6, a8 3f, c8, d3 00, d5 80, da 12, db 40";
    sends(
        "qg-2864kswlg03",
        Internal,
        &format!("{common}, 81 ff, ad 8b, 33, d9 1f"),
    );
    sends(
        "qg-2864kswlg03",
        External,
        &format!("{common}, 81 bf, ad 8a, 32, d9 22"),
    );
}

#[test]
fn led091w() {
    let common = "40, 81 ff, a1, a6, a8 1f, c8, d3 00, d5 80, d9 1f, da 02, db 40";
    sends("led091w", Internal, &format!("{common}, 8d 14"));
    assert!(!sends("led091w", External, &format!("{common}, 8d 10")).contains("8d 14"));
}

#[test]
fn prog1206w() {
    let commands = "40, 81 32, a1, a4, a6, a8 3f, c8, d3 00, d5 a0, d9 f1, da 12, db 30";
    let sent = sends("prog1206w", External, commands);
    assert!(
        [" ad ", " 91 ", " 8d "]
            .iter()
            .all(|foreign| !sent.contains(foreign))
    );
}

#[test]
fn hg_6432hw04914p01() {
    let common =
        "00 12, 40, 81 6f, a1, a4, a6, a8 1f, ad 00, c8, d3 00, d5 80, d9 22, da 12, db 30";
    sends("hg-6432hw04914p01", External, &format!("{common}, 8d 10"));
    let sent = sends(
        "hg-6432hw04914p01",
        Internal,
        &format!("{common}, 8d 94, 20 02"),
    );
    assert!(!sent.contains(" 20 00 "), "it stays in page mode");
}

#[test]
fn x312_5664aswdf01() {
    sends(
        "x312-5664aswdf01",
        External,
        "fd(12), b3(91), ca(3f), a2(00), a1(00), a0(16 11), b5(00), ab(01), b4(a0 fd), c1(cf), \
         c7(0f), b8(0c 18 24 30 3c 48 54 60 6c 78 84 90 9c a8 b4) 00, b1(e8), d1(82 20), bb(1f), \
         b6(08), be(07), a6, a9, 15(1c 5b), 75(00 3f)",
    );
}
