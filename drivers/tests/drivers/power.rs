//! Power-up, sleep, power-down, and attaching to a panel that is running.

use oledkit_drivers::{Pins, Timing, presets};

use crate::rig::{Call, Mode, Rig, Set, Stop, controllers, modes, preset, usual_wiring};
use crate::wire::Wiring;

fn cold(panel: oledkit_drivers::Panel) -> Rig {
    Rig::cold(panel, usual_wiring(&panel), Mode::Shadowed)
}

#[test]
fn power_up_goes_reset_off_settings_clear_supply_wait_on() {
    let mut rig = cold(preset("led091w"));
    let mut pins = rig.pins();
    let sent = rig.trace(|rig| rig.call(Call::InitWith(&mut pins)).unwrap());
    let (start, rest) = sent.split_at(8);
    let reset = [
        "delay 1000",
        "reset low",
        "delay 1000",
        "reset high",
        "delay 1000",
    ];
    let off = [
        "i2c 3c 00 e3 e3 e3 e3 e3 e3 e3",
        "i2c 3c 00 2e",
        "i2c 3c 00 ae",
    ];
    assert_eq!(start, [&reset[..], &off].concat());
    let (middle, end) = rest.split_at(rest.len() - 3);
    assert_eq!(end, ["power on", "delay 100000", "i2c 3c 00 af"]);
    let pixels = middle
        .iter()
        .skip_while(|line| !line.starts_with("i2c 3c 40"));
    let zeros: usize = pixels
        .map(|line| {
            line.strip_prefix("i2c 3c 40")
                .unwrap()
                .matches(" 00")
                .count()
        })
        .sum();
    assert_eq!(zeros, 512);
}

#[test]
fn the_waits_are_the_panels_own() {
    let mut panel = preset("led091w");
    panel.timing = Timing {
        boot: 7,
        reset: 30,
        supply: 250_000,
    };
    let mut rig = cold(panel);
    let mut pins = rig.pins();
    let mut sent = rig.trace(|rig| rig.call(Call::InitWith(&mut pins)).unwrap());
    sent.retain(|line| line.starts_with("delay"));
    assert_eq!(sent, ["delay 7", "delay 30", "delay 30", "delay 250000"]);
}

#[test]
fn no_noise_is_ever_lit() {
    for panel in presets::ALL {
        for mode in modes(panel) {
            let mut rig = Rig::cold(*panel, usual_wiring(panel), mode);
            rig.glass
                .observe(|glass| assert!(glass.picture().is_dark()));
            let mut pins = rig.pins();
            rig.call(Call::InitWith(&mut pins)).unwrap();
            rig.check();
        }
    }
}

#[test]
fn init_works_from_any_earlier_state_without_a_reset_pin() {
    for panel in presets::ALL {
        for seed in 0..6 {
            let mut rig = Rig::busy(*panel, Mode::Shadowed);
            rig.glass.scramble(seed);
            rig.call(Call::Init).unwrap();
            rig.check_picture();
        }
    }
}

#[test]
fn nothing_is_sent_before_init() {
    let mut rig = cold(preset("ssd1306-128x64"));
    let mut pins = Pins::reset(rig.glass.reset_pin());
    assert_eq!(rig.flush(), Err(Stop::NotInitialized));
    assert_eq!(rig.call(Call::Wake(&mut pins)), Err(Stop::NotInitialized));
    assert_eq!(rig.call(Call::Command(&[0xAF])), Err(Stop::NotInitialized));
    assert_eq!(rig.glass.meter().bytes, 0);
}

#[test]
fn a_flush_never_lights_a_panel_whose_supply_is_off() {
    let mut rig = cold(preset("prog1206w"));
    let mut pins = rig.pins();
    rig.glass.fail_after(100);
    assert_eq!(rig.call(Call::InitWith(&mut pins)), Err(Stop::Bus));
    assert_eq!(rig.flush(), Err(Stop::NotInitialized));
    rig.call(Call::InitWith(&mut pins)).unwrap();
    rig.check();

    rig.call(Call::Sleep(&mut pins)).unwrap();
    rig.set(Set::On(true));
    assert_eq!(rig.flush(), Err(Stop::NotInitialized));
    assert!(!rig.glass.is_on());
}

#[test]
fn flushing_and_healing_leave_it_asleep_and_waking_shows_the_latest_frame() {
    for panel in controllers() {
        for mode in modes(&panel) {
            let mut rig = Rig::cold(panel, usual_wiring(&panel), mode);
            let mut pins = rig.pins();
            rig.call(Call::InitWith(&mut pins)).unwrap();
            rig.call(Call::Sleep(&mut pins)).unwrap();
            rig.glass.observe(|glass| assert!(!glass.is_on()));
            rig.scene.noise(&mut rig.rng);
            rig.set(Set::Heal);
            rig.flush().unwrap();
            rig.glass.stop_observing();
            rig.call(Call::Wake(&mut pins)).unwrap();
            rig.check();
        }
    }
}

#[test]
fn sleep_wake_and_power_down_keep_the_order_of_the_sheets() {
    let mut rig = cold(preset("prog1206w"));
    let mut pins = Pins::supply(rig.glass.supply_pin());
    rig.call(Call::InitWith(&mut pins)).unwrap();
    let mut trace = |call: Call<'_>| rig.trace(|rig| rig.call(call).unwrap());
    assert_eq!(trace(Call::Sleep(&mut pins)), ["i2c 3c 00 ae", "power off"]);
    assert_eq!(
        trace(Call::Wake(&mut pins)),
        ["power on", "delay 100000", "i2c 3c 00 af"]
    );
    assert_eq!(
        trace(Call::PowerDown(&mut pins)),
        ["i2c 3c 00 ae", "power off", "delay 100000"]
    );
    assert_eq!(rig.flush(), Err(Stop::NotInitialized));
    assert_eq!(rig.glass.take_faults(), []);
}

#[test]
fn power_down_cuts_the_supply_even_if_the_bus_is_dead() {
    let mut rig = cold(preset("prog1206w"));
    let mut pins = rig.pins();
    rig.call(Call::InitWith(&mut pins)).unwrap();
    rig.glass.fail_after(0);
    let sent = rig.trace(|rig| assert_eq!(rig.call(Call::PowerDown(&mut pins)), Err(Stop::Bus)));
    assert_eq!(sent[sent.len() - 2..], ["power off", "delay 100000"]);
}

#[test]
fn attaching_to_a_running_panel_does_not_blink() {
    for panel in presets::ALL {
        let before = Rig::busy(*panel, Mode::Shadowed);
        let mut rig = Rig::on(
            before.glass.clone(),
            *panel,
            usual_wiring(panel),
            Mode::Shadowed,
        );
        rig.scene = before.scene.clone();
        let steady = rig.expected();
        rig.glass
            .observe(move |glass| assert!(glass.is_lit() && glass.picture() == steady));
        rig.set(Set::Attach);
        assert!(rig.show() > 0);
        rig.glass.stop_observing();
        rig.play(3);
    }
}

#[test]
fn a_bus_that_the_panel_lacks_is_named() {
    let mut rig = Rig::cold(preset("ssd1322-256x64"), Wiring::I2c, Mode::Shadowed);
    assert_eq!(
        rig.call(Call::Init),
        Err(Stop::Setting(oledkit_drivers::SettingError::NoSuchBus))
    );
}
