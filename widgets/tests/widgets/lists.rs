//! The menu and the console, and what their scroll hints save.

use std::fmt::Write;

use oledkit_drivers::prelude::*;
use oledkit_drivers::{Preset, Scrolling};
use oledkit_widgets::Key::{Back, Down, Select, Up};
use oledkit_widgets::Length::Share;
use oledkit_widgets::*;

use crate::rig::{Rig, assert_rows, gray, mono};

#[derive(Default)]
struct Settings {
    menu: MenuState,
    level: i32,
    eco: bool,
    mode: usize,
    acted: Vec<usize>,
}

impl Settings {
    fn view<C: Depth>(&mut self, ui: &mut Ui<C>) {
        let items = &mut [
            Item::number("Level", &mut self.level, 0..=9)
                .step(4)
                .decimals(1)
                .unit("V"),
            Item::toggle("Eco", &mut self.eco),
            Item::choice("M", &mut self.mode, &["a", "b"]),
            Item::link("Far too long"),
        ];
        self.acted
            .extend(Menu::new(&mut self.menu, items).show(ui, ui.area()));
    }
}

#[test]
fn a_menu_edits_its_values_and_scrolls_to_the_selection() {
    let (mut rig, mut settings) = (mono(46, 16), Settings::default());
    let mut after = |keys: &[Key]| rig.after(keys, |ui| settings.view(ui));
    assert_rows(
        after(&[Up]),
        &[
            ".##########################################..#",
            "##.#####################.#########.##.##.###.#",
            "##.####################.#.#######.#.#.##.###.#",
            "##.#####..#############.#.#######.#.#.##.###.#",
            "##.####.#..############.#.#######.#.#.##.###.#",
            "##.####..##############.#.###.###.#.##..####.#",
            "##....##..##.#.#.#######.###...###.###..####.#",
            ".############################.#############..#",
            "..............................................",
            "..####..........................#########.....",
            "..#............................##.......##....",
            "..###....##..##................#.##......#....",
            "..#.....#...#..#...............#.##......#....",
            "..#.....#...#..#...............##.......##....",
            "..####...##..##.................#########.....",
            "..............................................",
        ],
    );
    assert_rows(
        after(&[Select, Up]),
        &[
            ".....................######################..#",
            "..#.................####.#########.##.##.###.#",
            "..#.................###.#.#######..##.##.###.#",
            "..#.....##..........###.#.######.#.##.##.###.#",
            "..#....#.##.........###.#.######....#.##.###.#",
            "..#....##...........###.#.###.####.###..####.#",
            "..####..##..#.#.#...####.###...###.###..####.#",
            ".....................########.#############..#",
            "..............................................",
            "..####..........................#########.....",
            "..#............................##.......##....",
            "..###....##..##................#.##......#....",
            "..#.....#...#..#...............#.##......#....",
            "..#.....#...#..#...............##.......##....",
            "..####...##..##.................#########.....",
            "..............................................",
        ],
    );
    after(&[Select, Select, Up, Back, Down, Select, Down, Select]);
    assert_rows(
        after(&[Down, Down, Select]),
        &[
            "..............................................",
            "..#..#...............................#........",
            "..####...............................#........",
            "..####...............................###......",
            "..#..#...............................#..#.....",
            "..#..#...............................#..#.....",
            "..#..#...............................###......",
            "..............................................",
            ".##########################################..#",
            "##....#################.##############.#####.#",
            "##.####################.###############.####.#",
            "##...###...#.#.#######...###############.###.#",
            "##.####.##.#..#.#######.###############.####.#",
            "##.####.##.#.##########.#.############.#####.#",
            "##.#####...#.###########.##.#.#.############.#",
            ".##########################################..#",
        ],
    );
    assert_eq!((settings.level, settings.eco, settings.mode), (4, true, 1));
    assert_eq!(settings.acted, [0, 0, 0, 1, 2, 3]);
}

#[test]
fn a_menu_copes_with_no_items_and_with_stray_indices() {
    let mut state = MenuState::new();
    state.select(99);
    let rows = mono(10, 8).after(&[Down, Select], |ui| {
        assert_eq!(Menu::new(&mut state, &mut []).show(ui, ui.area()), None);
    });
    #[rustfmt::skip]
    assert_rows(rows, &[
        "..........",
        "..........",
        "..........",
        "..........",
        "..####....",
        "..........",
        "..........",
        "..........",
    ]);

    let (mut rig, mut chosen) = (mono(20, 8), usize::MAX);
    state.select(99);
    let mut view = |ui: &mut Ui<_>| {
        let items = &mut [Item::choice("M", &mut chosen, &["a"])];
        Menu::new(&mut state, items).show(ui, ui.area());
    };
    assert_rows(
        rig.show(&mut view),
        &[
            ".##################.",
            "##.##.#########.####",
            "##....########.#.###",
            "##....##########.###",
            "##.##.#########.####",
            "##.##.##############",
            "##.##.#########.####",
            ".##################.",
        ],
    );
    rig.after(&[Select], view);
    assert_eq!(chosen, 0);
}

#[test]
fn the_focus_passes_through_a_menu_to_the_next_control() {
    let (mut state, mut on) = (MenuState::new(), false);
    mono(40, 32).after(&[Down, Down, Select], |ui| {
        let [top, bottom] = rows(ui.area(), 0, [Share(1); 2]);
        let items = &mut [Item::action("a"), Item::action("b")];
        assert_eq!(Menu::new(&mut state, items).show(ui, top), None);
        Toggle::new("", &mut on).show(ui, bottom);
    });
    assert_eq!((state.selected(), on), (1, true));
}

#[test]
fn a_menu_glides_by_the_callers_clock_even_as_that_wraps() {
    let (mut rig, mut state) = (mono(30, 16), MenuState::new());
    let hints = [0, 0, 30, 60, 120, 500].map(|millis: u32| {
        let items = &mut ["a", "b", "c"].map(Item::action);
        let now = (u32::MAX - 40).wrapping_add(millis);
        rig.screen.draw(&mut rig.oled, |ui| {
            Menu::new(&mut state, items).glide(now).show(ui, ui.area());
        });
        state.select(2);
        let hint = rig.oled.damage().scroll_hint();
        rig.oled.flush().unwrap();
        hint
    });
    assert_eq!(hints, [0, 0, -2, -2, -4, 0]);
}

#[test]
fn a_console_fills_wraps_scrolls_and_looks_back() {
    let (mut rig, mut log) = (mono(16, 16), Console::<64>::new());
    assert_rows(
        rig.show(|ui| log.show(ui, ui.area())),
        &["................"; 16],
    );
    writeln!(log, "{}", 1).unwrap();
    let first = rig.show(|ui| log.show(ui, ui.area()));
    assert_rows(
        first.clone(),
        &[
            "................",
            "..#.............",
            ".##.............",
            "..#.............",
            "..#.............",
            "..#.............",
            ".###............",
            "................",
            "................",
            "................",
            "................",
            "................",
            "................",
            "................",
            "................",
            "................",
        ],
    );
    write!(log, "\r\nABCD").unwrap();
    let last = rig.show(|ui| log.show(ui, ui.area()));
    assert_rows(
        last.clone(),
        &[
            "................",
            ".##..###...##...",
            "#..#.#..#.#..#..",
            "#..#.###..#.....",
            "####.#..#.#.....",
            "#..#.#..#.#..#..",
            "#..#.###...##...",
            "................",
            "................",
            "###.............",
            "#..#............",
            "#..#............",
            "#..#............",
            "#..#............",
            "###.............",
            "................",
        ],
    );
    log.scroll_back(i32::MAX);
    assert_eq!(rig.show(|ui| log.show(ui, ui.area())), first);
    log.scroll_back(-2);
    assert_eq!(rig.show(|ui| log.show(ui, ui.area())), last);
}

#[test]
fn a_full_console_drops_its_oldest_lines_and_keeps_characters_whole() {
    let mut log = Console::<8>::new();
    write!(log, "one\ntwo\nsix").unwrap();
    assert_eq!(log.as_str(), "two\nsix");
    write!(log, "°°°°€").unwrap();
    assert_eq!(log.as_str(), "°°€");
    let mut tiny = Console::<1>::new();
    write!(tiny, "a€").unwrap();
    assert_eq!(tiny.as_str(), "a");
    write!(Console::<0>::new(), "a").unwrap();
}

const LINES: [&str; 5] = [
    "Boiler on, flow at 61",
    "window open upstairs",
    "Schedule: night, 17",
    "humidity 48%, rising",
    "Pump speed set to 3",
];

/// Runs `step` with and without following hints, and checks that the glass is the same for less.
fn assert_hints_pay<P: Preset, S: Default>(
    rig: fn(u32, u32) -> Rig<P>,
    step: impl Fn(&mut Rig<P>, &mut S, usize) -> Vec<String>,
) {
    let [plain, hinted] = [Scrolling::Off, Scrolling::Hinted].map(|scrolling| {
        let (mut rig, mut state) = (rig(128, 64).scrolling(scrolling), S::default());
        let (mut pictures, mut moves) = (Vec::new(), 0);
        for index in 0..30 {
            if index == 10 {
                rig.glass.take_meter();
            }
            let start = rig.glass.registers().start_line;
            pictures.push(step(&mut rig, &mut state, index));
            moves += u32::from(index >= 10 && rig.glass.registers().start_line != start);
        }
        (pictures, moves, rig.glass.meter().clocks)
    });
    assert!(plain.0 == hinted.0);
    assert_eq!((plain.1, hinted.1), (0, 20));
    assert!(hinted.2 < plain.2 * 2 / 3, "{} of {}", hinted.2, plain.2);
}

#[test]
fn a_menu_moves_the_start_line_and_sends_less() {
    fn step<P: Preset>(rig: &mut Rig<P>, state: &mut MenuState, _: usize) -> Vec<String> {
        let mut items: Vec<_> = (0..40).map(|row| Item::action(LINES[row % 5])).collect();
        rig.after(&[Down], |ui| {
            _ = Menu::new(state, &mut items).show(ui, ui.area())
        })
    }
    assert_hints_pay(mono, step);
    assert_hints_pay(gray, step);
}

#[test]
fn a_console_moves_the_start_line_and_sends_less() {
    fn step<P: Preset>(rig: &mut Rig<P>, log: &mut Console<256>, index: usize) -> Vec<String> {
        writeln!(log, "{}", LINES[index % 5]).unwrap();
        rig.show(|ui| log.show(ui, ui.area()))
    }
    assert_hints_pay(mono, step);
    assert_hints_pay(gray, step);
}
