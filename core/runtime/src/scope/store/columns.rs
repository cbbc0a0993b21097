//! Copies of the fields that large filters test, side by side in memory.
//!
//! Reaching a field through its entity takes four dependent loads, which in a large world all miss the cache.
//! A column is made when a filter first needs it, follows every change from then on, and is never saved.

use std::cell::RefCell;
use std::rc::Rc;

use super::names::Names;
use super::{Entities, Entity, Slot};
use crate::scope::logic::follow;
use crate::{Text, Value};

/// Bounds their memory, and what they add to a change. Further fields are read through their entities.
const MOST_COLUMNS: usize = 32;
/// Fewer items than this stay in cache anyway.
const FEWEST_ITEMS: usize = 64;
/// A filter gets a new column only if it looks at one in this many entities, so that making it pays.
const LEAST_SHARE: usize = 16;

/// What each entity has at one path below its components; null where it has nothing.
#[derive(Clone, Debug)]
pub struct Column {
    keys: Vec<Text>,
    by_slot: Vec<Value>,
    texts: Names,
}

impl Column {
    #[inline]
    pub fn at(&self, slot: Slot) -> &Value {
        self.by_slot.get(slot as usize).unwrap_or(&Value::Null)
    }

    fn set(&mut self, slot: Slot, entity: Option<&Entity>) {
        let found = entity.and_then(|entity| follow(&entity.components, &self.keys));
        if self.by_slot.len() <= slot as usize {
            self.by_slot.resize(slot as usize + 1, Value::Null);
        }
        self.by_slot[slot as usize] = match found.as_deref() {
            Some(Value::Text(text)) => self.texts.share(text).into(),
            other => other.cloned().unwrap_or_default(),
        };
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Columns(RefCell<Vec<Rc<Column>>>);

impl Columns {
    /// Notes what is in `slot` now, for one component or else for all.
    pub fn update(&mut self, slot: Slot, entity: Option<&Entity>, component: Option<&Text>) {
        for column in self.0.get_mut() {
            if component.is_none_or(|component| column.keys.first() == Some(component)) {
                Rc::make_mut(column).set(slot, entity);
            }
        }
    }
}

impl Entities {
    /// The column for `keys`, the first of which is a component, if a filter over so many items should use one.
    pub(in crate::scope) fn column(&self, keys: &[Text], items: usize) -> Option<Rc<Column>> {
        if items < FEWEST_ITEMS {
            return None;
        }
        let mut columns = self.columns.0.borrow_mut();
        if let Some(known) = columns.iter().find(|column| column.keys == keys) {
            return Some(known.clone());
        }
        if columns.len() == MOST_COLUMNS || items < self.len() / LEAST_SHARE {
            return None;
        }
        let mut column = Column { keys: keys.to_vec(), by_slot: Vec::new(), texts: Names::default() };
        self.indexes.having(keys.first()?).iter().for_each(|slot| column.set(*slot, self.at(*slot)));
        columns.push(Rc::new(column));
        columns.last().cloned()
    }
}
