//! The steps that go from an item to what it holds: `.name`, and an entity's location.

use super::Run;
use crate::program::scope::Edge;
use crate::scope::item::{Item, Subject};
use crate::scope::store::{Entity, field};
use crate::{Arguments, Fault, Text, Value};

impl Run<'_> {
    pub(super) fn follow_edge(&mut self, edge: &Edge, items: &mut Vec<Item>) -> Result<(), Fault> {
        let is_exact = edge.name.contains(':');
        self.replace_each(items, |run, subject, found| {
            let stored = match subject {
                Subject::Entity(entity) if is_exact => entity.component(&edge.name),
                Subject::Entity(entity) => by_short_name(entity, &edge.name),
                Subject::Other(value) => field(value, &edge.name),
            };
            // An agent that has no entity is one with no components.
            let is_entity = || subject.entity().is_some() || *subject.value() == run.bindings.actor;
            match stored {
                Some(value) => run.entities.push_items(value, found),
                None if !is_exact && is_entity() => run.ask_host(edge, subject.value(), found)?,
                None => {}
            }
            Ok(())
        })
    }

    pub(super) fn go_to_locations(&mut self, items: &mut Vec<Item>) -> Result<(), Fault> {
        self.replace_each(items, |run, subject, found| {
            if let Subject::Entity(entity) = subject {
                run.entities.push_items(run.entities.indexes.location_of(entity), found);
            }
            Ok(())
        })
    }

    /// Replaces the items with those that `find` adds for each.
    pub(super) fn replace_each(
        &mut self,
        items: &mut Vec<Item>,
        find: impl Fn(&Self, Subject, &mut Vec<Item>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let old = std::mem::replace(items, self.scratch().buffer());
        for item in &old {
            find(self, self.entities.subject(item), items)?;
        }
        self.spend_on(items.len())?;
        self.scratch().give_back(old);
        self.scratch().drop_repeats(items);
        Ok(())
    }

    fn ask_host(&self, edge: &Edge, id: &Value, found: &mut Vec<Item>) -> Result<(), Fault> {
        let function = self.runtime.function(&edge.name);
        if !function.is_bound() && edge.required {
            let name = &edge.name;
            return Err(Fault::new(format!(
                "`{id}` has no `{name}`, and the host has bound no function for that edge"
            )));
        }
        if !function.is_bound() {
            return Ok(());
        }
        let arguments = Arguments::new(std::slice::from_ref(&self.linked.no_name), std::slice::from_ref(id));
        let value = function.call(self.runtime, self.agent, arguments)?;
        self.runtime.check_value(&value)?;
        match &value {
            Value::Map(map) if edge.takes_values => {
                map.values().for_each(|it| self.entities.push_items(it, found))
            }
            _ => self.entities.push_items(&value, found),
        }
        Ok(())
    }
}

/// What a name with no colon means on an entity: a component, or else the field of one.
fn by_short_name<'a>(entity: &'a Entity, name: &Text) -> Option<&'a Value> {
    if *name == "components" {
        return Some(&entity.components);
    }
    entity.component_called(name).or_else(|| {
        let fields = entity.components().filter_map(|(id, data)| Some((id, field(data, name)?)));
        fields.min_by_key(|(id, _)| *id).map(|(_, value)| value)
    })
}
