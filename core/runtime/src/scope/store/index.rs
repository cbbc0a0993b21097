//! The store's indexes: which entities have a component, and which are in a location.

use std::collections::BTreeSet;
use std::hash::Hash;

use foldhash::fast::FixedState;
use indexmap::IndexMap;

use super::names::Names;
use super::{Entity, field};
use crate::scope::item::{Key, for_each_item};
use crate::{Text, Value};

/// An entity's place in the store. A later entity has a higher one.
pub type Slot = u32;

/// The component and the field of it that hold an entity's location.
pub const LOCATION: [&str; 2] = ["core:position", "locationId"];

/// The name of `mod:name`.
pub fn short_name(component: &str) -> Option<&str> {
    component.split_once(':').map(|(_, name)| name).filter(|name| !name.contains(':'))
}

/// Slots by key, in order.
#[derive(Clone, Debug)]
struct Groups<K>(IndexMap<K, BTreeSet<Slot>, FixedState>);

impl<K: Hash + Eq> Groups<K> {
    fn members(&self, key: &K) -> &BTreeSet<Slot> {
        static NOBODY: BTreeSet<Slot> = BTreeSet::new();
        self.0.get(key).unwrap_or(&NOBODY)
    }

    fn set(&mut self, key: K, slot: Slot, is_member: bool) {
        if is_member {
            self.0.entry(key).or_default().insert(slot);
        } else if self.0.get_mut(&key).is_some_and(|members| members.remove(&slot) && members.is_empty()) {
            self.0.swap_remove(&key);
        }
    }
}

#[derive(Clone, Debug)]
pub struct Indexes {
    /// Each component is listed under its id, and under its short name, which has no colon.
    by_component: Groups<Text>,
    by_location: Groups<Key>,
    /// How many entities have a location that is not text.
    oddly_located: usize,
    location_keys: [Text; 2],
    pub(super) names: Names,
}

/// What the indexes knew of an entity before one of its components changed.
pub(super) struct Before {
    had_component: bool,
    location: Option<Value>,
}

impl Default for Indexes {
    fn default() -> Self {
        Self {
            by_component: Groups(IndexMap::default()),
            by_location: Groups(IndexMap::default()),
            oddly_located: 0,
            location_keys: LOCATION.map(Text::from),
            names: Names::default(),
        }
    }
}

impl Indexes {
    pub fn having(&self, component: &Text) -> &BTreeSet<Slot> {
        self.by_component.members(component)
    }

    pub fn located_in(&self, place: &Value) -> &BTreeSet<Slot> {
        self.by_location.members(&Key(place.clone()))
    }

    /// Whether a location equals a text only by being that text, with none of JavaScript's coercions.
    pub fn all_locations_are_text(&self) -> bool {
        self.oddly_located == 0
    }

    pub fn location_of<'a>(&self, entity: &'a Entity) -> &'a Value {
        let [component, key] = &self.location_keys;
        entity.component(component).and_then(|position| field(position, key)).unwrap_or(&Value::Null)
    }

    pub fn add(&mut self, slot: Slot, entity: &Entity) {
        self.list_entity(slot, entity, true);
    }

    pub fn remove(&mut self, slot: Slot, entity: &Entity) {
        self.list_entity(slot, entity, false);
    }

    pub(super) fn before_change(&self, entity: &Entity, component: &Text) -> Before {
        let may_move = *component == self.location_keys[0];
        Before {
            had_component: entity.component(component).is_some(),
            location: may_move.then(|| self.location_of(entity).clone()),
        }
    }

    pub(super) fn after_change(&mut self, slot: Slot, entity: &Entity, component: &Text, before: Before) {
        let has_component = entity.component(component).is_some();
        if has_component != before.had_component {
            self.list_component(slot, component, has_component);
            let name = short_name(component).unwrap_or(component);
            if !has_component && entity.has_short_name(name) {
                self.by_component.set(name.into(), slot, true);
            }
        }
        let location = self.location_of(entity);
        if let Some(old) = before.location.filter(|old| old != location) {
            self.list_location(slot, &old, false);
            self.list_location(slot, location, true);
        }
    }

    fn list_entity(&mut self, slot: Slot, entity: &Entity, is_member: bool) {
        entity.components().for_each(|(component, _)| self.list_component(slot, component, is_member));
        self.list_location(slot, self.location_of(entity), is_member);
    }

    fn list_component(&mut self, slot: Slot, component: &Text, is_member: bool) {
        self.by_component.set(component.clone(), slot, is_member);
        if let Some(name) = short_name(component) {
            self.by_component.set(name.into(), slot, is_member);
        }
    }

    fn list_location(&mut self, slot: Slot, location: &Value, is_member: bool) {
        for_each_item(location, &mut |place| self.by_location.set(Key(place.clone()), slot, is_member));
        match location {
            Value::Null | Value::Text(_) => {}
            _ if is_member => self.oddly_located += 1,
            _ => self.oddly_located -= 1,
        }
    }
}

impl Entity {
    /// Whether it has the component `name`, or `mod:name` of any mod.
    pub(in crate::scope) fn has_short_name(&self, name: &str) -> bool {
        self.components().any(|(id, _)| *id == name || short_name(id) == Some(name))
    }
}
