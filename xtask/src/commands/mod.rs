//! The tasks.

pub mod header;
pub mod lint;
pub mod test;
