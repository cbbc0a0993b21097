//! `cargo xtask fuzz`

use std::fs;

use anyhow::{Result, ensure};

use crate::files;
use crate::process::{Run, cargo, root};
use crate::tools::{self, Tool};

/// Each target, and the endings of the project's own files that it starts from.
const TARGETS: &[(&str, &[&str])] = &[
    ("storybook", &["sb"]),
    ("abml", &["abml", "yml"]),
    ("xabsl", &["xabsl"]),
    ("scope", &["scope", "json"]),
    ("string_table", &[]),
    ("bundle", &["bhvr"]),
    ("snapshot", &["bhvs", "bhva"]),
    ("recording", &["bhvt"]),
    ("c_calls", &[]),
];

const SEED_FOLDERS: &[&str] = &["tests/fixtures", "examples/village", "ctest/sources"];

#[derive(clap::Args)]
pub struct Args {
    /// The targets to run; by default all
    #[arg(value_parser = TARGETS.iter().map(|(name, _)| *name).collect::<Vec<_>>())]
    targets: Vec<String>,
    /// How long to run each
    #[arg(long, default_value_t = 600)]
    seconds: u32,
    /// Build without optimization: sooner built, but far slower to search
    #[arg(long)]
    debug: bool,
}

pub fn run(args: &Args) -> Result<()> {
    tools::require(&[Tool { program: "c++", package: "build-essential" }])?;
    if !cargo().args(["fuzz", "--version"]).succeeds() {
        cargo().args(["install", "--locked", "cargo-fuzz"]).run()?;
    }
    let mut failed = Vec::new();
    for (target, endings) in TARGETS {
        if args.targets.is_empty() || args.targets.iter().any(|wanted| wanted == target) {
            seed(target, endings)?;
            failed.extend(search(target, args).is_err().then_some(*target));
        }
    }
    ensure!(failed.is_empty(), "failed: {}; the inputs are in fuzz/artifacts", failed.join(", "));
    Ok(())
}

fn seed(target: &str, endings: &[&str]) -> Result<()> {
    let corpus = root().join("fuzz/corpus").join(target);
    for (folder, ending) in SEED_FOLDERS.iter().flat_map(|folder| endings.iter().map(move |it| (folder, it)))
    {
        for file in files::with_extension(&root().join(folder), ending)? {
            let name = file.strip_prefix(root())?.to_string_lossy().replace(['/', '\\'], "-");
            files::write(&corpus.join(name), fs::read(&file)?)?;
        }
    }
    Ok(())
}

/// With no sanitizer, cargo-fuzz works on stable Rust.
fn search(target: &str, args: &Args) -> Result<()> {
    cargo()
        .args(["fuzz", "run", "--sanitizer=none"])
        .args(args.debug.then_some("--dev"))
        .args([target, "--", "-timeout=10", "-rss_limit_mb=1024"])
        .arg(format!("-max_total_time={}", args.seconds))
        .run()
}
