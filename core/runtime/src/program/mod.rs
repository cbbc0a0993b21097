//! The portable form of a compiled project: what the compiler writes and a bundle holds.

mod origin;

use serde::{Deserialize, Serialize};

pub use origin::Origin;

/// A compiled project. It is immutable, and any number of runtimes may share it.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Program {}
