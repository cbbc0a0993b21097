//! ABML's operators, built-in functions and filters.

mod spelling;

pub use spelling::{parse_duration, parse_number};
