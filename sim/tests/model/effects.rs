//! Scrolling, fading and blinking.

use oledkit_sim::{Fault::*, Picture, VirtualPanel};

use crate::rig::*;

/// A panel with one pixel lit, at (2, 1), and no noise beside the glass to scroll in.
fn dot(name: &str) -> VirtualPanel {
    let panel = blank(name);
    let chip = panel.glass().controller;
    let (width, height) = chip.ram_size();
    let dark = Picture::from_fn(width, height, chip.depth(), |_, _| 0);
    send_words(&panel, &paint(chip, &dark, 0, 0));
    let dot = picture(name, |x, y| u8::from((x, y) == (2, 1)));
    send_words(&panel, &upright(name, &dot));
    panel
}

fn find_dot(panel: &VirtualPanel) -> (usize, usize) {
    let picture = panel.picture();
    let index = picture
        .levels()
        .iter()
        .position(|&level| level > 0)
        .unwrap();
    (index % picture.width(), index / picture.width())
}

#[test]
fn each_chip_scrolls_by_its_own_arguments_and_speed() {
    for (name, set_up, frames, after) in [
        ("ssd1306-128x64", "26 00 00 00 07 00 ff", 5, (3, 1)),
        ("ssd1306-128x64", "27 00 00 06 00 00 ff", 25, (1, 1)),
        ("ssd1306-128x64", "29 00 00 07 07 01", 2, (3, 0)),
        ("ssd1306-128x64", "a3 02 3e 29 00 00 07 07 01", 2, (3, 1)),
        ("ssd1306-128x64", "26 00 01 00 07 00 ff", 5, (2, 1)),
        ("ssd1306-72x40", "26 00 00 00 04 00 7f", 6, (3, 1)),
        ("ssd1309-128x64", "26 00 00 07 07 00 00 02", 1, (0, 1)),
        ("ssd1309-128x64", "2a 00 00 00 07 02 00 7f", 5, (2, 63)),
        ("ssd1315-128x64", "2a 01 00 01 07 01 00 7f", 32, (1, 0)),
        ("st7315-128x64", "27 00 00 00 07 00 7f", 6, (1, 1)),
        ("ssd1305-128x64", "26 04 00 06 07", 2, (6, 1)),
        ("ssd1327-128x128", "27 00 00 00 7f 00 3f 00", 6, (0, 1)),
        ("ssd1325-128x64", "26 01 40 00", 6, (4, 1)),
    ] {
        let panel = dot(name);
        clean(&panel, &format!("2e {set_up} 2f"));
        panel.advance_frames(frames - 1);
        assert_eq!(find_dot(&panel), (2, 1), "{name} {set_up}");
        panel.advance_frames(1);
        clean(&panel, "2e");
        panel.advance_frames(1000);
        assert_eq!(find_dot(&panel), after, "{name} {set_up}");
    }
}

#[test]
fn scrolling_has_its_rules() {
    let set_up = "26 00 00 00 07 00 ff";
    for (script, fault) in [
        (format!("{set_up} 2f b0 00 10 (00)"), DataWhileScrolling),
        (format!("{set_up} 2f {set_up}"), ScrollNotStopped),
        ("2f".into(), ScrollNotSetUp),
        (
            "29 00 05 00 04 01".into(),
            IllegalArgument(vec![0x29, 0, 5, 0, 4, 1]),
        ),
    ] {
        assert_eq!(send(&blank("ssd1306-128x64"), &script), [fault]);
    }
}

#[test]
fn one_column_shifts_need_two_frames_between_them() {
    let panel = dot("ssd1315-128x64");
    let shift = "2c 00 00 01 07 00 7f";
    clean(&panel, shift);
    panel.advance_frames(2);
    clean(&panel, shift);
    assert_eq!(find_dot(&panel), (4, 1));
    panel.advance_frames(1);
    assert_eq!(send(&panel, shift), [ShiftTooSoon]);
}

#[test]
fn a_fade_ends_dark_and_a_blink_comes_back() {
    for (argument, light) in [("21", [0.5, 0.0, 0.0]), ("31", [0.5, 0.0, 0.5])] {
        let panel = dot("ssd1315-128x64");
        clean(&panel, &format!("23 {argument}"));
        for light in light {
            panel.advance_frames(8 * 16);
            assert_eq!(panel.picture().crop(2, 1, 1, 1).to_light(), [light]);
            assert_eq!(panel.picture().is_dark(), light == 0.0);
        }
        clean(&panel, "23 00");
        assert_eq!(panel.picture().crop(2, 1, 1, 1).to_light(), [1.0]);
    }
}
