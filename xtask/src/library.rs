//! Building the C library.

use std::env;
use std::path::PathBuf;

use anyhow::Result;

use crate::process::{Run, cargo, root};

/// Which build of the library.
#[derive(Clone, Copy)]
pub enum Build {
    /// Shared and static, unoptimised, on the system's allocator, which valgrind can follow.
    Debug,
    /// As `Debug`, without the compiler.
    Shipping,
    /// Shared, optimised, on mimalloc: what games run.
    Release,
}

/// Cargo's output folder.
pub fn target_folder() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// Builds the library, and gives the folder that it is in.
pub fn build(build: Build) -> Result<PathBuf> {
    let (arguments, folder): (&[_], _) = match build {
        Build::Debug => (&["build"], "debug"),
        Build::Shipping => (&["build", "--no-default-features"], "debug"),
        Build::Release => (&["rustc", "--release", "--crate-type=cdylib", "--features=mimalloc"], "release"),
    };
    cargo().args(arguments).arg("--package=behavior-capi").run()?;
    Ok(target_folder().join(folder))
}
