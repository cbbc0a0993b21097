//! JavaScript's conversions and comparisons, on which JSON Logic is defined.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::{Map, Value};

/// Whole numbers up to this size are exact as floats.
const LARGEST_EXACT: f64 = (1u64 << 53) as f64;

/// JSON Logic's truth: `{}` and `"0"` are true, `[]` is not.
#[inline]
pub fn is_truthy(value: &Value) -> bool {
    match value {
        Value::Null => false,
        Value::Bool(flag) => *flag,
        Value::Int(whole) => *whole != 0,
        Value::Float(number) => *number != 0.0 && !number.is_nan(),
        Value::Text(text) => !text.is_empty(),
        Value::List(list) => !list.is_empty(),
        Value::Time(_) | Value::Map(_) => true,
    }
}

/// A computed number, as an integer where it is one, so that the host and other languages see `2`.
pub fn number(number: f64) -> Value {
    let whole = number as i64;
    let is_whole = (whole as f64).to_bits() == number.to_bits() && number.abs() <= LARGEST_EXACT;
    if is_whole { Value::Int(whole) } else { Value::Float(number) }
}

/// `String(value)`.
pub fn to_text(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Text(text) => text.as_str().into(),
        Value::List(list) => join(list.iter(), ",").into(),
        Value::Map(_) => "[object Object]".into(),
        Value::Float(number) => float_text(*number).into(),
        other => other.to_string().into(),
    }
}

/// `items.join(separator)`, in which null is empty.
pub fn join<'a>(items: impl Iterator<Item = &'a Value>, separator: &str) -> String {
    let parts: Vec<_> = items.map(|item| if item.is_null() { "".into() } else { to_text(item) }).collect();
    parts.join(separator)
}

fn float_text(number: f64) -> String {
    match number.abs() {
        f64::INFINITY => if number < 0.0 { "-Infinity" } else { "Infinity" }.into(),
        size if size >= 1e21 => format!("{number:e}").replace('e', "e+"),
        size if size < 1e-6 && size != 0.0 => format!("{number:e}"),
        _ => Value::Float(number).to_string(),
    }
}

/// `Number(value)`.
#[inline]
pub fn to_number(value: &Value) -> f64 {
    match value {
        Value::Null => 0.0,
        Value::Bool(flag) => f64::from(*flag),
        Value::Int(whole) => *whole as f64,
        Value::Float(number) => *number,
        other => text_to_number(&to_text(other)),
    }
}

fn text_to_number(text: &str) -> f64 {
    let text = text.trim_matches(is_space);
    let radix = match text.as_bytes() {
        [] => return 0.0,
        [b'0', b'x' | b'X', _, ..] => 16,
        [b'0', b'o' | b'O', _, ..] => 8,
        [b'0', b'b' | b'B', _, ..] => 2,
        _ if decimal_prefix(text).len() == text.len() => return text.parse().unwrap_or(f64::NAN),
        _ => return f64::NAN,
    };
    let digits = text[2..].chars().map(|digit| digit.to_digit(radix).map_or(f64::NAN, f64::from));
    digits.fold(0.0, |total, digit| total * f64::from(radix) + digit)
}

/// `parseFloat(value)`, which reads as much as it can.
pub fn parse_float(value: &Value) -> f64 {
    value.as_number().unwrap_or_else(|| {
        decimal_prefix(to_text(value).trim_start_matches(is_space)).parse().unwrap_or(f64::NAN)
    })
}

fn is_space(character: char) -> bool {
    character == '\u{FEFF}' || (character.is_whitespace() && character != '\u{85}')
}

/// The longest start of `text` that has the form of a decimal number or of `Infinity`.
fn decimal_prefix(text: &str) -> &str {
    let skip_one = |at: usize, of: &[char]| at + usize::from(text[at..].starts_with(of));
    let skip_digits = |at: usize| at + text[at..].bytes().take_while(u8::is_ascii_digit).count();
    let unsigned = skip_one(0, &['+', '-']);
    if text[unsigned..].starts_with("Infinity") {
        return &text[..unsigned + "Infinity".len()];
    }
    let mantissa_end = skip_digits(skip_one(skip_digits(unsigned), &['.']));
    if !text[mantissa_end..].starts_with(['e', 'E']) {
        return &text[..mantissa_end];
    }
    let exponent = skip_one(mantissa_end + 1, &['+', '-']);
    let end = skip_digits(exponent);
    &text[..if end > exponent { end } else { mantissa_end }]
}

/// `left === right`. A list or an object equals only itself, not one that looks the same.
#[inline]
pub fn strictly_equal(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Text(left), Value::Text(right)) => left == right,
        (Value::List(left), Value::List(right)) => !left.is_empty() && std::ptr::eq(&**left, &**right),
        (Value::Map(left), Value::Map(right)) => is_same_map(left, right) || is_same_entity(left, right),
        (Value::Time(_), Value::Text(_)) | (Value::Text(_), Value::Time(_)) => {
            to_text(left) == to_text(right)
        }
        _ => left == right,
    }
}

pub fn is_same_map(left: &Map, right: &Map) -> bool {
    std::ptr::eq(&**left, &**right)
}

/// `{id, components}` is made anew each time a rule asks for an entity, but its components are not.
fn is_same_entity(left: &Map, right: &Map) -> bool {
    match (left.field("components"), right.field("components")) {
        (Some(Value::Map(left)), Some(Value::Map(right))) => is_same_map(left, right),
        _ => false,
    }
}

/// `left == right`.
#[inline]
pub fn loosely_equal(left: &Value, right: &Value) -> bool {
    use Value::{List, Map, Null, Text};
    match (left, right) {
        (Text(left), Text(right)) => left == right,
        (Null, _) | (_, Null) => left.is_null() && right.is_null(),
        (List(_) | Map(_), List(_) | Map(_)) => strictly_equal(left, right),
        _ => order(left, right) == Some(Ordering::Equal),
    }
}

/// The order behind `<` and `<=`: by UTF-16 units if both sides turn into text, and else as numbers.
#[inline]
pub fn order(left: &Value, right: &Value) -> Option<Ordering> {
    left.compare_numbers(right).or_else(|| order_coerced(left, right))
}

fn order_coerced(left: &Value, right: &Value) -> Option<Ordering> {
    let is_textual =
        |value: &Value| matches!(value, Value::Text(_) | Value::Time(_) | Value::List(_) | Value::Map(_));
    if is_textual(left) && is_textual(right) {
        Some(to_text(left).encode_utf16().cmp(to_text(right).encode_utf16()))
    } else {
        to_number(left).partial_cmp(&to_number(right))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_becomes_a_number_whole_or_by_its_start() {
        let both = |text: &str| format!("{} {}", to_number(&text.into()), parse_float(&text.into()));
        assert_eq!(both(" 1.5e2 "), "150 150");
        assert_eq!(both("12px"), "NaN 12");
        assert_eq!(both("1e"), "NaN 1");
        assert_eq!(both("0x1f"), "31 0");
        assert_eq!(both(""), "0 NaN");
        assert_eq!(both("-Infinity"), "-inf -inf");
        assert_eq!(both("inf"), "NaN NaN");
        assert_eq!(both("é"), "NaN NaN");
    }

    #[test]
    fn numbers_print_as_in_javascript() {
        let texts = [1e21, 1e20, 1.5e-7, -0.0, f64::NAN, f64::NEG_INFINITY].map(float_text);
        assert_eq!(texts, ["1e+21", "100000000000000000000", "1.5e-7", "0", "NaN", "-Infinity"]);
    }
}
