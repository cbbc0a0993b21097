//! An agent's options in a snapshot, and what an edit leaves of them.

use serde::{Deserialize, Serialize};

use super::layout::Layout;
use super::marks::Turn;
use super::memory::{Memory, OptionMemory};
use super::ops;
use crate::machine::Machine;
use crate::program::option::{Action, Options, Type};
use crate::save::{ActionRef, Loader, Name, Saver};
use crate::value::TextMap;
use crate::{Agent, Arguments, CallKind, Value};

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct OptionsImage {
    /// The root that holds its state, if the host has switched to it.
    pub root: Option<Name>,
    /// The root of its next turn, if that is another.
    pub next_root: Option<Name>,
    /// The root's.
    parameters: Vec<(Name, Value)>,
    clock: f64,
    /// In the order of their names.
    options: Vec<OptionImage>,
    /// In the order in which they were called.
    behaviors: Vec<ActionRef>,
    /// Whether the last turn ran an option twice, so that the states do not tell all that it called.
    has_repeated: bool,
}

/// An option, its state, their starts, and the synchronized states that it has chosen.
#[derive(Serialize, Deserialize)]
struct OptionImage(Name, Name, f64, f64, Vec<Name>);

impl OptionsImage {
    pub(super) fn is_empty(&self) -> bool {
        self.options.is_empty() && self.behaviors.is_empty() && self.root.or(self.next_root).is_none()
    }
}

impl Layout {
    pub(super) fn save(&self, machine: &Machine, agent: Agent, saver: &mut Saver) -> OptionsImage {
        let Memory { clock, mut options, mut behaviors } = self.remember(machine, agent);
        if options.is_empty() && behaviors.is_empty() {
            return OptionsImage::default();
        }
        options.sort_keys();
        behaviors.sort_by(|_, left, _, right| left.cmp(right));
        let option = |(name, it): (_, &OptionMemory)| {
            let chosen = it.chosen.iter().map(|state| saver.name(state)).collect();
            OptionImage(saver.name(name), saver.name(&it.state), it.option_start, it.state_start, chosen)
        };
        OptionsImage {
            options: options.iter().map(option).collect(),
            behaviors: behaviors
                .keys()
                .map(|name| saver.action(name, Arguments::default(), 0, None))
                .collect(),
            parameters: self.save_parameters(machine, agent, saver),
            has_repeated: self.marks.has(machine, agent.row, Turn::Current, self.repeat_mark),
            clock,
            ..OptionsImage::default()
        }
    }

    fn save_parameters(&self, machine: &Machine, agent: Agent, saver: &mut Saver) -> Vec<(Name, Value)> {
        let (program, (root, instance)) = (&agent.runtime.program.options, self.root());
        let parameters = &program.options[root as usize].parameters;
        let value = |kind, number: f64| match kind {
            Type::Decimal => Value::Float(number),
            Type::Boolean => Value::Bool(number != 0.0),
            Type::Enumerated(_) => program.label(kind, number as usize),
        };
        let all = parameters.names.iter().zip(&parameters.kinds).zip(&instance.parameters);
        all.map(|((name, kind), wide)| (saver.name(name), value(*kind, machine.float(*wide, agent.row))))
            .collect()
    }

    /// Fills an empty row.
    pub(super) fn load(&self, image: &OptionsImage, machine: &Machine, agent: Agent, loader: &mut Loader) {
        let option = |OptionImage(name, state, option_start, state_start, chosen): &OptionImage| {
            let memory = OptionMemory {
                state: loader.name(*state)?.clone(),
                option_start: *option_start,
                state_start: *state_start,
                chosen: chosen.iter().filter_map(|state| loader.name(*state)).cloned().collect(),
            };
            Some((loader.name(*name)?.clone(), memory))
        };
        let mut options: TextMap<_> = image.options.iter().filter_map(option).collect();
        self.report_what_is_gone(&options, agent, loader);
        let (reached, mut called) = self.still_running(&options, &agent.runtime.program.options);
        if image.has_repeated {
            called.extend(self.behaviors.iter().map(|behavior| (behavior.action.name.clone(), ())));
        } else {
            options.retain(|name, _| reached.contains_key(name));
        }
        let mut behaviors = TextMap::default();
        for (rank, action) in (0..).zip(&image.behaviors) {
            if let Some(name) = loader.action_name(*action, CallKind::Continuous)
                && called.swap_remove(name).is_some()
            {
                loader.adopt(agent, *action, CallKind::Continuous);
                behaviors.insert(name.clone(), rank);
            }
        }
        self.recall(&Memory { clock: image.clock, options, behaviors }, machine, agent);
        self.marks.set(machine, agent.row, self.repeat_mark, image.has_repeated);
        self.load_parameters(image, machine, agent, loader);
    }

    /// One that is new, or has another type, is zero.
    fn load_parameters(&self, image: &OptionsImage, machine: &Machine, agent: Agent, loader: &Loader) {
        let (program, (root, instance)) = (&agent.runtime.program.options, self.root());
        let parameters = &program.options[root as usize].parameters;
        let saved: TextMap<_> = image
            .parameters
            .iter()
            .filter_map(|(name, value)| Some((loader.name(*name)?.clone(), value)))
            .collect();
        for ((name, kind), wide) in parameters.names.iter().zip(&parameters.kinds).zip(&instance.parameters) {
            let number = saved.get(name).and_then(|value| ops::number_of(name, value, *kind, program).ok());
            machine.set_float(*wide, agent.row, number.unwrap_or_default());
        }
    }

    fn report_what_is_gone(&self, options: &TextMap<OptionMemory>, agent: Agent, loader: &mut Loader) {
        let definitions: TextMap<_> = self.instances(agent).map(|(it, _)| (it.name.clone(), it)).collect();
        for (name, OptionMemory { state, .. }) in options {
            match definitions.get(name) {
                None => loader.reset(agent, name, "what it ran stops"),
                Some(option) if option.states.iter().any(|it| it.name == *state) => {}
                Some(_) => loader.reset(agent, &format!("{name}/{state}").into(), "the option starts afresh"),
            }
        }
    }

    /// The options that the root still reaches through the remembered states, and the behaviors that those call.
    fn still_running(
        &self,
        options: &TextMap<OptionMemory>,
        program: &Options,
    ) -> (TextMap<()>, TextMap<()>) {
        let (mut reached, mut called, mut pending) =
            (TextMap::default(), TextMap::default(), vec![self.root().0]);
        while let Some(option) = pending.pop().map(|position| &program.options[position as usize]) {
            let remembered = options.get(&option.name).map(|memory| &memory.state);
            let Some(state) = option.states.iter().find(|state| Some(&state.name) == remembered) else {
                continue;
            };
            if reached.insert(option.name.clone(), ()).is_some() {
                continue;
            }
            pending.extend(option.callees_in(state));
            for action in option.common_actions.iter().chain(&state.actions) {
                if let Action::Behavior(call) = action {
                    called
                        .extend(program.behaviors.get(call.callee as usize).map(|it| (it.name.clone(), ())));
                }
            }
        }
        (reached, called)
    }
}
