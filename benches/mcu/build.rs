//! Bakes the peers' proportional font, so that both sides draw the same pixels.

use std::{env, error::Error, fs, path::Path};

use oledkit_fonts::bake::{Recipe, Source};
use oledkit_fonts::u8g2_catalog::u8g2_font_helvB12_tf;

fn main() -> Result<(), Box<dyn Error>> {
    let baked = Source::from_catalog::<u8g2_font_helvB12_tf>().bake(&Recipe::one_bit())?;
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("helvb12.okf"),
        baked.bytes(),
    )?;
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=memory.x");
    Ok(())
}
