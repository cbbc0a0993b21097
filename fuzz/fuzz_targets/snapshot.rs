//! Any bytes as the snapshot of a runtime or of one agent, behind a right checksum.
#![no_main]

use behavior_fuzz::{exercise, fort, resealed, runtime};
use behavior_runtime::{Format, SpawnOptions};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let mut runtime = runtime(fort());
    let is_restored = runtime.restore(&resealed(Format::Snapshot, file)).is_ok()
        || runtime.restore_agent(&resealed(Format::AgentSnapshot, file), &SpawnOptions::default()).is_ok();
    if is_restored {
        exercise(runtime);
    }
});
