//! One agent's way through the graph.
//!
//! The processor can follow an agent only if each answer is a real branch: the path so far then tells it which
//! step, getter and action come next. Picking the next step by index would instead make each of those a
//! surprise. For the same reason the commonest steps are told apart by bit tests, not by a jump table.

use std::hint::black_box;

use super::formula::Term;
use super::{Compiled, Graph, Machine, NO, Op, Step, StepId, UNKNOWN, YES};
use crate::host::Caller;
use crate::program::{Comparison, Origin};
use crate::vm::{Context, Frame};
use crate::{Agent, EventKinds, Fault, Status, Time, Value, What};

/// A step as a lone agent takes it. For any but the commonest, `kind` is zero and the graph has the rest.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    kind: u8,
    /// A variable, a cell or a leaf.
    subject: u32,
    bound: f64,
    /// A switch has only the first, and after it where its table starts and how long that is.
    exits: [StepId; 3],
    /// The value of a switch's first entry.
    first: u32,
}

impl Stride {
    const BELOW: u8 = 1;
    const FLAG: u8 = 2;
    const BELOW_AGAIN: u8 = 4;
    const POLL: u8 = 8;
    const SWITCH: u8 = 16;
    const NOTED: u8 = 32;

    pub fn all_of(graph: &Graph) -> Box<[Self]> {
        let stride = |step: &Step| {
            let (kind, subject, bound) = match step.op {
                Op::Below { variable, bound } => (Self::BELOW, variable, bound),
                Op::Flag { variable } => (Self::FLAG, variable, 0.0),
                Op::BelowAgain { bound, .. } => (Self::BELOW_AGAIN, 0, bound),
                Op::Poll { leaf } => (Self::POLL, leaf, 0.0),
                Op::Switch { cell, first, table, count } => {
                    let exits = [step.exits[NO], table, count.into()];
                    return Self { kind: Self::SWITCH, subject: cell, bound: 0.0, exits, first };
                }
                Op::Noted { cell } => (Self::NOTED, cell, 0.0),
                _ => (0, 0, 0.0),
            };
            Self { kind, subject, bound, exits: step.exits, first: 0 }
        };
        graph.steps.iter().map(stride).collect()
    }

    /// The next step, by branching on `exit`.
    #[inline(always)]
    fn leave(&self, exit: usize) -> StepId {
        if exit == NO {
            self.leave_by(NO)
        } else if exit == YES {
            self.leave_by(YES)
        } else {
            self.leave_by(UNKNOWN)
        }
    }

    #[inline(always)]
    fn leave_by(&self, exit: usize) -> StepId {
        let next = self.exits[exit];
        // Keeps the compiler from merging the branches back into one indexed load.
        black_box(());
        next
    }

    #[inline(always)]
    fn leave_by_number(&self, number: f64) -> StepId {
        if number >= self.bound {
            self.leave_by(NO)
        } else if number.is_nan() {
            self.leave_by(UNKNOWN)
        } else {
            self.leave_by(YES)
        }
    }

    #[inline(always)]
    fn is(&self, kind: u8) -> bool {
        self.kind & kind != 0
    }
}

impl Machine {
    /// Takes the agent's turn.
    #[inline(always)]
    pub fn run(&self, agent: Agent) -> Status {
        let (strides, mut at) = (&*self.routine.strides, self.routine.graph.entry);
        // A tree's turn starts with these two, which cost less here than in the loop.
        if let Some(stride) = strides.get(at as usize).filter(|stride| stride.is(Stride::SWITCH)) {
            at = self.switch(stride, agent.row);
        }
        if let Some(stride) = strides.get(at as usize).filter(|stride| stride.is(Stride::NOTED)) {
            at = self.noted(stride, agent.row);
        }
        self.walk(at, &agent)
    }

    #[inline(always)]
    pub(super) fn walk(&self, mut at: StepId, agent: &Agent) -> Status {
        let (routine, variables, caller) = (&*self.routine, self.script.variables(), agent.caller());
        let (strides, mut last_number) = (&*routine.strides, f64::NAN);
        while let Some(stride) = strides.get(at as usize) {
            at = if stride.is(Stride::BELOW) {
                last_number = variables[stride.subject as usize].number(agent, caller);
                stride.leave_by_number(last_number)
            } else if stride.is(Stride::FLAG) {
                variables[stride.subject as usize]
                    .with_flag(agent, caller, |flag| stride.leave(flag.map_or(UNKNOWN, usize::from)))
            } else if stride.is(Stride::BELOW_AGAIN) {
                stride.leave_by_number(last_number)
            } else if stride.is(Stride::POLL) {
                match self.poll_quickly(&routine.leaves[stride.subject as usize], agent, caller) {
                    Status::Running
                        if stride.exits[Status::Running as usize] == Graph::end(Status::Running) =>
                    {
                        return Status::Running;
                    }
                    status => stride.leave(status as usize),
                }
            } else if stride.is(Stride::NOTED) {
                self.noted(stride, agent.row)
            } else if stride.is(Stride::SWITCH) {
                self.switch(stride, agent.row)
            } else {
                stride.leave(self.exit_of(&routine.graph.steps[at as usize].op, agent, caller))
            };
        }
        Graph::status_at(at)
    }

    #[inline(always)]
    fn noted(&self, stride: &Stride, row: usize) -> StepId {
        stride.leave((self.cell(stride.subject, row).get() != 0).into())
    }

    #[inline(always)]
    fn switch(&self, stride: &Stride, row: usize) -> StepId {
        let [otherwise, table, count] = stride.exits;
        let entry = self.cell(stride.subject, row).get().wrapping_sub(stride.first);
        if entry < count { self.routine.graph.tables[table as usize + entry as usize] } else { otherwise }
    }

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
            Op::Flag { variable } => variables[variable as usize]
                .with_flag(agent, caller, |flag| flag.map_or(UNKNOWN, usize::from)),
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
