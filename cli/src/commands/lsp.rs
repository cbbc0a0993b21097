//! `behavior lsp`

use clap::Args;

use crate::codes;
use crate::load::LimitFlags;
use crate::report::{Failure, Outcome};

/// Serve an editor over standard input and output, with the Language Server Protocol
#[derive(Args)]
pub struct Lsp {
    /// Editors pass this out of habit
    #[arg(long, hide = true)]
    stdio: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Lsp {
    pub fn run(self) -> Outcome {
        behavior_lsp::serve(self.limits.options()).map_err(|error| Failure::unplaced(codes::EDITOR, error))
    }
}
