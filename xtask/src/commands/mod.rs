//! The tasks.

pub mod bench;
pub mod header;
pub mod lint;
pub mod test;
