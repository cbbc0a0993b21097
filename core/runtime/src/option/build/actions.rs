//! The steps of action lists.

use super::expressions::Destination;
use super::{Hierarchy, Place};
use crate::machine::{StepId, WideId};
use crate::option::steps::{CallBehavior, HeldArguments};
use crate::program::option::{Action, Call, Parameters};
use crate::program::{Expr, Expression, part};
use crate::{Fault, Value};

impl<'a> Hierarchy<'a> {
    pub(super) fn actions(
        &mut self,
        place: Place<'a>,
        actions: &[Action],
        next: StepId,
    ) -> Result<StepId, Fault> {
        actions.iter().try_rfold(next, |next, action| match action {
            Action::Assign(symbol, value) => {
                let symbol = part(&self.program.symbols, *symbol)?;
                let destination = Destination::Variable(&symbol.name);
                self.store(place, destination, symbol.kind, &value.expr, &value.origin, next)
            }
            Action::Option(call) => self.call_option(place, call, next),
            Action::Behavior(call) => self.call_behavior(place, call, next),
        })
    }

    fn call_option(&mut self, place: Place<'a>, call: &Call, next: StepId) -> Result<StepId, Fault> {
        let instance = &self.layout.options[&call.callee];
        let caller_may_repeat = self.callees[place.instance.mark as usize].may_repeat;
        let callee = &mut self.callees[instance.mark as usize];
        let enter = match callee.return_cell {
            Some(cell) => self.builder.set_cell(cell, callee.returns.len() as u32, callee.entry),
            None => callee.entry,
        };
        callee.returns.push(next);
        callee.may_repeat |= caller_may_repeat;
        let parameters = &self.program.options[call.callee as usize].parameters;
        self.arguments(place, call, parameters, &instance.parameters, enter)
    }

    fn call_behavior(&mut self, place: Place<'a>, call: &Call, next: StepId) -> Result<StepId, Fault> {
        let parameters = &part(&self.program.behaviors, call.callee)?.parameters;
        let behavior = call.callee.wrapping_sub(self.layout.first_behavior);
        part(&self.layout.behaviors, behavior)?;
        let names = parameters.names.as_slice().into();
        let (arguments, cells) = match self.constants(call, parameters) {
            Some(values) => {
                (HeldArguments::Constant(self.builder.runtime.constant_arguments(names, values)), Vec::new())
            }
            None => {
                let cells = self.argument_cells(parameters.names.len());
                let forms = cells
                    .iter()
                    .zip(&parameters.kinds)
                    .map(|(cell, kind)| (*cell, self.form(*kind)))
                    .collect();
                (HeldArguments::Computed(names, forms), cells)
            }
        };
        let (layout, origin) = (self.layout.clone(), call.origin.clone());
        let send = self
            .builder
            .special(CallBehavior { layout, behavior: behavior as usize, arguments, origin }, &[next]);
        self.arguments(place, call, parameters, &cells, send)
    }

    /// The values of a call's arguments, if all are fixed.
    fn constants(&mut self, call: &Call, parameters: &Parameters) -> Option<Vec<Value>> {
        let constant = |(argument, kind): (&Expression, _)| match &argument.expr {
            Expr::Constant(Value::Float(number)) => Some(self.form(kind).value(*number)),
            Expr::Constant(other) => Some(other.clone()),
            _ => None,
        };
        call.arguments.iter().zip(parameters.kinds.iter().copied()).map(constant).collect()
    }

    fn argument_cells(&mut self, count: usize) -> Vec<WideId> {
        while self.argument_cells.len() < count {
            self.argument_cells.push(self.builder.new_wide());
        }
        self.argument_cells[..count].to_vec()
    }

    /// Evaluates the arguments of `call` into `cells`, in order.
    fn arguments(
        &mut self,
        place: Place<'a>,
        call: &Call,
        parameters: &Parameters,
        cells: &[WideId],
        next: StepId,
    ) -> Result<StepId, Fault> {
        if [call.arguments.len(), parameters.kinds.len()] != [parameters.names.len(); 2] {
            return Err(Fault::new("a call in the program does not fit its callee").at(&call.origin));
        }
        call.arguments.iter().zip(&parameters.kinds).zip(cells).try_rfold(
            next,
            |next, ((argument, kind), cell)| {
                self.store(place, Destination::Cell(*cell), *kind, &argument.expr, &argument.origin, next)
            },
        )
    }
}
