//! Burn-in care.

use std::collections::HashSet;

use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::Ssd1306_128x64;
use oledkit_drivers::{BurnInCare, bus};
use oledkit_sim::VirtualPanel;

type Oled = Display<Ssd1306_128x64, bus::I2c<oledkit_sim::I2c>>;

fn running() -> (Oled, VirtualPanel) {
    let glass = VirtualPanel::named("ssd1306-128x64").unwrap();
    let mut oled = Display::i2c(glass.i2c(), Ssd1306_128x64);
    oled.init(&mut glass.delay()).unwrap();
    (oled, glass)
}

#[test]
fn the_shift_visits_every_position_a_pixel_at_a_time() {
    let (mut oled, glass) = running();
    oled.plot(Point::new(10, 10), BinaryColor::On);
    let mut care = BurnInCare::new(0).shift(2, 1_000);
    let (mut seen, mut last) = (HashSet::new(), (10usize, 10usize));
    for now in (0..60_000).step_by(500) {
        care.apply(&mut oled, now);
        oled.flush().unwrap();
        let lit = glass
            .picture()
            .levels()
            .iter()
            .position(|&level| level == 1)
            .unwrap();
        let at = (lit % 128, lit / 128);
        let moves = now > 0 && now % 1_000 == 0;
        assert_eq!(
            at.0.abs_diff(last.0) + at.1.abs_diff(last.1),
            usize::from(moves)
        );
        seen.insert(at);
        last = at;
    }
    assert_eq!(
        seen,
        (8..=12)
            .flat_map(|x| (8..=12).map(move |y| (x, y)))
            .collect()
    );
}

#[test]
fn idleness_dims_then_sleeps_across_a_wrapping_clock_and_a_touch_undoes_both() {
    let (mut oled, glass) = running();
    oled.set_contrast(0x60);
    let start = u32::MAX - 500;
    let mut care = BurnInCare::new(start).dim(1_000, 0).sleep(5_000);
    let mut after = |care: &mut BurnInCare, ms: u32| {
        care.apply(&mut oled, start.wrapping_add(ms));
        oled.flush().unwrap();
        (glass.registers().contrast, glass.is_on())
    };
    assert_eq!(after(&mut care, 999), (0x60, true));
    assert_eq!(after(&mut care, 1_000), (1, true));
    assert_eq!(after(&mut care, 5_000), (1, false));
    assert_eq!(
        [after(&mut care, u32::MAX), after(&mut care, 10)],
        [(1, false); 2]
    );
    care.touch(start + 20);
    assert_eq!(after(&mut care, 30), (0x60, true));
}

#[test]
fn what_the_program_chose_stands() {
    let (mut oled, glass) = running();
    let mut care = BurnInCare::new(0).dim(10, 100).sleep(20).shift(u8::MAX, 0);
    oled.set_contrast(5);
    oled.set_on(false);
    care.apply(&mut oled, 30);
    oled.flush().unwrap();
    assert_eq!(glass.registers().contrast, 5, "dimming must not brighten");

    oled.set_contrast(9);
    care.touch(40);
    care.apply(&mut oled, 40);
    oled.flush().unwrap();
    assert_eq!((glass.registers().contrast, glass.is_on()), (9, false));
}
