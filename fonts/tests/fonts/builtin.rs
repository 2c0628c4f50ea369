//! The recipes of the built-in fonts. `OLEDKIT_BLESS=1 cargo test -p oledkit-fonts` writes them anew.

use std::{env, fs};

use oledkit_fonts::BUILT_IN;
use oledkit_fonts::bake::{Baked, Recipe, Source};

use crate::support::x11_fixed;

fn bake(name: &str) -> Baked {
    let fixed = |name| Source::open(x11_fixed(name));
    let sans = || Source::from_bytes("DejaVu Sans", dejavu::sans::regular());
    let bold = || Source::from_bytes("DejaVu Sans Bold", dejavu::sans::bold());
    let depth = if name.ends_with("-smooth") {
        Recipe::smooth()
    } else {
        Recipe::one_bit()
    };
    let ascii = depth.clone().range(' '..='~').least_kerning(0.75);
    let text = ascii
        .clone()
        .range('\u{A0}'..='ÿ')
        .chars("…€Ωμ−–—‘’“”•←↑→↓≤≥");
    let digits = depth
        .range('0'..='9')
        .chars(" +-−±.,:/%°…ACFVW")
        .size(24.0)
        .tight();
    let (source, recipe) = match name {
        "small" => (fixed("5x8"), text),
        "regular" => (fixed("6x10"), text),
        "regular-ascii" => (fixed("6x10"), ascii),
        "regular-smooth" => (sans(), text.size(11.0).tight()),
        "bold" | "bold-smooth" => (bold(), text.size(12.0).tight()),
        "digits" | "digits-smooth" => (bold(), digits),
        _ => panic!("no recipe for {name}"),
    };
    source.unwrap().bake(&recipe).unwrap()
}

#[test]
fn the_committed_fonts_are_what_their_recipes_give() {
    for (name, font) in BUILT_IN {
        let baked = bake(name);
        assert_eq!(baked.missing(), [], "{name}");
        if env::var_os("OLEDKIT_BLESS").is_some() {
            fs::write(format!("builtin/{name}.okf"), baked.bytes()).unwrap();
            println!("{name}: {baked}");
        } else {
            assert!(
                baked.bytes() == font.bytes(),
                "{name} differs from its recipe"
            );
        }
    }
}
