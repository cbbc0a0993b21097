//! An expected event or diagnostic, which names only the fields that matter.

use std::fmt;

use behavior_compiler::Span;
use behavior_runtime::Text;
use serde_json::{Map, Value as Json};

const TOLERANCE: f64 = 1e-9;

pub struct Pattern {
    /// Fields that must be equal as a whole.
    pub fields: Map<String, Json>,
    /// Words that the `message` field must contain, in any letter case.
    pub mentions: Vec<Text>,
    pub span: Span,
}

impl Pattern {
    /// The first field in which `actual` differs.
    pub fn first_misfit(&self, actual: &Json) -> Option<&str> {
        let differs =
            |(key, wanted): &(&String, &Json)| !actual.get(key).is_some_and(|got| same(wanted, got));
        let message = actual["message"].as_str().unwrap_or_default().to_lowercase();
        let lacks_a_word = self.mentions.iter().any(|word| !message.contains(&word.to_lowercase()));
        self.fields.iter().find(differs).map(|(key, _)| key.as_str()).or(lacks_a_word.then_some("message"))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = self.fields.clone();
        if !self.mentions.is_empty() {
            fields.insert("mentions".into(), self.mentions.iter().map(Text::as_str).collect());
        }
        AsYaml(&fields.into()).fmt(out)
    }
}

/// Equality in which numbers that are not both integers may differ by rounding.
pub fn same(left: &Json, right: &Json) -> bool {
    match (left, right) {
        (Json::Number(a), Json::Number(b)) if a.is_f64() || b.is_f64() => {
            let close = |(a, b): (f64, f64)| (a - b).abs() <= TOLERANCE * a.abs().max(b.abs()).max(1.0);
            a.as_f64().zip(b.as_f64()).is_some_and(close)
        }
        (Json::Array(a), Json::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        (Json::Object(a), Json::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| same(a, b)))
        }
        _ => left == right,
    }
}

/// Displays a value as one line of YAML, ready to paste into a case.
pub struct AsYaml<'a>(pub &'a Json);

impl fmt::Display for AsYaml<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Json::String(text) if is_plain_word(text) => out.write_str(text),
            Json::Array(items) => {
                let items: Vec<_> = items.iter().map(|item| AsYaml(item).to_string()).collect();
                write!(out, "[{}]", items.join(", "))
            }
            Json::Object(fields) => {
                let field = |(key, value): (&String, _)| {
                    format!("{}: {}", AsYaml(&key.as_str().into()), AsYaml(value))
                };
                write!(out, "{{{}}}", fields.iter().map(field).collect::<Vec<_>>().join(", "))
            }
            other => other.fmt(out),
        }
    }
}

fn is_plain_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|character| character.is_alphanumeric() || "_./-".contains(character))
        && !["true", "false", "null"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_rounding_is_forgiven() {
        assert!(same(&json!({"a": [0.3, 1]}), &json!({"a": [0.1 + 0.2, 1.0]})));
        assert!(!same(&json!(10_000_000_000_i64), &json!(10_000_000_001_i64)));
        assert!(!same(&json!(1), &json!(true)));
        assert!(!same(&json!({"a": 1}), &json!({"a": 1, "b": 2})));
    }

    #[test]
    fn yaml_quotes_what_would_read_back_otherwise() {
        let value = json!({"name": "Dig", "args": ["true", "1", "a, b", null]});
        assert_eq!(AsYaml(&value).to_string(), r#"{name: Dig, args: ["true", "1", "a, b", null]}"#);
    }
}
