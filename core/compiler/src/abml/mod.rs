//! The ABML front end.

use crate::Context;

/// Adds the project's ABML files to the program.
pub(crate) fn compile(_context: &mut Context) {}
