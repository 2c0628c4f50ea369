//! A chip can always be brought back: fillers, the whole init, an address and a repaint.

use oledkit_sim::{Controller, Glass, VirtualPanel};

use crate::buses::drive;
use crate::rig::*;

/// What ends any command that the chip may be in the middle of.
fn fillers(chip: Controller) -> String {
    match chip {
        Controller::Sh1106 | Controller::Sh1107 | Controller::Sh1122 => "e3".into(),
        Controller::Ssd1309 => "e3 ".repeat(7) + "2e fd 12",
        Controller::Ssd1322 => "fd(12) fd(12)".into(),
        Controller::Ssd1325 => "e3 ".repeat(8) + "2e",
        Controller::Ssd1327 => "bb ".repeat(15) + "fd 12 2e",
        Controller::Ssd1362 => "b9 ".repeat(15) + "fd 12",
        _ => "e3 ".repeat(7) + "2e",
    }
}

#[test]
fn fillers_are_harmless_on_an_idle_chip() {
    for name in Glass::names() {
        let panel = showing(name, &noise(name));
        let before = panel.registers();
        clean(&panel, &fillers(panel.glass().controller));
        assert_eq!(
            (panel.registers(), panel.picture()),
            (before, noise(name)),
            "{name}"
        );
    }
}

/// Upsets a running panel, recovers it, and expects it to be as it was.
fn recovers(name: &str, rounds: usize, upset: impl Fn(&VirtualPanel, usize)) {
    let picture = noise(name);
    let panel = showing(name, &picture).allowing_spare_bits();
    let (before, bring_up) = (panel.registers(), upright(name, &picture));
    for round in 0..rounds {
        upset(&panel, round);
        send(&panel, &fillers(panel.glass().controller));
        send_words(&panel, &bring_up);
        assert_eq!(panel.take_faults(), [], "{name} {round}");
        assert_eq!(panel.registers(), before, "{name} {round}");
        assert_eq!(panel.picture(), picture, "{name} {round}");
    }
}

#[test]
fn a_transfer_cut_anywhere_in_init_or_the_first_pixels_is_recovered() {
    let mut chips = Vec::new();
    for name in Glass::names() {
        let glass = Glass::named(name).unwrap();
        if chips.contains(&glass.controller) {
            continue;
        }
        chips.push(glass.controller);
        let traffic = &upright(name, &picture(name, |_, _| 1))[..80];
        for &bus in glass.interfaces {
            recovers(name, traffic.len(), |panel, cut| {
                panel.fail_after(cut);
                assert!(drive(panel, bus, traffic).is_err());
            });
        }
    }
    assert_eq!(chips.len(), 13);
}

#[test]
fn a_scrambled_chip_is_recovered() {
    for name in Glass::names() {
        recovers(name, 20, |panel, seed| {
            let before = (panel.registers(), panel.picture());
            panel.scramble(seed as u64);
            assert!(panel.registers() != before.0 && panel.picture() != before.1);
        });
    }
}

#[test]
fn a_filler_taken_as_an_argument_corrupts_the_setting() {
    let panel = blank("ssd1306-128x64");
    send(&panel, &format!("8d {}", fillers(Controller::Ssd1306)));
    assert!(panel.is_on() && !panel.is_lit());
}
