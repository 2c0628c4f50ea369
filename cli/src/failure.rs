//! Why a command failed.

use std::fmt;
use std::path::Path;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// A cause, and the file or panel that it concerns.
#[derive(Debug)]
pub(crate) struct Failure {
    subject: Option<String>,
    cause: String,
}

impl Failure {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self {
            subject: None,
            cause: cause.to_string(),
        }
    }

    /// Names the subject, unless code nearer to the cause already has.
    pub(crate) fn about(mut self, subject: impl AsRef<Path>) -> Self {
        self.subject
            .get_or_insert_with(|| subject.as_ref().display().to_string());
        self
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        let text = error.to_string();
        Self::new(text.split(" (os error ").next().unwrap_or_default().trim())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.subject {
            Some(subject) => write!(f, "{subject}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

/// [`Failure::about`] for results.
pub(crate) trait About<T> {
    fn about(self, subject: impl AsRef<Path>) -> Result<T>;
}

impl<T, E: Into<Failure>> About<T> for Result<T, E> {
    fn about(self, subject: impl AsRef<Path>) -> Result<T> {
        self.map_err(|error| error.into().about(subject))
    }
}

/// Returns a [`Failure`] with a formatted cause.
macro_rules! fail {
    ($($cause:tt)*) => {
        return Err($crate::failure::Failure::new(format_args!($($cause)*)))
    };
}
pub(crate) use fail;

/// The one of `names` that `wrong` most resembles, if any does.
pub(crate) fn nearest<'a>(wrong: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = wrong.to_lowercase();
    let distance = |name: &str| {
        let name = name.to_lowercase();
        let edits = strsim::damerau_levenshtein(&wrong, &name);
        match wrong.len() >= 4 && name.contains(&wrong) {
            true => Some(edits.min(2)),
            false => (2 * edits <= name.len()).then_some(edits),
        }
    };
    let close = names.filter_map(|name| Some((distance(name)?, name)));
    close
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}
