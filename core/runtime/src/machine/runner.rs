//! Takes one agent along a course.
//!
//! The processor can follow an agent only if each answer is a real branch: the path so far then tells it which
//! step, getter and action come next. Picking the next step by index would instead make each of those a
//! surprise. For the same reason the commonest steps are told apart by bit tests, not by a jump table.
#![allow(
    unsafe_code,
    reason = "checking the bounds of each link was an eighth of the instructions of a turn"
)]

use std::cell::Cell;
use std::hint::black_box;

use super::course::{Course, Lesser, Link, Stride};
use super::leaf::Wait;
use super::{Machine, NO, StepId, UNKNOWN, YES};
use crate::agents::{Group, Turns};
use crate::host::{Caller, DirectLine};
use crate::{Agent, Runtime, Status, Ticket};

impl Machine {
    /// Takes the agent's turn.
    pub fn run(&self, agent: Agent) -> Status {
        self.run_from(self.routine.graph.entry, agent)
    }

    /// Takes the rest of the agent's turn, from `step`.
    #[inline(never)]
    pub(super) fn run_from(&self, step: StepId, agent: Agent) -> Status {
        let course = self.course(&agent);
        Runner::new(self, &course).follow(course.link_to(step), &agent, agent.caller())
    }

    /// Takes the turns of lone agents, for as long as they are of `group`.
    pub fn run_lone(&self, runtime: &Runtime, group: &Group, turns: &mut Turns) {
        let course = self.course(&Agent { runtime, group, row: 0 });
        let (runner, entry) = (Runner::new(self, &course), course.link_to(self.routine.graph.entry));
        // A tree's turn starts with a switch, which costs less here than in the loop.
        let switch = course
            .strides
            .get(entry.number())
            .filter(|it| !entry.is(Link::END) && matches!(it.lesser, Lesser::Switch));
        turns.take_while_in(
            group,
            #[inline(always)]
            |agent, caller| {
                runner.follow(switch.map_or(entry, |switch| runner.switch(switch, agent.row)), agent, caller);
            },
        );
    }
}

/// What all the turns on one machine need, looked up once. It is given only links of its own course.
struct Runner<'a> {
    machine: &'a Machine,
    strides: &'a [Stride],
    tables: &'a [Link],
    cells: &'a [Cell<u32>],
    column_stride: usize,
    row_stride: usize,
}

impl<'a> Runner<'a> {
    #[inline(always)]
    fn new(machine: &'a Machine, course: &'a Course) -> Self {
        let cells = &machine.cells;
        let (column_stride, row_stride) = (cells.column_stride, cells.row_stride);
        Self {
            machine,
            strides: &course.strides,
            tables: &course.tables,
            cells: &cells.items,
            column_stride,
            row_stride,
        }
    }

    /// The stride that `link` leads to, if the link is of `kind`, which may not be [`Link::END`].
    #[inline(always)]
    fn stride(&self, link: Link, kind: u32) -> Option<&'a Stride> {
        link.is(kind).then(|| {
            debug_assert!(link.number() < self.strides.len());
            // SAFETY: a link that is no end is the offset of one of its course's strides, plus its one kind.
            unsafe { &*self.strides.as_ptr().byte_add(link.offset(kind)) }
        })
    }

    #[inline(always)]
    fn cell(&self, stride: &Stride, row: usize) -> &'a Cell<u32> {
        &self.cells[row * self.row_stride + stride.subject as usize * self.column_stride]
    }

    #[inline(always)]
    fn follow(&self, mut at: Link, agent: &Agent, caller: Caller) -> Status {
        let (row, turn, mut last_number) = (agent.row, &agent.runtime.turn, f64::NAN);
        // A `choose` starts with this.
        if let Some(stride) = self.stride(at, Link::CELL) {
            at = self.test_cell(stride, row);
        }
        loop {
            at = if let Some(stride) = self.stride(at, Link::BELOW) {
                turn.stay_awake();
                last_number = (stride.get_float)(stride.user, caller.id, caller.user).into();
                stride.leave_by_number(last_number)
            } else if let Some(stride) = self.stride(at, Link::FLAG) {
                turn.stay_awake();
                stride.leave(((stride.get_flag)(stride.user, caller.id, caller.user) != 0).into())
            } else if let Some(stride) = self.stride(at, Link::BELOW_AGAIN) {
                stride.leave_by_number(last_number)
            } else if let Some(stride) = self.stride(at, Link::UPDATE) {
                turn.stay_awake();
                match self.update(stride, row, caller) {
                    Some(Status::Running)
                        if stride.exits[Status::Running as usize] == Link::end(Status::Running) =>
                    {
                        return Status::Running;
                    }
                    Some(status) => stride.leave(status as usize),
                    None => self.take_in_general(at, agent, caller),
                }
            } else if let Some(stride) = self.stride(at, Link::CELL) {
                self.test_cell(stride, row)
            } else if at.is(Link::END) {
                return [Status::Failure, Status::Success, Status::Running][at.number()];
            } else {
                self.take_lesser(at, agent, caller, &mut last_number)
            };
        }
    }

    #[inline(always)]
    fn take_lesser(&self, at: Link, agent: &Agent, caller: Caller, last_number: &mut f64) -> Link {
        let stride = &self.strides[at.number()];
        match stride.lesser {
            Lesser::Below => {
                *last_number = self.machine.script.variables()[stride.subject as usize].number(agent, caller);
                stride.leave_by_number(*last_number)
            }
            Lesser::Wait if self.cell(stride, agent.row).get() & Wait::ENDED == 0 => {
                stride.exits[Status::Running as usize]
            }
            Lesser::Switch => self.switch(stride, agent.row),
            Lesser::Edit => {
                let cell = self.cell(stride, agent.row);
                let edited = cell.get() & stride.extra | stride.operand as u32;
                if cell.replace(edited) != edited {
                    agent.stay_awake();
                }
                stride.exits[NO]
            }
            Lesser::Wait | Lesser::Other => self.take_in_general(at, agent, caller),
        }
    }

    #[inline(always)]
    fn take_in_general(&self, at: Link, agent: &Agent, caller: Caller) -> Link {
        let exit = self.machine.exit_of(&self.machine.routine.graph.steps[at.number()].op, agent, caller);
        self.strides[at.number()].leave(exit)
    }

    #[inline(always)]
    fn test_cell(&self, stride: &Stride, row: usize) -> Link {
        stride.leave(stride.offset_in_range(self.cell(stride, row).get() & stride.extra).is_some().into())
    }

    #[inline(always)]
    fn switch(&self, stride: &Stride, row: usize) -> Link {
        let entry = stride.offset_in_range(self.cell(stride, row).get());
        entry.map_or(stride.exits[NO], |entry| self.tables[stride.extra as usize + entry as usize])
    }

    /// Calls `update`, unless the action has been completed or has arguments of its own.
    #[inline(always)]
    fn update(&self, stride: &Stride, row: usize, caller: Caller) -> Option<Status> {
        let (cell, line) = (self.cell(stride, row), stride.line.as_deref()?);
        let wait = Some(Wait(cell.get())).filter(|wait| wait.0 & (Wait::ENDED | Wait::HELD) == 0)?;
        let reply = line.call(line.update.get()?, caller, Ticket::new(caller.id.index(), wait.serial()));
        if reply == Status::Running as u32 {
            return Some(Status::Running);
        }
        cell.set(0);
        Some(DirectLine::status(reply))
    }
}

impl Stride {
    #[inline(always)]
    fn offset_in_range(&self, value: u32) -> Option<u32> {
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
