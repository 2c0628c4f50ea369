//! Counts every case's instructions with iai-callgrind, then writes down the ratios.

#![expect(missing_docs, reason = "the macros of iai-callgrind make public items")]

use std::path::Path;
use std::{env, fs};

use iai_callgrind::{
    Bench, BinaryBenchmark, BinaryBenchmarkConfig, Callgrind, Command, EntryPoint,
    binary_benchmark_group, main,
};
use oledkit_benches::speed::{Case, Summary};

/// The cases whose names contain `OLEDKIT_CASES`, each with an identifier.
fn cases() -> impl Iterator<Item = (Case, String)> {
    let filter = env::var("OLEDKIT_CASES").unwrap_or_default();
    let cases = Case::all()
        .into_iter()
        .filter(move |case| case.to_string().contains(&filter));
    cases.map(|case| (case, case.to_string().replace(['/', '-'], "_")))
}

fn benchmark() -> BinaryBenchmark {
    let mut benchmark = BinaryBenchmark::new("case");
    for (case, id) in cases() {
        let mut command = Command::new(env!("CARGO_BIN_EXE_run-case"));
        benchmark.bench(Bench::new(id).command(command.arg(case.to_string())));
    }
    benchmark
}

fn summarise() {
    let home = env::var_os("IAI_CALLGRIND_HOME").expect("benches/instructions sets the folder");
    let folder = Path::new(&home).join("oledkit-benches/instructions/host");
    let counts = cases().map(|(case, id)| {
        let path = folder.join(format!("case.{id}/callgrind.case.{id}.out"));
        let profile =
            fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let total = profile
            .lines()
            .find_map(|line| line.strip_prefix("totals:")?.trim().parse().ok());
        (
            case,
            total
                .filter(|&count| count > 0.0)
                .expect("callgrind counts inside Job::run"),
        )
    });
    // The runner swallows what a teardown prints.
    let summary = format!("\n{}\n", Summary::of_instructions(counts.collect()));
    fs::write(Path::new(&home).join("summary.md"), summary).expect("the runner made the folder");
}

binary_benchmark_group!(
    name = host;
    benchmarks = |group: &mut BinaryBenchmarkGroup| group.binary_benchmark(benchmark())
);

main!(
    config = BinaryBenchmarkConfig::default().tool(
        Callgrind::with_args(["--cache-sim=no"]).entry_point(EntryPoint::Custom("*::Job::run".into()))
    );
    teardown = summarise();
    binary_benchmark_groups = host
);
