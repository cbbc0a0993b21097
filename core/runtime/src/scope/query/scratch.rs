//! The memory that queries work in, kept from one to the next so that they allocate nothing.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use foldhash::fast::FixedState;

use crate::scope::item::{Item, Key};
use crate::scope::store::Column;
use crate::{List, Value};

#[derive(Default)]
pub struct Scratch {
    buffers: Vec<Vec<Item>>,
    /// The items of the named scopes that this query has run, as ranges of `scope_items`.
    scopes: HashMap<u32, Range<usize>, FixedState>,
    scope_items: Vec<Item>,
    /// By slot. All are false between uses.
    seen_entities: Vec<bool>,
    seen_values: HashSet<Key, FixedState>,
    /// What a rule reads that is the same for every item.
    pub fixed: Vec<Value>,
    /// The columns of a rule's fields.
    pub columns: Vec<Option<Rc<Column>>>,
    result: List,
}

impl Scratch {
    pub fn buffer(&mut self) -> Vec<Item> {
        self.buffers.pop().unwrap_or_default()
    }

    pub fn give_back(&mut self, mut buffer: Vec<Item>) {
        buffer.clear();
        self.buffers.push(buffer);
    }

    pub fn remember_scope(&mut self, position: u32, items: &[Item]) {
        let start = self.scope_items.len();
        self.scope_items.extend_from_slice(items);
        self.scopes.insert(position, start..self.scope_items.len());
    }

    pub fn recall_scope(&mut self, position: u32) -> Option<Vec<Item>> {
        let range = self.scopes.get(&position)?.clone();
        let mut items = self.buffer();
        items.extend_from_slice(&self.scope_items[range]);
        Some(items)
    }

    pub fn forget_scopes(&mut self) {
        self.scopes.clear();
        self.scope_items.clear();
    }

    /// Keeps the first of equal items.
    pub fn drop_repeats(&mut self, items: &mut Vec<Item>) {
        if items.len() < 2 {
            return;
        }
        items.retain(|item| match item {
            Item::Entity(slot) => !std::mem::replace(self.seen(*slot as usize), true),
            Item::Other(value) => self.seen_values.insert(Key(value.clone())),
        });
        self.seen_values.clear();
        for item in items {
            if let Item::Entity(slot) = item {
                *self.seen(*slot as usize) = false;
            }
        }
    }

    fn seen(&mut self, slot: usize) -> &mut bool {
        if slot >= self.seen_entities.len() {
            self.seen_entities.resize(slot + 1, false);
        }
        &mut self.seen_entities[slot]
    }

    /// A list of `values`, in the memory of the last result if its holder has let go of it.
    pub fn list(&mut self, values: impl Iterator<Item = Value>) -> List {
        self.result.refill(values);
        self.result.clone()
    }
}
