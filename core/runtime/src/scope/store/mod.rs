//! The entity and component store.

mod columns;
mod index;
mod names;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub(super) use columns::Column;
pub(super) use index::{LOCATION, Slot, short_name};

use self::columns::Columns;
use self::index::Indexes;
use crate::value::TextMap;
use crate::{Map, Text, Value};

/// An id and its components.
#[derive(Clone, Debug, PartialEq)]
pub struct Entity {
    /// Always text. It is kept as a value so that filters can borrow it.
    pub(super) id: Value,
    /// Always a map, for the same reason.
    pub(super) components: Value,
}

impl Entity {
    /// The id, as the item that queries give for this entity.
    #[inline]
    pub fn id(&self) -> &Value {
        &self.id
    }

    /// The data of the component with exactly this id.
    #[inline]
    pub fn component(&self, id: &Text) -> Option<&Value> {
        field(&self.components, id)
    }

    /// The component `name`, else `core:name`, else the first other `mod:name`.
    pub(crate) fn component_called(&self, name: &Text) -> Option<&Value> {
        self.component(name).or_else(|| {
            let fitting = self.components().filter(|(id, _)| short_name(id) == Some(name));
            fitting.min_by_key(|(id, _)| (!id.starts_with("core:"), *id)).map(|(_, data)| data)
        })
    }

    /// All components, in the order they were added.
    pub fn components(&self) -> impl Iterator<Item = (&Text, &Value)> {
        self.components.as_map().into_iter().flat_map(|map| map.iter())
    }

    fn weight(&self) -> usize {
        size_of::<Self>() + self.id.weight() + self.components.weight()
    }
}

/// The value under `key`, if `value` is a map.
#[inline]
pub(super) fn field<'a>(value: &'a Value, key: &Text) -> Option<&'a Value> {
    value.as_map()?.get(key)
}

/// A change to one entity. Setting anything on an entity that does not exist creates it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum EntityChange {
    /// Gives the entity exactly these components. One that exists keeps its place in the order.
    Set(Map),
    /// Adds or replaces these components, and removes those that are given as null.
    Merge(Map),
    /// Removes the entity.
    Remove,
    /// Adds or replaces a component.
    SetComponent(Text, Value),
    /// Removes a component.
    RemoveComponent(Text),
    /// Sets the field at these keys, the first of which is the component. What is on the way becomes a map.
    SetField(Vec<Text>, Value),
    /// Removes the field at these keys, the first of which is the component.
    RemoveField(Vec<Text>),
}

impl EntityChange {
    /// The most bytes that it can add to an entity, and how deep the components then nest at least.
    pub(super) fn extent(&self) -> (usize, usize) {
        let below = |keys: &[Text], value: &Value| {
            let path: usize = keys.iter().map(|key| key.len() + size_of::<Value>()).sum();
            (path + value.weight(), keys.len() + value.depth())
        };
        match self {
            Self::Set(components) | Self::Merge(components) => below(&[], &components.clone().into()),
            Self::SetComponent(name, data) => below(std::slice::from_ref(name), data),
            Self::SetField(keys, value) => below(keys, value),
            Self::Remove | Self::RemoveComponent(_) | Self::RemoveField(_) => (0, 0),
        }
    }
}

/// All entities of one world, in order of creation, indexed by component and by location.
#[derive(Clone, Debug, Default)]
pub struct Entities {
    /// A removed entity leaves a hole, so that the order of slots stays the order of creation.
    slots: Vec<Option<Entity>>,
    slot_by_id: TextMap<Slot>,
    pub(super) indexes: Indexes,
    columns: Columns,
    weight: usize,
}

impl Entities {
    /// How many entities there are.
    pub fn len(&self) -> usize {
        self.slot_by_id.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.slot_by_id.is_empty()
    }

    /// The entity with this id.
    pub fn get(&self, id: &Text) -> Option<&Entity> {
        self.at(self.slot_of(id)?)
    }

    /// All entities, in order of creation.
    pub fn iter(&self) -> impl Iterator<Item = &Entity> {
        self.slots.iter().flatten()
    }

    /// The entities that have `component`, in order of creation. A name with no colon matches in every mod.
    pub fn with(&self, component: &Text) -> impl Iterator<Item = &Entity> {
        self.indexes.having(component).iter().filter_map(|slot| self.at(*slot))
    }

    /// The bytes of all ids and components.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// What an entity with no components adds to [`Entities::weight`].
    pub(super) fn weight_of_empty(id: &Text) -> usize {
        size_of::<Entity>() + id.len()
    }

    /// Applies `change` to the entity `id`. Removing what is not there does nothing.
    pub(crate) fn apply(&mut self, id: &Text, change: &EntityChange) {
        match change {
            EntityChange::Set(components) => self.set(id, components),
            EntityChange::Merge(components) => self.merge(id, components),
            EntityChange::Remove => self.remove(id),
            EntityChange::SetComponent(name, data) => self.write(id, std::slice::from_ref(name), Some(data)),
            EntityChange::RemoveComponent(name) => self.write(id, std::slice::from_ref(name), None),
            EntityChange::SetField(keys, value) => self.write(id, keys, Some(value)),
            EntityChange::RemoveField(keys) => self.write(id, keys, None),
        }
    }

    #[inline]
    pub(super) fn at(&self, slot: Slot) -> Option<&Entity> {
        self.slots.get(slot as usize)?.as_ref()
    }

    #[inline]
    pub(super) fn slot_of(&self, id: &Text) -> Option<Slot> {
        self.slot_by_id.get(id).copied()
    }

    /// One more than the highest slot, holes included.
    pub(super) fn slot_count(&self) -> Slot {
        self.slots.len() as Slot
    }

    fn set(&mut self, id: &Text, components: &Map) {
        let components = self.indexes.names.copy(&components.clone().into());
        let slot = self.slot_of(id).unwrap_or_else(|| self.new_slot(id));
        self.vacate(slot);
        self.occupy(slot, Entity { id: id.clone().into(), components });
    }

    fn merge(&mut self, id: &Text, components: &Map) {
        self.create_if_absent(id);
        for (name, data) in components.iter() {
            self.write(id, std::slice::from_ref(name), Some(data).filter(|data| !data.is_null()));
        }
    }

    fn create_if_absent(&mut self, id: &Text) {
        if self.slot_of(id).is_none() {
            self.set(id, &Map::default());
        }
    }

    fn remove(&mut self, id: &Text) {
        let Some(slot) = self.slot_by_id.swap_remove(id) else { return };
        self.vacate(slot);
        if self.slots.len() > 2 * self.len() {
            self.close_holes();
        }
    }

    /// Sets or removes what is at `keys`, touching only the indexes of that one component.
    fn write(&mut self, id: &Text, keys: &[Text], value: Option<&Value>) {
        let Some(component) = keys.first() else { return };
        if value.is_some() {
            self.create_if_absent(id);
        }
        let Some(slot) = self.slot_of(id) else { return };
        let Some(entity) = &mut self.slots[slot as usize] else { return };
        let before = self.indexes.before_change(entity, component);
        self.weight -= entity.weight();
        // A column must let go of the component, or changing it in place would copy it.
        self.columns.update(slot, None, Some(component));
        match value {
            Some(value) => self.indexes.names.write(&mut entity.components, keys, value),
            None => erase(&mut entity.components, keys),
        }
        self.weight += entity.weight();
        self.indexes.after_change(slot, entity, component, before);
        self.columns.update(slot, Some(entity), Some(component));
    }

    fn new_slot(&mut self, id: &Text) -> Slot {
        let slot = self.slot_count();
        self.slots.push(None);
        self.slot_by_id.insert(id.clone(), slot);
        slot
    }

    fn occupy(&mut self, slot: Slot, entity: Entity) {
        self.indexes.add(slot, &entity);
        self.columns.update(slot, Some(&entity), None);
        self.weight += entity.weight();
        self.slots[slot as usize] = Some(entity);
    }

    fn vacate(&mut self, slot: Slot) {
        if let Some(entity) = self.slots[slot as usize].take() {
            self.indexes.remove(slot, &entity);
            self.columns.update(slot, None, None);
            self.weight -= entity.weight();
        }
    }

    fn close_holes(&mut self) {
        let old = std::mem::take(self);
        self.indexes.names = old.indexes.names;
        for entity in old.slots.into_iter().flatten() {
            if let Value::Text(id) = &entity.id {
                let slot = self.new_slot(id);
                self.occupy(slot, entity);
            }
        }
    }
}

fn erase(within: &mut Value, keys: &[Text]) {
    match (within, keys) {
        (Value::Map(map), [last]) => drop(map.remove(last)),
        (Value::Map(map), [first, rest @ ..]) if map.contains_key(first) => {
            map.update(first, |inner| erase(inner, rest));
        }
        _ => {}
    }
}

/// A map from id to components, in order of creation. The indexes are rebuilt on loading.
impl Serialize for Entities {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Vec::from_iter(self.iter().map(|entity| (&entity.id, &entity.components))))
    }
}

impl<'de> Deserialize<'de> for Entities {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut entities = Self::default();
        for (id, components) in TextMap::<Map>::deserialize(deserializer)? {
            entities.set(&id, &components);
        }
        Ok(entities)
    }
}
