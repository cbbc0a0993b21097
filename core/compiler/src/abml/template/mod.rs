//! Text with `${...}`, `{{ ... }}` and `{% ... %}` in it.

mod lower;
mod scan;
mod tree;

pub(super) use lower::{Purpose, lower};
pub(super) use scan::{find_opening, has_liquid};
