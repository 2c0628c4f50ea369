//! Runs one case once, for callgrind to watch.

use std::env;
use std::process::ExitCode;

use oledkit_benches::speed::{Case, Job};

fn main() -> ExitCode {
    let (name, cases) = (env::args().nth(1), Case::all());
    let Some(&case) = cases.iter().find(|case| Some(case.to_string()) == name) else {
        eprintln!("usage: run-case CASE, which is one of:");
        cases.iter().for_each(|case| eprintln!("  {case}"));
        return ExitCode::FAILURE;
    };
    Job::new(case).run();
    ExitCode::SUCCESS
}
