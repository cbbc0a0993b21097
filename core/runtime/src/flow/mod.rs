//! Runs ABML.

pub mod dialogue;
pub mod ops;
pub mod planner;
