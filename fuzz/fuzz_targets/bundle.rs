//! Any bytes as a bundle, behind a right checksum.
#![no_main]

use behavior_fuzz::{exercise, limits, resealed, runtime};
use behavior_runtime::{Format, Program};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(program) = Program::from_bundle(&resealed(Format::Bundle, file), &limits()) {
        exercise(runtime(program.into()));
    }
});
