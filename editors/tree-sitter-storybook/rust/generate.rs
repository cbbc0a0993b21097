//! Writes `src/` from `grammar.js`, as `tree-sitter generate` does. It needs Node.js.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use tree_sitter_generate::{OptLevel, generate_parser_in_directory};
use xxhash_rust::xxh3::xxh3_64;

/// Editors that are some years old load this one too.
const ABI_VERSION: usize = 14;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (unset, mut warnings) = (None::<PathBuf>, Vec::new());
    let generated = generate_parser_in_directory(
        folder,
        unset.clone(),
        unset,
        ABI_VERSION,
        None,
        Some("node"),
        true,
        OptLevel::default(),
        &mut warnings,
    );
    warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    generated.inspect_err(|error| eprintln!("{error}"))?;
    // A test compares this with the grammar, which is far cheaper than building the generator.
    let grammar = fs::read_to_string(folder.join("grammar.js"))?.replace('\r', "");
    Ok(fs::write(folder.join("src/grammar.hash"), format!("{:016x}\n", xxh3_64(grammar.as_bytes())))?)
}
