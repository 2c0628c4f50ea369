//! The demo's tour, replayed from its bus traffic on a panel of the tests' own.

use std::collections::HashSet;

use oledkit_drivers::presets;
use oledkit_sim::{Event, Picture, Trace, VirtualPanel};

use crate::support::Desk;

/// The glass at each frame, and the bus clocks of the whole run, set-up included.
///
/// It checks that nothing but pixels and the start line changes from one frame to the next.
fn tour(name: &str, options: &str) -> (Vec<Picture>, u64) {
    let desk = Desk::new();
    desk.run(&format!("demo --panel {name} {options} --trace demo.trace"));
    let trace = Trace::from_bytes(&desk.read("demo.trace")).unwrap();
    let panel = VirtualPanel::named(name).unwrap();
    let (mut frames, mut first) = (Vec::new(), None);
    for event in trace.events() {
        panel.replay(event);
        if *event == Event::Frame {
            let mut registers = panel.registers();
            registers.start_line = 0;
            let first = first.get_or_insert_with(|| registers.clone());
            assert_eq!(&registers, first, "{name} {options}");
            frames.push(panel.picture());
        }
    }
    assert_eq!(panel.faults(), [], "{name} {options}");
    assert!(!frames.iter().any(Picture::is_dark), "{name} {options}");
    let different: HashSet<_> = frames.iter().map(Picture::levels).collect();
    assert!(different.len() >= 60, "{name} {options}");
    (frames, panel.meter().clocks)
}

#[test]
fn each_module_shows_the_tour_for_a_third_of_its_pixel_bytes_with_or_without_scrolling() {
    for (name, bus, clocks_per_byte) in [
        ("qg-2864kswlg03", "i2c", 9),
        ("x312-5664aswdf01", "spi", 8),
        ("prog1206w", "i2c", 9),
        ("led091w", "i2c", 9),
        ("hg-6432hw04914p01", "i2c", 9),
    ] {
        let [auto, off] = ["auto", "off"].map(|scroll| {
            let (frames, clocks) = tour(name, &format!("--bus {bus} --scroll {scroll}"));
            let bytes = frames[0].levels().len() * usize::from(frames[0].depth()) / 8;
            let full = (frames.len() * bytes * clocks_per_byte) as u64;
            assert!(3 * clocks <= full, "{name}, {scroll}: {clocks} of {full}");
            frames
        });
        assert!(auto == off, "{name}");
    }
}

#[test]
fn the_tour_runs_on_every_shape_of_screen() {
    let mut shapes = HashSet::new();
    for panel in presets::ALL {
        for (rotation, width, height) in [
            (180, panel.width, panel.height),
            (90, panel.height, panel.width),
        ] {
            if shapes.insert((width, height, panel.is_gray())) {
                tour(panel.name, &format!("--rotate {rotation}"));
            }
        }
    }
}

#[test]
fn gray_panels_get_smooth_text_and_pictures_take_the_dither_asked_for() {
    let desk = Desk::new();
    let [noise, none] = ["blue-noise", "none"]
        .map(|dither| desk.glass(&format!("demo --panel x312-5664aswdf01 --dither {dither}")));
    assert!(noise != none);
    // The title of the status bar is in one shade, so any others are its edges.
    let title = noise
        .enumerate_pixels()
        .filter(|&(x, y, _)| x < 64 && y < 12);
    let shades: HashSet<_> = title.map(|(_, _, pixel)| pixel[0]).collect();
    assert!(shades.len() > 4, "{shades:?}");
}
