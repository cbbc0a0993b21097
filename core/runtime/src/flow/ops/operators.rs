//! Truth, arithmetic and comparison, with ABML's conversions.

use super::{collections, expected, parse_number, text};
use crate::program::{Arithmetic, Comparison};
use crate::vm::Context;
use crate::{Fault, Value};

/// False for null, false, 0, and empty text, lists and maps.
#[inline]
pub(crate) fn is_true(value: &Value) -> bool {
    match value {
        Value::Bool(flag) => *flag,
        Value::Int(whole) => *whole != 0,
        Value::Float(number) => *number != 0.0,
        _ => !collections::is_empty(value),
    }
}

/// [`is_true`], for the VM; no value is an error here.
#[inline]
pub(crate) fn truth(value: &Value) -> Result<bool, Fault> {
    Ok(is_true(value))
}

/// `value` as a number: null is 0, bools are 0 and 1, and text may spell one.
#[inline]
pub(crate) fn number(value: &Value) -> Result<Value, Fault> {
    match value {
        Value::Int(_) | Value::Float(_) => Some(value.clone()),
        Value::Null => Some(Value::Int(0)),
        Value::Bool(flag) => Some(i64::from(*flag).into()),
        Value::Text(text) => parse_number(text.trim()),
        _ => None,
    }
    .ok_or_else(|| expected("a number", value))
}

/// [`number`], as a float.
pub(super) fn float(value: &Value) -> Result<f64, Fault> {
    Ok(number(value)?.as_number().unwrap_or_default())
}

/// Refuses what is infinite or no number.
pub(super) fn finite(number: f64) -> Result<Value, Fault> {
    if number.is_finite() { Ok(number.into()) } else { Err(Fault::new("the result is not a finite number")) }
}

/// `left operator right`, where `+` joins if either side is text.
pub(crate) fn arithmetic(
    operator: Arithmetic,
    left: &Value,
    right: &Value,
    context: &Context,
) -> Result<Value, Fault> {
    if operator == Arithmetic::Add && (left.as_text().is_some() || right.as_text().is_some()) {
        return text::joined([left, right], "", context.runtime);
    }
    let operand = |value| {
        number(value).map_err(|fault| Fault::new(format!("`{}`: {}", operator.symbol(), fault.message())))
    };
    on_numbers(operator, &operand(left)?, &operand(right)?)
}

/// Integers stay exact until they overflow.
pub(super) fn on_numbers(operator: Arithmetic, left: &Value, right: &Value) -> Result<Value, Fault> {
    let whole = match (operator, left, right) {
        (Arithmetic::Divide | Arithmetic::Remainder, ..) if !is_true(right) => {
            return Err(Fault::new("division by zero"));
        }
        (Arithmetic::Add, Value::Int(left), Value::Int(right)) => left.checked_add(*right),
        (Arithmetic::Subtract, Value::Int(left), Value::Int(right)) => left.checked_sub(*right),
        (Arithmetic::Multiply, Value::Int(left), Value::Int(right)) => left.checked_mul(*right),
        (Arithmetic::Remainder, Value::Int(left), Value::Int(right)) => left.checked_rem(*right),
        _ => None,
    };
    match whole {
        Some(whole) => Ok(whole.into()),
        None => finite(operator.on_floats(float(left)?, float(right)?)),
    }
}

/// Equality converts nothing. Null has no order, two texts order by code point, and the rest as numbers.
pub(crate) fn compare(comparison: Comparison, left: &Value, right: &Value) -> Result<bool, Fault> {
    let order = match (comparison, left, right) {
        (Comparison::Equal, ..) => return Ok(left == right),
        (Comparison::Unequal, ..) => return Ok(left != right),
        (_, Value::Null, _) | (_, _, Value::Null) => None,
        (_, Value::Text(left), Value::Text(right)) => Some(left.cmp(right)),
        (_, Value::Time(left), Value::Time(right)) => Some(left.cmp(right)),
        _ => {
            let named = |fault: Fault| Fault::new(format!("`{}`: {}", comparison.symbol(), fault.message()));
            number(left).map_err(named)?.compare_numbers(&number(right).map_err(named)?)
        }
    };
    Ok(order.is_some_and(|order| comparison.accepts(order)))
}
