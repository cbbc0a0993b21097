//! Runs ABML.

pub mod planner;
