//! After any sequence of frames, the glass shows exactly the last.

use oledkit_drivers::{Scrolling, Supply, presets};

use crate::rig::{Call, Mode, Rig, Set, controllers, modes, usual_wiring, virtual_panel, wirings};
use crate::scene::orientations;

#[test]
fn on_every_preset_and_bus() {
    for panel in presets::ALL {
        for wiring in wirings(panel) {
            Rig::new(*panel, wiring, Mode::Shadowed).play(25);
        }
    }
}

#[test]
fn on_every_preset_in_every_mode() {
    for panel in presets::ALL {
        for mode in modes(panel) {
            Rig::usual(*panel, mode).play(15);
        }
    }
}

#[test]
fn on_every_supply() {
    for panel in presets::ALL {
        for (supply, drive) in [
            (Supply::Internal, panel.internal),
            (Supply::External, panel.external),
        ] {
            let mut rig = match drive {
                Some(_) => Rig::on(
                    virtual_panel(panel, Some(supply)),
                    *panel,
                    usual_wiring(panel),
                    Mode::Shadowed,
                ),
                None => continue,
            };
            rig.set(Set::Supply(supply));
            rig.call(Call::Init).unwrap();
            rig.play(2);
            assert_eq!(
                rig.glass.registers().pump,
                supply == Supply::Internal,
                "{}",
                rig.label
            );
        }
    }
}

#[test]
fn in_every_orientation_changed_at_run_time() {
    for panel in presets::ALL {
        for mode in modes(panel).filter(|mode| !matches!(mode, Mode::Async | Mode::AsyncStrips)) {
            let mut rig = Rig::usual(*panel, mode);
            rig.oled.scrolling(Scrolling::Auto, 0);
            for orientation in orientations() {
                rig.set(Set::Orientation(orientation));
                rig.scene.noise(&mut rig.rng);
                rig.play(if mode == Mode::Shadowed { 4 } else { 2 });
            }
        }
    }
}

#[test]
fn under_any_shift_with_nothing_wrapped() {
    for panel in controllers().chain([crate::rig::preset("ssd1306-128x32")]) {
        for mode in modes(&panel) {
            let mut rig = Rig::usual(panel, mode);
            rig.oled.scrolling(Scrolling::Auto, 0);
            for orientation in orientations().step_by(3) {
                rig.set(Set::Orientation(orientation));
                rig.scene.noise(&mut rig.rng);
                for reach in [1, 9, 127, 0] {
                    let (right, down) = (rig.rng.i8(-reach..=reach), rig.rng.i8(-reach..=reach));
                    rig.set(Set::Shift(right, down));
                    rig.play(2);
                }
            }
        }
    }
}

#[test]
fn under_any_cap_price_and_addressing_policy() {
    for panel in controllers() {
        for wiring in wirings(&panel) {
            let mut rig = Rig::new(panel, wiring, Mode::Shadowed);
            for (price, policy) in [
                (0, Set::PageMode(true)),
                (u16::MAX, Set::PageMode(false)),
                (300, Set::Cautious),
            ] {
                let cap = rig.rng.usize(16..300);
                [Set::MaxWrite(cap), Set::TransferPrice(price), policy]
                    .into_iter()
                    .for_each(|set| rig.set(set));
                rig.play(6);
            }
        }
    }
}
