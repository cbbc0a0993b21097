//! One agent's way through the graph.

use super::formula::Term;
use super::{Compiled, Graph, Machine, NO, Op, StepId, UNKNOWN};
use crate::host::Caller;
use crate::program::{Comparison, Origin};
use crate::vm::{Context, Frame};
use crate::{Agent, EventKinds, Fault, Status, Time, Value, What};

/// An agent on its way, with what it need not look up twice.
pub(super) struct Walker<'a> {
    agent: Agent<'a>,
    caller: Caller,
    /// What the last [`Op::Below`] read.
    last_number: f64,
}

impl<'a> Walker<'a> {
    #[inline(always)]
    pub fn new(agent: Agent<'a>) -> Self {
        Self { agent, caller: agent.caller(), last_number: f64::NAN }
    }
}

impl Machine {
    /// Takes the agent's turn.
    #[inline]
    pub fn run(&self, agent: Agent) -> Status {
        self.walk(self.routine.graph.entry, agent)
    }

    pub(super) fn walk(&self, mut at: StepId, agent: Agent) -> Status {
        let (graph, mut walker) = (&self.routine.graph, Walker::new(agent));
        while let Some(step) = graph.steps.get(at as usize) {
            at = match step.op {
                Op::Switch { cell, first, .. } => {
                    let entry = self.cell(cell, agent.row).get().wrapping_sub(first);
                    graph.table(step.op).get(entry as usize).copied().unwrap_or(step.exits[NO])
                }
                op => step.exits[self.exit_of(op, &mut walker)],
            };
        }
        Graph::status_at(at)
    }

    /// Takes any step but a switch, and gives the index of the exit to leave by.
    #[inline(always)]
    pub(super) fn exit_of(&self, op: Op, walker: &mut Walker) -> usize {
        let (agent, caller, routine) = (walker.agent, walker.caller, &*self.routine);
        let variables = self.script.variables();
        match op {
            Op::Below { variable, bound } => {
                walker.last_number = self.number(variable, agent, caller);
                below(walker.last_number, bound)
            }
            Op::BelowAgain { bound, .. } => below(walker.last_number, bound),
            Op::Equals { variable, number } => {
                compare(self.number(variable, agent, caller), Comparison::Equal, number)
            }
            Op::Flag { variable } => {
                variables[variable as usize].peek(agent, caller, Value::as_bool).map_or(UNKNOWN, usize::from)
            }
            Op::Word { variable, word } => {
                let is_word = |value: &Value| Some(*value.as_text()? == routine.words[word as usize]);
                variables[variable as usize].peek(agent, caller, is_word).map_or(UNKNOWN, usize::from)
            }
            Op::Compare { left, comparison, right } => {
                let left = self.calculate(&routine.formulas[left as usize], agent, caller);
                compare(left, comparison, self.calculate(&routine.formulas[right as usize], agent, caller))
            }
            Op::Evaluate { condition } => self.test(condition, agent),
            Op::Within { cell, first, count } => {
                (self.cell(cell, agent.row).get().wrapping_sub(first) < count).into()
            }
            Op::HasBits { cell, bits } => (self.cell(cell, agent.row).get() & bits != 0).into(),
            Op::Noted { cell } => (self.cell(cell, agent.row).get() != 0).into(),
            Op::Elapsed { stamp, length } => stamp_of(self.wide(stamp, agent.row).get())
                .is_none_or(|stamp| agent.has_reached(stamp.deadline(length)))
                .into(),
            Op::BlockHolds { cell } => {
                (self.cell(cell, agent.row).get() == routine.timetable.in_force(agent)).into()
            }
            Op::Edit { cell, keep, set } => {
                self.set_cell(cell, agent, self.cell(cell, agent.row).get() & keep | set);
                NO
            }
            Op::Stamp { stamp } => {
                self.wide(stamp, agent.row).set(stamped(agent.now()));
                agent.stay_awake();
                NO
            }
            Op::Hold { wide, amount } => {
                self.set_float(wide, agent.row, self.amount(amount, agent, caller));
                NO
            }
            Op::Write { variable, form, amount } => {
                self.write(variable, form, amount, self.amount(amount, agent, caller), agent);
                NO
            }
            Op::Start { leaf } => self.start(&routine.leaves[leaf as usize], agent) as usize,
            Op::Poll { leaf } => self.poll(&routine.leaves[leaf as usize], agent) as usize,
            Op::Halt { strand, inner, end } => {
                self.halt(strand, agent);
                (inner..end).for_each(|strand| self.halt(strand, agent));
                NO
            }
            Op::Done { status } => {
                agent.emit(EventKinds::DONE, || What::Done { status, value: Value::Null });
                NO
            }
            Op::Special { special } => routine.specials[special as usize].run(self, agent),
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
