//! `image`, and Rust source from `image` and `font`.

use std::process::Command;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::{OriginDimensions, Size};
use oledkit_render::Picture;

use crate::support::{Desk, flat, gif, noise};

#[test]
fn a_packed_animation_plays_as_its_source_does() {
    let desk = Desk::new();
    for (depth, panel, width) in [(1, "ssd1306-128x64", 128), (4, "ssd1327-96x96", 96)] {
        desk.write(
            "in.gif",
            gif(&[90, 90, 200].map(|gray| flat(width, 64, gray)), 9),
        );
        let options = format!("--panel {panel} --gamma 1.5");
        desk.run(&format!(
            "image in.gif --depth {depth} {options} --out packed"
        ));
        desk.run(&format!("play in.gif {options} --out direct.gif"));
        desk.run(&format!("play packed {options} --out packed.gif"));
        assert!(
            desk.frames("packed.gif") == desk.frames("direct.gif"),
            "{panel}"
        );
    }
}

#[test]
fn a_picture_keeps_its_size_unless_it_is_fitted() {
    let desk = Desk::new();
    desk.save("icon.png", noise(13, 9, 4, 1));
    for (options, width, height) in [
        ("", 13, 9),
        ("--fit cover", 128, 64),
        ("--panel led091w", 128, 32),
    ] {
        desk.run(&format!("image icon.png --depth 4 --out packed {options}"));
        let size = Picture::<Gray4>::new(&desk.read("packed")).unwrap().size();
        assert_eq!(size, Size::new(width, height));
    }
}

#[test]
fn source_compiles_to_the_same_bytes_whatever_the_files_are_called() {
    let desk = Desk::new();
    let mut names = vec![
        ("my logo-2", "MY_LOGO_2"),
        ("9", "ASSET_9"),
        ("fn", "FN"),
        ("温_", "ASSET"),
        ("a;b{}'", "A_B"),
    ];
    if cfg!(unix) {
        names.push(("x\ncompile_error!(\"y\");\r\u{202e}*", "X_COMPILE_ERROR_Y"));
    }
    desk.save("in.png", noise(13, 9, 1, 1));
    desk.run("image in.png --depth 1 --out packed");
    desk.run("font small --depth 1 --out baked");
    desk.run("font small --depth 1 --out small.rs");
    let mut checks = String::from("assert!(SMALL == include_bytes!(\"baked\"));");
    let mut program = String::from("#![deny(warnings)] include!(\"small.rs\");");
    for (name, identifier) in names {
        let source = format!("{name}.rs");
        desk.write(name, desk.read("in.png"));
        let output = desk
            .command("image --depth 1 --out")
            .args([&source, name])
            .output()
            .unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).lines().count(), 1);
        program += &format!("include!({source:?}); const _: u8 = {identifier}[0];");
        checks += &format!("assert!({identifier} == include_bytes!(\"packed\"));");
        checks += &format!("assert!({identifier}.as_ptr().cast::<u32>().is_aligned());");
    }
    desk.write("main.rs", format!("{program} fn main() {{ {checks} }}"));
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let built = rustc
        .arg(desk.path("main.rs"))
        .arg("--out-dir")
        .arg(desk.path(""))
        .output()
        .unwrap();
    assert!(
        built.status.success(),
        "{}",
        String::from_utf8_lossy(&built.stderr)
    );
    assert!(Command::new(desk.path("main")).status().unwrap().success());
}
