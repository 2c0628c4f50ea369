//! The manual's table of panels says what the presets do.

use oledkit_drivers::bus::Interface;
use oledkit_drivers::controller::Addressing;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{self, Ssd1306_128x32, Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::{
    Buffers, CheckedStrips, Flipped, Panel, Shadowed, Strips, Unshadowed, buffer_words,
};

/// The bytes of `Buffers` in each mode.
fn ram(panel: &Panel) -> [usize; 5] {
    let words = if panel.is_gray() {
        buffer_words::<Gray4>
    } else {
        buffer_words::<BinaryColor>
    };
    let [frame, shadow, marks, strip, strip_marks, sums] = words(panel);
    let fixed = size_of::<Buffers<Ssd1306_128x64, Unshadowed>>() - 1024 - 128;
    let modes = [
        frame + shadow + marks,
        frame + marks,
        frame + 2 * (shadow + marks),
        strip + strip_marks,
        strip + strip_marks + sums,
    ];
    modes.map(|words| fixed + 4 * words)
}

fn row(panel: &Panel) -> String {
    let chip = panel.controller;
    let buses: Vec<_> = panel
        .interfaces
        .iter()
        .map(|bus| match bus {
            Interface::I2c => "I",
            Interface::Spi => "4",
            Interface::Spi3 => "3",
            _ => "P",
        })
        .collect();
    let features = [
        (panel.internal.is_some(), "pump"),
        (!matches!(chip.addressing, Addressing::Pages(_)), "windows"),
        (panel.can_scroll(), "scroll"),
        (chip.gray.is_some_and(|gray| gray.load.is_some()), "gamma"),
        (chip.scroll.is_some(), "slide"),
        (chip.fade.is_some(), "fade"),
    ];
    let features: Vec<_> = features
        .iter()
        .filter(|feature| feature.0)
        .map(|feature| feature.1)
        .collect();
    let mut ram = ram(panel).map(|bytes| bytes.to_string());
    if !panel.can_flip() {
        ram[2] = "-".into();
    }
    let depth = if panel.is_gray() { 4 } else { 1 };
    let features = if features.is_empty() {
        "-".into()
    } else {
        features.join(", ")
    };
    format!(
        "| `{}` | {depth} | {} | {features} | {} |",
        panel.name,
        buses.join(" "),
        ram.join(" | ")
    )
}

#[test]
fn it_has_a_true_row_for_each_preset() {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/panels.md")).unwrap();
    let missing: Vec<_> = presets::ALL
        .iter()
        .map(row)
        .filter(|row| !page.contains(row))
        .collect();
    assert!(
        missing.is_empty(),
        "docs/panels.md lacks:\n{}",
        missing.join("\n")
    );
}

#[test]
fn its_ram_is_the_size_of_the_buffers() {
    macro_rules! sizes {
        ($panel:ident) => {
            [
                size_of::<Buffers<$panel, Shadowed>>(),
                size_of::<Buffers<$panel, Unshadowed>>(),
                size_of::<Buffers<$panel, Flipped>>(),
                size_of::<Buffers<$panel, Strips>>(),
                size_of::<Buffers<$panel, CheckedStrips>>(),
            ]
        };
    }
    assert_eq!(
        sizes!(Ssd1306_128x32),
        ram(presets::named("ssd1306-128x32").unwrap())
    );
    assert_eq!(
        sizes!(Ssd1322_256x64),
        ram(presets::named("ssd1322-256x64").unwrap())
    );
}
