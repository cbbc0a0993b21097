//! The tasks.

pub mod bench;
pub mod csharp;
pub mod ctest;
pub mod demo;
pub mod fixtures;
pub mod header;
pub mod lint;
pub mod test;
