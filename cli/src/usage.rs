//! From the words of a command line to a [`Command`], or to one line about what is wrong.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use crate::args::Command;
use crate::failure::{Failure, Result};

/// Help and the version are printed here, and end the program.
pub(crate) fn parse(mut words: Vec<OsString>) -> Result<Command> {
    put_command_first(&mut words);
    Command::try_parse_from(&words).map_err(|error| {
        if !error.use_stderr() {
            error.exit();
        }
        let misplaced =
            misplaced_option(&words).filter(|_| error.kind() == ErrorKind::UnknownArgument);
        Failure::new(misplaced.unwrap_or_else(|| shorten(&error)))
    })
}

/// Lets options come before the command, and makes `demo` the command if there is none.
fn put_command_first(words: &mut Vec<OsString>) {
    let mut at = 1;
    while let Some(word) = words.get(at).map(|word| word.to_string_lossy()) {
        match &*word {
            "-h" | "--help" | "-V" | "--version" if at == 1 => return,
            word if word.starts_with('-') => {
                let takes_value = uses(word).iter().any(|(_, takes_value)| *takes_value);
                at += 1 + usize::from(takes_value);
            }
            _ => return words[1..=at].rotate_right(1),
        }
    }
    words.insert(words.len().min(1), "demo".into());
}

/// The commands that have `option`, and whether it takes a value there.
fn uses(option: &str) -> Vec<(String, bool)> {
    let is_option = |arg: &&clap::Arg| {
        arg.get_long()
            .is_some_and(|long| option == format!("--{long}"))
    };
    let in_command = |command: &clap::Command| {
        let arg = command.get_arguments().find(is_option)?;
        Some((
            command.get_name().to_owned(),
            arg.get_action().takes_values(),
        ))
    };
    Command::command()
        .get_subcommands()
        .filter_map(in_command)
        .collect()
}

/// Names the first option that belongs to other commands only.
fn misplaced_option(words: &[OsString]) -> Option<String> {
    let command = words.get(1)?.to_str()?;
    words[2..].iter().find_map(|word| {
        let option = word.to_str()?.split('=').next()?;
        let owners: Vec<_> = uses(option).into_iter().map(|(name, _)| name).collect();
        let elsewhere = !owners.is_empty() && !owners.iter().any(|owner| owner == command);
        elsewhere.then(|| {
            format!(
                "{option} does not apply to {command}; it is for {}",
                owners.join(", ")
            )
        })
    })
}

/// clap's message and its tips, without the usage.
fn shorten(error: &clap::Error) -> String {
    let text = error.to_string();
    let lines = text.trim_start_matches("error: ").lines().map(str::trim);
    let lines =
        lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("tip: to pass"));
    lines.collect::<Vec<_>>().join(" ").replace(" tip: ", "; ")
}
