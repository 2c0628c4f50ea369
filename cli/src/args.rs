//! The commands and their options.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};
use oledkit_drivers::bus::Interface;
use oledkit_drivers::{Panel, Rotation, Scrolling, Supply, presets};
use oledkit_fonts::Align;
use oledkit_render::Dither;

use crate::failure::nearest;

pub(crate) const DEFAULT_PANEL: &str = "ssd1306-128x64";

pub(crate) const BUSES: &[(&str, Interface)] = &[
    ("i2c", Interface::I2c),
    ("spi", Interface::Spi),
    ("spi3", Interface::Spi3),
];
pub(crate) const SUPPLIES: &[(&str, Supply)] = &[
    ("internal", Supply::Internal),
    ("external", Supply::External),
];
const ROTATIONS: &[(&str, Rotation)] = &[
    ("0", Rotation::Deg0),
    ("90", Rotation::Deg90),
    ("180", Rotation::Deg180),
    ("270", Rotation::Deg270),
];
const SCROLLING: &[(&str, Scrolling)] = &[("auto", Scrolling::Auto), ("off", Scrolling::Off)];
const DITHERS: &[(&str, Dither)] = &[
    ("none", Dither::None),
    ("bayer", Dither::Bayer),
    ("blue-noise", Dither::BlueNoise),
    ("floyd-steinberg", Dither::FloydSteinberg),
    ("atkinson", Dither::Atkinson),
];
const ALIGNMENTS: &[(&str, Align)] = &[
    ("left", Align::Start),
    ("center", Align::Center),
    ("right", Align::End),
];
const DEPTHS: &[(&str, u8)] = &[("1", 1), ("4", 4)];

/// Pictures, text and bus traces on a virtual OLED panel. With no command, it plays the demo.
#[derive(Debug, Parser)]
#[command(name = "oledkit", version, max_term_width = 100)]
pub(crate) enum Command {
    /// Play the built-in demo, then print its bus cost beside that of full frames
    Demo(Demo),
    /// List the presets
    Panels,
    /// Show an image, an animated GIF, or a folder of images in natural name order
    Play(Play),
    /// Show text, wrapped to the panel's width
    Text(Text),
    /// Replay any driver's traffic on a virtual panel and list the protocol faults
    Decode(Decode),
    /// Pack a picture or an animation for firmware
    Image(Image),
    /// Bake a font for firmware
    Font(Font),
}

#[derive(Debug, Args)]
pub(crate) struct Demo {
    /// How grays between the panel's levels are shown
    #[arg(long, value_parser = one_of(DITHERS), default_value = "blue-noise")]
    pub(crate) dither: Dither,
    /// Outline the windows that each flush sent
    #[arg(long)]
    pub(crate) outline: bool,
    #[command(flatten)]
    pub(crate) drive: Drive,
}

#[derive(Debug, Args)]
pub(crate) struct Play {
    #[command(flatten)]
    pub(crate) pictures: Pictures,
    /// Outline the windows that each flush sent
    #[arg(long)]
    pub(crate) outline: bool,
    #[command(flatten)]
    pub(crate) drive: Drive,
}

#[derive(Debug, Args)]
pub(crate) struct Text {
    /// The text
    #[arg(allow_hyphen_values = true)]
    pub(crate) string: String,
    /// A TTF, OTF, BDF or baked font, or a name: small, regular, bold, digits, helvR10, 7x13...
    #[arg(long, value_name = "FILE-OR-NAME")]
    pub(crate) font: PathBuf,
    #[command(flatten)]
    pub(crate) em: Em,
    /// Where each line sits
    #[arg(long, value_parser = one_of(ALIGNMENTS), default_value = "left")]
    pub(crate) align: Align,
    #[command(flatten)]
    pub(crate) drive: Drive,
}

#[derive(Debug, Args)]
pub(crate) struct Decode {
    /// Bus traffic as text, one event a line
    pub(crate) trace: PathBuf,
    /// Fail if there is a protocol fault
    #[arg(long)]
    pub(crate) strict: bool,
    /// The panel; `oledkit panels` lists them
    #[arg(long, value_name = "NAME", value_parser = panel, default_value = DEFAULT_PANEL)]
    pub(crate) panel: &'static Panel,
    /// Count traffic on any other bus as a fault
    #[arg(long, value_parser = one_of(BUSES))]
    pub(crate) bus: Option<Interface>,
    /// Charge pump or external VCC [default: what the trace implies]
    #[arg(long, value_parser = one_of(SUPPLIES))]
    pub(crate) supply: Option<Supply>,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Debug, Args)]
pub(crate) struct Image {
    #[command(flatten)]
    pub(crate) pictures: Pictures,
    #[command(flatten)]
    pub(crate) asset: Asset,
    /// Fit the picture to this panel [default: keep its size]
    #[arg(long, value_name = "NAME", value_parser = panel)]
    pub(crate) panel: Option<&'static Panel>,
    #[command(flatten)]
    pub(crate) curve: Curve,
}

#[derive(Debug, Args)]
pub(crate) struct Font {
    /// A TTF, OTF, BDF or baked font, or a name: small, regular, bold, digits, helvR10, 7x13...
    #[arg(value_name = "FILE-OR-NAME")]
    pub(crate) font: PathBuf,
    #[command(flatten)]
    pub(crate) em: Em,
    /// The characters to keep [default: all]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) chars: Option<String>,
    #[command(flatten)]
    pub(crate) asset: Asset,
}

/// A panel, how it is driven, and where its glass and traffic go.
#[derive(Clone, Debug, Args)]
pub(crate) struct Drive {
    /// The panel; `oledkit panels` lists them
    #[arg(long, value_name = "NAME", value_parser = panel, default_value = DEFAULT_PANEL)]
    pub(crate) panel: &'static Panel,
    /// The bus [default: i2c where the panel has it, else spi]
    #[arg(long, value_parser = one_of(BUSES))]
    pub(crate) bus: Option<Interface>,
    /// Charge pump or external VCC [default: internal where the chip has a pump]
    #[arg(long, value_parser = one_of(SUPPLIES))]
    pub(crate) supply: Option<Supply>,
    /// The most bytes in one bus transaction, not counting the I2C address; at least 16
    #[arg(long, value_name = "N", value_parser = max_write, allow_negative_numbers = true)]
    pub(crate) max_write: Option<usize>,
    /// Turn the picture clockwise on the glass
    #[arg(long, value_parser = one_of(ROTATIONS), default_value = "0", allow_negative_numbers = true)]
    pub(crate) rotate: Rotation,
    /// Use the start line when the picture moved vertically
    #[arg(long, value_parser = one_of(SCROLLING), default_value = "auto")]
    pub(crate) scroll: Scrolling,
    #[command(flatten)]
    pub(crate) curve: Curve,
    /// Write the bus traffic
    #[arg(long, value_name = "FILE")]
    pub(crate) trace: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Clone, Debug, Args)]
pub(crate) struct Output {
    /// Write the glass: the last frame as FILE.png, or all as FILE.gif
    #[arg(long, value_name = "FILE")]
    pub(crate) out: Option<PathBuf>,
    /// Enlarge --out, up to 32 times, to look like glass [default: 1, which is plain]
    #[arg(long, value_name = "N", value_parser = scale, allow_negative_numbers = true)]
    pub(crate) scale: Option<usize>,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Curve {
    /// The gray table's curve; 1 is linear [default: 2.2]
    #[arg(long, value_name = "G", value_parser = gamma, allow_negative_numbers = true)]
    pub(crate) gamma: Option<f32>,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Em {
    /// An outline font's pixels per em [default: 12]
    #[arg(long, value_name = "PX", allow_negative_numbers = true)]
    pub(crate) size: Option<f32>,
}

#[derive(Debug, Args)]
pub(crate) struct Pictures {
    /// A PNG, BMP, GIF, JPEG, PBM, PGM, XBM or packed picture, or a folder of them
    pub(crate) input: PathBuf,
    /// How grays between the panel's levels are shown [default: blue-noise for animations,
    /// floyd-steinberg for stills]
    #[arg(long, value_parser = one_of(DITHERS))]
    pub(crate) dither: Option<Dither>,
    /// What to do with input of another size [default: contain]
    #[arg(long)]
    pub(crate) fit: Option<Fit>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Fit {
    #[default]
    Contain,
    Cover,
    None,
}

/// A file for firmware.
#[derive(Debug, Args)]
pub(crate) struct Asset {
    /// Bits a pixel
    #[arg(long, value_parser = one_of(DEPTHS))]
    pub(crate) depth: u8,
    /// The file to write: binary, or Rust source if it ends in .rs
    #[arg(long, value_name = "FILE")]
    pub(crate) out: PathBuf,
}

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).map(|chosen| {
        let choice = choices.iter().find(|(name, _)| *name == chosen);
        choice.expect("clap has checked the name").1
    })
}

/// What the command line calls `value`.
pub(crate) fn name_of<T: PartialEq>(choices: &[(&'static str, T)], value: T) -> &'static str {
    let choice = choices.iter().find(|(_, choice)| *choice == value);
    choice.map_or("", |&(name, _)| name)
}

fn panel(name: &str) -> Result<&'static Panel, String> {
    presets::named(name).ok_or_else(|| {
        let hint = nearest(name, presets::ALL.iter().map(|panel| panel.name));
        let hint = hint.map_or(String::new(), |name| format!("did you mean {name}? "));
        format!("no such panel; {hint}`oledkit panels` lists them")
    })
}

fn max_write(text: &str) -> Result<usize, &'static str> {
    let bytes = text.parse().ok().filter(|&bytes| bytes >= 16);
    bytes.ok_or("it must be a whole number of bytes, at least 16")
}

fn scale(text: &str) -> Result<usize, &'static str> {
    let scale = text.parse().ok().filter(|scale| (1..=32).contains(scale));
    scale.ok_or("it must be a whole number from 1 to 32")
}

fn gamma(text: &str) -> Result<f32, &'static str> {
    let gamma = text
        .parse()
        .ok()
        .filter(|gamma: &f32| gamma.is_finite() && *gamma > 0.0);
    gamma.ok_or("it must be a number above 0, such as 2.2")
}
