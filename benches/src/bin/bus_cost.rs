//! Prints the bus cost of the built-in scenes, or of a folder of GIFs, and fails on a missed target.

use std::env;
use std::path::Path;
use std::process::ExitCode;

use oledkit_benches::bus::{Clip, Rig, Table};

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let result = match &arguments[..] {
        [] => run(None),
        [folder] if !folder.as_encoded_bytes().starts_with(b"-") => run(Some(folder.as_ref())),
        _ => Err("usage: benches/bus-cost [FOLDER-OF-GIFS]".into()),
    };
    result.map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(folder: Option<&Path>) -> Result<(), String> {
    let mut tables = Vec::new();
    for rig in Rig::ALL {
        let clips = match folder {
            Some(folder) => Clip::gifs(rig, folder)?,
            None => Clip::scenes(rig),
        };
        tables.extend(Table::measure(rig, &clips).inspect(|table| println!("{table}")));
    }
    if let (Some(folder), []) = (folder, &tables[..]) {
        return Err(format!("{}: no GIF of 128x64 or 256x64", folder.display()));
    }
    let misses: Vec<_> = tables.iter().flat_map(Table::misses).collect();
    if !misses.is_empty() {
        return Err(misses.join("\n"));
    }
    println!("Every target holds.");
    Ok(())
}
