//! One agent's way through the graph.

use super::formula::Term;
use super::{Compiled, Graph, Machine, NO, Op, Step, StepId, UNKNOWN, WideId};
use crate::host::Caller;
use crate::program::Comparison;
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
        self.walk(&self.routine.graph, self.routine.graph.entry, agent)
    }

    pub(super) fn walk(&self, graph: &Graph, mut at: StepId, agent: Agent) -> Status {
        let mut walker = Walker::new(agent);
        while let Some(step) = graph.steps.get(at as usize) {
            at = self.take_step(graph, step, &mut walker);
        }
        Graph::status_at(at)
    }

    /// Takes one step, and gives the next.
    #[inline(always)]
    pub(super) fn take_step(&self, graph: &Graph, step: &Step, walker: &mut Walker) -> StepId {
        let (agent, caller, routine) = (walker.agent, walker.caller, &*self.routine);
        let variables = self.script.variables();
        let exit = match step.op {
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
            Op::Switch { cell, first, .. } => {
                let entry = self.cell(cell, agent.row).get().wrapping_sub(first);
                return graph.table(step.op).get(entry as usize).copied().unwrap_or(step.exits[NO]);
            }
            Op::Elapsed { stamp, length } => self
                .stamp(stamp, agent.row)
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
                self.set_stamp(stamp, agent.row, agent.now());
                agent.stay_awake();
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
            Op::Jump => NO,
        };
        step.exits[exit]
    }

    /// The time in a stamp's cell, which holds one more so that zero can mean none.
    #[inline(always)]
    pub(super) fn stamp(&self, stamp: WideId, row: usize) -> Option<Time> {
        Some(self.wide(stamp, row).get()).filter(|raw| *raw > 0).map(|raw| Time(raw - 1))
    }

    #[inline(always)]
    pub(super) fn set_stamp(&self, stamp: WideId, row: usize, time: Time) {
        self.wide(stamp, row).set(time.0.saturating_add(1));
    }

    /// The value of an expression of the routine.
    pub fn evaluate(&self, compiled: &Compiled, agent: Agent) -> Result<Value, Fault> {
        let context = Context { frame: &Parameters { machine: self, agent }, ..Context::of(agent) };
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
}

impl Frame for Parameters<'_> {
    fn parameter(&self, index: u32) -> Value {
        let calculate = |formula: &[Term]| self.machine.calculate(formula, self.agent, self.agent.caller());
        self.machine
            .routine
            .parameters
            .get(index as usize)
            .map_or(Value::Null, |formula| calculate(formula).into())
    }
}
