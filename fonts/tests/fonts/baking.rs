//! Sources, subsets and reports.

use embedded_graphics::mono_font::{MonoTextStyle, ascii, iso_8859_5};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use oledkit_fonts::bake::{Recipe, Source, names};
use oledkit_fonts::*;
use u8g2_fonts::Font as _;

use crate::support::*;

#[test]
fn a_mono_font_draws_as_embedded_graphics_draws_it() {
    for (font, text) in [
        (&ascii::FONT_7X13_ITALIC, "What? gj|\nTwo"),
        (&iso_8859_5::FONT_10X20, "Привет"),
    ] {
        let baked = Source::from_mono_font("mono", font)
            .bake(&Recipe::one_bit())
            .unwrap();
        let mut expected = blank(256, 64);
        let style = MonoTextStyle::new(font, BinaryColor::On);
        Text::with_baseline(text, Point::new(3, 2), style, Baseline::Top)
            .draw(&mut expected)
            .unwrap();
        assert_eq!(
            drawn::<BinaryColor>(&baked.font(), text).bytes(),
            expected.bytes()
        );
        assert!(!baked.font().has('é'));
    }
}

#[test]
fn one_typeface_is_the_same_from_every_source_and_at_either_depth() {
    let sources = [
        Source::open(x11_fixed("6x10")).unwrap(),
        Source::from_mono_font("6x10", &ascii::FONT_6X10),
        Source::named("6x10").unwrap(),
        Source::from_bytes("raw", u8g2_catalog::u8g2_font_6x10_tr::DATA).unwrap(),
        Source::from_bytes("packed", REGULAR.bytes()).unwrap(),
    ];
    let text = "The quick brown fox, 1 & @";
    for source in sources {
        for recipe in [Recipe::one_bit(), Recipe::smooth()] {
            let baked = source.bake(&recipe.chars(text)).unwrap();
            assert!(
                draw_alike::<BinaryColor>(&baked.font(), &REGULAR, text),
                "{source:?}"
            );
            assert!(
                draw_alike::<Gray4>(&baked.font(), &REGULAR, text),
                "{source:?}"
            );
        }
    }
}

#[test]
fn a_packed_font_survives_baking_again() {
    for (name, font) in BUILT_IN {
        let recipe = if font.is_smooth() {
            Recipe::smooth()
        } else {
            Recipe::one_bit()
        };
        assert!(
            Source::named(name).unwrap().bake(&recipe).unwrap().bytes() == font.bytes(),
            "{name}"
        );
    }
}

#[test]
fn the_report_gives_the_size_and_what_is_missing() {
    let recipe = Recipe::one_bit().range('0'..='9').chars("°C\r\n温");
    let baked = Source::named("regular-ascii")
        .unwrap()
        .bake(&recipe)
        .unwrap();
    assert_eq!(baked.font().characters().collect::<String>(), "0123456789C");
    let size = baked.bytes().len();
    let report = format!(
        "11 characters, 10 pixels a line, {size} bytes; 2 missing: '°' (U+00B0) '温' (U+6E29)"
    );
    assert_eq!(baked.to_string(), report);
}

#[test]
fn a_font_of_over_64_kib_keeps_its_last_glyphs() {
    type Large = u8g2_catalog::u8g2_font_wqy16_t_gb2312;
    let baked = Source::from_catalog::<Large>()
        .bake(&Recipe::one_bit())
        .unwrap();
    assert!(baked.bytes().len() > 200_000);
    assert!(draw_alike::<BinaryColor>(
        &baked.font(),
        &U8g2Font::from_catalog::<Large>(),
        "A温度龟，"
    ));
}

#[test]
fn only_permissive_fonts_have_names() {
    for name in names() {
        let fixed = name.starts_with(|digit: char| digit.is_ascii_digit());
        let built_in = BUILT_IN.iter().any(|&(built_in, _)| built_in == name);
        assert!(
            fixed || built_in || name.starts_with("helv") || name.starts_with("cour"),
            "{name}"
        );
        let baked = Source::named(name)
            .unwrap()
            .bake(&Recipe::one_bit().chars("0"))
            .unwrap();
        assert_eq!(baked.missing(), [], "{name}");
    }
    for name in [
        "helvB12",
        "HELVB12_TF",
        "u8g2_font_helvB12_tr",
        "Regular_Smooth",
    ] {
        assert!(Source::named(name).is_some(), "{name}");
    }
    for name in ["", "helv", "siji_t_6x10", "fancypixels_tf"] {
        assert!(Source::named(name).is_none(), "{name}");
    }
}

#[test]
fn a_file_that_is_no_font_gets_one_line() {
    let error = |bytes: &[u8]| {
        Source::from_bytes("my\nfont", bytes)
            .unwrap_err()
            .to_string()
    };
    let unknown = "my\\nfont: not a TTF, OTF, BDF, u8g2 or packed font";
    assert_eq!(
        [
            error(b""),
            error(b"<!DOCTYPE html><title>404</title>"),
            error(&[0; 99])
        ],
        [unknown; 3]
    );
    assert!(error(b"wOF2....").ends_with("WOFF is not read; convert the font to TTF, OTF or BDF"));
    assert!(
        error(&dejavu::sans::regular()[..300_000])
            .ends_with("damaged outline font: the file is cut short")
    );
    assert!(error(&REGULAR.bytes()[..99]).contains("cut short"));
    assert!(error(&u8g2_catalog::u8g2_font_6x10_tf::DATA[..999]).contains("cut short"));
    assert!(error(&u8g2_catalog::u8g2_font_helvB12_te::DATA[..6000]).contains("cut short"));
    assert!(
        Source::open("absent.ttf")
            .unwrap_err()
            .to_string()
            .starts_with("absent.ttf: ")
    );
}
