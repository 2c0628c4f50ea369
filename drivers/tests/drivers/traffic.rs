//! What goes over the bus, and what does not.

use oledkit_drivers::presets;
use oledkit_sim::Addressing;

use crate::rig::{Call, Mode, Rig, Set, controllers, modes, preset, wirings};
use crate::scene::orientations;
use crate::wire::Wiring;

/// Inverts some single pixels, and returns what the flush sends.
fn touch(rig: &mut Rig, pixels: &[(i32, i32)]) -> Vec<String> {
    pixels
        .iter()
        .for_each(|&(x, y)| rig.scene.invert([x, y, 1, 1]));
    rig.trace(|rig| assert!(rig.oled.show(&rig.scene, false, None).is_ok()))
}

#[test]
fn redrawing_the_same_frame_sends_nothing() {
    for panel in presets::ALL {
        for mode in modes(panel).filter(|mode| !matches!(mode, Mode::Unshadowed | Mode::Strips)) {
            let mut rig = Rig::busy(*panel, mode);
            rig.glass.take_meter();
            rig.oled.show(&rig.scene, true, None).unwrap();
            assert_eq!(rig.glass.meter().bytes, 0, "{}", rig.label);
        }
    }
}

#[test]
fn one_pixel_is_one_cell_in_every_orientation() {
    for panel in presets::ALL {
        let mut rig = Rig::usual(*panel, Mode::Shadowed);
        for orientation in orientations() {
            rig.set(Set::Orientation(orientation));
            rig.show();
            rig.scene
                .invert([rig.scene.width - 1, rig.scene.height - 1, 1, 1]);
            // At most a change of mode, a full address and two bytes.
            assert!(
                (1..=170).contains(&rig.show()),
                "{}, {orientation:?}",
                rig.label
            );
        }
    }
}

#[test]
fn without_a_shadow_a_turned_pixel_is_still_one_line() {
    for name in ["ssd1306-128x64", "ssd1322-256x64"] {
        let mut rig = Rig::usual(preset(name), Mode::Unshadowed);
        for orientation in orientations() {
            rig.set(Set::Orientation(orientation));
            rig.show();
            // On either side of the edge between two pages.
            for at in [15, 16] {
                rig.glass.take_windows();
                touch(&mut rig, &[(at, at)]);
                let windows = rig.glass.take_windows();
                let pixels: usize = windows.iter().map(|it| it.width * it.height).sum();
                assert!(
                    matches!(pixels, 4 | 8),
                    "{name}, {orientation:?}: {windows:?}"
                );
            }
        }
    }
}

#[test]
fn opposite_corners_go_as_separate_windows_with_or_without_a_shadow() {
    for mode in [Mode::Shadowed, Mode::Unshadowed] {
        let mut rig = Rig::usual(preset("sh1106-128x64"), mode);
        let sent = touch(&mut rig, &[(0, 0), (127, 63)]);
        assert_eq!(
            sent,
            [
                "i2c 3c 00 b0 02 10",
                "i2c 3c 40 01",
                "i2c 3c 00 b7 01 18",
                "i2c 3c 40 80"
            ]
        );
    }
}

#[test]
fn page_mode_leaves_out_only_what_is_safe() {
    let mut rig = Rig::usual(preset("sh1106-128x64"), Mode::Shadowed);
    touch(&mut rig, &[(8, 0)]);
    assert_eq!(touch(&mut rig, &[(9, 0)]), ["i2c 3c 40 01"]);
    assert_eq!(
        touch(&mut rig, &[(10, 8)]),
        ["i2c 3c 00 b1", "i2c 3c 40 01"]
    );
    assert_eq!(
        touch(&mut rig, &[(12, 8)]),
        ["i2c 3c 00 0e 10", "i2c 3c 40 01"]
    );

    // Nothing says that this chip's page command leaves the column alone.
    let mut rig = Rig::usual(preset("st7315-128x64"), Mode::Shadowed);
    touch(&mut rig, &[(9, 0)]);
    assert_eq!(
        touch(&mut rig, &[(10, 8)]),
        ["i2c 3c 00 b1 0a 10", "i2c 3c 40 01"]
    );
}

#[test]
fn ssd1322_windows_widen_to_four_pixels_and_share_their_rows() {
    let mut rig = Rig::usual(preset("ssd1322-256x64"), Mode::Shadowed);
    let first = [
        "cmd 15",
        "dat 1d 1d",
        "cmd 75",
        "dat 03 03",
        "cmd 5c",
        "dat 0f 00",
    ];
    let second = ["cmd 15", "dat 5b 5b", "cmd 5c", "dat 00 0f"];
    assert_eq!(
        touch(&mut rig, &[(5, 3), (255, 3)]),
        [&first[..], &second].concat()
    );
    assert_eq!(touch(&mut rig, &[(254, 3)]), ["cmd 5c", "dat 00 ff"]);
}

#[test]
fn a_gap_is_bridged_when_that_is_no_dearer() {
    let runs = |gap: i32, price| {
        let mut rig = Rig::usual(preset("sh1106-128x64"), Mode::Shadowed);
        rig.set(Set::TransferPrice(price));
        touch(&mut rig, &[(3, 0), (4 + gap, 0)]).len() / 2
    };
    assert_eq!([runs(6, 2), runs(7, 2)], [1, 2]);
    assert_eq!([runs(72, 300), runs(73, 300)], [1, 2]);
}

/// Were the planner's prices not the bus's, the cost would jump or fall where it stops bridging.
#[test]
fn a_widening_gap_costs_a_cell_more_each_time_until_an_address_is_cheaper() {
    for panel in controllers() {
        for wiring in wirings(&panel).filter(|wiring| matches!(wiring, Wiring::I2c | Wiring::Spi)) {
            let mut rig = Rig::new(panel, wiring, Mode::Shadowed);
            rig.set(Set::PageMode(true));
            let bytes = panel.controller.cell_bytes;
            let pixels = i32::from(bytes) * if panel.is_gray() { 2 } else { 1 };
            let cell = u64::from(bytes) * if wiring == Wiring::I2c { 9 } else { 8 };
            let costs = (1..24).map(|apart| {
                // From the same address each time.
                touch(&mut rig, &[(60, 30)]);
                rig.glass.take_meter();
                touch(&mut rig, &[(0, 0), (apart * pixels, 0)]);
                rig.glass.meter().clocks
            });
            let costs: Vec<_> = costs.collect();
            let gentle = |pair: &[u64]| (pair[0]..=pair[0] + cell).contains(&pair[1]);
            assert!(costs.windows(2).all(gentle), "{}: {costs:?}", rig.label);
            assert_eq!(costs[21], costs[22], "{}", rig.label);
        }
    }
}

#[test]
fn the_ssd1306_takes_whichever_mode_is_cheaper_unless_pinned() {
    let modes_for = |name, pinned| {
        let mut rig = Rig::usual(preset(name), Mode::Shadowed);
        rig.set(Set::PageMode(pinned));
        touch(&mut rig, &[(0, 0), (50, 20), (100, 40), (20, 60)]);
        let scattered = rig.glass.addressing();
        rig.scene.invert([60, 0, 4, 64]);
        rig.show();
        [scattered, rig.glass.addressing()]
    };
    for name in ["ssd1306-128x64", "ssd1309-128x64", "ssd1315-128x64"] {
        assert_eq!(
            modes_for(name, false),
            [Addressing::Page, Addressing::Horizontal]
        );
        assert_eq!(modes_for(name, true), [Addressing::Page; 2]);
    }
    assert_eq!(modes_for("st7315-128x64", false), [Addressing::Page; 2]);
}

#[test]
fn a_small_saving_on_every_frame_changes_the_mode_in_the_end() {
    let mut rig = Rig::usual(preset("ssd1306-128x64"), Mode::Shadowed);
    touch(&mut rig, &[(0, 0)]);
    assert_eq!(rig.glass.addressing(), Addressing::Horizontal);
    touch(&mut rig, &[(20, 20)]);
    assert_eq!(rig.glass.addressing(), Addressing::Page);
}

#[test]
fn no_frame_costs_more_than_a_full_one() {
    for panel in controllers() {
        for wiring in
            wirings(&panel).filter(|wiring| !matches!(wiring, Wiring::I8080 | Wiring::M6800))
        {
            let mut rig = Rig::new(panel, wiring, Mode::Shadowed);
            // From an unrelated address, and from page mode where there is a choice.
            touch(&mut rig, &[(1, 1), (30, 12), (50, 22), (9, 30)]);
            rig.scene.invert(rig.scene.whole());
            let full = rig.show();
            for sparseness in 1..40 {
                let (old, rng) = (rig.scene.clone(), &mut rig.rng);
                rig.scene.paint(old.whole(), |x, y| {
                    old.at(x, y) ^ u8::from(rng.u8(..sparseness) == 0)
                });
                let cost = rig.show();
                assert!(cost <= full, "{}: {cost} > {full}", rig.label);
            }
        }
    }
}

/// Going round a small hole saves so little that padding or a change of mode could outweigh it.
#[test]
fn nor_does_a_frame_that_is_all_but_full() {
    for wiring in [Wiring::I2c, Wiring::Spi, Wiring::Spi3] {
        for name in ["ssd1306-96x16", "ssd1306-128x32"] {
            let mut rig = Rig::new(preset(name), wiring, Mode::Shadowed);
            rig.set(Set::RunPrice(0));
            let mut cost = |hole| {
                // Starts in window mode, at an unrelated address.
                for _ in 0..3 {
                    rig.scene.invert([60, 0, 4, 32]);
                    rig.show();
                }
                touch(&mut rig, &[(60, 9)]);
                assert_eq!(rig.glass.addressing(), Addressing::Horizontal);
                rig.scene.invert(rig.scene.whole());
                rig.scene.invert(hole);
                rig.show()
            };
            let full = cost([0; 4]);
            for (left, height) in [(0, 8), (9, 8), (10, 16), (11, 8), (13, 32)] {
                for width in 1..48 {
                    let cost = cost([left, 0, width, height]);
                    assert!(
                        cost <= full,
                        "{name} on {wiring:?}, {width}x{height} at {left}: {cost} > {full}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_cautious_setting_addresses_every_run_in_full() {
    let mut rig = Rig::cold(preset("ssd1306-128x64"), Wiring::I2c, Mode::Shadowed);
    rig.set(Set::Cautious);
    rig.call(Call::Init).unwrap();
    touch(&mut rig, &[(8, 0)]);
    let sent = touch(&mut rig, &[(9, 0), (10, 8)]);
    assert_eq!(
        sent,
        [
            "i2c 3c 00 b0 09 10",
            "i2c 3c 40 01",
            "i2c 3c 00 b1 0a 10",
            "i2c 3c 40 01"
        ]
    );

    let mut rig = Rig::usual(preset("ssd1327-128x128"), Mode::Shadowed);
    rig.set(Set::Cautious);
    let sent = touch(&mut rig, &[(0, 0), (0, 1)]);
    assert_eq!(
        sent,
        [
            "cmd 15 00 00 75 00 00",
            "dat f0",
            "cmd 15 00 00 75 01 01",
            "dat f0"
        ]
    );
}

#[test]
fn on_fast_spi_many_runs_go_as_the_one_window_around_them() {
    let dots: Vec<_> = (0..60)
        .map(|n| (10 + n % 10 * 10, 8 + n / 10 * 8))
        .collect();
    let windows = |sent: &[String]| sent.iter().filter(|line| line.starts_with("cmd")).count();

    let mut rig = Rig::new(preset("ssd1306-128x64"), Wiring::Spi, Mode::Shadowed);
    assert_eq!(windows(&touch(&mut rig, &dots[..10])), 10);
    let sent = touch(&mut rig, &dots);
    assert_eq!(windows(&sent), 1);
    assert!(sent[0].ends_with("21 08 67 22 01 06"), "{}", sent[0]);
    rig.check();

    rig.set(Set::Shift(1, 0));
    rig.show();
    assert_eq!(windows(&touch(&mut rig, &dots)), 1, "a moved picture");
    rig.check();

    rig.set(Set::RunPrice(0));
    assert_eq!(windows(&touch(&mut rig, &dots)), 10);
    rig.check();
}
