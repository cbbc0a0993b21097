//! Any bytes as a translator's CSV or PO file.
#![no_main]

use behavior_fuzz::{exercise, fort, runtime};
use behavior_runtime::flow::dialogue::table::StringTable;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(table) = StringTable::read(file) {
        let runtime = runtime(fort());
        runtime.load_translations("en", &table);
        exercise(runtime);
    }
});
