//! Which cells hold an agent's state in the options below one root.

use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;

use super::marks::Marks;
use crate::Fault;
use crate::host::Action;
use crate::machine::{Builder, CellId, Machine, WideId};
use crate::program::option::{Entry, OptionDefinition, Options};
use crate::program::part;

/// Its marks are numbered: the options that ran, the behaviors that were called, the delayed states that
/// were chosen, and last whether any option ran twice.
pub(super) struct Layout {
    /// By their positions in the program. The root comes first, and each comes after all its callers.
    pub options: IndexMap<u32, Instance>,
    /// All of the family's, so that they can go on when the root is switched.
    pub behaviors: Vec<Continuous>,
    pub first_behavior: u32,
    pub marks: Marks,
    pub repeat_mark: u32,
    /// The time of the turn in whole milliseconds, as all times here are.
    pub clock: WideId,
    /// How many behaviors the turn has called.
    pub call_count: CellId,
    /// For putting cancels in order, kept so that this allocates only once.
    pub lapsed: Cell<Vec<(u32, usize)>>,
}

/// An agent's one instance of an option.
pub(super) struct Instance {
    pub mark: u32,
    /// One more than the active state's position, or zero if it has to restart.
    pub state: CellId,
    pub option_start: WideId,
    pub state_start: WideId,
    pub parameters: Vec<WideId>,
    /// The mark of each [`Entry::Delayed`] state, by the state's position.
    pub delayed: IndexMap<u32, u32>,
    pub call_sites: usize,
}

/// A basic behavior.
pub(super) struct Continuous {
    pub mark: u32,
    pub action: Rc<Action>,
    /// How many others had been called before it, in the last turn that called it.
    pub rank: CellId,
}

impl Layout {
    pub fn new(builder: &mut Builder, root: u32) -> Result<Self, Fault> {
        let program = &builder.runtime.program.options;
        let family = part(&program.families, part(&program.options, root)?.family)?;
        let order = callers_first(program, root)?;
        let mut mark_count = order.len() as u32;
        let mut new_mark = || {
            mark_count += 1;
            mark_count - 1
        };
        let mut behaviors = Vec::new();
        for behavior in parts(&program.behaviors, &family.behaviors)? {
            let action = builder.runtime.action(&behavior.name);
            behaviors.push(Continuous { mark: new_mark(), action, rank: builder.new_cell() });
        }
        let (mut options, mut stack) = (IndexMap::new(), ParameterStack::default());
        for (mark, (position, call_sites)) in (0..).zip(order) {
            let definition = &program.options[position as usize];
            let delayed = (0..).zip(&definition.states).filter(|(_, state)| state.entry == Entry::Delayed);
            let instance = Instance {
                mark,
                state: builder.new_cell(),
                option_start: builder.new_wide(),
                state_start: builder.new_wide(),
                parameters: stack.place(builder, position, definition),
                delayed: delayed.map(|(state, _)| (state, new_mark())).collect(),
                call_sites,
            };
            options.insert(position, instance);
        }
        Ok(Self {
            options,
            behaviors,
            first_behavior: family.behaviors.start,
            repeat_mark: new_mark(),
            marks: Marks::new(builder, mark_count),
            clock: builder.new_wide(),
            call_count: builder.new_cell(),
            lapsed: Cell::default(),
        })
    }

    /// The root option's position in the program, and its instance.
    pub fn root(&self) -> (u32, &Instance) {
        (self.options.keys()[0], &self.options[0])
    }
}

impl Instance {
    /// The position of the active state, if the option is running.
    #[inline]
    pub fn active_state(&self, machine: &Machine, row: usize) -> Option<usize> {
        (machine.cell(self.state, row).get() as usize).checked_sub(1)
    }
}

/// Parameters live only while their option runs, so options that never call each other share their cells.
#[derive(Default)]
struct ParameterStack {
    cells: Vec<WideId>,
    /// For each option, how many cells its callers may be using. Only ever asked.
    in_use: HashMap<u32, usize>,
}

impl ParameterStack {
    /// The cells of the option at `position`, whose callers have all been placed.
    fn place(&mut self, builder: &mut Builder, position: u32, option: &OptionDefinition) -> Vec<WideId> {
        let first = self.in_use.get(&position).copied().unwrap_or_default();
        let end = first + option.parameters.names.len();
        self.cells.extend((self.cells.len()..end).map(|_| builder.new_wide()));
        for callee in callees(option) {
            let in_use = self.in_use.entry(callee).or_default();
            *in_use = end.max(*in_use);
        }
        self.cells[first..end].to_vec()
    }
}

/// As [`part`], for a range.
pub(super) fn parts<'a, T>(all: &'a [T], range: &Range<u32>) -> Result<&'a [T], Fault> {
    if range.is_empty() {
        return Ok(&[]);
    }
    part(all, range.end - 1).map(|_| &all[range.start as usize..range.end as usize])
}

/// The options that `root` reaches, each after all its callers, and how many places call each.
fn callers_first(program: &Options, root: u32) -> Result<Vec<(u32, usize)>, Fault> {
    let mut call_sites = IndexMap::from([(root, 0)]);
    let mut explored = 0;
    while let Some((&caller, _)) = call_sites.get_index(explored) {
        for callee in callees(part(&program.options, caller)?) {
            *call_sites.entry(callee).or_insert(0) += 1;
        }
        explored += 1;
    }
    let mut waiting = call_sites.clone();
    let mut order = Vec::from_iter((waiting[&root] == 0).then_some((root, 0)));
    let mut placed = 0;
    while let Some(&(caller, _)) = order.get(placed) {
        for callee in callees(&program.options[caller as usize]) {
            waiting[&callee] -= 1;
            order.extend((waiting[&callee] == 0).then(|| (callee, call_sites[&callee])));
        }
        placed += 1;
    }
    if order.len() < call_sites.len() {
        let name = &program.options[root as usize].name;
        return Err(Fault::new(format!("the option `{name}` reaches a cycle of options, so it cannot run")));
    }
    Ok(order)
}

fn callees(option: &OptionDefinition) -> impl Iterator<Item = u32> {
    let actions = option.common_actions.iter().chain(option.states.iter().flat_map(|state| &state.actions));
    actions.filter_map(|action| action.called_option())
}
