//! One module for each command.

mod asset;
mod decode;
mod demo;
mod font;
mod image;
mod panels;
mod play;
mod text;

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};

use crate::args::Command;
use crate::failure::Result;

pub(crate) fn run(command: Command) -> Result<()> {
    match &command {
        Command::Demo(args) if args.drive.panel.is_gray() => demo::run::<Gray4>(args),
        Command::Demo(args) => demo::run::<BinaryColor>(args),
        Command::Panels => panels::run(),
        Command::Play(args) if args.drive.panel.is_gray() => play::run::<Gray4>(args),
        Command::Play(args) => play::run::<BinaryColor>(args),
        Command::Text(args) if args.drive.panel.is_gray() => text::run::<Gray4>(args),
        Command::Text(args) => text::run::<BinaryColor>(args),
        Command::Decode(args) => decode::run(args),
        Command::Image(args) if args.asset.depth == 4 => image::run::<Gray4>(args),
        Command::Image(args) => image::run::<BinaryColor>(args),
        Command::Font(args) => font::run(args),
    }
}
