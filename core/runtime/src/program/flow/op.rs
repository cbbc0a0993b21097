//! The operations of ABML's expressions.

use serde::{Deserialize, Serialize};

use super::Ambient;

/// The operations that only ABML has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum FlowOp {
    /// Reads what surrounds the expression.
    Ambient(Ambient),
}
