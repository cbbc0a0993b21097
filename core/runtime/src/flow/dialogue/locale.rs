//! Locales, such as `pt-BR`.

use crate::Text;

/// The one spelling of a locale's tag: `pt_BR` and `pt-BR` are both `pt-br`.
pub fn normalize_locale(tag: &str) -> Text {
    tag.trim().to_ascii_lowercase().replace('_', "-").into()
}
