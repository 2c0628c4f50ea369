//! A file for firmware: its bytes as they are, or as Rust source.

use std::io::Write;
use std::path::Path;

use crate::failure::{About, Result};
use crate::files::{self, Staged, has_extension};

const BYTES_A_LINE: u64 = 16;

pub(super) struct AssetFile {
    file: Staged,
    is_source: bool,
    len: u64,
}

impl AssetFile {
    /// `about` and `opener`, the function that takes the bytes, go into the source's documentation.
    /// They must not hold anything of the user's.
    pub(super) fn create(path: &Path, inputs: &[&Path], about: &str, opener: &str) -> Result<Self> {
        let mut file = Staged::create(path, inputs)?;
        let is_source = has_extension(path, "rs");
        if is_source {
            // It names no crate, so it compiles whichever of ours the firmware depends on.
            let name = identifier(path);
            write!(
                file,
                "/// {about}, made by oledkit.\n\
                 ///\n\
                 /// Open it with `{opener}({name})`, in a `const` to have it checked by the build.\n\
                 #[rustfmt::skip]\n\
                 pub static {name}: &[u8] = {{\n    \
                     #[repr(C, align(4))]\n    \
                     struct Aligned<Bytes: ?Sized>(Bytes);\n    \
                     let aligned: &Aligned<[u8]> = &Aligned(["
            )
            .about(path)?;
        }
        Ok(Self {
            file,
            is_source,
            len: 0,
        })
    }

    pub(super) fn append(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match self.is_source {
            true => (self.len..).zip(bytes).try_for_each(|(at, byte)| {
                let space = if at % BYTES_A_LINE == 0 {
                    "\n        "
                } else {
                    " "
                };
                write!(self.file, "{space}0x{byte:02x},")
            }),
            false => self.file.write_all(bytes),
        };
        self.len += bytes.len() as u64;
        written.about(self.file.name())
    }

    /// Puts the file in place, and returns the bytes that it will take in flash.
    pub(super) fn finish(mut self) -> Result<u64> {
        if self.is_source {
            writeln!(self.file, "\n    ]);\n    &aligned.0\n}};").about(self.file.name())?;
        }
        files::commit([self.file])?;
        Ok(self.len)
    }
}

/// The file's stem in ASCII capitals, digits and underscores, which no keyword or code can be.
fn identifier(path: &Path) -> String {
    let stem = path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_uppercase();
    let mut words: Vec<_> = stem
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words
        .first()
        .is_none_or(|word| word.starts_with(|c: char| c.is_ascii_digit()))
    {
        words.insert(0, "ASSET");
    }
    words.join("_")
}
