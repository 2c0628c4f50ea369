//! Bakes the characters of a speedometer from DejaVu Sans.

use std::{env, error::Error, fs, path::Path};

use oledkit_fonts::bake::{Recipe, Source};

fn main() -> Result<(), Box<dyn Error>> {
    // For a file of your own, use `Source::open(path)` and name that path here.
    println!("cargo::rerun-if-changed=build.rs");
    let source = Source::from_bytes("DejaVu Sans", dejavu::sans::regular())?;

    let baked = source.bake(&Recipe::smooth().size(28.0).range('0'..='9').chars(" km/h"))?;
    if !baked.missing().is_empty() {
        println!("cargo::warning={baked}");
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("speed.okf"),
        baked.bytes(),
    )?;
    Ok(())
}
