//! Finds what an actor can do, and why not the rest.

use std::fmt;

use super::query::{Rule, Run};
use crate::program::scope::{Action, Binding, ComponentRule, Role, Target};
use crate::{Fault, List, Map, Text, Value};

/// An action with an item for each of its roles, or with as many as were chosen before it was refused.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    /// The action's id.
    pub action: Text,
    /// The item of each role, by the role's name.
    pub targets: Map,
    /// The action's template, filled in.
    pub command: Option<String>,
    /// Why the actor cannot do it; none if it is valid.
    pub refusal: Option<Refusal>,
}

/// Why a [`Candidate`] is not valid. It displays as a message for people.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    /// A required component is missing, or a forbidden one is there.
    Component {
        /// The actor, or the item of a role.
        owner: Value,
        /// The component's id.
        component: Text,
        /// Whether it is required, or else forbidden.
        required: bool,
    },
    /// The scope of this role gave no item.
    NoItem(Role),
    /// A prerequisite is not truthy.
    Prerequisite {
        /// Its logic, as JSON.
        logic: Text,
        /// Its `failure_message`.
        failure_message: Option<Text>,
    },
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Component { owner, component, required: true } => {
                write!(out, "`{owner}` lacks `{component}`")
            }
            Self::Component { owner, component, .. } => write!(out, "`{owner}` must not have `{component}`"),
            Self::NoItem(role) => write!(out, "the scope of `{}` is empty", role.name()),
            Self::Prerequisite { failure_message: Some(message), .. } => out.write_str(message),
            Self::Prerequisite { logic, .. } => write!(out, "the prerequisite {logic} does not hold"),
        }
    }
}

/// Is shown each candidate, whose items are the run's bindings just then.
type Visitor<'v> = &'v mut dyn FnMut(&Run, &Action<Rule>, Option<Refusal>) -> Result<(), Fault>;

impl Run<'_> {
    /// The valid candidates, each as `{action, targets}`.
    pub(super) fn available_actions(&mut self) -> Result<List, Fault> {
        let keys = ["action", "targets"].map(Text::from);
        let mut found = Value::from(List::default());
        self.visit_candidates(&mut |run, action, refusal| {
            if let (Value::List(found), None) = (&mut found, refusal) {
                let values = [action.id.clone().into(), run.bindings.get(Binding::Targets)];
                found.push(Value::Map(keys.iter().cloned().zip(values).collect()));
            }
            run.runtime.check_value(&found)
        })?;
        Ok(found.as_list().cloned().unwrap_or_default())
    }

    /// The valid candidates, and the refused ones too if `with_refused`.
    pub(super) fn candidates(&mut self, with_refused: bool) -> Result<Vec<Candidate>, Fault> {
        let mut found = Vec::new();
        self.visit_candidates(&mut |run, action, refusal| {
            if with_refused || refusal.is_none() {
                let targets = run.bindings.chosen().map(|(role, item)| (role.name(), item.clone())).collect();
                let command = action.template.as_ref().map(|template| run.fill(template, action));
                found.push(Candidate { action: action.id.clone(), targets, command, refusal });
            }
            Ok(())
        })?;
        Ok(found)
    }

    fn visit_candidates(&mut self, visit: Visitor) -> Result<(), Fault> {
        for action in self.linked.clone().actions(self.runtime) {
            match self.broken_rule(&self.bindings.actor, &action.actor_components) {
                None => self.choose(action, &action.targets, visit)?,
                refusal => visit(self, action, refusal)?,
            }
        }
        Ok(())
    }

    /// Tries each item for the first of the roles that are still `open`.
    fn choose(&mut self, action: &Action<Rule>, open: &[Target<Rule>], visit: Visitor) -> Result<(), Fault> {
        let [target, later @ ..] = open else {
            let refusal = self.broken_prerequisite(action)?;
            return visit(self, action, refusal);
        };
        let _descent = self.runtime.descend(1)?;
        let context = target.context_from.map(|role| self.bindings.roles[role as usize].clone());
        self.bindings.target = context.unwrap_or_default();
        let items = self.list(&target.scope)?;
        if items.is_empty() {
            return visit(self, action, Some(Refusal::NoItem(target.role)));
        }
        self.runtime.spend(items.len())?;
        for item in items.iter() {
            self.bindings.roles[target.role as usize] = item.clone();
            match self.broken_rule(item, &target.components) {
                None => self.choose(action, later, visit)?,
                refusal => visit(self, action, refusal)?,
            }
        }
        self.bindings.roles[target.role as usize] = Value::Null;
        Ok(())
    }

    fn broken_rule(&self, owner: &Value, rules: &[ComponentRule]) -> Option<Refusal> {
        let entity = self.entities.subject_of(owner).entity();
        let has = |component| entity.is_some_and(|entity| entity.component(component).is_some());
        let ComponentRule { component, required } =
            rules.iter().find(|rule| has(&rule.component) != rule.required)?;
        Some(Refusal::Component { owner: owner.clone(), component: component.clone(), required: *required })
    }

    fn broken_prerequisite(&mut self, action: &Action<Rule>) -> Result<Option<Refusal>, Fault> {
        self.bindings.target = self.bindings.roles[Role::Primary as usize].clone();
        for prerequisite in &action.prerequisites {
            if !self.holds_for_target(&prerequisite.logic)? {
                let failure_message = prerequisite.failure_message.clone();
                return Ok(Some(Refusal::Prerequisite {
                    logic: prerequisite.logic.text.clone(),
                    failure_message,
                }));
            }
        }
        Ok(None)
    }

    /// Replaces each `{placeholder}` that has an item, and leaves the others as they are.
    fn fill(&self, template: &str, action: &Action<Rule>) -> String {
        let mut parts = template.split('{');
        let mut filled = String::from(parts.next().unwrap_or_default());
        for part in parts {
            match part.split_once('}').and_then(|(name, rest)| Some((self.placeholder(name, action)?, rest)))
            {
                Some((item, rest)) => filled.extend([&self.display_name(item), rest]),
                None => filled.extend(["{", part]),
            }
        }
        filled
    }

    fn placeholder(&self, name: &str, action: &Action<Rule>) -> Option<&Value> {
        let renamed =
            action.targets.iter().find(|it| it.placeholder.as_ref().is_some_and(|own| *own == name));
        let item = match renamed.map(|target| target.role).or_else(|| Role::named(name)) {
            Some(role) => &self.bindings.roles[role as usize],
            None if name == "target" => &self.bindings.roles[Role::Primary as usize],
            None if name == "actor" => &self.bindings.actor,
            None => return None,
        };
        (!item.is_null()).then_some(item)
    }

    /// The `text` of an entity's `core:name`, or else the item itself.
    fn display_name(&self, item: &Value) -> String {
        let name =
            self.entities.subject_of(item).entity().and_then(|entity| entity.component(&"core:name".into()));
        name.and_then(|name| name.as_map()?.field("text")).unwrap_or(item).to_string()
    }
}
