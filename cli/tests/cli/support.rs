//! A folder to run the command in.

use std::collections::BTreeMap;
use std::fs;
use std::io::Cursor;
use std::path::PathBuf;
use std::process::Command;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, DynamicImage, GrayImage, ImageFormat, Luma};
use tempfile::TempDir;

/// A gray panel, with grays taken as they are.
pub(crate) const GRAY: &str = "--panel ssd1322-256x64 --dither none";

pub(crate) struct Desk(TempDir);

impl Desk {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub(crate) fn save(&self, name: &str, image: impl Into<DynamicImage>) {
        self.write(name, encode(image, ImageFormat::Png));
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub(crate) fn image(&self, name: &str) -> DynamicImage {
        image::load_from_memory(&self.read(name)).unwrap()
    }

    /// The frames of a GIF, and their milliseconds.
    pub(crate) fn frames(&self, name: &str) -> (Vec<GrayImage>, Vec<u32>) {
        let frames = GifDecoder::new(Cursor::new(self.read(name)))
            .unwrap()
            .into_frames();
        let parts = |frame: image::Frame| {
            let (milliseconds, _) = frame.delay().numer_denom_ms();
            (
                DynamicImage::from(frame.into_buffer()).into_luma8(),
                milliseconds,
            )
        };
        frames.map(Result::unwrap).map(parts).unzip()
    }

    /// Words are split at spaces; `~` stands for a space within one.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_oledkit"));
        let words = line.split_whitespace().map(|word| word.replace('~', " "));
        command.current_dir(self.0.path()).args(words);
        command
    }

    /// Runs a command that must succeed, and returns its report and then its notes.
    #[track_caller]
    pub(crate) fn run(&self, line: &str) -> String {
        let output = self.command(line).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.success(), "{line}: {text}");
        text
    }

    /// The last frame of a command, at scale 1.
    #[track_caller]
    pub(crate) fn glass(&self, line: &str) -> GrayImage {
        self.run(&format!("{line} --out glass.png --scale 1"));
        self.image("glass.png").into_luma8()
    }

    /// Runs a command that must fail with one line holding `wanted`, and touch no file.
    #[track_caller]
    pub(crate) fn refuse(&self, line: &str, wanted: &str) {
        let before = self.files();
        let output = self.command(line).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            matches!(output.status.code(), Some(1 | 2)),
            "{line}: {message}"
        );
        assert!(
            message.lines().count() == 1 && message.contains(wanted),
            "{line}: {message}"
        );
        assert!(before == self.files(), "{line} touched a file");
    }

    pub(crate) fn files(&self) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
        let paths = self
            .0
            .path()
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path());
        paths
            .map(|path| (path.clone(), fs::read(path).ok()))
            .collect()
    }
}

pub(crate) fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// A GIF of whole gray frames, each shown for `hundredths` of a second.
pub(crate) fn gif(frames: &[GrayImage], hundredths: u16) -> Vec<u8> {
    let (width, height) = (frames[0].width() as u16, frames[0].height() as u16);
    let palette: Vec<_> = (0..=255).flat_map(|gray| [gray; 3]).collect();
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, &palette).unwrap();
    for frame in frames {
        let mut frame = gif::Frame::from_indexed_pixels(width, height, frame.to_vec(), None);
        frame.delay = hundredths;
        encoder.write_frame(&frame).unwrap();
    }
    encoder.into_inner().unwrap()
}

/// Random levels of so many `bits`, as plain grays.
pub(crate) fn noise(width: u32, height: u32, bits: u32, seed: u64) -> GrayImage {
    let (mut rng, brightest) = (fastrand::Rng::with_seed(seed), (1 << bits) - 1);
    GrayImage::from_fn(width, height, |_, _| {
        Luma([rng.u8(..=brightest) * (255 / brightest)])
    })
}

pub(crate) fn flat(width: u32, height: u32, gray: u8) -> GrayImage {
    GrayImage::from_pixel(width, height, Luma([gray]))
}

/// Left, top, right and bottom of the pixels that are not black, inclusive.
pub(crate) fn lit_box(image: &GrayImage) -> [u32; 4] {
    let lit = image
        .enumerate_pixels()
        .filter(|(_, _, pixel)| pixel[0] > 0);
    lit.fold(
        [u32::MAX, u32::MAX, 0, 0],
        |[left, top, right, bottom], (x, y, _)| {
            [left.min(x), top.min(y), right.max(x), bottom.max(y)]
        },
    )
}

/// The number just before `unit` in a report.
pub(crate) fn figure(report: &str, unit: &str) -> u64 {
    let (before, _) = report.split_once(unit).unwrap();
    before.split_whitespace().last().unwrap().parse().unwrap()
}

/// As Windows PowerShell saves text.
pub(crate) fn utf16(text: &str) -> Vec<u8> {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
