//! The chips' own scroll, fade and blink.

use std::collections::BTreeSet;

use oledkit_drivers::{Direction, Effect, Scrolling, SettingError, presets};
use oledkit_sim::{Fade, Glass, VirtualPanel};

use crate::rig::{Call, Mode, Rig, Set, Stop, modes, preset};
use crate::wire::Wiring;

const NO_SUCH_EFFECT: Result<(), Stop> = Err(Stop::Setting(SettingError::NoSuchEffect));

fn scroll(direction: Direction, rows: std::ops::Range<u16>) -> Call<'static> {
    Call::Effect(Effect::Scroll {
        direction,
        rows,
        refreshes: 64,
    })
}

#[test]
fn a_scroll_moves_its_rows_with_no_noise_and_the_next_flush_repaints() {
    for panel in presets::ALL
        .iter()
        .filter(|panel| panel.controller.scroll.is_some())
    {
        for mode in modes(panel) {
            for (direction, sign) in [(Direction::Left, -1), (Direction::Right, 1)] {
                let mut rig = Rig::busy(*panel, mode);
                rig.oled.scrolling(Scrolling::Auto, 0);
                rig.scene.scroll(0, -3, &mut rig.rng);
                rig.show();
                rig.call(scroll(direction, 8..16)).unwrap();
                rig.check();

                rig.glass.advance_frames(3 * 64);
                let right = sign * if panel.is_gray() { 6 } else { 3 };
                let (still, mut moved) = (rig.scene.clone(), rig.scene.clone());
                let ring = i32::from(panel.controller.ram_width);
                moved.paint([0, 8, ring, 8], |x, y| {
                    still.at((x - right).rem_euclid(ring), y)
                });
                assert_eq!(
                    rig.glass.picture(),
                    moved.on_glass(Default::default(), [0; 2]),
                    "{}",
                    rig.label
                );

                rig.show();
                assert!(!rig.glass.registers().scrolling);
            }
        }
    }
}

#[test]
fn fade_and_blink_last_through_flushes_until_they_are_ended() {
    for panel in presets::ALL {
        let mut rig = Rig::busy(*panel, Mode::Shadowed);
        if panel.controller.fade.is_none() {
            assert_eq!(
                rig.call(Call::Effect(Effect::Blink { refreshes: 8 })),
                NO_SUCH_EFFECT
            );
            continue;
        }
        for (effect, fade) in [
            (
                Effect::FadeOut { refreshes: 0 },
                Fade::Out { frames_per_step: 8 },
            ),
            (
                Effect::Blink { refreshes: 30 },
                Fade::Blink {
                    frames_per_step: 32,
                },
            ),
            (
                Effect::Blink {
                    refreshes: u16::MAX,
                },
                Fade::Blink {
                    frames_per_step: 128,
                },
            ),
            (Effect::Steady, Fade::Off),
        ] {
            rig.call(Call::Effect(effect)).unwrap();
            rig.play(1);
            assert_eq!(rig.glass.registers().fade, fade);
        }
    }
}

#[test]
fn a_scroll_that_the_chip_cannot_do_is_named() {
    let mut rig = Rig::usual(preset("sh1106-128x64"), Mode::Shadowed);
    assert_eq!(rig.call(scroll(Direction::Left, 0..64)), NO_SUCH_EFFECT);

    let mut rig = Rig::usual(preset("ssd1306-128x64"), Mode::Shadowed);
    assert_eq!(
        rig.call(scroll(Direction::Left, 64..u16::MAX)),
        NO_SUCH_EFFECT
    );
    rig.set(Set::Orientation(oledkit_drivers::Rotation::Deg90.into()));
    assert_eq!(rig.call(scroll(Direction::Left, 0..8)), NO_SUCH_EFFECT);
}

#[test]
fn flipped_rows_scroll_unless_they_cross_the_end_of_the_ram_in_either_half() {
    // The hidden half of this glass lies on pages 5, 6, 7 and 0.
    let mut panel = preset("ssd1306-128x32");
    (panel.row, panel.multiplex) = (8, Some(64));
    let mut glass = Glass::named(panel.name).unwrap();
    (glass.row, glass.multiplex) = (8, 64);
    let glass = VirtualPanel::new(glass).unwrap();
    let mut rig = Rig::on(glass, panel, Wiring::I2c, Mode::Flipped);
    rig.call(Call::Init).unwrap();

    let mut halves = BTreeSet::new();
    for rows in [0..24, 0..24, 24..32, 24..32] {
        // Each new picture goes to the other half.
        rig.scene.noise(&mut rig.rng);
        rig.show();
        assert_eq!(rig.call(scroll(Direction::Left, 16..32)), NO_SUCH_EFFECT);
        rig.call(scroll(Direction::Left, rows.clone())).unwrap();
        halves.insert((rows.start, rig.glass.registers().start_line));

        rig.glass.advance_frames(64);
        let still = rig.scene.clone();
        let moved = [0, rows.start.into(), 128, rows.len() as i32];
        rig.scene.paint(moved, |x, y| still.at((x + 1) % 128, y));
        rig.check();
    }
    assert_eq!(halves.len(), 4);
}
