//! Fonts as the user names them: a file, or one of those that the command carries.

use std::path::Path;

use oledkit_fonts::bake::{self, Baked, Recipe, Source};

use crate::args::Em;
use crate::console::progress;
use crate::failure::{About, Failure, Result, fail, nearest};
use crate::files;

/// Bakes the font in a file, or else of that name, at so many `bits` a pixel.
pub(crate) fn bake(font: &Path, em: Em, bits: u32, chars: Option<&str>) -> Result<Baked> {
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
