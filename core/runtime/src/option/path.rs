//! The activation path. A turn does not record it, since it follows from the states that the turn leaves.

use std::collections::{HashMap, VecDeque};

use super::layout::{Instance, Layout};
use super::marks::Turn;
use crate::inspect::Place;
use crate::machine::Machine;
use crate::program::Origin;
use crate::{Agent, Text, Time};

/// One run of an option in an agent's last turn.
#[derive(Clone, Debug, PartialEq)]
pub struct ActiveOption {
    /// The option's name.
    pub option: Text,
    /// Its state after deciding.
    pub state: Text,
    /// Whether that is a target state.
    pub is_target: bool,
    /// How many calls it is below its root.
    pub depth: u32,
    /// Its `option_time` in that turn.
    pub option_time: Time,
    /// Its `state_time` in that turn.
    pub state_time: Time,
    /// Where the option was declared.
    pub origin: Origin,
}

impl ActiveOption {
    /// The option and its state.
    pub(super) fn places(self) -> [Place; 2] {
        let (id, depth) = (format!("option {}", self.option), self.depth * 2);
        let state_id = format!("{id}/state {}", self.state).into();
        [
            Place {
                id: id.into(),
                kind: "option",
                name: Some(self.option),
                origin: self.origin.clone(),
                depth,
            },
            Place {
                id: state_id,
                kind: "state",
                name: Some(self.state),
                origin: self.origin,
                depth: depth + 1,
            },
        ]
    }
}

/// What a run of an option left, where a later run in the same turn has overwritten it.
#[derive(Clone, Copy)]
pub(crate) struct EarlierRun {
    option: u32,
    state: Option<usize>,
    state_start: f64,
}

impl EarlierRun {
    pub(super) fn of(option: u32, instance: &Instance, machine: &Machine, row: usize) -> Self {
        Self {
            option,
            state: instance.active_state(machine, row),
            state_start: machine.float(instance.state_start, row),
        }
    }
}

impl Layout {
    /// The runs of the current turn, in the order in which they began.
    pub(super) fn path(&self, machine: &Machine, agent: Agent) -> Vec<ActiveOption> {
        let since = |start: f64| Time::from_seconds((machine.float(self.clock, agent.row) - start) / 1000.0);
        let mut runs = self.runs(machine, agent.row);
        let (mut path, mut pending) = (Vec::new(), vec![(self.root().0, 0)]);
        while let Some((option, depth)) = pending.pop() {
            let definition = &agent.runtime.program.options.options[option as usize];
            let Some(run) = runs.get_mut(&option).and_then(VecDeque::pop_front) else { continue };
            let Some(state) = run.state.and_then(|state| definition.states.get(state)) else { continue };
            path.push(ActiveOption {
                option: definition.name.clone(),
                state: state.name.clone(),
                is_target: state.is_target,
                depth,
                option_time: since(machine.float(self.options[&option].option_start, agent.row)),
                state_time: since(run.state_start),
                origin: definition.origin.clone(),
            });
            pending.extend(definition.callees_in(state).rev().map(|callee| (callee, depth + 1)));
        }
        path
    }

    /// Each option's runs in order. The map is only asked, never iterated.
    fn runs(&self, machine: &Machine, row: usize) -> HashMap<u32, VecDeque<EarlierRun>> {
        let is_marked = |mark| self.marks.has(machine, row, Turn::Current, mark);
        let earlier =
            machine.earlier_runs.peek(row, |runs| is_marked(self.repeat_mark).then(|| runs.clone()));
        let ran = self.options.iter().filter(|(_, instance)| is_marked(instance.mark));
        let last = ran.map(|(option, instance)| EarlierRun::of(*option, instance, machine, row));
        let mut runs = HashMap::<_, VecDeque<_>>::new();
        for run in earlier.into_iter().flatten().chain(last) {
            runs.entry(run.option).or_default().push_back(run);
        }
        runs
    }
}
