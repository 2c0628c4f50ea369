//! `oledkit font`, and the opening of fonts.

use std::path::Path;

use oledkit_fonts::bake::{self, Baked, Recipe, Source};

use super::asset::AssetFile;
use crate::args::{Em, Font};
use crate::console::{progress, say};
use crate::failure::{About, Failure, Result, fail, nearest};
use crate::files;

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

/// Bakes the font in a file, or else of that name, at so many `bits` a pixel.
pub(super) fn bake(font: &Path, em: Em, bits: u32, chars: Option<&str>) -> Result<Baked> {
    let source = open(font).about(font)?;
    let mut recipe = if bits == 1 {
        Recipe::one_bit()
    } else {
        Recipe::smooth()
    };
    if let Some(pixels) = em.size {
        if !source.is_scalable() {
            return Err(Failure::new(
                "this is a bitmap font of one size; --size is for TTF and OTF",
            )
            .about(font));
        }
        recipe = recipe.size(pixels);
    }
    if let Some(chars) = chars {
        recipe = recipe.chars(chars);
    }
    let _busy = progress(1);
    source
        .bake(&recipe)
        .map_err(|error| Failure::new(error.cause).about(font))
}

fn open(font: &Path) -> Result<Source> {
    let name = font.to_string_lossy();
    if let Some(source) = Source::named(&name).filter(|_| !font.is_file()) {
        return Ok(source);
    }
    if !font.exists() && font.components().count() == 1 && font.extension().is_none() {
        let hint = nearest(&name, bake::names()).map(|name| format!("did you mean {name}?"));
        let hint = hint
            .as_deref()
            .unwrap_or("try small, regular, bold or digits");
        fail!("no such file or built-in font; {hint}");
    }
    let bytes = files::read_all(files::reread(&files::open(font)?)?)?;
    Source::from_bytes(&name, &bytes).map_err(|error| Failure::new(error.cause))
}
