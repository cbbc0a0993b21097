//! Any bytes as a recording, behind a right checksum.
#![no_main]

use behavior_fuzz::{limits, resealed};
use behavior_runtime::Format;
use behavior_runtime::record::{Recording, Replay, ReplayOptions};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(recording) = Recording::read(&resealed(Format::Recording, file), &limits()) else { return };
    let Ok(mut replay) = Replay::new(&recording, &ReplayOptions::default()) else { return };
    while let Ok(Some(_)) = replay.next_tick() {}
});
