//! Locales, such as `pt-BR`.

use crate::Text;

/// The one spelling of a locale's tag: `pt_BR` and `pt-BR` are both `pt-br`.
pub fn normalize_locale(tag: &str) -> Text {
    tag.trim().to_ascii_lowercase().replace('_', "-").into()
}

/// The locale in force.
pub(super) struct Locale {
    /// As the host wrote it.
    pub tag: Text,
    /// The normalized tags that fit it, the closest first: `zh-hant-tw`, `zh-hant`, `zh`.
    pub fitting: Vec<Text>,
}

impl Locale {
    pub fn new(tag: &str) -> Self {
        let whole = normalize_locale(tag);
        let prefixes = whole.rmatch_indices('-').map(|(end, _)| Text::from(&whole[..end]));
        Self { tag: tag.into(), fitting: [whole.clone()].into_iter().chain(prefixes).collect() }
    }
}

impl Default for Locale {
    fn default() -> Self {
        Self::new("en")
    }
}
