//! The widgets that only show something.

use oledkit_drivers::prelude::*;
use oledkit_drivers::render::{Sprite, sprite};
use oledkit_widgets::*;

use crate::rig::{assert_rows, gray, mono};

pub(crate) const ARROW: Sprite<BinaryColor> = sprite!(rows_msb_first, 5, 3, &[0x20, 0x70, 0xF8]);

#[test]
fn a_label_is_aligned_and_a_long_one_is_cut_or_wrapped() {
    let rows = mono(20, 8).show(|ui| Label::new("Hi").align(Align::End).show(ui, ui.area()));
    assert_rows(
        rows,
        &[
            "....................",
            "..........#..#...#..",
            "..........#..#......",
            "..........####..##..",
            "..........#..#...#..",
            "..........#..#...#..",
            "..........#..#..###.",
            "....................",
        ],
    );
    let rows = mono(20, 8).show(|ui| Label::new("Hi there").show(ui, ui.area()));
    assert_rows(
        rows,
        &[
            "....................",
            "#..#...#............",
            "#..#................",
            "####..##............",
            "#..#...#............",
            "#..#...#............",
            "#..#..###.#.#.#.....",
            "....................",
        ],
    );
    let rows = gray(20, 16).show(|ui| Label::new("Hi there").wrap().muted().show(ui, ui.area()));
    assert_rows(
        rows,
        &[
            "....................",
            "a..a...a............",
            "a..a................",
            "aaaa..aa............",
            "a..a...a............",
            "a..a...a............",
            "a..a..aaa...........",
            "....................",
            "....................",
            ".a...a..............",
            ".a...a..............",
            "aaa..aaa...aa.......",
            ".a...a..a.a.aa......",
            ".a.a.a..a.aa........",
            "..a..a..a..aa..a.a.a",
            "....................",
        ],
    );
}

#[test]
fn a_box_lower_than_its_font_keeps_the_descenders() {
    let label = Label::new("Log").font(&oledkit_drivers::fonts::REGULAR_SMOOTH);
    let [whole, low] = [14, 12].map(|height| gray(24, height).show(|ui| label.show(ui, ui.area())));
    assert_eq!(low, whole[2..]);
}

#[test]
fn a_value_shrinks_then_drops_its_unit_and_is_never_cut() {
    let show = |width, height| {
        mono(width, height).show(|ui| Value::new(-5).decimals(1).unit("V").show(ui, ui.area()))
    };
    assert_rows(
        show(34, 9),
        &[
            ".........###........######..#..#..",
            "........##.##.......##......#..#..",
            ".......##...##......##......#..#..",
            ".......##...##......######..#..#..",
            ".......##...##..........###..##...",
            "..####.##...##...........##..##...",
            "..####.##...##...........##.......",
            "........##.##..##.......###.......",
            ".........###...##...######........",
        ],
    );
    assert_rows(
        show(26, 6),
        &[
            ".......#.......####..#..#.",
            "......#.#......#.....#..#.",
            "......#.#......###...#..#.",
            "####..#.#.........#..#..#.",
            "......#.#...#..#..#...##..",
            ".......#...###..##....##..",
        ],
    );
    assert_rows(
        show(20, 6),
        &[
            ".......#.......####.",
            "......#.#......#....",
            "......#.#......###..",
            "####..#.#.........#.",
            "......#.#...#..#..#.",
            ".......#...###..##..",
        ],
    );
    assert_rows(
        show(12, 8),
        &[
            "....#.#.....",
            "....#.#.....",
            "...#####....",
            "....#.#.....",
            "...#####....",
            "....#.#.....",
            "....#.#.....",
            "............",
        ],
    );
}

#[test]
fn a_value_spells_every_number() {
    for (value, decimals, text) in [
        (0, 0, "0"),
        (7, 2, "0.07"),
        (1000, 1, "100.0"),
        (i32::MAX, 0, "2147483647"),
        (i32::MIN, 9, "-2.147483648"),
        (-1, 200, "-0.000000001"),
    ] {
        let value = Value::new(value).decimals(decimals).align(Align::Start);
        assert_eq!(
            mono(64, 8).show(|ui| value.show(ui, ui.area())),
            mono(64, 8).show(|ui| Label::new(text).show(ui, ui.area())),
        );
    }
}

#[test]
fn an_icon_is_centred_cropped_and_hidden() {
    let mut rig = mono(7, 5);
    #[rustfmt::skip]
    assert_rows(rig.show(|ui| Icon::new(ARROW).show(ui, ui.area())), &[
        ".......",
        "...#...",
        "..###..",
        ".#####.",
        ".......",
    ]);
    let hidden = rig.show(|ui| Icon::new(ARROW).visible(false).show(ui, ui.area()));
    assert_rows(hidden, &["......."; 5]);
    let cropped = gray(3, 3).show(|ui| Icon::new(ARROW).show(ui, ui.area()));
    #[rustfmt::skip]
    assert_rows(cropped, &[
        ".f.",
        "fff",
        "fff",
    ]);
}

#[test]
fn a_status_bar_gives_up_its_title_and_then_its_icons() {
    let icons = [Icon::new(ARROW); 2];
    let bar = StatusBar::new("Hall").icons(&icons).detail("12");
    assert_rows(
        mono(50, 9).show(|ui| bar.show(ui, ui.area())),
        &[
            "..................................................",
            "#..#.......##...##........................#...##..",
            "#..#........#....#........#.......#......##..#..#.",
            "####..###...#....#.......###.....###......#.....#.",
            "#..#.#..#...#....#......#####...#####.....#...##..",
            "#..#.#..#...#....#........................#..#....",
            "#..#..###..###..###......................###.####.",
            "..................................................",
            "#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.#.",
        ],
    );
    assert_rows(
        mono(20, 8).show(|ui| bar.show(ui, ui.area())),
        &[
            "....................",
            "............#...##..",
            "....#......##..#..#.",
            "...###......#.....#.",
            "..#####.....#...##..",
            "............#..#....",
            "...........###.####.",
            "....................",
        ],
    );
}

#[test]
fn a_progress_bar_fills_from_the_left_and_stops_at_its_ends() {
    let show = |value| mono(14, 5).show(|ui| ProgressBar::new(value, 0..=10).show(ui, ui.area()));
    assert_rows(
        show(3),
        &[
            ".############.",
            "#............#",
            "#.###........#",
            "#............#",
            ".############.",
        ],
    );
    assert_eq!(show(i32::MIN), show(0));
    assert_eq!(show(i32::MAX), show(10));
    let widest = ProgressBar::new(0, i32::MIN..=i32::MAX);
    assert_rows(
        gray(8, 1).show(|ui| widest.show(ui, ui.area())),
        &["ffff4444"],
    );
    let flat = ProgressBar::new(5, 5..=5);
    assert_rows(
        mono(6, 2).show(|ui| flat.show(ui, ui.area())),
        &["#.#.#.", ".#.#.#"],
    );
}

#[test]
fn a_needle_turns_from_left_to_right_and_stops_there() {
    let show = |value| mono(21, 12).show(|ui| Gauge::new(value, 0..=4).show(ui, ui.area()));
    assert_rows(
        show(3),
        &[
            ".......#######.......",
            ".....##...#...##.....",
            "....#.....#.....#....",
            "...#.............#...",
            "..#.#...........#.#..",
            ".#.............#...#.",
            ".#............#....#.",
            "#............#......#",
            "#...........#.......#",
            "#........###........#",
            "###......###......###",
            ".........###.........",
        ],
    );
    assert_rows(
        show(-9),
        &[
            ".......#######.......",
            ".....##...#...##.....",
            "....#.....#.....#....",
            "...#.............#...",
            "..#.#...........#.#..",
            ".#.................#.",
            ".#.................#.",
            "#...................#",
            "#...................#",
            "#........###........#",
            "############......###",
            ".........###.........",
        ],
    );
    assert_eq!(show(99), show(4));
}

#[test]
fn a_sparkline_spans_its_box() {
    let show = |samples: &[i16]| {
        mono(9, 5).show(|ui| Sparkline::new(samples.iter().copied()).show(ui, ui.area()))
    };
    #[rustfmt::skip]
    assert_rows(show(&[10, 50, 10]), &[
        "....#....",
        "...#.#...",
        "..#...#..",
        ".#.....#.",
        "#.......#",
    ]);
    #[rustfmt::skip]
    assert_rows(show(&[7]), &[
        ".........",
        ".........",
        "#########",
        ".........",
        ".........",
    ]);
    assert_rows(show(&[]), &["........."; 5]);

    let mut long = [0; 900];
    long[450] = 1;
    #[rustfmt::skip]
    assert_rows(show(&long), &[
        "....#....",
        "....#....",
        "....#....",
        "....#....",
        "#########",
    ]);

    let beyond = Sparkline::new([-99, 99]).range(0..=1).filled();
    let rows = gray(4, 4).show(|ui| beyond.clone().show(ui, ui.area()));
    #[rustfmt::skip]
    assert_rows(rows, &[
        "...f",
        "..f4",
        ".f44",
        "f444",
    ]);
}

#[test]
fn bars_stand_on_zero_and_the_last_ones_show() {
    let show = |width, samples: &[i32]| {
        gray(width, 4).show(|ui| BarChart::new(samples.iter().copied()).show(ui, ui.area()))
    };
    #[rustfmt::skip]
    assert_rows(show(8, &[2, -1, 0]), &[
        "ff......",
        "aa......",
        "aa4aa4ff",
        "...ff...",
    ]);
    #[rustfmt::skip]
    assert_rows(show(3, &[900, 1, 2, 3]), &[
        "..f",
        ".fa",
        "faa",
        "aaa",
    ]);
    #[rustfmt::skip]
    assert_rows(show(3, &[]), &[
        "...",
        "...",
        "...",
        "444",
    ]);
    let beyond = BarChart::new([i32::MIN, i32::MAX]).range(0..=9);
    #[rustfmt::skip]
    assert_rows(mono(2, 3).show(|ui| beyond.clone().show(ui, ui.area())), &[
        ".#",
        ".#",
        "##",
    ]);
}

#[test]
fn a_marquee_rests_slides_and_comes_round() {
    let show = |text, millis| {
        mono(16, 8).show(|ui| Marquee::new(text, millis).speed(10).show(ui, ui.area()))
    };
    assert_rows(
        show("ABCD", 0),
        &[
            "................",
            ".##..###...##..#",
            "#..#.#..#.#..#.#",
            "#..#.###..#....#",
            "####.#..#.#....#",
            "#..#.#..#.#..#.#",
            "#..#.###...##..#",
            "................",
        ],
    );
    assert_eq!(show("ABCD", 1099), show("ABCD", 0));
    assert_rows(
        show("ABCD", 1500),
        &[
            "................",
            "###...##..###...",
            "#..#.#..#.#..#..",
            "###..#....#..#..",
            "#..#.#....#..#..",
            "#..#.#..#.#..#..",
            "###...##..###...",
            "................",
        ],
    );
    // A lap is the text's 20 pixels and a gap of 16.
    assert_rows(
        show("ABCD", 4000),
        &[
            "................",
            ".......##..###..",
            "......#..#.#..#.",
            "......#..#.###..",
            "......####.#..#.",
            "......#..#.#..#.",
            "......#..#.###..",
            "................",
        ],
    );
    assert_eq!(show("ABCD", 4600), show("ABCD", 0));
    assert_eq!(show("AB", 1500), show("AB", 0));
}
