//! Outputs appear whole or not at all.

use crate::support::{Desk, encode, flat, noise};

#[test]
fn a_late_failure_leaves_both_outputs_as_they_were() {
    let desk = Desk::new();
    desk.save("in/1.png", noise(128, 64, 1, 1));
    let mut damaged = encode(noise(128, 64, 1, 2), image::ImageFormat::Png);
    damaged[100..200].fill(0xff);
    desk.write("in/2.png", damaged);
    desk.write("old.gif", "kept");
    desk.refuse("play in --out old.gif --trace new", "2.png: ");
}

#[test]
fn neither_output_appears_if_one_cannot() {
    let desk = Desk::new();
    desk.save("in.png", flat(8, 8, 255));
    desk.write("old", "kept");
    desk.write("folder.png/file", "kept");
    desk.refuse(
        "play in.png --trace old --out absent/out.png",
        "absent/out.png: ",
    );
    desk.refuse(
        "play in.png --trace old --out folder.png",
        "folder.png: this is a folder",
    );
    desk.refuse(
        "play in.png --trace old --out out.jpg",
        "out.jpg: --out must end in",
    );
    desk.refuse(
        "play in.png --trace out.png --out ./out.png",
        "the same file",
    );
    // This name fails only in the renaming, when the trace is already in place.
    let long = "n".repeat(300);
    desk.refuse(&format!("play in.png --trace old --out {long}.png"), &long);
    desk.refuse(&format!("play in.png --trace new --out {long}.png"), &long);

    desk.run("play in.png --trace old --out out.png");
    assert!(desk.text("old").ends_with("frame\n"));
    assert_eq!(desk.files().len(), 4);
}

#[test]
fn an_input_is_never_overwritten() {
    let desk = Desk::new();
    desk.save("in/1.png", flat(8, 8, 255));
    desk.run("font small --depth 1 --out small.okf");
    desk.write("trace.png", "frame\n");
    for line in [
        "play in/1.png --out ./in/1.png",
        "play in --trace in/1.png",
        "image in/1.png --depth 1 --out in/1.png",
        "font small.okf --depth 4 --out small.okf",
        "text hi --font small.okf --trace small.okf",
        "decode trace.png --out trace.png",
    ] {
        desk.refuse(line, "this is an input");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    for line in ["panels", "demo", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Desk::new().command(line).stdout(writer).output().unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{line}: {output:?}"
        );
    }
}

#[test]
fn without_a_terminal_the_last_frame_is_printed_plainly() {
    let desk = Desk::new();
    desk.write("in", "P1 3 2 0 1 0 0 0 1");
    let report = desk.run("play in --panel ssd1306-96x16 --fit none");
    let rows: Vec<_> = report.lines().map(str::trim).collect();
    assert_eq!(rows[..8], ["", "", "", "▄ ▄", "▀▀", "", "", ""]);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let desk = Desk::new();
    desk.write("real", "old");
    std::fs::set_permissions(desk.path("real"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real", desk.path("link")).unwrap();
    desk.run("text hi --font small --trace link");
    assert!(desk.path("link").is_symlink() && desk.text("real").ends_with("frame\n"));
    assert_eq!(
        desk.path("real").metadata().unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_file() {
    use std::process::Command;

    let desk = Desk::new();
    let mut child = desk
        .command("demo --panel ssd1322-256x64 --scale 32 --out out.gif")
        .spawn()
        .unwrap();
    while desk.files().is_empty() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(desk.files().is_empty());
}
