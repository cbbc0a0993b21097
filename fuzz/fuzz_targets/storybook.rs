//! Any bytes as a Storybook file.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| behavior_fuzz::try_source("fort.sb", text));
