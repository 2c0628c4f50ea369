//! The pictures of a folder, in natural name order.

use std::path::Path;

use super::clip::Clip;
use super::format::Format;
use crate::failure::{About, Result, fail};
use crate::files::{self, has_extension};

/// The endings of what systems, cameras and people keep beside pictures.
const CLUTTER: &[&str] = &[
    "aae",
    "csv",
    "db",
    "html",
    "identifier",
    "ini",
    "json",
    "lnk",
    "log",
    "md",
    "rs",
    "toml",
    "trace",
    "txt",
    "url",
    "xml",
    "xmp",
];

/// Anything else that is no picture is an error, so that a damaged frame is never left out silently.
pub(super) fn clips(folder: &Path) -> Result<Vec<Clip>> {
    let mut paths = Vec::new();
    for entry in folder.read_dir()? {
        paths.push(entry?.path());
    }
    paths.retain(|path| !is_clutter(path));
    if paths.is_empty() {
        fail!("the folder holds no pictures");
    }
    paths.sort_by_cached_key(|path| (natural_key(path), path.clone()));
    paths
        .iter()
        .map(|path| Clip::open(path).about(path))
        .collect()
}

fn is_clutter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_picture = || files::open(path).and_then(|file| Format::of(&file)).is_ok();
    let is_note = ["README", "LICENSE"]
        .iter()
        .any(|note| name.eq_ignore_ascii_case(note))
        || CLUTTER.iter().any(|ending| has_extension(path, ending));
    name.starts_with('.')
        // An editor's backup, and the icon of a macOS folder.
        || name.ends_with(['~', '\r'])
        || path.metadata().is_ok_and(|metadata| !metadata.is_file())
        || is_note && !is_picture()
}

/// Sorts numbers by value, however long or padded, and letters whatever their case.
fn natural_key(path: &Path) -> Vec<(Vec<u8>, usize, Vec<u8>)> {
    // An ending of digits, as in `frame.10`, is a number and not a type.
    let numbered = path
        .extension()
        .is_some_and(|ending| ending.as_encoded_bytes().iter().all(u8::is_ascii_digit));
    let name = if numbered {
        path.file_name()
    } else {
        path.file_stem()
    };
    let name = name.unwrap_or_default().to_string_lossy().to_lowercase();
    let parts = name
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let key = |part: &[u8]| match part[0] {
        b'0'..=b'9' => {
            let digits: Vec<_> = part
                .iter()
                .copied()
                .skip_while(|&digit| digit == b'0')
                .collect();
            (vec![b'0'], digits.len(), digits)
        }
        _ => (part.to_vec(), 0, Vec::new()),
    };
    parts.map(key).collect()
}
