//! Runs Storybook.

pub(crate) mod ops;
