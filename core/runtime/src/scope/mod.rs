//! Runs Scope-DSL.

pub(crate) mod ops;
