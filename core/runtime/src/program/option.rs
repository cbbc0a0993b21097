//! XABSL in portable form.

use serde::{Deserialize, Serialize};

/// XABSL's part of a program.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Options {}

/// The operations that only XABSL has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum OptionOp {}
