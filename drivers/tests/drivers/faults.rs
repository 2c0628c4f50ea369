//! Nothing is lost to a bus error or a dropped future, wherever it strikes.

use oledkit_drivers::{Panel, Progress, Scrolling, presets};

use crate::rig::{
    Call, Mode, Rig, Set, Stop, controllers, modes, preset, usual_wiring, virtual_panel, wirings,
};
use crate::scene::orientations;
use crate::wire::Wiring;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mishap {
    Error,
    Dropped,
}

impl Mishap {
    fn arm(self, rig: &Rig, after: usize) -> Stop {
        match self {
            Self::Error => rig.glass.fail_after(after),
            Self::Dropped => rig.glass.stall_after(after),
        }
        if self == Self::Error {
            Stop::Bus
        } else {
            Stop::Dropped
        }
    }
}

/// Each controller on each of its buses, failing and cancelled. Pins never make a future wait.
fn cases() -> impl Iterator<Item = (Panel, Wiring, Mode, Mishap)> {
    controllers().flat_map(|panel| {
        wirings(&panel).flat_map(move |wiring| {
            let waits = !matches!(wiring, Wiring::I8080 | Wiring::M6800);
            let dropped = waits.then_some((panel, wiring, Mode::Async, Mishap::Dropped));
            dropped
                .into_iter()
                .chain([(panel, wiring, Mode::Shadowed, Mishap::Error)])
        })
    })
}

/// The next flush restores picture and settings; the one after it is within the rules again.
fn recovers(rig: &mut Rig, settings: &oledkit_sim::Registers) {
    assert_eq!(rig.flush(), Ok(Progress::Done), "{}", rig.label);
    // A filler that completes a cut command is an illegal argument, for a moment.
    rig.glass.take_faults();
    rig.check_picture();
    assert_eq!(&rig.glass.registers(), settings, "{}", rig.label);
    rig.scene.invert([3, 3, 2, 2]);
    rig.show();
}

/// A small glass on the same controller, so that every byte of an init is quick to try.
fn small(mut panel: Panel) -> (Panel, oledkit_sim::Glass) {
    let mut glass = virtual_panel(&panel, None).glass();
    let chip = panel.controller;
    panel.multiplex = panel.multiplex.or(Some(if chip.commons_across {
        panel.width
    } else {
        panel.height
    }));
    (panel.width, panel.height, glass.width, glass.height) = (16, 16, 16, 16);
    (panel, glass)
}

fn fail_at_every_byte_of_init(shrink: bool) {
    for (full, wiring, mode, mishap) in cases() {
        let (panel, glass) = if shrink {
            small(full)
        } else {
            (full, virtual_panel(&full, None).glass())
        };
        let cold = || {
            Rig::on(
                oledkit_sim::VirtualPanel::new(glass).unwrap(),
                panel,
                wiring,
                mode,
            )
        };
        let mut healthy = cold();
        healthy.call(Call::Init).unwrap();
        for after in 0..healthy.glass.meter().bytes as usize {
            let mut rig = cold();
            rig.label += &format!(", {mishap:?} after {after} bytes");
            let stop = mishap.arm(&rig, after);
            assert_eq!(rig.call(Call::Init), Err(stop), "{}", rig.label);
            rig.scene.noise(&mut rig.rng);
            recovers(&mut rig, &healthy.glass.registers());
        }
    }
}

#[test]
fn at_every_byte_of_init() {
    fail_at_every_byte_of_init(true);
}

#[test]
#[ignore = "slow: every byte of a whole glass"]
fn at_every_byte_of_init_on_whole_glass() {
    fail_at_every_byte_of_init(false);
}

#[test]
fn at_every_byte_of_a_flush_of_several_windows_and_settings() {
    for (panel, wiring, mode, mishap) in cases() {
        let change = |rig: &mut Rig| {
            rig.set(Set::MaxWrite(20));
            rig.set(Set::Contrast(0x55));
            for area in [
                [1, 1, 3, 2],
                [30, 4, 5, 12],
                [50, 20, 1, 1],
                [2, 30, 20, 1],
                [60, 31, 1, 1],
            ] {
                rig.scene.invert(area);
            }
        };
        let mut healthy = Rig::new(panel, wiring, mode);
        change(&mut healthy);
        healthy.show();
        for after in 0..healthy.glass.meter().bytes as usize {
            let mut rig = Rig::new(panel, wiring, mode);
            rig.label += &format!(", {mishap:?} after {after} bytes");
            change(&mut rig);
            let stop = mishap.arm(&rig, after);
            assert_eq!(rig.flush(), Err(stop), "{}", rig.label);
            recovers(&mut rig, &healthy.glass.registers());
        }
    }
}

#[test]
fn a_dropped_future_in_mid_pixels_keeps_the_windows_that_arrived() {
    let mut rig = Rig::usual(preset("sh1106-128x64"), Mode::Async);
    rig.scene.invert(rig.scene.whole());
    rig.glass.stall_after(7 * 133 + 60);
    assert_eq!(rig.flush(), Err(Stop::Dropped));
    assert_eq!(rig.show(), 47 + 20 + 128 * 9);
}

/// Chip select may have stayed low in mid-word, which the model cannot show.
#[test]
fn after_a_fault_on_three_wires_the_first_transaction_can_be_lost() {
    for (wiring, twice) in [(Wiring::Spi3, true), (Wiring::Spi, false)] {
        let mut rig = Rig::new(preset("ssd1306-128x64"), wiring, Mode::Shadowed);
        rig.scene.noise(&mut rig.rng);
        rig.glass.fail_after(40);
        assert_eq!(rig.flush(), Err(Stop::Bus));
        let sent = rig.trace(|rig| _ = rig.show());
        assert_eq!(sent[0] == sent[1], twice, "{:?}", &sent[..2]);
    }
}

#[test]
fn an_absent_panel_is_an_error_and_comes_back_with_everything() {
    let mut rig = Rig::usual(preset("ssd1306-128x64"), Mode::Shadowed);
    rig.set(Set::Orientation(orientations().nth(5).unwrap()));
    rig.set(Set::Brightness(40));
    rig.scene.noise(&mut rig.rng);
    rig.show();
    let settings = rig.glass.registers();

    rig.glass.unplug();
    rig.scene.invert([0, 0, 1, 1]);
    assert_eq!([rig.flush(), rig.flush()], [Err(Stop::Bus); 2]);
    rig.glass.replug();
    rig.show();
    assert_eq!(rig.glass.registers(), settings);

    // On SPI nothing tells of it, so it takes an init.
    rig.glass.unplug();
    rig.glass.replug();
    rig.call(Call::Init).unwrap();
    rig.check();
    assert_eq!(rig.glass.registers(), settings);
}

/// Random frames, settings and faults. `OLEDKIT_SOAK_FRAMES` makes it longer.
#[test]
fn soak() {
    const FRAMES_PER_RIG: usize = 100;
    let frames = std::env::var("OLEDKIT_SOAK_FRAMES").map_or(6_000, |text| text.parse().unwrap());
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut shown, mut faults) = (0, 0);
    for _ in 0..frames / FRAMES_PER_RIG {
        let panel = *rng.choice(presets::ALL).unwrap();
        let mode = rng.choice(modes(&panel).collect::<Vec<_>>()).unwrap();
        let wiring = match mode {
            Mode::Shadowed | Mode::Async => {
                rng.choice(wirings(&panel).collect::<Vec<_>>()).unwrap()
            }
            _ => usual_wiring(&panel),
        };
        let waits = matches!(mode, Mode::Async | Mode::AsyncStrips)
            && !matches!(wiring, Wiring::I8080 | Wiring::M6800);
        let mut rig = Rig::new(panel, wiring, mode);
        rig.rng = rng.fork();
        rig.oled.scrolling(Scrolling::Auto, 0);

        // Whether the chip may have been left in mid-command, which is worth a fault or two.
        let mut cut = false;
        for _ in 0..FRAMES_PER_RIG {
            match rng.u8(..40) {
                0 => rig.set(Set::Orientation(
                    orientations().nth(rng.usize(..16)).unwrap(),
                )),
                1 => rig.set(Set::Shift(rng.i8(-3..4), rng.i8(-3..4))),
                2 => rig.set(Set::MaxWrite(rng.usize(16..300))),
                3 => rig.set(Set::Brightness(rng.u8(..))),
                4 => rig.set(Set::Heal),
                5..10 => _ = rig.oled.heal_step(rng.u32(..2_000)),
                _ => {}
            }
            rig.scene.change(&mut rig.rng);
            if rng.u8(..4) == 0 {
                let mishap = if waits && rng.bool() {
                    Mishap::Dropped
                } else {
                    Mishap::Error
                };
                let reach = 1 << rng.u8(..12);
                mishap.arm(&rig, rng.usize(..reach));
            }
            let budget = (rng.u8(..6) == 0).then(|| rng.u32(300..20_000));
            match rig.oled.show(&rig.scene, rng.bool(), budget) {
                Ok(Progress::Done) => {
                    if std::mem::take(&mut cut) {
                        rig.glass.take_faults();
                    }
                    rig.check();
                    shown += 1;
                }
                Ok(Progress::Pending) => {}
                Err(stop) => {
                    assert!(
                        matches!(stop, Stop::Bus | Stop::Dropped),
                        "{}: {stop:?}",
                        rig.label
                    );
                    (cut, faults) = (true, faults + 1);
                }
            }
            rig.glass.disarm();
        }
    }
    println!("{frames} frames, {faults} faults, {shown} pictures checked");
    assert!(faults > frames / 10 && shown > frames / 2);
}
