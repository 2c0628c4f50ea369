//! `play` and `demo`: the glass, the traffic and its cost.

use image::imageops::{crop_imm, rotate90, rotate180, rotate270};
use image::{GrayImage, Luma};
use oledkit_drivers::presets;

use crate::support::{Desk, GRAY, figure, flat, gif, lit_box, noise};

#[test]
fn every_panel_shows_the_picture_on_every_bus_and_supply_that_it_lists() {
    let desk = Desk::new();
    let list = desk.run("panels");
    assert_eq!(list.lines().count(), presets::ALL.len() + 1);
    for (line, panel) in list.lines().skip(1).zip(presets::ALL) {
        let bits = if panel.is_gray() { 4 } else { 1 };
        let picture = noise(panel.width.into(), panel.height.into(), bits, 1);
        desk.save("in.png", picture.clone());
        let words: Vec<_> = line.split_whitespace().collect();
        for choice in &words[4..] {
            let option = if choice.ends_with("nal") {
                "supply"
            } else {
                "bus"
            };
            let line = format!(
                "play in.png --panel {} --{option} {choice} --dither none --gamma 1.8",
                words[0]
            );
            assert!(desk.glass(&line) == picture, "{line}");
        }
    }
}

#[test]
fn a_turned_picture_is_written_as_the_glass_lies() {
    let desk = Desk::new();
    let (wide, tall) = (noise(128, 64, 1, 2), noise(64, 128, 1, 3));
    desk.save("wide.png", wide.clone());
    desk.save("tall.png", tall.clone());
    assert!(desk.glass("play tall.png --rotate 90") == rotate90(&tall));
    assert!(desk.glass("play wide.png --rotate 180") == rotate180(&wide));
    assert!(desk.glass("play tall.png --rotate 270") == rotate270(&tall));
}

#[test]
fn every_frame_reaches_the_gif_and_the_trace_even_if_it_repeats() {
    let desk = Desk::new();
    let mut dotted = noise(256, 64, 4, 5);
    dotted.put_pixel(200, 9, Luma([255 - dotted.get_pixel(200, 9)[0]]));
    let frames = [
        flat(256, 64, 0),
        noise(256, 64, 4, 5),
        dotted.clone(),
        dotted,
    ];
    desk.write("in.gif", gif(&frames, 7));
    desk.run(&format!("play in.gif {GRAY} --out out.gif --trace t"));
    assert!(desk.frames("out.gif") == (frames.to_vec(), vec![70; 4]));
    assert!(desk.text("t").ends_with("frame\nframe\n"));
    desk.run("decode t --panel ssd1322-256x64 --strict --out again.gif");
    assert!(desk.frames("again.gif").0 == frames);
}

#[test]
fn the_cost_is_that_of_the_trace_after_the_first_frame() {
    let desk = Desk::new();
    desk.write(
        "in.gif",
        gif(&[1, 2, 2].map(|seed| noise(128, 64, 1, seed)), 4),
    );
    for (options, cap) in [
        ("", 255),
        ("--max-write 16", 16),
        ("--max-write 2000", 1025),
    ] {
        let report = desk.run(&format!("play in.gif --trace t {options}"));
        let trace = desk.text("t");
        let writes = |text: &str| -> Vec<u64> {
            let writes = text.lines().filter_map(|line| line.strip_prefix("i2c 3c "));
            writes
                .map(|bytes| bytes.split(' ').count() as u64)
                .collect()
        };
        let longest = writes(&trace).into_iter().max().unwrap();
        assert!(
            (cap - 3..=cap).contains(&longest),
            "{longest} against {cap}"
        );
        let later = writes(trace.split_once("frame").unwrap().1);
        let clocks: u64 = later.iter().map(|bytes| 9 * (bytes + 1) + 2).sum();
        assert!(
            figure(&report, "bus clocks").abs_diff(clocks / 2) <= 1,
            "{report}"
        );
    }
}

#[test]
fn scrolling_is_on_by_default_and_only_changes_the_cost() {
    let desk = Desk::new();
    let page = noise(128, 80, 1, 4);
    let frames: Vec<_> = (0..6)
        .map(|top| crop_imm(&page, 0, top, 128, 64).to_image())
        .collect();
    desk.write("in.gif", gif(&frames, 4));
    let [auto, off] = ["", "--scroll off"].map(|option| {
        let report = desk.run(&format!("play in.gif --out out.gif {option}"));
        assert!(desk.frames("out.gif").0 == frames);
        figure(&report, "bus clocks")
    });
    assert!(4 * auto < off, "{auto} against {off}");
}

#[test]
fn stills_and_animations_have_their_own_default_dither() {
    let desk = Desk::new();
    desk.write("still.gif", gif(&[flat(128, 64, 150)], 4));
    desk.write(
        "moving.gif",
        gif(&[flat(128, 64, 9), flat(128, 64, 150)], 4),
    );
    let [noise, diffused] = ["blue-noise", "floyd-steinberg"]
        .map(|dither| desk.glass(&format!("play still.gif --dither {dither}")));
    assert!(noise != diffused);
    assert!(desk.glass("play still.gif") == diffused);
    assert!(desk.glass("play moving.gif") == noise);
}

#[test]
fn only_the_enlarged_glass_shows_the_gray_table() {
    let desk = Desk::new();
    desk.save("in.png", flat(256, 64, 68));
    let [usual, linear] = ["2.2", "1"].map(|gamma| {
        let line = format!("play in.png {GRAY} --gamma {gamma}");
        assert!(desk.glass(&line) == flat(256, 64, 68));
        desk.run(&format!("{line} --scale 4 --out big.png"));
        let big = desk.image("big.png").into_luma8();
        assert_eq!(big.dimensions(), (1024, 256));
        assert!(
            big[(3, 3)][0] < big[(1, 1)][0],
            "pixels have gaps between them"
        );
        big[(1, 1)][0]
    });
    assert!(linear > usual + 50, "{linear} against {usual}");
}

#[test]
fn the_outline_is_round_what_the_last_flush_sent() {
    let desk = Desk::new();
    for (panel, width, sent) in [
        ("ssd1306-128x64", 128, [41, 16, 46, 23]),
        ("sh1107-64x128", 64, [41, 16, 46, 23]),
        ("ssd1322-256x64", 256, [40, 18, 47, 21]),
    ] {
        let height = if width == 64 { 128 } else { 64 };
        let block = |x, y| Luma([255 * u8::from((41..47).contains(&x) && (18..22).contains(&y))]);
        desk.write(
            "in.gif",
            gif(
                &[
                    flat(width, height, 0),
                    GrayImage::from_fn(width, height, block),
                ],
                4,
            ),
        );
        desk.run(&format!(
            "play in.gif --panel {panel} --outline --out out.png"
        ));
        let out = desk.image("out.png").into_rgb8();
        let orange = GrayImage::from_fn(width, height, |x, y| {
            Luma([out[(x, y)][0] - out[(x, y)][2]])
        });
        assert_eq!(lit_box(&orange), sent, "{panel}");
        assert_eq!(orange[(43, 19)], Luma([0]));
    }
}

#[test]
fn the_demo_is_the_default_and_costs_far_less_than_full_frames() {
    let desk = Desk::new();
    let report = desk.run("--bus spi --out demo.gif");
    let full = figure(&report, "bus clocks each");
    assert!((8 * 1024..8 * 1024 + 200).contains(&full), "{report}");
    assert!(
        3 * figure(&report, "bus clocks per frame") < full,
        "{report}"
    );
    let (mut frames, _) = desk.frames("demo.gif");
    assert_eq!(frames.len() as u64, figure(&report, "frames,"));
    frames.dedup();
    assert!(frames.len() >= 60);
    for panel in ["ssd1306-96x16", "hg-6432hw04914p01", "x312-5664aswdf01"] {
        desk.run(&format!("demo --panel {panel} --rotate 90"));
    }
}
