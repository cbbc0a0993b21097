//! The Storybook front end.

use crate::Context;

/// Adds the project's Storybook files to the program.
pub(crate) fn compile(_context: &mut Context) {}
