//! What an agent carries from one turn to the next, by name, so that it can move to another routine.

use super::layout::{Instance, Layout};
use super::marks::Turn;
use crate::machine::Machine;
use crate::program::option::OptionDefinition;
use crate::value::TextMap;
use crate::{Agent, Text};

/// An agent between two turns. Times are in milliseconds by its own clock.
pub(super) struct Memory {
    /// The time of its last turn.
    pub clock: f64,
    /// The options that ran in that turn.
    pub options: TextMap<OptionMemory>,
    /// The running basic behaviors, with their order.
    pub behaviors: TextMap<u32>,
}

pub(super) struct OptionMemory {
    pub state: Text,
    pub option_start: f64,
    pub state_start: f64,
    /// The synchronized states that it chose and has not entered yet.
    pub chosen: Vec<Text>,
}

impl Layout {
    pub(super) fn remember(&self, machine: &Machine, agent: Agent) -> Memory {
        let row = agent.row;
        let is_marked = |mark| self.marks.has(machine, row, Turn::Current, mark);
        let option = |(definition, instance): (&OptionDefinition, &Instance)| {
            let name_of = |state: usize| definition.states[state].name.clone();
            let chosen = instance.delayed.iter().filter(|(_, mark)| is_marked(**mark));
            let memory = OptionMemory {
                state: name_of(instance.active_state(machine, row)?),
                option_start: machine.float(instance.option_start, row),
                state_start: machine.float(instance.state_start, row),
                chosen: chosen.map(|(state, _)| name_of(*state as usize)).collect(),
            };
            Some((definition.name.clone(), memory))
        };
        let running = self.behaviors.iter().filter(|behavior| is_marked(behavior.mark));
        Memory {
            clock: machine.float(self.clock, row),
            options: self.instances(agent).filter_map(option).collect(),
            behaviors: running.map(|it| (it.action.name.clone(), machine.cell(it.rank, row).get())).collect(),
        }
    }

    /// Fills an empty row. An option or a state that this layout lacks is forgotten.
    pub(super) fn recall(&self, memory: &Memory, machine: &Machine, agent: Agent) {
        let row = agent.row;
        machine.set_float(self.clock, row, memory.clock);
        for (definition, instance) in self.instances(agent) {
            let Some(option) = memory.options.get(&definition.name) else { continue };
            let Some(state) = definition.states.iter().position(|state| state.name == option.state) else {
                continue;
            };
            self.marks.set(machine, row, instance.mark, true);
            machine.cell(instance.state, row).set(state as u32 + 1);
            machine.set_float(instance.option_start, row, option.option_start);
            machine.set_float(instance.state_start, row, option.state_start);
            for (state, mark) in &instance.delayed {
                self.marks.set(
                    machine,
                    row,
                    *mark,
                    option.chosen.contains(&definition.states[*state as usize].name),
                );
            }
        }
        for behavior in &self.behaviors {
            let Some(rank) = memory.behaviors.get(&behavior.action.name) else { continue };
            self.marks.set(machine, row, behavior.mark, true);
            machine.cell(behavior.rank, row).set(*rank);
        }
    }

    pub(super) fn instances<'a>(
        &'a self,
        agent: Agent<'a>,
    ) -> impl Iterator<Item = (&'a OptionDefinition, &'a Instance)> {
        let definitions = &agent.runtime.program.options.options;
        self.options.iter().map(|(position, instance)| (&definitions[*position as usize], instance))
    }
}
