//! The syntax tree of one file, and the parser that always yields one.

mod lexer;
mod parser;
mod tree;

use std::sync::Arc;

use behavior_runtime::Limits;

pub use lexer::KEYWORDS;
pub use tree::*;

use crate::SourceFile;

/// The tree of `source`, which is parsed only once. Its errors are in [`File::diagnostics`].
pub fn parse(source: &SourceFile, limits: &Limits) -> Arc<File> {
    source.syntax(|source| parser::parse(source, limits))
}
