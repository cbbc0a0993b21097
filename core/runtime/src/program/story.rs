//! Storybook in portable form.

use serde::{Deserialize, Serialize};

/// Storybook's part of a program.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Story {}

/// The operations that only Storybook has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum StoryOp {}
