//! Gray tables: legal on any input, close to their curves, and blending in their light.

use oledkit_render::{GrayError, GrayLimits, GrayTable};
use proptest::prelude::*;

use crate::reference::seeded;

const SSD1322: GrayLimits = GrayLimits::new(0..=180, 1..=180, 0..=180).unwrap();
const SSD1325: GrayLimits = GrayLimits::new(0..=7, 1..=8, 0..=255).unwrap();
const SSD1327: GrayLimits = GrayLimits::new(1..=63, 1..=63, 31..=63).unwrap();
const SSD1362: GrayLimits = GrayLimits::new(1..=255, 1..=255, 141..=255).unwrap();

/// Tables of every shape, one of which has no pulse at level 1.
pub(crate) const TABLES: [GrayTable; 6] = [
    GrayTable::DEFAULT,
    GrayTable::curve(100, SSD1322),
    GrayTable::curve(400, SSD1322),
    GrayTable::curve(220, SSD1325),
    GrayTable::curve(220, SSD1327),
    GrayTable::curve(50, SSD1362),
];

pub(crate) fn light(table: &GrayTable, level: u8) -> f64 {
    let widths = table.widths();
    let width = level.checked_sub(1).map_or(0, |n| widths[usize::from(n)]);
    f64::from(width) / f64::from(widths[14])
}

fn both_ways(hundredths: u16, limits: GrayLimits) -> [GrayTable; 2] {
    let at_run_time = GrayTable::from_gamma(f32::from(hundredths) / 100.0, limits);
    [GrayTable::curve(hundredths, limits), at_run_time.unwrap()]
}

/// The furthest that a width lies from the curve through the last one.
fn worst_miss(table: &GrayTable, hundredths: u16) -> f64 {
    let ideal = |level| (f64::from(level) / 15.0).powf(f64::from(hundredths) / 100.0);
    let misses = (1..=15).map(|level| (light(table, level) - ideal(level)).abs());
    misses.fold(0.0, f64::max) * f64::from(table.widths()[14])
}

#[test]
fn gamma_one_rises_in_equal_steps() {
    for table in both_ways(100, SSD1322) {
        assert_eq!(table.widths(), std::array::from_fn(|n| 12 * (n as u8 + 1)));
    }
}

#[test]
fn tables_follow_their_curves() {
    for hundredths in 50..=400 {
        for table in both_ways(hundredths, SSD1322) {
            assert_eq!(table.widths()[14], 180);
            assert!(worst_miss(&table, hundredths) <= 3.0, "{table:?}");
        }
    }
}

#[test]
fn the_default_gamma_lights_level_one_and_is_the_same_both_ways() {
    for limits in [SSD1322, SSD1327, SSD1362, GrayLimits::ANY] {
        let [constant, at_run_time] = both_ways(220, limits);
        assert_eq!(constant, at_run_time);
        assert_eq!(constant.widths()[0], 1);
    }
    let default = [
        1, 3, 7, 14, 23, 34, 48, 64, 83, 105, 129, 156, 186, 219, 255,
    ];
    assert_eq!(GrayTable::DEFAULT.widths(), default);
}

#[test]
fn small_steps_shorten_the_table_and_keep_the_curve() {
    let table = GrayTable::curve(220, SSD1325);
    assert_eq!(table.widths()[14], 60);
    assert!(worst_miss(&table, 220) < 1.0, "{table:?}");
}

#[test]
fn bad_input_is_named() {
    for gamma in [f32::NAN, f32::INFINITY, 0.0, -1.0] {
        assert_eq!(GrayTable::from_gamma(gamma, SSD1322), Err(GrayError::Gamma));
    }
    for bad in [f32::NAN, f32::INFINITY, -1.0, 0.5] {
        let mut light = [1.0; 15];
        light[6] = bad;
        let error = GrayError::Light { level: 7 };
        assert_eq!(GrayTable::from_light(light, SSD1322), Err(error));
    }
    let dark = GrayTable::from_light([0.0; 15], SSD1322);
    assert_eq!(dark, Err(GrayError::Light { level: 15 }));

    let counting = std::array::from_fn(|n| n as u8 + 1);
    let table = GrayTable::from_widths(counting, SSD1325);
    assert_eq!(table.unwrap().widths(), counting);
    for (widths, limits, level) in [
        (counting, SSD1327, 15),
        ([0; 15], SSD1327, 1),
        ([5; 15], SSD1322, 2),
        (GrayTable::DEFAULT.widths(), SSD1325, 5),
    ] {
        let error = GrayError::Width { level };
        assert_eq!(GrayTable::from_widths(widths, limits), Err(error));
    }

    assert_eq!(GrayLimits::new(0..=9, 0..=9, 0..=99), None);
    assert_eq!(GrayLimits::new(1..=9, 1..=9, 0..=14), None);
    assert_eq!(GrayLimits::new(0..=7, 1..=8, 120..=255), None);
}

#[test]
fn measured_light_comes_back_as_widths() {
    let table = GrayTable::curve(180, SSD1322);
    let candelas = table.widths().map(|width| f32::from(width) * 0.37);
    assert_eq!(GrayTable::from_light(candelas, SSD1322), Ok(table));
}

#[test]
fn blending_takes_the_level_nearest_in_light() {
    for table in TABLES {
        for case in 0..4096u16 {
            let [beneath, ink, coverage] = [8, 4, 0].map(|shift| (case >> shift) as u8 & 15);
            let share = f64::from(coverage) / 15.0;
            let wanted = light(&table, beneath) * (1.0 - share) + light(&table, ink) * share;
            let miss = |level| (light(&table, level) - wanted).abs();
            let level = table.blend(beneath, ink, coverage);
            assert!((0..16).all(|other| miss(level) <= miss(other) + 1e-9));
            assert!((beneath.min(ink)..=beneath.max(ink)).contains(&level));
            assert!(coverage != 0 || level == beneath);
            assert!(coverage != 15 || level == ink);
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_table_is_legal(
        first in (0..40u8, 0..200u8),
        step in (1..8u8, prop_oneof![0..9u8, 0..200u8]),
        last in (0..128u8, 0..128u8),
        hundredths in prop_oneof![0..500u16, any::<u16>()],
        gamma in prop::num::f32::POSITIVE | prop::num::f32::NORMAL | prop::num::f32::SUBNORMAL,
        mut light in prop::array::uniform15(1e-3..1e3f32),
    ) {
        let [first, step, last] = [first, step, last].map(|(least, more)| least..=least + more);
        if let Some(limits) = GrayLimits::new(first.clone(), step.clone(), last.clone()) {
            light.sort_by(f32::total_cmp);
            for table in [
                GrayTable::curve(hundredths, limits),
                GrayTable::from_gamma(gamma, limits)?,
                GrayTable::from_light(light, limits)?,
            ] {
                let widths = table.widths();
                prop_assert!(first.contains(&widths[0]) && last.contains(&widths[14]));
                prop_assert!(widths.windows(2).all(|pair| step.contains(&(pair[1] - pair[0]))));
                prop_assert_eq!(limits.check(&table), Ok(()));
            }
        }
    }
}
