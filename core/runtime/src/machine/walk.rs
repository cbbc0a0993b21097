//! What each step does for one agent.

use super::formula::Term;
use super::{Compiled, Machine, NO, Op, UNKNOWN};
use crate::host::Caller;
use crate::program::{Comparison, Origin};
use crate::vm::{Context, Frame};
use crate::{Agent, EventKinds, Fault, Time, Value, What};

impl Machine {
    /// Takes any step but a switch, and gives the index of the exit to leave by.
    #[inline(never)]
    pub(super) fn exit_of(&self, op: &Op, agent: &Agent, caller: Caller) -> usize {
        let (routine, variables, row) = (&*self.routine, self.script.variables(), agent.row);
        match *op {
            Op::Below { variable, bound } | Op::BelowAgain { variable, bound } => {
                below(variables[variable as usize].number(agent, caller), bound)
            }
            Op::Equals { variable, number } => {
                compare(variables[variable as usize].number(agent, caller), Comparison::Equal, number)
            }
            Op::Flag { variable } => {
                variables[variable as usize].peek(*agent, caller, Value::as_bool).map_or(UNKNOWN, usize::from)
            }
            Op::Word { variable, word } => {
                let is_word = |value: &Value| Some(*value.as_text()? == routine.words[word as usize]);
                variables[variable as usize].peek(*agent, caller, is_word).map_or(UNKNOWN, usize::from)
            }
            Op::Compare { left, comparison, right } => {
                let left = self.calculate(&routine.formulas[left as usize], *agent, caller);
                compare(left, comparison, self.calculate(&routine.formulas[right as usize], *agent, caller))
            }
            Op::Evaluate { condition } => self.test(condition, *agent),
            Op::Within { cell, first, count } => {
                (self.cell(cell, row).get().wrapping_sub(first) < count).into()
            }
            Op::HasBits { cell, bits } => (self.cell(cell, row).get() & bits != 0).into(),
            Op::Noted { cell } => (self.cell(cell, row).get() != 0).into(),
            Op::Elapsed { stamp, length } => stamp_of(self.wide(stamp, row).get())
                .is_none_or(|stamp| agent.has_reached(stamp.deadline(length)))
                .into(),
            Op::BlockHolds { cell } => {
                (self.cell(cell, row).get() == routine.timetable.in_force(*agent)).into()
            }
            Op::Edit { cell, keep, set } => {
                self.set_cell(cell, *agent, self.cell(cell, row).get() & keep | set);
                NO
            }
            Op::Stamp { stamp } => {
                self.wide(stamp, row).set(stamped(agent.now()));
                agent.stay_awake();
                NO
            }
            Op::Hold { wide, amount } => {
                self.set_float(wide, row, self.amount(amount, *agent, caller));
                NO
            }
            Op::Write { variable, form, amount } => {
                self.write(variable, form, amount, self.amount(amount, *agent, caller), *agent);
                NO
            }
            Op::Start { leaf } => self.start(&routine.leaves[leaf as usize], agent, caller) as usize,
            Op::Poll { leaf } => self.poll(&routine.leaves[leaf as usize], agent, caller) as usize,
            Op::Halt { strand, inner, end } => {
                self.halt(strand, agent, caller);
                (inner..end).for_each(|strand| self.halt(strand, agent, caller));
                NO
            }
            Op::Done { status } => {
                agent.emit(EventKinds::DONE, || What::Done { status, value: Value::Null });
                NO
            }
            Op::Special { special } => routine.specials[special as usize].run(self, *agent),
            Op::Switch { .. } | Op::Jump => NO,
        }
    }

    /// The value of an expression of the routine.
    pub fn evaluate(&self, compiled: &Compiled, agent: Agent) -> Result<Value, Fault> {
        let context = Context {
            frame: &Parameters { machine: self, agent, origin: &compiled.origin },
            ..Context::of(agent)
        };
        self.script.evaluate(compiled.entry, &context).map_err(|fault| fault.at(&compiled.origin))
    }

    #[inline(never)]
    fn test(&self, condition: u32, agent: Agent) -> usize {
        let (compiled, dialect) = &self.routine.conditions[condition as usize];
        match self.evaluate(compiled, agent).and_then(|value| dialect.truth(&value)) {
            Ok(holds) => holds.into(),
            Err(fault) => {
                agent.runtime.report_once(agent.id(), fault.at(&compiled.origin));
                UNKNOWN
            }
        }
    }
}

/// What a stamp's cell holds: one more than the time, so that zero can mean none.
#[inline(always)]
pub(super) fn stamped(time: Time) -> i64 {
    time.0.saturating_add(1)
}

#[inline(always)]
pub(super) fn stamp_of(cell: i64) -> Option<Time> {
    (cell > 0).then(|| Time(cell - 1))
}

#[inline(always)]
pub(super) fn below(number: f64, bound: f64) -> usize {
    if number.is_nan() { UNKNOWN } else { (number < bound).into() }
}

#[inline(always)]
pub(super) fn compare(left: f64, comparison: Comparison, right: f64) -> usize {
    let order = u8::from(left < right) | u8::from(left == right) << 1 | u8::from(left > right) << 2;
    if order == 0 { UNKNOWN } else { (order & comparison as u8 != 0).into() }
}

struct Parameters<'a> {
    machine: &'a Machine,
    agent: Agent<'a>,
    origin: &'a Origin,
}

impl Frame for Parameters<'_> {
    fn origin(&self) -> Option<&Origin> {
        Some(self.origin)
    }

    fn parameter(&self, index: u32) -> Value {
        let calculate = |formula: &[Term]| self.machine.calculate(formula, self.agent, self.agent.caller());
        self.machine
            .routine
            .parameters
            .get(index as usize)
            .map_or(Value::Null, |formula| calculate(formula).into())
    }
}
