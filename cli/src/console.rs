//! Reports on standard output; notes and progress on standard error.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::failure::{About, Result};

/// Writes to standard output. A reader that has left, as `head` does, is no failure.
pub(crate) fn write(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.about("standard output"),
    }
}

/// Reports one line.
pub(crate) fn say(line: impl Display) -> Result<()> {
    write(&one_line(line))
}

/// Writes one line to standard error.
pub(crate) fn note(line: impl Display) {
    let _ = write!(io::stderr(), "oledkit: {}", one_line(line));
}

/// Escapes control characters, so that no file's name can break the line or steer the terminal.
fn one_line(text: impl Display) -> String {
    let mut line = String::new();
    for character in text.to_string().chars() {
        match character.is_control() {
            true => line.extend(character.escape_default()),
            false => line.push(character),
        }
    }
    line + "\n"
}

/// `1 frame`, `2 frames`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A bar of `steps` that appears, on a terminal, once the work has proved long. Dropping clears it.
pub(crate) fn progress(steps: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {wide_bar} {pos}/{len}, {elapsed}");
    let bar = ProgressBar::with_draw_target(Some(steps), ProgressDrawTarget::hidden())
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear);
    if io::stderr().is_terminal() {
        let bar = bar.downgrade();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(500));
            if let Some(bar) = bar.upgrade() {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(Duration::from_millis(120));
            }
        });
    }
    bar
}
