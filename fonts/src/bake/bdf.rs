//! Reads the Glyph Bitmap Distribution Format, however an editor saved it.

use std::collections::BTreeMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use embedded_graphics::prelude::Point;

use super::error::Cause;
use super::face::{Drawing, Face};
use crate::typeface::{Metrics, Subpixels};

/// Character sets whose codes are not Unicode's, by the start of their names.
const FOREIGN: [&str; 9] = [
    "ISO8859-",
    "KOI8",
    "JIS",
    "GB",
    "BIG5",
    "KSC",
    "MICROSOFT-CP",
    "IBM-CP",
    "TIS620",
];

/// The text of a BDF file with LF line ends, or `None` if the bytes are something else.
pub(super) fn text(bytes: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    // Only comments and names hold anything but ASCII, so their encoding does not matter.
    let text = match bytes {
        [0xFF, 0xFE, ..] | [b'S', 0, b'T', 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, b'S', 0, b'T', ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    let text = text
        .replace('\u{FEFF}', "")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let is_bdf = matches!(Lines::new(&text).next(), Ok(("STARTFONT", _)));
    is_bdf.then_some(text)
}

pub(super) fn parse(text: &str) -> Result<Face, Cause> {
    let mut lines = Lines::new(text);
    let (mut bounds, mut advance) = (None, None);
    let (mut ascent, mut descent) = (None, None);
    let mut registry = "";
    let mut glyphs = BTreeMap::new();
    loop {
        match lines.next()? {
            ("FONTBOUNDINGBOX", values) => bounds = Some(lines.numbers(values)?),
            ("DWIDTH", values) => advance = Some(lines.numbers::<1>(values)?[0]),
            ("FONT_ASCENT", values) => ascent = Some(lines.numbers::<1>(values)?[0]),
            ("FONT_DESCENT", values) => descent = Some(lines.numbers::<1>(values)?[0]),
            ("CHARSET_REGISTRY", name) => registry = name.trim_matches('"'),
            ("CHARSET_ENCODING", name) => {
                let set = format!("{registry}-{}", name.trim_matches('"')).to_ascii_uppercase();
                if set != "ISO8859-1" && FOREIGN.iter().any(|start| set.starts_with(start)) {
                    return Err(lines.error(format!(
                        "the codes are {set:?}; convert the font to ISO10646"
                    )));
                }
            }
            ("SIZE", values)
                if values
                    .split_whitespace()
                    .nth(3)
                    .is_some_and(|bits| bits != "1") =>
            {
                return Err(lines.error("only fonts of one bit a pixel are read"));
            }
            ("STARTCHAR", _) => {
                if let (Some(character), drawing) = glyph(&mut lines, bounds, advance)? {
                    glyphs.entry(character).or_insert(drawing);
                }
            }
            ("ENCODING" | "BITMAP" | "ENDCHAR", _) => {
                return Err(lines.error("STARTCHAR is missing"));
            }
            ("ENDFONT", _) => break,
            _ => {}
        }
    }
    let [_, height, _, bottom] = bounds.unwrap_or_default();
    let rows = |rows: i32| rows.clamp(0, 255) as u8;
    let (ascent, descent) = (
        rows(ascent.unwrap_or(height + bottom)),
        rows(descent.unwrap_or(-bottom)),
    );
    let metrics = Metrics {
        ascent,
        descent,
        line_height: ascent.saturating_add(descent),
    };
    Ok(Face::new(metrics, glyphs))
}

/// Reads from after `STARTCHAR` to `ENDCHAR`. A glyph with the code -1 has no character.
fn glyph(
    lines: &mut Lines<'_>,
    mut bounds: Option<[i32; 4]>,
    mut advance: Option<i32>,
) -> Result<(Option<char>, Drawing), Cause> {
    let mut code = None;
    loop {
        match lines.next()? {
            ("ENCODING", values) => {
                let first = values
                    .split_whitespace()
                    .next()
                    .and_then(|code| code.parse().ok());
                code = Some(first.ok_or_else(|| lines.error(format!("{values:?} is not a code")))?);
            }
            ("DWIDTH", values) => advance = Some(lines.numbers::<1>(values)?[0]),
            ("BBX", values) => bounds = Some(lines.numbers(values)?),
            ("BITMAP", _) => break,
            ("STARTCHAR" | "ENDCHAR" | "ENDFONT", _) => {
                return Err(lines.error("BITMAP is missing"));
            }
            _ => {}
        }
    }
    let code: i64 = code.ok_or_else(|| lines.error("ENCODING is missing"))?;
    let Some([width @ (0..), height @ (0..), left, bottom]) = bounds else {
        return Err(lines.error("BBX is missing, or its size is negative"));
    };
    let mut lit = Vec::new();
    // A glyph of no width has empty rows, which are skipped as blank lines are.
    for row in (0..height).filter(|_| width > 0) {
        let (word, _) = lines.next()?;
        let digits: Option<Vec<u32>> = word.chars().map(|digit| digit.to_digit(16)).collect();
        let Some(digits) = digits.filter(|digits| digits.len() * 4 >= width as usize) else {
            let problem = format!(
                "expected row {} of {height}, {width} pixels in hex, not {word:?}",
                row + 1
            );
            return Err(lines.error(problem));
        };
        let columns = (0..width).filter(|&x| digits[x as usize / 4] >> (3 - x % 4) & 1 != 0);
        lit.extend(columns.map(|x| (Point::new(left + x, row - height - bottom), 15)));
    }
    loop {
        match lines.next()?.0 {
            "ENDCHAR" => break,
            padding if padding.bytes().all(|digit| digit == b'0') => {}
            word => {
                return Err(lines.error(format!(
                    "expected ENDCHAR after {height} rows, not {word:?}"
                )));
            }
        }
    }
    let advance = Subpixels::from_num(advance.unwrap_or(left + width));
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    Ok((character, Drawing::new(advance, lit)))
}

/// The lines that are neither blank nor comments.
struct Lines<'a> {
    rest: std::str::Lines<'a>,
    number: usize,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str) -> Self {
        let rest = text.lines();
        Self { rest, number: 0 }
    }

    /// The first word of the next line, and what follows it.
    fn next(&mut self) -> Result<(&'a str, &'a str), Cause> {
        for line in self.rest.by_ref() {
            self.number += 1;
            let line = line.trim_matches(|end: char| end.is_whitespace() || end.is_control());
            let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            if !matches!(word, "" | "COMMENT") {
                return Ok((word, rest.trim_start()));
            }
        }
        Err(self.error("the file ends before ENDFONT"))
    }

    /// The first `N` of some distances in pixels.
    fn numbers<const N: usize>(&self, values: &str) -> Result<[i32; N], Cause> {
        let number = |word: &str| Some(word.trim_matches('"').parse::<i16>().ok()?.into());
        let numbers: Option<Vec<i32>> = values.split_whitespace().take(N).map(number).collect();
        let wanted = if N == 1 {
            "a whole number"
        } else {
            "four whole numbers"
        };
        (numbers.and_then(|numbers| numbers.try_into().ok()))
            .ok_or_else(|| self.error(format!("expected {wanted} of pixels, not {values:?}")))
    }

    fn error(&self, problem: impl Into<String>) -> Cause {
        Cause::Bdf {
            line: self.number,
            problem: problem.into(),
        }
    }
}
