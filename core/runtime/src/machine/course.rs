//! A graph laid out for one agent at a time, with the host's callbacks in place.

use std::ffi::c_void;
use std::rc::Rc;

use super::{Graph, Machine, Op, Step, StepId};
use crate::host::DirectLine;
use crate::variables::Source;
use crate::{Agent, AgentId, Getter, GetterFn, Status};

/// Leads to a stride: its byte offset, and in the six low bits its kind, if it is one of the commonest.
///
/// Only [`Course::new`] makes any but ends, and each of those is within its course.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Link(u32);

/// A link can reach this many steps.
pub(super) const MOST_STEPS: usize = u32::MAX as usize / size_of::<Stride>();

impl Link {
    /// [`Op::Below`] of a float getter.
    pub const BELOW: u32 = 1;
    /// [`Op::Flag`] of a bool getter.
    pub const FLAG: u32 = 2;
    pub const BELOW_AGAIN: u32 = 4;
    /// [`Op::Poll`] of an action whose `update` is direct.
    pub const UPDATE: u32 = 8;
    /// Tests some bits of a cell against a range.
    pub const CELL: u32 = 16;
    /// Leads to no stride, and has a status in place of a stride's number.
    pub const END: u32 = 32;

    const fn new(number: usize, kind: u32) -> Self {
        Self((number * size_of::<Stride>()) as u32 | kind)
    }

    pub const fn end(status: Status) -> Self {
        Self::new(status as usize, Self::END)
    }

    /// A link has one kind at most.
    #[inline(always)]
    pub fn is(self, kind: u32) -> bool {
        self.0 & kind != 0
    }

    #[inline(always)]
    pub fn number(self) -> usize {
        self.0 as usize / size_of::<Stride>()
    }

    /// The offset of the stride, given the link's kind.
    #[inline(always)]
    pub fn offset(self, kind: u32) -> usize {
        self.0 as usize - kind as usize
    }
}

/// The kinds of step that a link has no room for.
#[derive(Clone, Copy)]
pub(super) enum Lesser {
    /// [`Op::Below`] of anything but a float getter.
    Below,
    /// [`Op::Poll`] of an action with no `update`.
    Wait,
    Switch,
    Edit,
    /// The graph has the step.
    Other,
}

/// A step with all that it needs, in one cache line.
#[repr(align(64))]
pub(super) struct Stride {
    pub exits: [Link; 3],
    /// A variable or a cell.
    pub subject: u32,
    /// A number's bound as its bits; or a range's first value and, above that, its count; or what an edit sets.
    pub operand: u64,
    /// The bits of a cell that are tested or kept, or where a switch's table starts.
    pub extra: u32,
    pub lesser: Lesser,
    pub get_float: GetterFn<f32>,
    pub get_flag: GetterFn<u8>,
    pub user: *mut c_void,
    pub line: Option<Rc<DirectLine>>,
}

const _: () = assert!(size_of::<Stride>() == 64, "the kinds take the low bits of an offset");

/// A graph's steps and tables again, by the same indexes.
pub(super) struct Course {
    /// That of the bindings that it holds.
    pub edition: u64,
    pub strides: Box<[Stride]>,
    pub tables: Box<[Link]>,
    /// The link to each step.
    links: Box<[Link]>,
}

impl Course {
    /// Lone agents all have the same getters, so their course holds those. Each crowd may have its own.
    fn new(machine: &Machine, agent: &Agent) -> Self {
        let graph = &machine.routine.graph;
        let (mut strides, kinds): (Vec<_>, Vec<_>) =
            graph.steps.iter().map(|step| lay_out(step, machine, agent)).unzip();
        let links: Box<[Link]> =
            kinds.into_iter().enumerate().map(|(number, kind)| Link::new(number, kind)).collect();
        for (stride, step) in strides.iter_mut().zip(&graph.steps) {
            stride.exits = step.exits.map(|next| link_to(&links, next));
        }
        let tables = graph.tables.iter().map(|next| link_to(&links, *next)).collect();
        Self { edition: agent.runtime.host.edition.get(), strides: strides.into(), tables, links }
    }

    #[inline]
    pub fn link_to(&self, step: StepId) -> Link {
        link_to(&self.links, step)
    }
}

#[inline]
fn link_to(links: &[Link], step: StepId) -> Link {
    links.get(step as usize).copied().unwrap_or_else(|| Link::end(Graph::status_at(step)))
}

/// A step's stride, but for its exits, and its kind.
fn lay_out(step: &Step, machine: &Machine, agent: &Agent) -> (Stride, u32) {
    extern "C" fn never_called<T: Default>(_: *mut c_void, _: AgentId, _: u64) -> T {
        T::default()
    }
    let stride = |lesser, subject, operand, extra| Stride {
        exits: [Link::end(Status::Running); 3],
        subject,
        operand,
        extra,
        lesser,
        get_float: never_called,
        get_flag: never_called,
        user: std::ptr::null_mut(),
        line: None,
    };
    let range = |first: u32, count: u32| u64::from(count) << 32 | u64::from(first);
    let cell_test =
        |cell, bits, first, count| (stride(Lesser::Other, cell, range(first, count), bits), Link::CELL);
    let variable = step.op.tested_variable().filter(|_| agent.group.crowd().is_none());
    match (step.op, variable.map(|slot| machine.script.variables()[slot as usize].source())) {
        (Op::Below { bound, .. }, Some(Source::Getter(Getter::F32(get_float, user)))) => {
            (Stride { get_float, user, ..stride(Lesser::Other, 0, bound.to_bits(), 0) }, Link::BELOW)
        }
        (Op::Flag { .. }, Some(Source::Getter(Getter::Bool(get_flag, user)))) => {
            (Stride { get_flag, user, ..stride(Lesser::Other, 0, 0, 0) }, Link::FLAG)
        }
        (Op::Below { variable, bound }, _) => (stride(Lesser::Below, variable, bound.to_bits(), 0), 0),
        (Op::BelowAgain { bound, .. }, _) => {
            (stride(Lesser::Other, 0, bound.to_bits(), 0), Link::BELOW_AGAIN)
        }
        (Op::Poll { leaf }, _) => {
            let leaf = &machine.routine.leaves[leaf as usize];
            match leaf.direct(agent).filter(|line| line.update.get().is_some()).cloned() {
                line @ Some(_) => {
                    (Stride { line, ..stride(Lesser::Other, leaf.strand.wait, 0, 0) }, Link::UPDATE)
                }
                None if leaf.action.updates.get() => (stride(Lesser::Other, 0, 0, 0), 0),
                None => (stride(Lesser::Wait, leaf.strand.wait, 0, 0), 0),
            }
        }
        (Op::Noted { cell }, _) => cell_test(cell, u32::MAX, 1, u32::MAX),
        (Op::HasBits { cell, bits }, _) => cell_test(cell, bits, 1, u32::MAX),
        (Op::Within { cell, first, count }, _) => cell_test(cell, u32::MAX, first, count),
        (Op::Switch { cell, first, table, count }, _) => {
            (stride(Lesser::Switch, cell, range(first, count.into()), table), 0)
        }
        (Op::Edit { cell, keep, set }, _) => (stride(Lesser::Edit, cell, set.into(), keep), 0),
        _ => (stride(Lesser::Other, 0, 0, 0), 0),
    }
}

impl Machine {
    /// The course for agents like this one, laid out anew if the host has changed its callbacks.
    #[inline]
    pub(super) fn course(&self, agent: &Agent) -> Rc<Course> {
        let kept = &self.routine.courses[usize::from(agent.group.crowd().is_some())];
        let current = kept.take().filter(|course| course.edition == agent.runtime.host.edition.get());
        let course = current.unwrap_or_else(|| Rc::new(Course::new(self, agent)));
        kept.set(Some(course.clone()));
        course
    }
}
