//! ABML in portable form.

use serde::{Deserialize, Serialize};

/// ABML's part of a program.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Flows {}

/// The operations that only ABML has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum FlowOp {}
