//! `decode`.

use crate::support::{Desk, flat, lit_box, utf16};

/// Lights every pixel, with the charge pump on.
const LIT: &str = "# all on\ni2c 3c 00 8d 14\ni2c 3c 00 a5 af\n";

#[test]
fn the_supply_and_the_address_come_from_the_trace() {
    let desk = Desk::new();
    let external = LIT.replace("8d 14", "8d 10");
    for (trace, implied) in [
        (LIT.into(), "3c, internal"),
        (utf16(LIT), "3c, internal"),
        (LIT.replace("3c", "3d").into(), "3d, internal"),
        (external.into(), "3c, external"),
    ] {
        desk.write("t", trace);
        assert!(desk.run("decode t --strict").contains(implied));
        assert!(desk.glass("decode t") == flat(128, 64, 255));
    }
    assert!(
        desk.run("decode t --supply internal")
            .contains("line 3: the display was turned on with the charge pump off")
    );
    assert!(desk.glass("decode t --supply internal") == flat(128, 64, 0));
}

#[test]
fn faults_are_grouped_and_fail_only_when_strict() {
    let desk = Desk::new();
    desk.write(
        "t",
        format!(
            "{LIT}{}i2c 3d 00 ae\ni2c 3c 00 81",
            "i2c 3c 00 fe\n".repeat(50)
        ),
    );
    let report = desk.run("decode t --out out.png");
    let faults: Vec<_> = report
        .lines()
        .filter(|line| line.starts_with("line"))
        .collect();
    assert_eq!(
        faults,
        [
            "line 4: command FE is not defined for this chip (50 times)",
            "line 54: a write went to I2C address 3D, which is not the panel's 7-bit address",
            "line 55: command 81 was still waiting for arguments",
        ]
    );
    desk.refuse("decode t --strict --out new.png", "t: 52 protocol faults");
    assert!(
        desk.run("decode t --bus spi")
            .contains("this panel has no I2C bus")
    );
}

#[test]
fn traffic_after_the_last_frame_is_shown() {
    let desk = Desk::new();
    desk.write("t", format!("frame\n{LIT}"));
    desk.run("decode t --out out.gif");
    let (frames, _) = desk.frames("out.gif");
    assert!(frames.len() == 2 && frames[0] == flat(128, 64, 0));
    assert_eq!(lit_box(&frames[1]), [0, 0, 127, 63]);
}

#[test]
fn a_damaged_or_empty_trace_is_refused() {
    let desk = Desk::new();
    for (trace, cause) in [
        (format!("{LIT}\ni2c 3c 4"), "t: line 5: \"4\" is not a byte"),
        (
            format!("{LIT}\nblink").replace('\n', "\r"),
            "t: line 5: unknown event",
        ),
        ("\r\rframe\r\r\nblink".into(), "t: line 4: unknown event"),
        (String::new(), "t: the file is empty"),
        ("# nothing\n\n".into(), "t: the trace is empty"),
    ] {
        desk.write("t", trace);
        desk.refuse("decode t --out out.png", cause);
    }
}
