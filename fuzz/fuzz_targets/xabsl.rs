//! Any bytes as each kind of XABSL file.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    for name in ["hound/agents.xabsl", "hound/patrol.xabsl", "hound/senses.xabsl", "hound/tricks.xabsl"] {
        behavior_fuzz::try_source(name, text);
    }
});
