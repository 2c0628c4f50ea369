//! Moving the start line, to scroll and to flip pages.

use std::sync::{Arc, Mutex};

use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{self, Ssd1306_128x64};
use oledkit_drivers::{Panel, Scrolling};
use oledkit_sim::VirtualPanel;

use crate::rig::{Mode, Rig, Set, preset};
use crate::scene::orientations;

fn scrollers() -> impl Iterator<Item = Panel> {
    presets::ALL.iter().copied().filter(Panel::can_scroll)
}

/// The cost of scrolling everything below `top` by each of `moves`, on a busy screen.
fn cost(rig: &mut Rig, scrolling: Scrolling, top: i32, moves: &[i32]) -> u64 {
    let mut scroll = |&down: &i32| {
        rig.scene.scroll(top, down, &mut rig.rng);
        rig.oled.scrolling(
            scrolling,
            if scrolling == Scrolling::Hinted {
                down
            } else {
                0
            },
        );
        rig.show()
    };
    moves.iter().map(&mut scroll).sum()
}

#[test]
fn a_crawl_sends_only_the_lines_that_come_in_all_round_the_ring() {
    for panel in scrollers() {
        for (scrolling, down) in [(Scrolling::Auto, -1), (Scrolling::Hinted, 1)] {
            let mut rig = Rig::busy(panel, Mode::Shadowed);
            let steps = usize::from(panel.controller.ram_height) + 3;
            let each = cost(&mut rig, scrolling, 0, &vec![down; steps]) / steps as u64;
            let line = u64::from(if panel.is_gray() {
                panel.width / 2 * 8
            } else {
                panel.width * 9
            });
            assert!(each <= line + 250, "{}, {scrolling:?}: {each}", rig.label);
        }
    }
}

#[test]
fn any_shift_is_found_either_way_and_upside_down() {
    for name in [
        "ssd1306-128x64",
        "sh1106-128x64",
        "ssd1322-256x64",
        "ssd1325-128x64",
    ] {
        for orientation in orientations().step_by(2) {
            let moves = [-1, 3, -8, 11, -17, 24, -30];
            let [found, told] = [Scrolling::Auto, Scrolling::Hinted].map(|scrolling| {
                let mut rig = Rig::busy(preset(name), Mode::Shadowed);
                rig.set(Set::Orientation(orientation));
                rig.show();
                cost(&mut rig, scrolling, 0, &moves)
            });
            let plain = cost(
                &mut Rig::busy(preset(name), Mode::Shadowed),
                Scrolling::Off,
                0,
                &moves,
            );
            assert_eq!(found, told, "{name}, {orientation:?}");
            assert!(
                found < plain / 2,
                "{name}, {orientation:?}: {found} of {plain}"
            );
        }
    }
}

#[test]
fn it_is_found_under_a_still_header_and_beside_a_changing_part() {
    for name in ["ssd1306-128x64", "ssd1322-256x64"] {
        let mut rig = Rig::busy(preset(name), Mode::Shadowed);
        rig.oled.scrolling(Scrolling::Auto, 0);
        for _ in 0..20 {
            let before = rig.glass.registers().start_line;
            rig.scene.scroll(12, -3, &mut rig.rng);
            let rng = &mut rig.rng;
            rig.scene.paint([90, 20, 38, 30], |_, _| rng.u8(..));
            rig.show();
            assert_eq!(
                (rig.glass.registers().start_line + 64 - before % 64) % 64,
                3,
                "{name}"
            );
        }
    }
}

#[test]
fn it_is_used_only_when_cheaper_whatever_the_hint() {
    for name in ["sh1106-128x64", "ssd1306-128x32", "ssd1322-256x64"] {
        let mut rig = Rig::busy(preset(name), Mode::Shadowed);
        for hint in [1, -8, 64, i32::MIN, i32::MAX] {
            rig.oled.scrolling(Scrolling::Auto, hint);
            // Only the last rows move, and the rest would have to be sent again.
            rig.scene.scroll(rig.scene.height - 8, -1, &mut rig.rng);
            rig.show();
            assert_eq!(rig.glass.registers().start_line, 0, "{name}");
        }
    }
}

#[test]
fn any_frames_stay_right_while_scrolling() {
    for panel in presets::ALL {
        let mut rig = Rig::busy(*panel, Mode::Shadowed);
        for _ in 0..60 {
            rig.oled.scrolling(Scrolling::Auto, rig.rng.i32(-9..9));
            rig.play(1);
        }
    }
}

#[test]
fn the_scroll_call_moves_the_picture_and_the_start_line() {
    let glass = VirtualPanel::named("ssd1306-128x64").unwrap();
    let mut oled = Display::i2c(glass.i2c(), Ssd1306_128x64);
    oledkit_drivers::test_pattern(&mut oled);
    oled.init(&mut glass.delay()).unwrap();
    let before = glass.picture();

    oled.scroll(-5);
    oled.flush().unwrap();
    assert_eq!(glass.registers().start_line, 5);
    assert_eq!(
        glass.picture().crop(0, 0, 128, 59),
        before.crop(0, 5, 128, 59)
    );
    assert!(glass.picture().crop(0, 59, 128, 5).is_dark());

    oled.scroll(i32::MAX);
    oled.flush().unwrap();
    assert!(glass.picture().is_dark());
    assert_eq!(glass.take_faults(), []);
}

#[test]
fn with_page_flipping_every_transaction_leaves_the_old_frame_or_the_new() {
    let flippers: Vec<_> = presets::ALL
        .iter()
        .filter(|panel| panel.can_flip())
        .collect();
    assert_eq!(flippers.len(), 11);
    for panel in flippers {
        let mut rig = Rig::usual(*panel, Mode::Flipped);
        let allowed = Arc::new(Mutex::new(vec![rig.expected()]));
        let (frames, label) = (allowed.clone(), rig.label.clone());
        rig.glass.observe(move |glass| {
            assert!(
                frames.lock().unwrap().contains(&glass.picture()),
                "{label} tore"
            );
        });
        for frame in 0..24 {
            rig.scene.change(&mut rig.rng);
            allowed.lock().unwrap().push(rig.expected());
            if frame % 3 == 0 {
                while rig.oled.show(&rig.scene, false, Some(3_000))
                    == Ok(oledkit_drivers::Progress::Pending)
                {}
                rig.check();
            } else {
                rig.show();
            }
            allowed.lock().unwrap().remove(0);
        }
    }
}
