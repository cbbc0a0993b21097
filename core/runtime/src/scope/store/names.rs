//! One copy of each name in the store, which saves memory and keeps the names that filters compare in cache.

use crate::value::TextMap;
use crate::{Map, Text, Value};

/// Keys that are data, such as ids, must not pile up for ever; past this many, names are not shared.
const MOST_NAMES: usize = 4096;

/// The shared names.
#[derive(Clone, Debug, Default)]
pub(super) struct Names(TextMap<()>);

impl Names {
    pub fn share(&mut self, name: &Text) -> Text {
        if let Some((shared, ())) = self.0.get_key_value(name) {
            return shared.clone();
        }
        if self.0.len() < MOST_NAMES {
            self.0.insert(name.clone(), ());
        }
        name.clone()
    }

    /// A copy that shares names but no list or map, so `==` finds the same identities after a save as before.
    pub fn copy(&mut self, value: &Value) -> Value {
        match value {
            Value::List(list) => Value::List(list.iter().map(|item| self.copy(item)).collect()),
            Value::Map(map) => {
                Value::Map(map.iter().map(|(key, item)| (self.share(key), self.copy(item))).collect())
            }
            scalar => scalar.clone(),
        }
    }

    /// Puts a copy of `value` at `keys` below `within`.
    pub fn write(&mut self, within: &mut Value, keys: &[Text], value: &Value) {
        let [first, rest @ ..] = keys else {
            *within = self.copy(value);
            return;
        };
        let mut map = if let Value::Map(map) = std::mem::take(within) { map } else { Map::default() };
        map.update(&self.share(first), |inner| self.write(inner, rest, value));
        *within = map.into();
    }
}
