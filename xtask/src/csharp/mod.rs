//! The C# bindings: their generated part, and building on Mono.

mod declarations;
pub mod mono;

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::files;
use crate::process::root;

/// The name of the bindings' assembly. On Windows, `Behavior.dll` would be taken for the native library.
pub const ASSEMBLY: &str = "LibBehavior.Core";

/// The folder of the bindings' sources.
pub fn sources() -> PathBuf {
    root().join("bindings/csharp/src")
}

/// Writes the P/Invoke declarations.
pub fn generate() -> Result<()> {
    let folder = sources().join("Native");
    declarations::generate()?.iter().try_for_each(|(name, text)| files::write(&folder.join(name), text))
}

/// Fails if the declarations are stale, or if the layer above them leaves a function out.
pub fn check() -> Result<()> {
    let generated = declarations::generate()?;
    for (name, text) in &generated {
        let committed = files::read(&sources().join("Native").join(name))?;
        ensure!(committed == *text, "{name} is stale; run `cargo xtask csharp generate`");
    }
    let layer: Result<String> =
        files::with_extension(&sources(), "cs")?.iter().map(|it| files::read(it)).collect();
    let layer = layer?;
    let lines = generated.iter().flat_map(|(_, text)| text.lines());
    let left_out: Vec<_> = lines
        .filter_map(|line| line.split_once(" extern ")?.1.split([' ', '(']).nth(1))
        // A zeroed struct with its size has the defaults too.
        .filter(|function| !function.ends_with("_default") && !layer.contains(&format!("Native.{function}(")))
        .collect();
    ensure!(left_out.is_empty(), "bindings/csharp/src does not offer {}", left_out.join(", "));
    Ok(())
}
