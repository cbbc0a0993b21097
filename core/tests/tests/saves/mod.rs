//! Snapshots and hot reload.

mod edits;
mod properties;
mod snapshots;
