//! Any bytes as an ABML file, and so as YAML, expressions and templates.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| behavior_fuzz::try_source("fuzzed.abml", text));
