//! Opening inputs, and writing outputs so that all of them appear or none does.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use encoding_rs_io::DecodeReaderBytesBuilder;
use same_file::is_same_file;
use tempfile::{NamedTempFile, TempPath};

use crate::failure::{About, Failure, Result, fail};

/// Every temporary file so far, since an interrupt runs no destructors.
static LITTER: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn litter() -> MutexGuard<'static, Vec<PathBuf>> {
    LITTER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the unfinished outputs. No more are made or committed while the guard lives.
pub(crate) fn abandon() -> impl Sized {
    let litter = litter();
    for path in litter.iter() {
        let _ = fs::remove_file(path);
    }
    litter
}

/// An input that can be read more than once. A pipe is copied aside for that.
pub(crate) fn open(path: &Path) -> Result<File> {
    if path.is_dir() {
        fail!("this is a folder, not a file");
    }
    let mut file = File::open(path)?;
    if file.stream_position().is_err() {
        let mut copy = tempfile::tempfile()?;
        io::copy(&mut file, &mut copy)?;
        file = copy;
    }
    match file.metadata()? {
        metadata if !metadata.is_file() => fail!("this is a device, not a file"),
        metadata if metadata.len() == 0 => fail!("the file is empty"),
        _ => Ok(file),
    }
}

/// `file` from its start.
pub(crate) fn reread(mut file: &File) -> Result<BufReader<&File>> {
    file.rewind()?;
    Ok(BufReader::new(file))
}

/// The same, less any byte-order mark, and with UTF-16 turned into UTF-8.
pub(crate) fn reread_text(file: &File) -> Result<impl BufRead> {
    let mut decoder = DecodeReaderBytesBuilder::new();
    let decoder = decoder.utf8_passthru(true).strip_bom(true);
    Ok(BufReader::new(decoder.build(reread(file)?)))
}

pub(crate) fn read_all(mut reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// An output that is written beside its place, and takes that place in [`commit`].
pub(crate) struct Staged {
    /// As the user spelled it.
    name: PathBuf,
    /// With links followed.
    place: PathBuf,
    writer: BufWriter<File>,
    /// `None` for a device or a pipe, which is written directly and never replaced.
    temporary: Option<TempPath>,
}

impl Staged {
    pub(crate) fn create(name: &Path, inputs: &[&Path]) -> Result<Self> {
        Self::try_create(name, inputs).about(name)
    }

    fn try_create(name: &Path, inputs: &[&Path]) -> Result<Self> {
        let staged = |place, file, temporary| Self {
            name: name.to_owned(),
            place,
            writer: BufWriter::new(file),
            temporary,
        };
        if name.is_dir() || name.to_string_lossy().ends_with(std::path::is_separator) {
            fail!("this is a folder, not a file");
        }
        let old = fs::metadata(name).ok();
        let place = match &old {
            Some(old) if !old.is_file() => {
                let file = File::options().write(true).open(name)?;
                return Ok(staged(name.to_owned(), file, None));
            }
            Some(old) if old.permissions().readonly() => fail!("the file is read-only"),
            Some(_)
                if inputs
                    .iter()
                    .any(|input| input.is_file() && is_same_file(input, name).unwrap_or(false)) =>
            {
                fail!("this is an input, and would be overwritten")
            }
            Some(_) => name.canonicalize()?,
            None => {
                let name = std::path::absolute(name)?;
                let folder = name.parent().unwrap_or(&name).canonicalize()?;
                folder.join(name.file_name().unwrap_or_default())
            }
        };
        let mut litter = litter();
        let (file, temporary) = beside(&place)?.into_parts();
        litter.push(temporary.to_path_buf());
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok(staged(place, file, Some(temporary)))
    }

    pub(crate) fn name(&self) -> &Path {
        &self.name
    }

    pub(crate) fn collides_with(&self, other: &Self) -> bool {
        self.temporary.is_some() && self.place == other.place
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// A new hidden file in the folder of `place`, with the permissions of any other new file.
fn beside(place: &Path) -> io::Result<NamedTempFile> {
    let folder = place.parent().unwrap_or(place);
    tempfile::Builder::new()
        .prefix(".oledkit")
        .make_in(folder, |path| File::create_new(path))
}

/// Puts every output in its place. If one cannot be, those before it are put back as they were.
pub(crate) fn commit(outputs: impl IntoIterator<Item = Staged>) -> Result<()> {
    let mut moves = Vec::new();
    for mut output in outputs {
        output.flush().about(&output.name)?;
        moves.extend(
            output
                .temporary
                .map(|temporary| (temporary, output.place, output.name)),
        );
    }
    let _uninterrupted = litter();
    rename_all(&moves)
}

fn rename_all(moves: &[(TempPath, PathBuf, PathBuf)]) -> Result<()> {
    let [(temporary, place, name), rest @ ..] = moves else {
        return Ok(());
    };
    let mut old = None;
    if !rest.is_empty() && place.exists() {
        let aside = beside(place).about(name)?.into_temp_path();
        fs::rename(place, &aside).about(name)?;
        old = Some(aside);
    }
    let renamed = fs::rename(temporary, place);
    let placed = renamed.is_ok();
    renamed
        .about(name)
        .and_then(|()| rename_all(rest))
        .inspect_err(|_: &Failure| {
            let _ = match &old {
                Some(old) => fs::rename(old, place),
                None if placed => fs::remove_file(place),
                None => Ok(()),
            };
        })
}
