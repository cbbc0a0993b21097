//! Variables whose names a behavior computes.

use std::rc::Rc;

use super::Variable;
use crate::{Agent, Fault, Text, Value};

impl Agent<'_> {
    /// The variable `name`, which a behavior may have made up. A group keeps its variables for good, so a new
    /// one counts towards the memory limit, and so does its column once it `is_written`.
    pub(crate) fn variable_by_computed_name(
        self,
        name: &Text,
        is_written: bool,
    ) -> Result<Rc<Variable>, Fault> {
        let (runtime, group) = (self.runtime, self.group);
        let known = group.variables.borrow().get(name).cloned();
        let mut bytes = if known.is_none() { size_of::<Variable>() + name.len() } else { 0 };
        let needs_column = is_written && known.as_ref().is_none_or(|it| it.written.cells().is_none());
        if needs_column {
            bytes += group.rows * size_of::<Option<Value>>();
        }
        runtime.spend_on_making(bytes).and_then(|()| runtime.account(0, bytes))?;
        let variable = known.unwrap_or_else(|| group.variable(runtime, name));
        if needs_column {
            variable.written.allocated();
        }
        Ok(variable)
    }
}
