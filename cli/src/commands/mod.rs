//! The subcommands, a file each.

use clap::Subcommand;

use crate::output::Output;
use crate::report::Outcome;

mod check;
mod compile;
mod completions;
mod doc;
mod eval;
mod export;
mod graph;
mod lsp;
mod new;
mod query;
mod replay;
mod run;
mod strings;
mod test;
mod view;

/// What to do. The help of each comes from its own file.
#[derive(Subcommand)]
pub enum Command {
    New(new::New),
    Check(check::Check),
    Compile(compile::Compile),
    Run(run::Run),
    Replay(replay::Replay),
    Test(test::Test),
    View(view::View),
    Graph(graph::Graph),
    Doc(doc::Doc),
    Eval(eval::Eval),
    Query(query::Query),
    Export(export::Export),
    Strings(strings::Strings),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

impl Command {
    /// Does the command.
    pub fn run(self, out: &mut Output) -> Outcome {
        match self {
            Self::New(command) => command.run(out),
            Self::Check(command) => command.run(out),
            Self::Compile(command) => command.run(out),
            Self::Run(command) => command.run(out),
            Self::Replay(command) => command.run(out),
            Self::Test(command) => command.run(out),
            Self::View(command) => command.run(out),
            Self::Graph(command) => command.run(out),
            Self::Doc(command) => command.run(out),
            Self::Eval(command) => command.run(out),
            Self::Query(command) => command.run(out),
            Self::Export(command) => command.run(out),
            Self::Strings(command) => command.run(out),
            Self::Lsp(command) => command.run(),
            Self::Completions(command) => command.run(out),
        }
    }
}
