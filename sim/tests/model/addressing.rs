//! What a driver may leave out of an address, and what it may not.

use oledkit_sim::{Fault, Fault::*, PointerLoss};

use crate::rig::*;

/// Sends each script to a blank panel. It must raise exactly the fault given.
#[track_caller]
fn check(name: &str, cases: &[(&str, Option<Fault>)]) {
    for (script, fault) in cases {
        assert_eq!(
            send(&blank(name), script),
            fault.as_slice(),
            "{name}: {script}"
        );
    }
}

#[test]
fn page_mode_omissions() {
    let panel = blank("ssd1306-128x64");
    clean(&panel, "10 01 b0 (01) 81 7f (02) 04 10 (04) b1 (01)");
    let rows = panel.picture().crop(0, 0, 6, 9).rows();
    assert_eq!(rows[..3], [".#....", "..#...", "....#."]);
    assert_eq!(rows[8], ".....#");

    let lone = |edited, reloaded| Some(LoneNibble { edited, reloaded });
    check(
        "ssd1306-128x64",
        &[
            ("b0 00 10 (00) 05 (00)", lone(5, 5)),
            ("b0 0f 10 (00) 05 (00)", lone(0x15, 5)),
            ("b0 00 10 (00) 11 (00)", lone(0x11, 0x10)),
            ("b0 0f 17 (00)", None),
            ("b0 0f 17 (00 00)", Some(UnknownPointer(PointerLoss::Wrap))),
            (
                "b0 0f 17 (00) b1 (00)",
                Some(UnknownPointer(PointerLoss::Wrap)),
            ),
            ("b0 00 18 (00)", Some(ColumnOutOfRange(128))),
        ],
    );
    check(
        "sh1106-128x64",
        &[
            ("b0 0f 17 (00 00 00 00 00)", None),
            ("b0 03 18 (00 00)", Some(UnknownPointer(PointerLoss::Wrap))),
        ],
    );
}

#[test]
fn only_some_chips_keep_the_column_over_a_page_command() {
    let script = "b0 04 10 (00) b1 (00)";
    for name in ["ssd1306-128x64", "sh1106-128x64", "sh1107-128x128"] {
        check(name, &[(script, None)]);
    }
    for name in [
        "ssd1305-128x64",
        "ssd1309-128x64",
        "ssd1315-128x64",
        "st7315-128x64",
    ] {
        check(name, &[(script, Some(PageWithoutColumn))]);
    }
}

#[test]
fn windows_fill_across_or_down_and_wrap_to_their_origin() {
    for (mode, first_page, second_page) in [("00", ".##", "..."), ("01", ".#.", ".#.")] {
        let panel = blank("ssd1306-128x64");
        clean(
            &panel,
            &format!("20 {mode} 21 01 02 22 00 01 (00 01 00 00 01)"),
        );
        let rows = corner(&panel, 3, 9);
        assert_eq!([&rows[0], &rows[8]], [first_page, second_page]);
    }
    for (remap, rows) in [("51", ["9a34", "5678"]), ("55", ["9a56", "3478"])] {
        let panel = blank("ssd1327-128x128");
        clean(
            &panel,
            &format!("a0 {remap} 15 00 01 75 00 01 (12 34 56 78 9a)"),
        );
        assert_eq!(corner(&panel, 4, 2), rows);
    }
}

#[test]
fn window_mode_omissions() {
    for (rest, fault) in [
        ("(00 00 00 00) 21 04 05 (00)", None),
        ("(00 00) 22 04 05 (00)", None),
        ("(00 00 00 00) 81 7f (00)", None),
        ("(00) e3 (00)", None),
        ("(00) 21 00 01 (00)", None),
        ("(00 00) 21 04 05 (00)", Some(OneAxisAlone)),
        ("(00) 22 04 05 (00)", Some(OneAxisAlone)),
        ("(00) 81 7f (00)", Some(ResumedWindow)),
        ("21 05 04", Some(IllegalArgument(vec![0x21, 5, 4]))),
        ("21 00 80", Some(IllegalArgument(vec![0x21, 0, 0x80]))),
        ("22 00 08", Some(IllegalArgument(vec![0x22, 0, 8]))),
        ("21 00 (00)", Some(MissingArguments(0x21))),
    ] {
        check(
            "ssd1306-128x64",
            &[(&format!("20 00 21 00 01 22 00 01 {rest}"), fault)],
        );
    }
}

#[test]
fn the_pointer_is_unknown_after_anything_that_may_move_it() {
    let lost = |cause| Some(UnknownPointer(cause));
    check(
        "ssd1306-128x64",
        &[
            ("b0 00 10 20 02 (00)", lost(PointerLoss::Mode)),
            ("20 00 21 00 7f (00)", lost(PointerLoss::Mode)),
            ("b0 00 10 a1 b0 (00)", lost(PointerLoss::Remap)),
            (
                "b0 00 10 26 00 00 00 07 00 ff 2f 2e (00)",
                lost(PointerLoss::Scroll),
            ),
        ],
    );
    let panel = oledkit_sim::VirtualPanel::named("sh1106-128x64").unwrap();
    assert_eq!(send(&panel, "(00)"), [UnknownPointer(PointerLoss::Reset)]);
}

#[test]
fn the_two_styles_do_not_mix() {
    check(
        "ssd1306-128x64",
        &[
            ("21 00 7f", Some(WrongMode(0x21))),
            ("20 10 b0", Some(WrongMode(0xb0))),
            ("20 00 21 00 3f 20 02 b0 00 10 (00)", Some(NarrowWindow)),
            ("20 00 21 00 3f 21 00 7f 20 02 b0 00 10 (00)", None),
        ],
    );
    let past_the_window = "20 00 21 00 7f 20 02 b0 0f 17 (00 00)";
    check(
        "ssd1305-128x32",
        &[(past_the_window, Some(UnknownPointer(PointerLoss::Wrap)))],
    );
    assert!(send(&blank("ssd1306-128x64"), "20 03 (00)").contains(&InvalidMode));
}

#[test]
fn only_a_lenient_panel_obeys_the_other_style() {
    let name = "ssd1306-128x64";
    for (panel, row) in [(blank(name), "#.."), (blank(name).lenient(), "..#")] {
        let faults = send(&panel, "20 00 21 00 7f 22 00 07 02 10 (01)");
        assert_eq!(faults, [WrongMode(0x02), WrongMode(0x10)]);
        assert_eq!(corner(&panel, 3, 1), [row]);
    }
}

#[test]
fn ssd1322_writes_whole_columns_after_5c() {
    for (rest, fault) in [
        ("5c(00 00 00 00) 5c(00 00)", None),
        ("5c(00 00 00 00) a9 15(20 21) 5c(00 00)", None),
        ("(00 00)", Some(DataWithoutWrite)),
        ("5c a9(00 00)", Some(DataWithoutWrite)),
        ("5c(00 00) 5c(00 00)", Some(ResumedWindow)),
        ("5c(00 00 00) a9", Some(HalfColumn)),
        ("c1 a9", Some(MissingArguments(0xc1))),
    ] {
        check(
            "ssd1322-256x64",
            &[(&format!("15(1c 1d) 75(00 00) {rest}"), fault)],
        );
    }
    let panel = blank("ssd1322-256x64");
    clean(&panel, "15(1c 1d) 75(00 00) 5c(12)");
    clean(&panel, "(34 56)");
    assert_eq!(corner(&panel, 6, 1), ["1234.."]);
    panel.end_frame();
    assert_eq!(panel.take_faults(), [HalfColumn]);
}

#[test]
fn sino_wealth_pointers() {
    let panel = blank("sh1107-128x128");
    clean(&panel, "21 bf 01 10 (00 03)");
    assert_eq!(corner(&panel, 3, 3), [".#.", ".#.", "..."]);

    let panel = blank("sh1122-256x64");
    clean(&panel, "b0 00 0f 17 (00 12) 02 10 (34)");
    assert_eq!(corner(&panel, 6, 2), ["......", "12..34"]);
    assert_eq!(
        send(&panel, "b0 3f 0f 17 (00 00)"),
        [UnknownPointer(PointerLoss::Wrap)]
    );

    let panel = blank("sh1106-128x64");
    clean(&panel, "b0 02 10 e0 (01 01) ee (00)");
    assert_eq!(corner(&panel, 3, 1), [".#."]);
}
