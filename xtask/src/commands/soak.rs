//! `cargo xtask soak`

use anyhow::Result;

use crate::process::{Run, cargo};

#[derive(clap::Args)]
pub struct Args {
    /// How many ticks to play
    #[arg(long, default_value_t = 1_000_000)]
    ticks: u64,
    /// Build without optimization
    #[arg(long)]
    debug: bool,
}

pub fn run(args: &Args) -> Result<()> {
    cargo()
        .args(["test", "--package=behavior-tests", "--test=soak"])
        .args((!args.debug).then_some("--release"))
        .args(["--", "--nocapture"])
        .env("SOAK_TICKS", args.ticks.to_string())
        .run()
}
