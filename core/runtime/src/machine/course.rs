//! The graph as a lone agent runs it.
//!
//! The processor can follow an agent only if each answer is a real branch: the path so far then tells it which
//! step, getter and action come next. Picking the next step by index would instead make each of those a
//! surprise. For the same reason the commonest steps are told apart by bit tests, not by a jump table, and each
//! exit says what kind of step it leads to, which is then known a load earlier.

use std::cell::Cell;
use std::hint::black_box;
use std::rc::Rc;

use super::{Graph, Machine, NO, Op, Step, StepId, UNKNOWN, YES};
use crate::host::Caller;
use crate::variables::Variable;
use crate::{Agent, Status};

/// A step's id above its kind; for an end, the status.
#[derive(Clone, Copy, Default, PartialEq)]
struct Link(u32);

impl Link {
    const BELOW: u32 = 1;
    const FLAG: u32 = 2;
    const BELOW_AGAIN: u32 = 4;
    const POLL: u32 = 8;
    /// Tests `cell & bits` against a range.
    const CELL: u32 = 16;
    const SWITCH: u32 = 32;
    const EDIT: u32 = 64;
    const END: u32 = 128;
    const KIND_BITS: u32 = 8;
    const STILL_RUNNING: Self = Self((Status::Running as u32) << Self::KIND_BITS | Self::END);

    fn to(id: StepId, graph: &Graph) -> Self {
        let Some(step) = graph.steps.get(id as usize) else {
            return Self((Graph::status_at(id) as u32) << Self::KIND_BITS | Self::END);
        };
        let kind = match step.op {
            Op::Below { .. } => Self::BELOW,
            Op::Flag { .. } => Self::FLAG,
            Op::BelowAgain { .. } => Self::BELOW_AGAIN,
            Op::Poll { .. } => Self::POLL,
            Op::Noted { .. } | Op::HasBits { .. } | Op::Within { .. } => Self::CELL,
            Op::Switch { .. } => Self::SWITCH,
            Op::Edit { .. } => Self::EDIT,
            _ => 0,
        };
        Self(id << Self::KIND_BITS | kind)
    }

    #[inline(always)]
    fn is(self, kind: u32) -> bool {
        self.0 & kind != 0
    }

    #[inline(always)]
    fn id(self) -> usize {
        (self.0 >> Self::KIND_BITS) as usize
    }
}

/// A link has room for the ids of this many steps.
pub(super) const MOST_STEPS: usize = 1 << (u32::BITS - Link::KIND_BITS);

/// One of the commonest steps, or else just a step's exits.
#[derive(Clone, Copy)]
struct Stride {
    /// A variable, a cell or a leaf.
    subject: u32,
    /// A number's bound as its bits; or a range's first value and, above that, its count; or what an edit sets.
    operand: u64,
    /// The bits of a cell that are tested or kept, or where a switch's table starts.
    extra: u32,
    exits: [Link; 3],
}

impl Stride {
    fn of(step: &Step, graph: &Graph) -> Self {
        let range = |first: u32, count: u32| u64::from(count) << 32 | u64::from(first);
        let (subject, operand, extra) = match step.op {
            Op::Below { variable, bound } | Op::BelowAgain { variable, bound } => {
                (variable, bound.to_bits(), 0)
            }
            Op::Flag { variable: subject } | Op::Poll { leaf: subject } => (subject, 0, 0),
            Op::Noted { cell } => (cell, range(1, u32::MAX), u32::MAX),
            Op::HasBits { cell, bits } => (cell, range(1, u32::MAX), bits),
            Op::Within { cell, first, count } => (cell, range(first, count), u32::MAX),
            Op::Switch { cell, first, table, count } => (cell, range(first, count.into()), table),
            Op::Edit { cell, keep, set } => (cell, set.into(), keep),
            _ => (0, 0, 0),
        };
        Self { subject, operand, extra, exits: step.exits.map(|next| Link::to(next, graph)) }
    }

    /// How far into its range `value` is, if it is in it.
    #[inline(always)]
    fn offset(&self, value: u32) -> Option<u32> {
        Some(value.wrapping_sub(self.operand as u32)).filter(|offset| *offset < (self.operand >> 32) as u32)
    }

    /// The next step, by branching on `exit`.
    #[inline(always)]
    fn leave(&self, exit: usize) -> Link {
        if exit == NO {
            self.leave_by(NO)
        } else if exit == YES {
            self.leave_by(YES)
        } else {
            self.leave_by(UNKNOWN)
        }
    }

    #[inline(always)]
    fn leave_by(&self, exit: usize) -> Link {
        let next = self.exits[exit];
        // Keeps the compiler from merging the branches back into one indexed load.
        black_box(());
        next
    }

    #[inline(always)]
    fn leave_by_number(&self, number: f64) -> Link {
        if number >= f64::from_bits(self.operand) {
            self.leave_by(NO)
        } else if number.is_nan() {
            self.leave_by(UNKNOWN)
        } else {
            self.leave_by(YES)
        }
    }
}

/// A graph's steps and tables again, by the same indexes.
#[derive(Default)]
pub(super) struct Course {
    strides: Box<[Stride]>,
    tables: Box<[Link]>,
    entry: Link,
}

impl Course {
    pub fn of(graph: &Graph) -> Self {
        Self {
            strides: graph.steps.iter().map(|step| Stride::of(step, graph)).collect(),
            tables: graph.tables.iter().map(|id| Link::to(*id, graph)).collect(),
            entry: Link::to(graph.entry, graph),
        }
    }
}

/// What all the turns on one machine need, looked up once.
#[derive(Clone, Copy)]
pub(crate) struct Runner<'a> {
    machine: &'a Machine,
    strides: &'a [Stride],
    tables: &'a [Link],
    entry: Link,
    variables: &'a [Rc<Variable>],
    cells: &'a [Cell<u32>],
    column_stride: usize,
    row_stride: usize,
}

impl Machine {
    /// Takes the agent's turn.
    pub fn run(&self, agent: Agent) -> Status {
        self.run_from(self.routine.graph.entry, agent)
    }

    /// Takes the rest of the agent's turn, from `step`.
    #[inline(never)]
    pub(super) fn run_from(&self, step: StepId, agent: Agent) -> Status {
        self.runner().follow(Link::to(step, &self.routine.graph), &agent, agent.caller())
    }

    #[inline(always)]
    pub fn runner(&self) -> Runner<'_> {
        let (Course { strides, tables, entry }, cells) = (&self.routine.course, &self.cells);
        Runner {
            machine: self,
            strides,
            tables,
            entry: *entry,
            variables: self.script.variables(),
            cells: &cells.items,
            column_stride: cells.column_stride,
            row_stride: cells.row_stride,
        }
    }
}

impl Runner<'_> {
    /// Takes the agent's turn.
    #[inline(always)]
    pub fn run(&self, agent: &Agent, caller: Caller) -> Status {
        self.follow(self.entry, agent, caller)
    }

    #[inline(always)]
    fn follow(&self, mut at: Link, agent: &Agent, caller: Caller) -> Status {
        let first_cell = agent.row * self.row_stride;
        let cell = |cell: u32| &self.cells[first_cell + cell as usize * self.column_stride];
        let test_cell = |stride: &Stride| {
            stride.leave(stride.offset(cell(stride.subject).get() & stride.extra).is_some().into())
        };
        let switch = |stride: &Stride| {
            stride
                .offset(cell(stride.subject).get())
                .map_or(stride.exits[NO], |entry| self.tables[stride.extra as usize + entry as usize])
        };
        // A tree's turn starts with these two, which cost less here than in the loop.
        if at.is(Link::SWITCH) {
            at = switch(&self.strides[at.id()]);
        }
        if at.is(Link::CELL) {
            at = test_cell(&self.strides[at.id()]);
        }
        let mut last_number = f64::NAN;
        loop {
            let stride = || &self.strides[at.id()];
            at = if at.is(Link::BELOW) {
                let stride = stride();
                last_number = self.variables[stride.subject as usize].number(agent, caller);
                stride.leave_by_number(last_number)
            } else if at.is(Link::FLAG) {
                let stride = stride();
                self.variables[stride.subject as usize]
                    .with_flag(agent, caller, |flag| stride.leave(flag.map_or(UNKNOWN, usize::from)))
            } else if at.is(Link::BELOW_AGAIN) {
                stride().leave_by_number(last_number)
            } else if at.is(Link::POLL) {
                let (stride, machine) = (stride(), self.machine);
                let leaf = &machine.routine.leaves[stride.subject as usize];
                match machine.poll_quickly(leaf, cell(leaf.strand.wait), agent, caller) {
                    Status::Running if stride.exits[Status::Running as usize] == Link::STILL_RUNNING => {
                        return Status::Running;
                    }
                    status => stride.leave(status as usize),
                }
            } else if at.is(Link::CELL) {
                test_cell(stride())
            } else if at.is(Link::SWITCH) {
                switch(stride())
            } else if at.is(Link::EDIT) {
                let (stride, cell) = (stride(), cell(stride().subject));
                let edited = cell.get() & stride.extra | stride.operand as u32;
                if cell.replace(edited) != edited {
                    agent.stay_awake();
                }
                stride.exits[NO]
            } else if at.is(Link::END) {
                return [Status::Failure, Status::Success, Status::Running][at.id()];
            } else {
                stride().leave(self.machine.exit_of(
                    &self.machine.routine.graph.steps[at.id()].op,
                    agent,
                    caller,
                ))
            };
        }
    }
}
