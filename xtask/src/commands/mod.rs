//! The tasks.

pub mod abi;
pub mod bench;
pub mod csharp;
pub mod ctest;
pub mod demo;
pub mod diagnostics;
pub mod dist;
pub mod dist_check;
pub mod editors;
pub mod fixtures;
pub mod fuzz;
pub mod header;
pub mod lint;
pub mod soak;
pub mod test;
pub mod windows;
