//! The ABML front end.

pub mod dialogue;
pub mod expression;
mod template;
pub mod timing;

use crate::Context;

/// Adds the project's ABML files to the program.
pub(crate) fn compile(_context: &mut Context) {}
