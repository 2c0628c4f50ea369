//! Fonts that need no set-up. A program links only those that it names.
//!
//! `tests/fonts/builtin.rs` holds their recipes, and `licenses/` their notices.

use crate::include_font;
use crate::packed::Font;

/// X11 Fixed 5x8, with Latin-1 and common symbols: one page high. Public domain.
pub static SMALL: Font<'static> = include_font!("../builtin/small.okf");

/// X11 Fixed 6x10, with Latin-1 and common symbols. Public domain.
pub static REGULAR: Font<'static> = include_font!("../builtin/regular.okf");

/// [`REGULAR`] with ASCII alone, for the least flash.
pub static REGULAR_ASCII: Font<'static> = include_font!("../builtin/regular-ascii.okf");

/// DejaVu Sans at 11 pixels, anti-aliased, with Latin-1 and common symbols.
pub static REGULAR_SMOOTH: Font<'static> = include_font!("../builtin/regular-smooth.okf");

/// DejaVu Sans Bold at 12 pixels, with Latin-1 and common symbols.
pub static BOLD: Font<'static> = include_font!("../builtin/bold.okf");

/// [`BOLD`], anti-aliased.
pub static BOLD_SMOOTH: Font<'static> = include_font!("../builtin/bold-smooth.okf");

/// DejaVu Sans Bold at 24 pixels, with digits, space, `+-−±.,:/%°…` and the units `ACFVW`.
pub static DIGITS: Font<'static> = include_font!("../builtin/digits.okf");

/// [`DIGITS`], anti-aliased.
pub static DIGITS_SMOOTH: Font<'static> = include_font!("../builtin/digits-smooth.okf");

/// Every built-in font, with the name that the command line knows it by.
pub static BUILT_IN: &[(&str, &Font<'static>)] = &[
    ("small", &SMALL),
    ("regular", &REGULAR),
    ("regular-ascii", &REGULAR_ASCII),
    ("regular-smooth", &REGULAR_SMOOTH),
    ("bold", &BOLD),
    ("bold-smooth", &BOLD_SMOOTH),
    ("digits", &DIGITS),
    ("digits-smooth", &DIGITS_SMOOTH),
];
