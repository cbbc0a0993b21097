//! Picks the wording of a line, by its overrides, the locale and the host's string table.

mod locale;
mod speech;
pub mod table;
mod translations;

pub use locale::normalize_locale;
pub(crate) use speech::{Speech, say};
pub(crate) use translations::Translations;
