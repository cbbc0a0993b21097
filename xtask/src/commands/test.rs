//! `cargo xtask test`

use anyhow::Result;

use crate::process::{Run, cargo};
use crate::tools::{self, Tool};

/// What the tests need beyond Rust.
const TOOLS: &[Tool] =
    &[Tool { program: "cc", package: "build-essential" }, Tool { program: "chromium", package: "chromium" }];

pub fn run() -> Result<()> {
    tools::require(TOOLS)?;
    cargo().args(["test", "--workspace", "--no-fail-fast"]).run()?;
    super::ctest::run(&Default::default())?;
    super::csharp::test(&Default::default())?;
    super::editors::test()?;
    super::bench::check()
}
