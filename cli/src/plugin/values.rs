//! Values on their way to a plugin and back.

use behavior_runtime::{Limit, Limits, Status, Text, TimeOfDay, Value};
use bumpalo::Bump;

use super::abi::*;

/// A view of named values, which lasts as long as they and `memory` do.
pub fn lend<'a>(entries: impl Iterator<Item = (&'a Text, &'a Value)>, memory: &Bump) -> bhv_map {
    let entry = |(name, value): (&Text, _)| bhv_entry { name: name.into(), value: lend_value(value, memory) };
    let entries = memory.alloc_slice_copy(&entries.map(entry).collect::<Vec<_>>());
    bhv_map { entries: entries.as_ptr(), count: entries.len() as u32 }
}

fn lend_value(value: &Value, memory: &Bump) -> bhv_value {
    let (r#type, r#as) = match value {
        Value::Null => (BHV_NULL, bhv_data { integer: 0 }),
        Value::Bool(flag) => (BHV_BOOL, bhv_data { boolean: (*flag).into() }),
        Value::Int(integer) => (BHV_INT, bhv_data { integer: *integer }),
        Value::Float(number) => (BHV_FLOAT, bhv_data { number: *number }),
        Value::Time(time) => (BHV_TIME, bhv_data { time: time.0 }),
        Value::Text(text) => (BHV_TEXT, bhv_data { text: text.into() }),
        Value::Map(map) => (BHV_MAP, bhv_data { map: lend(map.iter(), memory) }),
        Value::List(list) => {
            let items = memory.alloc_slice_fill_iter(list.iter().map(|item| lend_value(item, memory)));
            (BHV_LIST, bhv_data { list: bhv_list { items: items.as_ptr(), count: items.len() as u32 } })
        }
    };
    bhv_value { r#type, r#as }
}

/// The status that an outcome stands for, if it is one.
pub fn status_of(outcome: bhv_outcome) -> Option<Status> {
    [Status::Failure, Status::Success, Status::Running].into_iter().find(|it| *it as u32 == outcome)
}

/// Copies a plugin's strings and values, within the limits, since a value may hold itself.
pub struct Copier<'a> {
    limits: &'a Limits,
    bytes_left: u64,
}

impl<'a> Copier<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, bytes_left: limits.value_bytes as u64 }
    }

    pub unsafe fn value(&mut self, value: &bhv_value, depth: usize) -> Result<Value, String> {
        if depth > self.limits.nesting {
            return Err(self.limits.exceeded(Limit::Nesting).to_string());
        }
        Ok(match (value.r#type, &value.r#as) {
            (BHV_NULL, _) => Value::Null,
            (BHV_BOOL, data) => (data.boolean != 0).into(),
            (BHV_INT, data) => data.integer.into(),
            (BHV_FLOAT, data) => data.number.into(),
            (BHV_TIME, data) if data.time <= TimeOfDay::END_OF_DAY.0 => TimeOfDay(data.time).into(),
            (BHV_TIME, _) => return Err("a time is past 24:00".into()),
            (BHV_TEXT, data) => self.text(data.text)?.into(),
            (BHV_LIST, data) => {
                let items = self.array(data.list.items, data.list.count.into())?;
                Value::List(items.iter().map(|item| self.value(item, depth + 1)).collect::<Result<_, _>>()?)
            }
            (BHV_MAP, data) => {
                let entries = self.array(data.map.entries, data.map.count.into())?;
                let copy = |it: &bhv_entry| Ok((self.text(it.name)?, self.value(&it.value, depth + 1)?));
                Value::Map(entries.iter().map(copy).collect::<Result<_, String>>()?)
            }
            (other, _) => return Err(format!("{other} is no bhv_type")),
        })
    }

    pub unsafe fn text(&mut self, text: bhv_string) -> Result<Text, String> {
        let bytes = self.array(text.data.cast(), text.length)?;
        str::from_utf8(bytes).map(Text::from).map_err(|_| "a string is not UTF-8".into())
    }

    unsafe fn array<'p, T>(&mut self, first: *const T, count: u64) -> Result<&'p [T], String> {
        let left = self.bytes_left.checked_sub(count * size_of::<T>() as u64);
        self.bytes_left = left.ok_or_else(|| self.limits.exceeded(Limit::ValueBytes).to_string())?;
        match count {
            0 => Ok(&[]),
            _ if first.is_null() => Err("a string, a list or a map has a length but no data".into()),
            _ => Ok(std::slice::from_raw_parts(first, count as usize)),
        }
    }
}
