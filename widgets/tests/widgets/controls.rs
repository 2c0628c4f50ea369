//! The widgets that take keys, and the focus that moves between them.

use oledkit_drivers::prelude::*;
use oledkit_widgets::Key::{Back, Down, Select, Up};
use oledkit_widgets::Length::Share;
use oledkit_widgets::*;

use crate::rig::{assert_rows, gray, mono};

#[test]
fn the_focus_goes_round_the_buttons_and_select_presses_one_once() {
    let (mut rig, mut pressed) = (mono(29, 10), Vec::new());
    let mut view = |ui: &mut Ui<_>| {
        for (text, area) in ["A", "Long"]
            .into_iter()
            .zip(columns(ui.area(), 1, [Share(1); 2]))
        {
            if Button::new(text).show(ui, area) {
                pressed.push(text);
            }
        }
    };
    assert_rows(
        rig.show(&mut view),
        &[
            ".############...############.",
            "##############.#............#",
            "#####..#######.#.#..........#",
            "####.##.######.#.#..........#",
            "####.##.######.#.#..........#",
            "####....######.#.#..........#",
            "####.##.######.#.#..........#",
            "####.##.######.#.####.#.#.#.#",
            "##############.#............#",
            ".############...############.",
        ],
    );
    rig.after(
        &[Select, Down, Select, Down, Select, Up, Select, Back],
        view,
    );
    assert_eq!(pressed, ["A", "Long", "A", "Long"]);
}

#[test]
fn a_view_can_move_the_focus() {
    let (mut rig, mut pressed) = (mono(30, 10), Vec::new());
    rig.after(&[Select, Back, Select], |ui| {
        if ui.take(Back) {
            ui.set_focus(2);
        }
        let cells = columns(ui.area(), 0, [Share(1); 3]);
        pressed.extend((0..3).filter(|&at| Button::new("A").show(ui, cells[at])));
    });
    assert_eq!(pressed, [0, 2]);
}

#[test]
fn select_flips_a_toggle() {
    let (mut rig, mut on) = (gray(27, 8), false);
    let mut view = |ui: &mut Ui<_>| _ = Toggle::new("Too long", &mut on).show(ui, ui.area());
    assert_rows(
        rig.show(&mut view),
        &[
            ".4444444444444444444444444.",
            "444fff444444444.........444",
            "4444f444444444.aeea......44",
            "4444f444444444.effe......44",
            "4444f444444444.effe......44",
            "4444f444444444.aeea......44",
            "4444f44f4f4f444.........444",
            ".4444444444444444444444444.",
        ],
    );
    assert_rows(
        rig.after(&[Select], &mut view),
        &[
            ".4444444444444444444444444.",
            "444fff444444444fffffffff444",
            "4444f444444444ffffffc77cf44",
            "4444f444444444ffffff7447f44",
            "4444f444444444ffffff7447f44",
            "4444f444444444ffffffc77cf44",
            "4444f44f4f4f444fffffffff444",
            ".4444444444444444444444444.",
        ],
    );
    assert!(on);
}

#[test]
fn a_slider_is_edited_kept_and_restored() {
    let (mut rig, mut value) = (mono(19, 7), 0);
    let mut after = |keys: &[Key]| {
        let rows = rig.after(keys, |ui| {
            Slider::new(&mut value, 0..=12).step(5).show(ui, ui.area());
        });
        (value, rows)
    };
    let (value, rows) = after(&[Up]);
    assert_eq!(value, 0);
    assert_rows(
        rows,
        &[
            ".#################.",
            "###################",
            "##...##############",
            "##....#.#.#.#.#.###",
            "##...##############",
            "###################",
            ".#################.",
        ],
    );
    let (value, rows) = after(&[Select, Up]);
    assert_eq!(value, 5);
    assert_rows(
        rows,
        &[
            ".#################.",
            "#.................#",
            "#......###........#",
            "#.########.#.#.#..#",
            "#......###........#",
            "#.................#",
            ".#################.",
        ],
    );
    assert_eq!(after(&[Up, Up, Up, Select]).0, 12);
    assert_eq!(after(&[Select, Down, Down, Back, Down]).0, 12);
}

#[test]
fn a_slider_leaves_a_stray_value_alone_until_it_is_edited() {
    let mut rig = mono(19, 7);
    let mut after = |keys: &[Key], value: &mut i32| {
        rig.after(keys, |ui| {
            _ = Slider::new(value, 0..=12).show(ui, ui.area())
        })
    };
    let mut stray = i32::MAX;
    assert_eq!(after(&[], &mut stray), after(&[], &mut 12));
    assert_eq!(stray, i32::MAX);
    after(&[Select, Up], &mut stray);
    assert_eq!(stray, 12);
}

#[test]
fn an_edit_ends_when_its_control_goes_away() {
    let (mut rig, mut value) = (mono(19, 7), 3);
    let mut view = |ui: &mut Ui<_>| _ = Slider::new(&mut value, 0..=9).show(ui, ui.area());
    rig.after(&[Select, Up], &mut view);
    rig.show(|_| {});
    rig.after(&[Up, Back], view);
    assert_eq!(value, 4);
}

#[test]
fn press_says_whether_the_key_had_a_taker() {
    let mut screen = mono(8, 8).screen;
    let view = |ui: &mut Ui<_>| _ = Button::new("").show(ui, ui.area());
    assert_eq!(
        [Select, Down, Back].map(|key| screen.press(key, view)),
        [true, false, false]
    );
    assert!(screen.press(Back, |ui| _ = ui.take(Back)));
}

#[derive(Default)]
struct Page {
    on: [bool; 2],
    asking: bool,
    answers: Vec<Answer>,
}

impl Page {
    fn view(&mut self, ui: &mut Ui<BinaryColor>, buttons: &[&str]) {
        for (on, area) in self.on.iter_mut().zip(rows(ui.area(), 0, [Share(1); 2])) {
            Toggle::new("", on).show(ui, area);
        }
        let dialog = Dialog::new("Sure about all this?").buttons(buttons);
        if self.asking
            && let Some(answer) = dialog.show(ui, ui.area())
        {
            self.answers.push(answer);
            self.asking = false;
        }
    }
}

#[test]
fn a_dialog_has_the_keys_to_itself_and_gives_the_focus_back() {
    let (mut rig, mut page, buttons) = (mono(40, 20), Page::default(), &["No", "Yes"]);
    let before = rig.after(&[Down], |ui| page.view(ui, buttons));
    page.asking = true;
    assert_rows(
        rig.after(&[Down], |ui| page.view(ui, buttons)),
        &[
            ".######################################.",
            "##....................................##",
            "#......................................#",
            "#..##..................................#",
            "#.#..#.................................#",
            "#..#...#..#.#.#...##........###........#",
            "#...#..#..#.##.#.#.##......#..#........#",
            "#.#..#.#..#.#....##........#..#........#",
            "#..##...###.#.....##........###.#.#.#..#",
            "#......................................#",
            "#.....................###############..#",
            "#....#..#............#.###.###########.#",
            "#....##.#............#.###.###########.#",
            "#....####..##........##.#.##..####..##.#",
            "#....#.##.#..#.......###.##.#..##..###.#",
            "#....#.##.#..#.......###.##..######.##.#",
            "#....#..#..##........###.###..###..###.#",
            "#.....................###############..#",
            "##....................................##",
            ".######################################.",
        ],
    );
    assert_eq!(rig.after(&[Select], |ui| page.view(ui, buttons)), before);
    for key in [Select, Back] {
        page.asking = true;
        rig.after(&[key], |ui| page.view(ui, buttons));
    }
    assert_eq!(
        page.answers,
        [Answer::Button(1), Answer::Button(0), Answer::Dismissed]
    );
    rig.after(&[Select], |ui| page.view(ui, buttons));
    assert_eq!(page.on, [false, true]);
}

#[test]
fn a_dialog_copes_with_too_many_buttons_and_with_none() {
    let (mut rig, mut page) = (mono(30, 20), Page::default());
    page.asking = true;
    assert_rows(
        rig.after(&[Up], |ui| page.view(ui, &["One", "Two", "Six"])),
        &[
            ".############################.",
            "##..........................##",
            "#............................#",
            "#..##........................#",
            "#.#..#.......................#",
            "#..#...#..#.#.#...##.........#",
            "#...#..#..#.##.#.#.##........#",
            "#.#..#.#..#.#....##..........#",
            "#..##...###.#.....##..#.#.#..#",
            "#............................#",
            "#..#######################...#",
            "#.######..####.############..#",
            "#.#####.##.################..#",
            "#.######.####..##.##.######..#",
            "#.#######.####.###..#######..#",
            "#.#####.##.###.###..#######..#",
            "#.######..###...#.##.######..#",
            "#..#######################...#",
            "##..........................##",
            ".############################.",
        ],
    );
    assert_rows(
        rig.after(&[Up], |ui| page.view(ui, &[])),
        &[
            ".############################.",
            "##..........................##",
            "#............................#",
            "#.....##.....................#",
            "#....#..#....................#",
            "#.....#...#..#.#.#...##......#",
            "#......#..#..#.##.#.#.##.....#",
            "#....#..#.#..#.#....##.......#",
            "#.....##...###.#.....##......#",
            "#............................#",
            "#............................#",
            "#......#.....................#",
            "#......#.....................#",
            "#..###.###...##..#..#........#",
            "#.#..#.#..#.#..#.#..#........#",
            "#.#..#.#..#.#..#.#..#........#",
            "#..###.###...##...###.#.#.#..#",
            "#............................#",
            "##..........................##",
            ".############################.",
        ],
    );
    rig.after(&[Select], |ui| page.view(ui, &[]));
    assert_eq!(page.answers, [Answer::Dismissed]);
}

#[test]
fn a_low_dialog_gives_up_its_frame_for_its_message() {
    let rows = mono(20, 16).show(|ui| _ = Dialog::new("Done").show(ui, ui.area()));
    let label = mono(20, 8).show(|ui| Label::new("Done").show(ui, ui.area()));
    assert_eq!(rows[..8], label);
    assert_eq!(rows[8], ".##################.");
}
