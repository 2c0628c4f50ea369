//! Pumps, supplies and reset.

use std::time::Duration;

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use oledkit_sim::{BusError, Fault::*, Glass, Supply, VirtualPanel};

use crate::rig::*;

#[test]
fn glass_without_its_pump_or_reference_is_dark() {
    for (name, script, fault) in [
        ("ssd1306-128x64", "a5 af", PumpOff),
        ("sh1106-128x64", "a5 ad 8a af", PumpOff),
        ("ssd1306-72x40", "a5 8d 14 af", NoCurrentReference),
    ] {
        let panel = VirtualPanel::named(name).unwrap();
        assert_eq!(send(&panel, script), [fault]);
        assert!(panel.is_on() && !panel.is_lit() && panel.picture().is_dark());
    }
}

#[test]
fn an_external_supply_forbids_the_pump() {
    for (name, wrong, right) in [
        ("ssd1306-128x64", "8d 14", "8d 10 af"),
        ("sh1106-128x64", "af", "ae ad 8a af"),
    ] {
        let mut glass = Glass::named(name).unwrap();
        glass.supply = Supply::External;
        let panel = VirtualPanel::new(glass).unwrap();
        assert_eq!(send(&panel, wrong), [PumpAgainstSupply]);
        clean(&panel, right);
        assert!(panel.is_lit());
    }
}

#[test]
fn a_sino_wealth_pump_is_switched_only_while_asleep() {
    let panel = blank("sh1106-128x64");
    clean(&panel, "ad 8b");
    assert_eq!(send(&panel, "ad 8a"), [PumpSwitchedWhileOn]);
}

#[test]
fn dual_com_allows_64_rows() {
    assert_eq!(send(&blank("ssd1322-256x64"), "ca(40) af"), [DualComRows]);
}

#[test]
fn a_switched_supply_needs_100_ms() {
    let panel = VirtualPanel::named("ssd1309-128x64").unwrap();
    let mut supply = panel.supply_pin();
    assert_eq!(send(&panel, "a5 af"), [SupplyOff]);
    assert!(panel.picture().is_dark());

    clean(&panel, "ae");
    supply.set_high().unwrap();
    panel.delay().delay_us(99_999);
    assert_eq!(send(&panel, "af"), [SupplyNotSettled { micros: 99_999 }]);
    panel.delay().delay_ns(1000);
    panel.supply_pin().set_high().unwrap();
    clean(&panel, "ae af");
    assert!(!panel.picture().is_dark());
    assert_eq!(panel.elapsed(), Duration::from_millis(100));

    supply.set_low().unwrap();
    assert_eq!(panel.take_faults(), [SupplyOff]);
}

#[test]
fn reset_needs_its_pulse_and_keeps_the_ram() {
    for (name, needed) in [
        ("ssd1306-128x64", 3),
        ("sh1106-128x64", 10),
        ("ssd1322-256x64", 100),
    ] {
        let panel = blank(name);
        for micros in [needed - 1, needed] {
            panel.reset_pin().set_low().unwrap();
            assert_eq!(send(&panel, "af"), [InReset]);
            panel.delay().delay_us(micros as u32);
            panel.reset_pin().set_high().unwrap();
            let fault = (micros < needed).then_some(ShortReset { micros, needed });
            assert_eq!(panel.take_faults(), fault.as_slice());
        }
        assert_eq!(
            panel.registers(),
            VirtualPanel::named(name).unwrap().registers()
        );
    }
    let name = "ssd1306-128x64";
    let panel = showing(name, &noise(name));
    panel.replay_trace(
        &"reset low\ndelay 3\nreset high\ncmd 8d 14 c8 af"
            .parse()
            .unwrap(),
    );
    assert_eq!(panel.picture(), noise(name));
}

#[test]
fn an_unplugged_panel_loses_everything() {
    let panel = blank("sh1106-128x64");
    panel.unplug();
    assert_eq!(
        panel.i2c().write(0x3c, &[0x00, 0xaf]),
        Err(BusError::NoAcknowledge)
    );
    clean(&panel, "af");
    panel.replug();
    assert!(!panel.is_on());
    clean(&panel, "af");
    assert!(!panel.picture().is_dark(), "the RAM is noise again");
}
