//! Scope-DSL in portable form.

use serde::{Deserialize, Serialize};

/// Scope-DSL's part of a program.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Scopes {}

/// The operations that only Scope-DSL has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ScopeOp {}
