//! Mistakes on the command line.

use crate::support::Desk;

#[test]
fn each_mistake_gets_one_line() {
    let desk = Desk::new();
    for (line, wanted) in [
        ("--panel ssd1036-128x64", "did you mean ssd1306-128x64?"),
        ("--panel x312", "did you mean x312-5664aswdf01?"),
        (
            "--panel ssd1322-256x64 --bus i2c",
            "no i2c bus; use --bus spi or spi3",
        ),
        (
            "--panel led091w --bus spi --trace t",
            "led091w: this panel has no spi bus",
        ),
        (
            "--panel prog1206w --supply internal",
            "use --supply external",
        ),
        ("--max-write 15", "at least 16"),
        ("--gamma 0", "above 0"),
        ("--gamma -1", "above 0"),
        ("--gamma nan", "above 0"),
        ("--rotate 45", "0, 90, 180, 270"),
        ("--scale 0 --out a.png", "1 to 32"),
        ("--scale 2", "needs --out"),
        ("--outline --trace t", "needs --out"),
        ("paly", "'play'"),
        ("play", "<INPUT>"),
        ("play in --pannel x", "'--panel'"),
        ("image in --out x", "--depth"),
        (
            "text --fit none hi --font small",
            "--fit does not apply to text; it is for play, image",
        ),
    ] {
        desk.refuse(line, wanted);
    }
}

#[test]
fn options_may_come_before_the_command() {
    let glass = Desk::new().glass("--panel LED091W --bus=i2c text play --font small");
    assert_eq!(glass.dimensions(), (128, 32));
}
