//! Any bytes as a BDF file, or another bitmap font to bake. Whatever bakes must open as a font.

#![no_main]

use libfuzzer_sys::fuzz_target;
use oledkit_fonts::bake::{Recipe, Source};
use oledkit_fonts::{Font, Typeface};

fuzz_target!(|file: &[u8]| {
    let source = match Source::from_bytes("input", file) {
        // Outlines are read by other crates.
        Ok(source) if source.is_scalable() => return,
        Ok(source) => source,
        Err(error) => return assert_eq!(error.to_string().lines().count(), 1, "{error}"),
    };
    for recipe in [Recipe::one_bit(), Recipe::smooth().chars("Ay →").tight()] {
        match source.bake(&recipe) {
            Ok(baked) => {
                let font = Font::new(baked.bytes()).unwrap();
                assert!(font.characters().all(|it| font.has(it)));
            }
            Err(error) => assert_eq!(error.to_string().lines().count(), 1, "{error}"),
        }
    }
});
