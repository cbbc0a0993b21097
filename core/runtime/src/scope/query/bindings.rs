//! Who a query is about.

use crate::Value;
use crate::program::scope::{Binding, Role};
use crate::scope::store::Entities;
use crate::vm::Frame;

/// The values of the [`Binding`]s, but for the item. An entity is its id, and what is absent is null.
pub struct Bindings {
    pub actor: Value,
    pub target: Value,
    location: Value,
    /// The item chosen for each [`Role`].
    pub roles: [Value; 3],
}

impl Bindings {
    /// For an actor and a lone target, which has the primary role.
    pub fn new(entities: &Entities, actor: Value, target: Value) -> Self {
        let location =
            entities.subject_of(&actor).entity().map(|it| entities.indexes.location_of(it).clone());
        let roles = [target.clone(), Value::Null, Value::Null];
        Self { actor, target, location: location.unwrap_or_default(), roles }
    }

    pub fn get(&self, binding: Binding) -> Value {
        match binding {
            Binding::Item => Value::Null,
            Binding::Actor => self.actor.clone(),
            Binding::Target => self.target.clone(),
            Binding::Location => self.location.clone(),
            Binding::Targets => {
                Value::Map(self.chosen().map(|(role, item)| (role.name(), item.clone())).collect())
            }
        }
    }

    /// The roles that have an item.
    pub fn chosen(&self) -> impl Iterator<Item = (Role, &Value)> {
        Role::ALL.into_iter().zip(&self.roles).filter(|(_, item)| !item.is_null())
    }
}

/// The bindings and one item, as the parameters of a rule.
pub struct ItemFrame<'a> {
    pub bindings: &'a Bindings,
    pub item: &'a Value,
}

impl Frame for ItemFrame<'_> {
    fn parameter(&self, index: u32) -> Value {
        use Binding::{Actor, Location, Target, Targets};
        match [Actor, Target, Location, Targets].into_iter().find(|binding| *binding as u32 == index) {
            Some(binding) => self.bindings.get(binding),
            None => self.item.clone(),
        }
    }
}
