//! Picks the wording of a line, by its overrides, the locale and the host's string table.

mod locale;

pub use locale::normalize_locale;
