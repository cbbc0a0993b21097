//! The tasks.

pub mod lint;
pub mod test;
