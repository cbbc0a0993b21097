//! The subcommands, a file each.

use clap::Subcommand;

use crate::output::Output;
use crate::report::Outcome;

mod check;
mod completions;
mod export;

/// What to do. The help of each comes from its own file.
#[derive(Subcommand)]
pub enum Command {
    Check(check::Check),
    Export(export::Export),
    Completions(completions::Completions),
}

impl Command {
    /// Does the command.
    pub fn run(self, out: &mut Output) -> Outcome {
        match self {
            Self::Check(command) => command.run(out),
            Self::Export(command) => command.run(out),
            Self::Completions(command) => command.run(out),
        }
    }
}
