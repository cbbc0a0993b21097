//! The language server of all four languages.
//!
//! `server` speaks the protocol, `workspace` keeps each `project` in step with the editor and the disk, and
//! `features` answer from what the compiler's front ends noted. Nothing here parses a source.

mod features;
mod position;
mod project;
mod server;
mod uri;
mod workspace;

use std::error::Error;

use behavior_compiler::Options;
use lsp_server::Connection;

/// Why serving ended badly.
pub type ServerError = Box<dyn Error + Send + Sync>;

/// Serves an editor over standard input and output, until it says to exit.
pub fn serve(options: Options) -> Result<(), ServerError> {
    let (connection, threads) = Connection::stdio();
    let was_shut_down = server::run(&connection, Options { index: true, ..options })?;
    drop(connection);
    threads.join()?;
    if was_shut_down { Ok(()) } else { Err("the editor left without asking for a shutdown".into()) }
}
