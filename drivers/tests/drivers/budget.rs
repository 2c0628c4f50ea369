//! Flushing within a budget.

use oledkit_drivers::{Progress, Scrolling};

use crate::rig::{Mode, Rig, Set, Stop, controllers, preset, usual_wiring, wirings};

/// One call, which must keep to the budget.
fn spend(rig: &mut Rig, clocks: u32) -> Progress {
    rig.glass.take_meter();
    let progress = rig.oled.show(&rig.scene, false, Some(clocks)).unwrap();
    let spent = rig.glass.meter().clocks;
    assert!(
        spent <= u64::from(clocks),
        "{}: {spent} of {clocks}",
        rig.label
    );
    progress
}

#[test]
fn no_call_exceeds_it_and_the_frame_arrives() {
    for panel in controllers() {
        for wiring in wirings(&panel) {
            let mut rig = Rig::new(panel, wiring, Mode::Shadowed);
            rig.oled.scrolling(Scrolling::Auto, 0);
            for (clocks, cap) in [(300, 16), (1_000, 37), (5_000, 255), (u32::MAX, 4096)] {
                rig.set(Set::MaxWrite(cap));
                rig.scene.change(&mut rig.rng);
                rig.scene.invert([0, 0, 40, 20]);
                // Only what has changed is drawn, so one draw is enough for all the calls.
                assert!((0..2_000).any(|_| spend(&mut rig, clocks) == Progress::Done));
                rig.check();
            }
        }
    }
}

#[test]
fn recovery_keeps_to_it_too() {
    for panel in controllers() {
        let mut rig = Rig::busy(panel, Mode::Shadowed);
        rig.set(Set::MaxWrite(16));
        rig.scene.invert([0, 0, 9, 9]);
        rig.glass.fail_after(2);
        assert_eq!(rig.flush(), Err(Stop::Bus));
        assert!((0..2_000).any(|_| spend(&mut rig, 300) == Progress::Done));
        rig.check_picture();
    }
}

#[test]
fn most_of_it_is_used() {
    let mut rig = Rig::usual(preset("ssd1306-128x64"), Mode::Shadowed);
    rig.scene.invert(rig.scene.whole());
    let calls = (1..)
        .find(|_| spend(&mut rig, 1_000) == Progress::Done)
        .unwrap();
    assert!(calls <= 16, "{calls} calls for a frame of 9,400 clocks");
}

#[test]
fn a_busy_top_does_not_starve_the_bottom() {
    for (name, mode) in [
        ("ssd1306-128x64", Mode::Shadowed),
        ("sh1106-128x64", Mode::Unshadowed),
        ("ssd1306-128x32", Mode::Flipped),
    ] {
        let panel = preset(name);
        let mut rig = Rig::new(panel, usual_wiring(&panel), mode);
        let (right, bottom) = (rig.scene.width - 1, rig.scene.height - 1);
        let calls = (0..100).position(|call| {
            let rng = &mut rig.rng;
            rig.scene.paint([0, 0, 128, 16], |_, _| rng.u8(..));
            rig.scene
                .paint([right, bottom, 1, 1], |_, _| u8::from(call > 0));
            spend(&mut rig, 400);
            rig.glass.picture().level(right as usize, bottom as usize) == 1
        });
        // Two frames at four calls a page: two pages each, or at worst the whole glass.
        let pages = if mode == Mode::Shadowed {
            2
        } else {
            usize::from(panel.height / 8)
        };
        assert!(
            calls.is_some_and(|calls| calls <= 2 * (4 * pages + 1)),
            "{}: {calls:?}",
            rig.label
        );
    }
}

#[test]
fn one_that_pays_for_nothing_is_an_error_and_loses_nothing() {
    let mut rig = Rig::usual(preset("ssd1322-256x64"), Mode::Shadowed);
    assert_eq!(spend(&mut rig, 0), Progress::Done);
    rig.scene.invert([5, 5, 9, 9]);
    assert_eq!(
        rig.oled.show(&rig.scene, false, Some(100)),
        Err(Stop::BudgetTooSmall)
    );
    rig.show();
}
