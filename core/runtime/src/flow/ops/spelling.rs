//! Numbers and durations as they are written, for the compiler and for text that turns up while running.

use crate::Value;

/// The finite decimal number that all of `text` spells.
pub fn parse_number(text: &str) -> Option<Value> {
    let float = || text.parse().ok().filter(|number: &f64| number.is_finite()).map(Value::Float);
    text.parse().ok().map(Value::Int).or_else(float)
}

/// The seconds of a duration such as `500ms`, `2s`, `1.5m` or `1h`.
pub fn parse_duration(text: &str) -> Option<Value> {
    let (amount, unit) = text.split_at(text.find(|letter: char| letter.is_alphabetic())?);
    let amount = parse_number(amount)?.as_number()?;
    let seconds = match unit {
        "ms" => amount / 1000.0,
        "s" => amount,
        "m" => amount * 60.0,
        "h" => amount * 3600.0,
        _ => return None,
    };
    seconds.is_finite().then(|| whole_if_possible(seconds))
}

/// `number` as an integer if it is one, so that further arithmetic on it is exact.
pub(super) fn whole_if_possible(number: f64) -> Value {
    Value::Float(number).as_int().map_or(Value::Float(number), Value::Int)
}
