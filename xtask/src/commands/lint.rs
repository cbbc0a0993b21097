//! `cargo xtask lint`

use anyhow::Result;

use crate::process::{Run, cargo};
use crate::tools;

pub fn run() -> Result<()> {
    tools::require_rust_component("rustfmt", "fmt")?;
    tools::require_rust_component("clippy", "clippy")?;
    super::header::check()?;
    super::abi::check()?;
    super::csharp::check()?;
    super::editors::lint()?;
    cargo().args(["fmt", "--all", "--check"]).run()?;
    cargo()
        .args(["clippy", "--package=behavior-capi", "--no-default-features", "--", "-D", "warnings"])
        .run()?;
    cargo().args(["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"]).run()
}
