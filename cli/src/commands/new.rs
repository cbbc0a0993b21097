//! `behavior new`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use crate::files::write_atomically;
use crate::output::{GOOD, Output};
use crate::report::{Failure, Outcome};

const FILES: [(&str, &str); 4] = [
    ("guard.sb", include_str!("../../template/guard.sb")),
    ("challenge.abml", include_str!("../../template/challenge.abml")),
    ("night.scenario.yaml", include_str!("../../template/night.scenario.yaml")),
    ("guard.test.yaml", include_str!("../../template/guard.test.yaml")),
];

const NEXT_STEPS: &str = "In that folder, try:

    behavior test
    behavior run . --scenario night.scenario.yaml
    behavior run challenge.abml --interactive";

/// Make a small working project, with a scenario and tests
#[derive(Args)]
pub struct New {
    /// The folder to make, or to add to; no file is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl New {
    pub fn run(self, out: &mut Output) -> Outcome {
        let files = FILES.map(|(name, text)| (self.folder.join(name), text));
        if let Some((taken, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
            return Err(Failure::about(
                taken,
                format!("`{}` already exists; nothing was written", taken.display()),
            ));
        }
        for (path, text) in &files {
            write_atomically(path, text)?;
            if out.is_json() {
                out.json(&json!({"file": path.to_string_lossy()}));
            } else {
                out.line(format_args!("{GOOD}Wrote{GOOD:#} {}", path.display()));
            }
        }
        if !out.is_json() {
            out.line(format_args!("\n{NEXT_STEPS}"));
        }
        Ok(())
    }
}
