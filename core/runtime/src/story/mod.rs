//! Storybook at run time: its operators, what `.f` reads, and the host's view of declarations.

mod cast;
mod declared;
pub(crate) mod ops;
mod owner;
mod relationship;

pub(crate) use cast::Cast;
pub use declared::Declared;
pub use relationship::{Relationship, View};
