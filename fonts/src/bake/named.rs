//! The fonts that a tool may carry: the built-in ones, and u8g2 fonts with permissive licences.

use u8g2_fonts::Font as _;

use crate::builtin::BUILT_IN;

const PREFIX: &str = "u8g2_font_";

macro_rules! shortlist {
    ($($font:ident)*) => {
        static SHORTLIST: &[(&str, &[u8])] = &[
            $((stringify!($font).split_at(PREFIX.len()).1, u8g2_fonts::fonts::$font::DATA),)*
        ];
    };
}

shortlist! {
    // X11 Fixed: public domain.
    u8g2_font_4x6_tf u8g2_font_4x6_tr u8g2_font_5x7_tf u8g2_font_5x7_tr u8g2_font_5x8_tf
    u8g2_font_5x8_tr u8g2_font_6x10_tf u8g2_font_6x10_tr u8g2_font_6x12_tf u8g2_font_6x12_tr
    u8g2_font_6x13_tf u8g2_font_6x13_tr u8g2_font_6x13B_tf u8g2_font_6x13B_tr u8g2_font_7x13_tf
    u8g2_font_7x13_tr u8g2_font_7x13B_tf u8g2_font_7x13B_tr u8g2_font_7x14_tf u8g2_font_7x14_tr
    u8g2_font_7x14B_tf u8g2_font_7x14B_tr u8g2_font_8x13_tf u8g2_font_8x13_tr u8g2_font_8x13B_tf
    u8g2_font_8x13B_tr u8g2_font_9x15_tf u8g2_font_9x15_tr u8g2_font_9x15B_tf u8g2_font_9x15B_tr
    u8g2_font_9x18_tf u8g2_font_9x18_tr u8g2_font_9x18B_tf u8g2_font_9x18B_tr u8g2_font_10x20_tf
    u8g2_font_10x20_tr
    // X11 Helvetica and Courier: see `licenses/adobe-dec.txt`.
    u8g2_font_helvR08_tf u8g2_font_helvR08_tr u8g2_font_helvR10_tf u8g2_font_helvR10_tr
    u8g2_font_helvR12_tf u8g2_font_helvR12_tr u8g2_font_helvR14_tf u8g2_font_helvR14_tr
    u8g2_font_helvR18_tf u8g2_font_helvR18_tr u8g2_font_helvR24_tf u8g2_font_helvR24_tr
    u8g2_font_helvB08_tf u8g2_font_helvB08_tr u8g2_font_helvB10_tf u8g2_font_helvB10_tr
    u8g2_font_helvB12_tf u8g2_font_helvB12_tr u8g2_font_helvB14_tf u8g2_font_helvB14_tr
    u8g2_font_helvB18_tf u8g2_font_helvB18_tr u8g2_font_helvB24_tf u8g2_font_helvB24_tr
    u8g2_font_courR08_tf u8g2_font_courR08_tr u8g2_font_courR10_tf u8g2_font_courR10_tr
    u8g2_font_courR12_tf u8g2_font_courR12_tr u8g2_font_courR14_tf u8g2_font_courR14_tr
    u8g2_font_courR18_tf u8g2_font_courR18_tr u8g2_font_courR24_tf u8g2_font_courR24_tr
    u8g2_font_courB08_tf u8g2_font_courB08_tr u8g2_font_courB10_tf u8g2_font_courB10_tr
    u8g2_font_courB12_tf u8g2_font_courB12_tr u8g2_font_courB14_tf u8g2_font_courB14_tr
    u8g2_font_courB18_tf u8g2_font_courB18_tr u8g2_font_courB24_tf u8g2_font_courB24_tr
}

fn fonts() -> impl Iterator<Item = (&'static str, &'static [u8])> {
    let built_in = BUILT_IN.iter().map(|&(name, font)| (name, font.bytes()));
    built_in.chain(SHORTLIST.iter().copied())
}

/// The names that [`Source::named`](super::Source::named) knows: the built-in fonts, then u8g2's X11
/// Fixed, Helvetica and Courier with Latin-1 (`_tf`) or ASCII (`_tr`). All are permissively licensed.
pub fn names() -> impl Iterator<Item = &'static str> {
    fonts().map(|(name, _)| name)
}

pub(super) fn find(name: &str) -> Option<&'static [u8]> {
    let plain = |name: &str| name.to_ascii_lowercase().replace('-', "_");
    let wanted = plain(name);
    let wanted = wanted.strip_prefix(PREFIX).unwrap_or(&wanted);
    let matches = |name| matches!(plain(name).strip_prefix(wanted), Some("" | "_tf"));
    Some(fonts().find(|&(name, _)| matches(name))?.1)
}
