//! Brightness, contrast, inversion, gray tables and raw commands.

use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{self, Ssd1322_256x64};
use oledkit_drivers::render::{GrayLimits, GrayTable};
use oledkit_drivers::{SettingError, Supply};
use oledkit_sim::VirtualPanel;

use crate::rig::{Call, Mode, Rig, Set, Stop, controllers, preset};
use crate::wire::Wiring;

#[test]
fn brightness_is_legal_monotonic_and_dims_more_than_contrast() {
    for panel in presets::ALL {
        let mut rig = Rig::usual(*panel, Mode::Shadowed);
        let fields = |rig: &Rig| {
            let registers = rig.glass.registers();
            let [_, second, third] = panel.controller.dimmers;
            let tuned = |dimmer: oledkit_drivers::controller::Dimmer| {
                registers.tuning[&dimmer.opcode][0] & dimmer.mask
            };
            [registers.contrast, tuned(second), tuned(third)]
        };
        let (rated, full) = (rig.glass.registers(), fields(&rig));
        let mut above = full;
        for brightness in (0..=255).rev() {
            rig.set(Set::Brightness(brightness));
            rig.flush().unwrap();
            let now = fields(&rig);
            assert!(
                now.iter().zip(above).all(|(&now, above)| now <= above),
                "{}",
                rig.label
            );
            above = now;
        }
        rig.check();
        assert!(
            above[0] == 1 && above[1..] != full[1..],
            "{}: {above:?}",
            rig.label
        );
        rig.set(Set::Brightness(255));
        rig.show();
        assert_eq!(rig.glass.registers(), rated);
    }
}

#[test]
fn the_least_brightness_lowers_precharge_and_leaves_discharge() {
    for (name, registers) in [
        ("ssd1306-128x64", [(0xD9, 0x11), (0xDB, 0x20)]),
        ("ssd1309-128x64", [(0xD9, 0x13), (0xDB, 0x20)]),
        ("sh1106-128x64", [(0xD9, 0x11), (0xDB, 0x20)]),
        ("sh1107-128x128", [(0xD9, 0x21), (0xDB, 0x20)]),
        ("ssd1322-256x64", [(0xC7, 0x00), (0xBB, 0x00)]),
        ("ssd1327-128x128", [(0xBC, 0x00), (0xBE, 0x07)]),
    ] {
        let mut rig = Rig::usual(preset(name), Mode::Shadowed);
        rig.set(Set::Brightness(0));
        rig.show();
        let tuning = rig.glass.registers().tuning;
        let found = registers.map(|(opcode, _)| (opcode, tuning[&opcode][0]));
        assert_eq!(found, registers, "{name}");
    }
}

#[test]
fn of_on_and_off_before_a_flush_only_the_last_is_sent() {
    let mut rig = Rig::usual(preset("ssd1306-128x64"), Mode::Shadowed);
    for (last, sent) in [(false, "i2c 3c 00 ae"), (true, "i2c 3c 00 af")] {
        rig.set(Set::On(!last));
        rig.set(Set::On(last));
        assert_eq!(rig.trace(|rig| _ = rig.flush()), [sent]);
    }
}

#[test]
fn contrast_inversion_and_off_reach_every_controller() {
    for panel in controllers() {
        let mut rig = Rig::busy(panel, Mode::Shadowed);
        for (asked, legal) in [
            (0, 1),
            (0x42, 0x42),
            (255, panel.controller.dimmers[0].mask),
        ] {
            rig.set(Set::Contrast(asked));
            rig.show();
            assert_eq!(rig.glass.registers().contrast, legal);
        }

        rig.set(Set::Inverted(true));
        rig.flush().unwrap();
        let mut opposite = rig.scene.clone();
        opposite.invert(opposite.whole());
        assert_eq!(
            rig.glass.picture(),
            opposite.on_glass(Default::default(), [0; 2])
        );

        rig.set(Set::On(false));
        rig.flush().unwrap();
        assert!(!rig.glass.is_on());
        [Set::On(true), Set::Inverted(false)]
            .into_iter()
            .for_each(|set| rig.set(set));
        rig.show();
    }
}

#[test]
fn any_gamma_loads_a_legal_table_that_survives_three_wire_padding_and_healing() {
    for panel in controllers().filter(|panel| {
        panel
            .controller
            .gray
            .is_some_and(|gray| gray.load.is_some())
    }) {
        let gray = panel.controller.gray.unwrap();
        let wiring = crate::rig::wirings(&panel).find(|&wiring| wiring == Wiring::Spi3);
        let mut rig = Rig::new(panel, wiring.unwrap_or(Wiring::Spi), Mode::Shadowed);
        assert_eq!(
            rig.glass.registers().gray_table,
            Some(GrayTable::curve(220, gray.limits).widths())
        );
        for gamma in [0.1, 0.5, 1.0, 2.8, 4.0, 50.0] {
            rig.set(Set::Gamma(gamma));
            rig.play(1);
            rig.set(Set::Heal);
            rig.play(1);
            let wanted = GrayTable::from_gamma(gamma, gray.limits).unwrap();
            assert_eq!(
                rig.glass.registers().gray_table,
                Some(wanted.widths()),
                "{}",
                rig.label
            );
        }
    }
}

#[test]
fn drawing_goes_by_the_loaded_table() {
    let glass = VirtualPanel::named("ssd1322-256x64").unwrap();
    let mut oled = Display::spi(glass.spi(), glass.dc(), Ssd1322_256x64);
    oled.init(&mut glass.delay()).unwrap();
    assert_eq!(
        Some(oled.surface().gray_table().widths()),
        glass.registers().gray_table
    );
    oled.set_gamma(1.0).unwrap();
    oled.flush().unwrap();
    assert_eq!(
        Some(oled.surface().gray_table().widths()),
        glass.registers().gray_table
    );

    let too_wide = GrayTable::curve(100, GrayLimits::ANY);
    assert_eq!(
        oled.set_gray_table(too_wide),
        Err(SettingError::IllegalGrayTable)
    );
}

#[test]
fn impossible_settings_are_named_and_change_nothing() {
    for (name, set, error) in [
        (
            "ssd1309-128x64",
            Set::Supply(Supply::Internal),
            SettingError::NoSuchSupply,
        ),
        (
            "ssd1306-128x64",
            Set::MaxWrite(15),
            SettingError::WriteTooShort,
        ),
        ("ssd1306-128x64", Set::Gamma(2.0), SettingError::NoGrayTable),
        ("sh1122-256x64", Set::Gamma(2.0), SettingError::NoGrayTable),
        (
            "ssd1322-256x64",
            Set::Gamma(f32::NAN),
            SettingError::IllegalGrayTable,
        ),
    ] {
        let mut rig = Rig::usual(preset(name), Mode::Shadowed);
        assert_eq!(rig.oled.set(set), Err(error));
        assert_eq!(rig.show(), 0);
    }
}

#[test]
fn a_raw_commands_arguments_get_the_controllers_dc_level() {
    let sent = |name, command| {
        let mut rig = Rig::new(preset(name), Wiring::Spi, Mode::Shadowed);
        let sent = rig.trace(|rig| rig.call(Call::Command(command)).unwrap());
        rig.play(2);
        sent
    };
    assert_eq!(sent("ssd1306-128x64", &[0xD5, 0xF0]), ["cmd d5 f0"]);
    assert_eq!(
        sent("ssd1322-256x64", &[0xB4, 0xA2, 0xB5]),
        ["cmd b4", "dat a2 b5"]
    );

    let mut rig = Rig::usual(preset("ssd1306-128x64"), Mode::Shadowed);
    for command in [&[][..], &[0xE3; 21]] {
        assert_eq!(
            rig.call(Call::Command(command)),
            Err(Stop::Setting(SettingError::CommandLength))
        );
    }
}
