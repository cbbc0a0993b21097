//! `cargo xtask abi`

use anyhow::{Result, ensure};

use crate::abi::Abi;
use crate::files;
use crate::process::root;

const BASELINE: &str = "abi/baseline.txt";
const NOTICE: &str = "# The released C ABI. `cargo xtask abi` writes this file; see docs/packaging.md.\n";

#[derive(clap::Args)]
pub struct Args {
    /// Write it even if programs that were built for the old one would break
    #[arg(long)]
    allow_breaks: bool,
}

pub fn run(args: &Args) -> Result<()> {
    if !args.allow_breaks {
        check()?;
    }
    files::write(&root().join(BASELINE), format!("{NOTICE}{}", current()?))
}

/// Fails if the headers differ from the baseline by anything but additions.
pub fn check() -> Result<()> {
    let breaks = current()?.breaks(&Abi::from_baseline(&files::read(&root().join(BASELINE))?)?);
    ensure!(breaks.is_empty(), "the ABI may only grow, but since {BASELINE}:\n  {}", breaks.join("\n  "));
    Ok(())
}

fn current() -> Result<Abi> {
    let headers = files::with_extension(&root().join("include"), "h")?;
    Abi::from_header(&headers.iter().map(|header| files::read(header)).collect::<Result<String>>()?)
}
