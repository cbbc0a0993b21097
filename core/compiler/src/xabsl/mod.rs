//! The XABSL front end.

use crate::Context;

/// Adds the project's XABSL files to the program.
pub(crate) fn compile(_context: &mut Context) {}
