//! Steps that work out a number and keep it, in a wide cell or in a variable.

use std::rc::Rc;

use super::{Compiled, Formula, Machine, WideId};
use crate::host::Caller;
use crate::variables::Source;
use crate::{Agent, Text, Value};

/// A number to work out: by its formula, or where that cannot tell, on the expression machine.
pub(super) struct Amount {
    pub formula: Formula,
    pub general: Compiled,
}

/// What a number stands for.
#[derive(Clone)]
pub(crate) enum Form {
    Number,
    /// Zero is false.
    Flag,
    /// The text at its position.
    Label(Rc<[Text]>),
}

impl Form {
    #[inline]
    pub fn value(&self, number: f64) -> Value {
        match self {
            Self::Number => Value::Float(number),
            Self::Flag => Value::Bool(number != 0.0),
            Self::Label(labels) => labels.get(number as usize).cloned().map_or(Value::Null, Value::Text),
        }
    }
}

impl Machine {
    /// The float in a wide cell.
    #[inline(always)]
    pub fn float(&self, wide: WideId, row: usize) -> f64 {
        f64::from_bits(self.wide(wide, row).get() as u64)
    }

    #[inline(always)]
    pub fn set_float(&self, wide: WideId, row: usize, number: f64) {
        self.wide(wide, row).set(number.to_bits() as i64);
    }

    #[inline(always)]
    pub(super) fn amount(&self, amount: u32, agent: Agent, caller: Caller) -> f64 {
        let number = self.calculate(&self.routine.amounts[amount as usize].formula, agent, caller);
        if number.is_nan() { self.general_amount(amount, agent) } else { number }
    }

    /// Zero, if it fails.
    #[inline(never)]
    pub(super) fn general_amount(&self, amount: u32, agent: Agent) -> f64 {
        let value = self.evaluate(&self.routine.amounts[amount as usize].general, agent);
        value
            .map_err(|fault| agent.report(fault))
            .ok()
            .and_then(|value| value.as_number())
            .unwrap_or_default()
    }

    /// Writes `number`, which is the value of `amount`.
    #[inline(always)]
    pub(super) fn write(&self, variable: u32, form: u32, amount: u32, number: f64, agent: Agent) {
        let (variable, form) =
            (&self.script.variables()[variable as usize], &self.routine.forms[form as usize]);
        agent.stay_awake();
        if matches!(form, Form::Number) && variable.overwrite_float(agent.row, number) {
            return;
        }
        let is_in_array = match (variable.source(), form) {
            (Source::Array(array), Form::Number) => array.write(agent.array_row(), &Value::Float(number)),
            (Source::Array(array), Form::Flag) => array.write(agent.array_row(), &Value::Bool(number != 0.0)),
            (Source::LabelledArray(array), Form::Label(labels))
                if variable.has_label(number as usize, labels) =>
            {
                array.write(agent.array_row(), &Value::Int(number as i64))
            }
            _ => None,
        };
        if is_in_array.is_none()
            && let Err(fault) = variable.write(agent, form.value(number))
        {
            agent.report(fault.at(&self.routine.amounts[amount as usize].general.origin));
        }
    }
}
