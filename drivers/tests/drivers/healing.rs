//! Healing a chip whose registers and RAM have been scrambled.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use oledkit_drivers::presets;

use crate::rig::{Mode, Rig, Set, controllers, modes, preset};

#[test]
fn at_once() {
    for panel in presets::ALL {
        for mode in modes(panel) {
            let mut rig = Rig::busy(*panel, mode);
            let mut settings = rig.glass.registers();
            for seed in 0..4 {
                rig.glass.scramble(seed);
                rig.set(Set::Heal);
                rig.flush().unwrap();
                rig.check_picture();
                if mode == Mode::Flipped {
                    settings.start_line = rig.glass.registers().start_line;
                }
                assert_eq!(rig.glass.registers(), settings, "{}", rig.label);
            }
        }
    }
}

/// Runs to the end of a round of the trickle. Returns its flushes, and the dearest one's clocks.
fn round(rig: &mut Rig, clocks: u32) -> (usize, u64) {
    let (mut flushes, mut dearest) = (0, 0);
    loop {
        let ended = rig.oled.heal_step(clocks);
        rig.glass.take_meter();
        rig.oled.show(&rig.scene, false, None).unwrap();
        (flushes, dearest) = (flushes + 1, dearest.max(rig.glass.meter().clocks));
        if ended {
            return (flushes, dearest);
        }
    }
}

#[test]
fn as_a_trickle_by_the_end_of_the_next_whole_round() {
    for panel in controllers() {
        for mode in modes(&panel).filter(|mode| !matches!(mode, Mode::Async | Mode::AsyncStrips)) {
            let mut rig = Rig::busy(panel, mode);
            for seed in 0..3 {
                for _ in 0..3 * seed {
                    rig.oled.heal_step(6_000);
                    rig.flush().unwrap();
                }
                rig.glass.scramble(seed);
                round(&mut rig, 6_000);
                round(&mut rig, 6_000);
                rig.check_picture();
            }
        }
    }
}

#[test]
fn a_trickle_keeps_to_its_budget() {
    for panel in controllers() {
        let mut rig = Rig::busy(panel, Mode::Shadowed);
        let (_, dearest) = round(&mut rig, 500);
        // The planner may add a change of addressing mode.
        assert!(dearest <= 500 + 45, "{}: {dearest}", rig.label);
        rig.check();
    }
}

/// The figures in the manual.
#[test]
fn a_round_takes_a_stated_number_of_flushes() {
    let flushes = |name| round(&mut Rig::busy(preset(name), Mode::Shadowed), 1_300).0;
    assert_eq!(
        [flushes("ssd1306-128x64"), flushes("ssd1322-256x64")],
        [10, 66]
    );
}

#[test]
fn neither_blinks() {
    for panel in presets::ALL {
        let mut rig = Rig::busy(*panel, Mode::Shadowed);
        let (steady, looks) = (rig.expected(), Arc::new(AtomicUsize::new(0)));
        let (label, counter) = (rig.label.clone(), looks.clone());
        rig.glass.observe(move |glass| {
            assert!(
                glass.is_lit() && glass.picture() == steady,
                "{label} blinked"
            );
            counter.fetch_add(1, Ordering::Relaxed);
        });
        rig.set(Set::Heal);
        rig.show();
        round(&mut rig, 8_000);
        rig.check();
        assert!(looks.load(Ordering::Relaxed) > 20);
    }
}
