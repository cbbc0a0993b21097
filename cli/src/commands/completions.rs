//! `behavior completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::Cli;
use crate::output::Output;
use crate::report::Outcome;

/// Print a script that makes a shell complete this tool's arguments
#[derive(Args)]
pub struct Completions {
    /// The shell to write for
    shell: Shell,
}

impl Completions {
    pub fn run(self, out: &mut Output) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "behavior", &mut script);
        out.line(String::from_utf8_lossy(&script).trim_end());
        Ok(())
    }
}
