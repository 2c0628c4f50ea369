//! Times every case with criterion, then prints the ratios.

use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};
use oledkit_benches::speed::{Case, Job, Summary};

const SAMPLES: usize = 30;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(SAMPLES)
        .nresamples(2_000)
        .warm_up_time(Duration::from_millis(150))
        .measurement_time(Duration::from_millis(600))
        .configure_from_args();
    let mut group = criterion.benchmark_group("time");
    group.sampling_mode(SamplingMode::Flat);
    let mut medians = Vec::new();
    for case in Case::all() {
        let (mut job, mut samples) = (None, Vec::new());
        group.throughput(Throughput::Elements(case.steps().into()));
        group.bench_function(case.to_string(), |bencher| {
            let job = job.get_or_insert_with(|| Job::new(case));
            // criterion keeps its samples to itself, so they are noted on their way in.
            bencher.iter_custom(|runs| {
                let start = Instant::now();
                (0..runs).for_each(|_| job.run());
                let elapsed = start.elapsed();
                samples.push(elapsed.as_nanos() as f64 / runs as f64);
                elapsed
            });
        });
        // Those before the last are the warm-up, and a case that was filtered out has none.
        if let Some(samples) = samples.last_chunk_mut::<SAMPLES>() {
            samples.sort_by(f64::total_cmp);
            medians.push((case, samples[SAMPLES / 2]));
        }
    }
    group.finish();
    println!("\n{}", Summary::of_nanoseconds(medians));
}
