//! X bitmaps: pictures as C source, as GIMP exports them and firmware embeds them.

use image::{GrayImage, Luma};
use oledkit_render::MAX_SIDE;

/// Whether a file that starts with `text` is meant to be an XBM.
pub(crate) fn is_xbm(text: &str) -> bool {
    defined(&without_comments(text), "width").is_some()
}

/// Reads the first bitmap of `text`. A set bit is white, as firmware lights it.
///
/// # Errors
///
/// The cause, in one line.
pub(crate) fn parse(text: &str) -> Result<GrayImage, String> {
    let code = without_comments(text);
    let (head, body) = code.split_once('{').ok_or("the XBM has no array of bits")?;
    let (width, height) = (side(head, "width")?, side(head, "height")?);
    let (values, _) = body.split_once('}').ok_or("the file is cut short")?;
    // X10 bitmaps are arrays of 16-bit words.
    let wide = (head.split_whitespace()).any(|word| matches!(word, "short" | "uint16_t"));
    let bits: u32 = if wide { 16 } else { 8 };

    let mut words = Vec::new();
    for (line, text) in (head.split('\n').count()..).zip(values.split('\n')) {
        let literals = text.split(|c: char| c == ',' || c.is_whitespace());
        for literal in literals.filter(|literal| !literal.is_empty()) {
            let word = number(literal).filter(|word| word >> bits == 0);
            let bad = || {
                format!(
                    "line {line}: {} is not a number of {bits} bits",
                    quote(literal)
                )
            };
            words.push(word.ok_or_else(bad)?);
        }
    }
    let stride = width.div_ceil(bits);
    let (needed, found) = ((stride * height) as usize, words.len());
    if needed != found {
        return Err(format!(
            "{width}x{height} pixels take {needed} values, and the XBM has {found}"
        ));
    }
    Ok(GrayImage::from_fn(width, height, |x, y| {
        let word = words[(y * stride + x / bits) as usize];
        Luma([255 * (word >> (x % bits) & 1) as u8])
    }))
}

fn side(code: &str, name: &str) -> Result<u32, String> {
    let value = defined(code, name).ok_or_else(|| format!("the XBM defines no {name}"))?;
    let pixels = number(value.trim_matches(['(', ')']));
    pixels
        .filter(|pixels| (1..=MAX_SIDE).contains(pixels))
        .ok_or_else(|| {
            format!(
                "the {name} is {}, and must be 1 to {MAX_SIDE} pixels",
                quote(value)
            )
        })
}

/// The value of the first macro whose name ends in `suffix`.
fn defined<'a>(code: &'a str, suffix: &str) -> Option<&'a str> {
    code.split('#').skip(1).find_map(|directive| {
        let mut words = directive.split_whitespace();
        let (keyword, name, value) = (words.next()?, words.next()?, words.next()?);
        (keyword == "define" && name.to_ascii_lowercase().ends_with(suffix)).then_some(value)
    })
}

/// An integer literal of C.
fn number(literal: &str) -> Option<u32> {
    let literal = literal.trim_end_matches(['u', 'U']);
    let (digits, radix) = match literal.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&literal[2..], 16),
        [b'0', b'b' | b'B', ..] => (&literal[2..], 2),
        [b'0', ..] => (literal, 8),
        _ => (literal, 10),
    };
    u32::from_str_radix(digits, radix).ok()
}

/// `text` with a space for each comment, and every line still there, ended by a line feed.
fn without_comments(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (mut code, mut rest) = (String::new(), text.as_str());
    while let Some((before, after)) = rest.split_once('/') {
        code.push_str(before);
        rest = if let Some(block) = after.strip_prefix('*') {
            let (comment, after) = block.split_once("*/").unwrap_or((block, ""));
            code.push(' ');
            code.extend(comment.matches('\n'));
            after
        } else if after.starts_with('/') {
            after.trim_start_matches(|c| c != '\n')
        } else {
            code.push('/');
            after
        };
    }
    code + rest
}

fn quote(word: &str) -> String {
    format!("\"{word:.24}\"")
}
