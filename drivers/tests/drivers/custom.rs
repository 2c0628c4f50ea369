//! Panels and controllers described from outside the crate.

use oledkit_drivers::controller::{Addressing, Controller, Operand, Pages, SH1106};
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{LargestGray, LargestMono, Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::{AnyPanel, Drive, Panel, PanelError, Preset, Scrolling, panel, test_pattern};
use oledkit_sim::{self as sim, Glass, VirtualPanel};

use crate::rig::{Call, Mode, Rig, Set, modes, preset, usual_wiring};
use crate::scene::orientations;

panel! {
    struct OddGlass like Ssd1306_128x64 {
        width: 87,
        height: 45,
        column: 5,
        multiplex: Some(45),
        mirror_x: true,
        extra: &[&[0xD5, 0xF0]],
    }
}

fn exercise(panel: Panel, glass: Glass) {
    for mode in modes(&panel).filter(|&mode| mode != Mode::Flipped) {
        let mut rig = Rig::on(
            VirtualPanel::new(glass).unwrap(),
            panel,
            usual_wiring(&panel),
            mode,
        );
        rig.call(Call::Init).unwrap();
        rig.oled.scrolling(Scrolling::Auto, 0);
        for orientation in orientations() {
            rig.set(Set::Orientation(orientation));
            let shift = Set::Shift(rig.rng.i8(-1..2), rig.rng.i8(-1..2));
            rig.set(shift);
            rig.scene.noise(&mut rig.rng);
            rig.play(3);
        }
    }
}

#[test]
fn an_odd_size_off_centre_and_wired_the_other_way() {
    let mut glass = Glass::new(sim::Controller::Ssd1306, 87, 45);
    (glass.column, glass.reverse_segments) = (128 - 87 - 5, false);
    exercise(OddGlass::PANEL, glass);

    let glass = VirtualPanel::new(glass).unwrap();
    Display::i2c(glass.i2c(), OddGlass)
        .init(&mut glass.delay())
        .unwrap();
    assert_eq!(glass.registers().tuning[&0xD5], [0xF0]);
}

#[test]
fn glass_of_more_than_128_addresses() {
    for (name, chip) in [
        ("sh1106-128x64", sim::Controller::Sh1106),
        ("ssd1305-128x64", sim::Controller::Ssd1305),
    ] {
        let mut panel = preset(name);
        (panel.width, panel.column) = (132, 0);
        exercise(panel, Glass::new(chip, 132, 64));
    }
}

#[test]
fn an_odd_gray_glass() {
    let mut panel = preset("ssd1327-128x128");
    (panel.width, panel.height, panel.column) = (74, 51, 6);
    let mut glass = Glass::new(sim::Controller::Ssd1327, 74, 51);
    glass.column = 6;
    exercise(panel, glass);
}

#[test]
fn short_glass_on_a_chip_whose_reversed_commons_are_shifted() {
    let mut panel = preset("sh1122-256x64");
    (panel.width, panel.height) = (32, 40);
    exercise(panel, Glass::new(sim::Controller::Sh1122, 32, 40));
}

#[test]
fn mirroring_makes_the_common_ssd1322_preset_fit_the_other_wiring() {
    let mut panel = preset("ssd1322-256x64");
    panel.mirror_x = true;
    exercise(panel, Glass::named("x312-5664aswdf01").unwrap());
}

/// A chip that the crate does not know: pages as on the SSD1306, with no windows and no scrolling.
const CLONE: Controller = {
    let mut chip = SH1106;
    chip.name = "a clone";
    chip.ram_width = 128;
    chip.addressing = Addressing::Pages(Pages {
        line: Operand::InOpcode(0xB0),
        keeps_column: false,
    });
    chip.remap.mirror = None;
    chip
};

panel! {
    struct CloneGlass like Ssd1306_128x64 {
        controller: &CLONE,
        internal: Some(Drive { pump: &[&[0x8D, 0x14]], levels: [0x80, 0x22, 0x20] }),
    }
}

#[test]
fn a_controller_of_the_users_own() {
    exercise(CloneGlass::PANEL, Glass::named("ssd1306-128x64").unwrap());
}

#[test]
fn impossible_panels_are_named() {
    fn error<Like: Preset>(mut panel: Panel, change: fn(&mut Panel)) -> Option<PanelError> {
        change(&mut panel);
        AnyPanel::<Like>::new(panel).err()
    }
    let mono = |change| error::<LargestMono>(Ssd1306_128x64::PANEL, change);
    let gray = |change| error::<LargestGray>(Ssd1322_256x64::PANEL, change);
    assert_eq!(mono(|_| {}), None);
    assert_eq!(
        mono(|p| *p = Ssd1322_256x64::PANEL),
        Some(PanelError::Depth)
    );
    assert_eq!(mono(|p| p.width = 0), Some(PanelError::Size));
    assert_eq!(mono(|p| p.column = u16::MAX), Some(PanelError::Size));
    assert_eq!(mono(|p| p.height = 8), Some(PanelError::Multiplex));
    assert_eq!(
        mono(|p| p.multiplex = Some(32)),
        Some(PanelError::Multiplex)
    );
    assert_eq!(mono(|p| p.offset = 64), Some(PanelError::Multiplex));
    assert_eq!(
        mono(|p| (p.row, p.height, p.multiplex) = (4, 32, Some(64))),
        Some(PanelError::Alignment)
    );
    assert_eq!(
        mono(|p| (p.internal, p.external) = (None, None)),
        Some(PanelError::NoSupply)
    );
    assert_eq!(mono(|p| p.extra = &[&[]]), Some(PanelError::Commands));
    assert_eq!(
        mono(|p| p.extra = &[&[0xE3; 21]]),
        Some(PanelError::Commands)
    );
    assert_eq!(gray(|p| p.column = 2), Some(PanelError::Alignment));
    assert_eq!(
        gray(|p| (p.column, p.width) = (0, 400)),
        Some(PanelError::Buffers)
    );
}

#[test]
fn the_test_pattern_shows_a_wrong_controller_offset_or_wiring() {
    let shown = |glass: &str, change: fn(&mut Panel)| {
        let glass = VirtualPanel::named(glass).unwrap().lenient();
        let mut panel = Ssd1306_128x64::PANEL;
        change(&mut panel);
        let mut oled = Display::i2c(glass.i2c(), AnyPanel::<Ssd1306_128x64>::new(panel).unwrap());
        test_pattern(&mut oled);
        oled.init(&mut glass.delay()).unwrap();
        glass.picture()
    };
    let right = shown("ssd1306-128x64", |_| {});
    assert_eq!(
        right.crop(0, 0, 5, 4).rows(),
        ["#####", "#....", "#.###", "#.###"]
    );
    assert_eq!(right.crop(44, 1, 2, 4).rows(), ["..", "##", "..", "##"]);

    let wrong = [
        shown("sh1106-128x64", |_| {}),
        shown("sh1106-128x64", |p| {
            p.controller = &oledkit_drivers::controller::SH1106
        }),
        shown("ssd1306-128x64", |p| p.com_pins = Some(0x02)),
        shown("ssd1306-128x64", |p| p.mirror_x = true),
        shown("ssd1306-128x64", |p| p.mirror_y = true),
        shown("ssd1306-128x64", |p| p.offset = 2),
    ];
    for (index, picture) in wrong.iter().enumerate() {
        assert!(
            *picture != right && !wrong[..index].contains(picture),
            "setting {index} looks like another"
        );
    }
}
