//! JSON Logic, as json-logic-js 2 defines it.

pub mod coerce;
pub mod operators;
mod read;

pub(super) use read::{Reader, follow};
