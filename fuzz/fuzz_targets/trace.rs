//! Any bytes as a trace. Whatever parses must survive being written, and replay on any panel.

#![no_main]

use libfuzzer_sys::fuzz_target;
use oledkit_sim::{Glass, Trace, VirtualPanel};

fuzz_target!(|file: &[u8]| {
    let trace = match Trace::from_bytes(file) {
        Ok(trace) => trace,
        Err(error) => return assert_eq!(error.to_string().lines().count(), 1, "{error}"),
    };
    assert_eq!(trace.to_string().parse::<Trace>().unwrap(), trace);

    let names: Vec<_> = Glass::names().collect();
    let panel = VirtualPanel::named(names[file.len() % names.len()]).unwrap();
    let panel = match file.len() % 2 {
        0 => panel,
        _ => panel.lenient(),
    };
    for (_, fault) in panel.replay_trace(&trace) {
        assert!(!fault.to_string().is_empty());
    }
    panel.advance_frames(3);
    assert_eq!(panel.picture().width(), panel.glass().width);
});
