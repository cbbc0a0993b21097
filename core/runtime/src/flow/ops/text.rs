//! Making and changing text.

use std::borrow::Cow;

use super::expected;
use super::operators::float;
use crate::{Fault, Limit, List, Runtime, Value};

/// `value` as text, with null as none.
pub(super) fn of(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::Text(text) => text.as_str().into(),
        _ => value.to_string().into(),
    }
}

/// Text in the making. It stops at the limit on a value's size, rather than being refused once it is whole.
pub(super) struct Builder<'a> {
    text: String,
    runtime: &'a Runtime,
}

impl<'a> Builder<'a> {
    pub fn new(runtime: &'a Runtime) -> Self {
        Self { text: String::new(), runtime }
    }

    pub fn push(&mut self, more: &str) -> Result<(), Fault> {
        if self.text.len() + more.len() > self.runtime.limits().value_bytes {
            return Err(self.runtime.exceeded(Limit::ValueBytes));
        }
        self.text.push_str(more);
        Ok(())
    }

    pub fn finish(self) -> Value {
        self.text.into()
    }
}

/// All of `parts`, with `separator` between them.
pub(super) fn joined<'v>(
    parts: impl IntoIterator<Item = &'v Value>,
    separator: &str,
    runtime: &Runtime,
) -> Result<Value, Fault> {
    interleaved(parts.into_iter().map(of), separator, runtime)
}

fn interleaved(
    parts: impl Iterator<Item = impl AsRef<str>>,
    separator: &str,
    runtime: &Runtime,
) -> Result<Value, Fault> {
    let mut text = Builder::new(runtime);
    for (index, part) in parts.enumerate() {
        text.push(if index == 0 { "" } else { separator })?;
        text.push(part.as_ref())?;
    }
    Ok(text.finish())
}

/// `join`, whose list and separator may come in either order.
pub(super) fn join(first: &Value, second: Option<&Value>, runtime: &Runtime) -> Result<Value, Fault> {
    match (first, second) {
        (Value::List(items), _) => joined(items.iter(), &second.map_or(" ".into(), of), runtime),
        (_, Some(Value::List(items))) => joined(items.iter(), &of(first), runtime),
        (Value::Null, _) | (_, Some(Value::Null)) => Ok("".into()),
        _ => Err(expected("a list", first)),
    }
}

pub(super) fn split(input: &Value, separator: &Value, runtime: &Runtime) -> Result<Value, Fault> {
    let (input, separator) = (of(input), of(separator));
    let mut parts = List::default();
    // With no separator there is a part for each character, but `split` adds an empty one at each end.
    for part in input
        .split(&*separator)
        .filter(|part| !input.is_empty() && (!part.is_empty() || !separator.is_empty()))
    {
        runtime.spend(1)?;
        parts.push(part.into());
    }
    Ok(parts.into())
}

pub(super) fn replace(input: &Value, old: &Value, new: &Value, runtime: &Runtime) -> Result<Value, Fault> {
    interleaved(of(input).split(&*of(old)), &of(new), runtime)
}

/// `value` as text after `change`; null stays null.
pub(super) fn changed(value: &Value, change: fn(&str) -> String) -> Value {
    if value.is_null() { Value::Null } else { change(&of(value)).into() }
}

pub(super) fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters.as_str().to_lowercase().chars()).collect()
}

/// Cuts `input` to `length` characters, of which `ending` is a part.
pub(super) fn truncate(
    input: &Value,
    length: Option<&Value>,
    ending: Option<&Value>,
) -> Result<Value, Fault> {
    const USUAL_LENGTH: f64 = 50.0;
    let length = length.map_or(Ok(USUAL_LENGTH), float)? as usize;
    let (text, ending) = (of(input), ending.map_or("...".into(), of));
    if text.chars().nth(length).is_none() {
        return Ok((*text).into());
    }
    let kept = text.chars().take(length.saturating_sub(ending.chars().count()));
    Ok(kept.chain(ending.chars()).collect::<String>().into())
}
