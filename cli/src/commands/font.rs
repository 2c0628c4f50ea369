//! `oledkit font`.

use super::asset::AssetFile;
use crate::args::Font;
use crate::console::say;
use crate::failure::{Failure, Result};
use crate::fonts::bake;

pub(super) fn run(args: &Font) -> Result<()> {
    let baked = bake(
        &args.font,
        args.em,
        args.asset.depth.into(),
        args.chars.as_deref(),
    )?;
    if baked.font().characters().next().is_none() {
        return Err(
            Failure::new("the font has none of the characters in --chars").about(&args.font),
        );
    }
    let about = format!("A {}-bit font", args.asset.depth);
    let mut file = AssetFile::create(&args.asset.out, &[&args.font], &about, "Font::new")?;
    file.append(baked.bytes())?;
    file.finish()?;
    say(format_args!("{}: {baked}", args.asset.out.display()))
}
