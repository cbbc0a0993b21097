//! Any bytes as each kind of Scope-DSL file.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    for name in ["foes.scope", "fuzzed.condition.json", "fuzzed.action.json"] {
        behavior_fuzz::try_source(name, text);
    }
});
