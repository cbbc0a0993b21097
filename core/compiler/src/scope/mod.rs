//! The Scope-DSL front end.

use crate::Context;

/// Adds the project's Scope-DSL files to the program.
pub(crate) fn compile(_context: &mut Context) {}
