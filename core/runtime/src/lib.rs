//! The libbehavior runtime. It knows no syntax, and reads no file, wall clock or locale.

pub mod flow;
mod limits;
pub mod program;
mod time;
pub mod value;

pub use limits::{Limit, Limits};
pub use program::Program;
pub use time::Time;
pub use value::{List, Map, Text, TimeOfDay, Value};
