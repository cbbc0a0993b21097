//! XABSL: each agent's option graph, and each option's state machine.

use std::collections::HashMap;

use behavior_runtime::Program;
use behavior_runtime::program::option::{Action, Call, Decision, OptionDefinition, Options, Parameters};
use behavior_runtime::program::{Mind, SpawnKind, Spawnable};
use indexmap::IndexSet;

use super::{Diagram, Edge, Role};

pub fn diagrams(program: &Program) -> impl Iterator<Item = Diagram> {
    let graphs = program.spawnables.iter().filter_map(|agent| match agent.mind {
        Mind::Option(root) if agent.kind == SpawnKind::Agent => {
            Some(option_graph(&program.options, agent, root))
        }
        _ => None,
    });
    graphs.chain(program.options.options.iter().map(|option| state_machine(&program.options, option)))
}

/// What an option can call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Option(u32),
    Behavior(u32),
}

/// Each callee stands under its first caller, and has an edge from each later one.
fn option_graph(options: &Options, agent: &Spawnable, root: u32) -> Diagram {
    let mut diagram = Diagram::new("agent", &agent.name, &agent.origin);
    let (mut nodes, mut pending) = (HashMap::new(), vec![(0, Callee::Option(root))]);
    while let Some((caller, callee)) = pending.pop() {
        if let Some(known) = nodes.get(&callee) {
            diagram.edges.push(Edge { from: caller, to: *known, label: String::new() });
            continue;
        }
        let node = match callee {
            Callee::Behavior(index) => {
                let Some(behavior) = options.behaviors.get(index as usize) else { continue };
                diagram.add(caller, Role::Action, &behavior.name, "")
            }
            Callee::Option(index) => {
                let Some(option) = options.options.get(index as usize) else { continue };
                let node = diagram.add(caller, Role::Group, &option.name, "");
                pending.extend(callees(option).into_iter().rev().map(|callee| (node, callee)));
                node
            }
        };
        nodes.insert(callee, node);
    }
    diagram
}

fn callees(option: &OptionDefinition) -> IndexSet<Callee> {
    let actions = option.common_actions.iter().chain(option.states.iter().flat_map(|state| &state.actions));
    let callee = |action: &Action| match action {
        Action::Option(call) => Some(Callee::Option(call.callee)),
        Action::Behavior(call) => Some(Callee::Behavior(call.callee)),
        Action::Assign(..) => None,
    };
    actions.filter_map(callee).collect()
}

fn state_machine(options: &Options, option: &OptionDefinition) -> Diagram {
    let (mut diagram, mut states) = (Diagram::new("option", &option.name, &option.origin), Vec::new());
    if !matches!(option.common_decision, Decision::Undecided) || !option.common_actions.is_empty() {
        let common = diagram.add(0, Role::Group, "in every state", "");
        add_decision(&mut diagram, common, option, &option.common_decision, &mut Vec::new());
        add_actions(&mut diagram, common, options, &option.common_actions);
    }
    for (position, state) in (0..).zip(&option.states) {
        let is_first = position == option.initial;
        let remarks = [is_first.then_some("initial"), state.is_target.then_some("target")];
        let remark = Vec::from_iter(remarks.into_iter().flatten()).join(", ");
        let node = diagram.add_state(&state.name, &option.origin, &remark, is_first);
        add_decision(&mut diagram, node, option, &state.decision, &mut Vec::new());
        add_actions(&mut diagram, node, options, &state.actions);
        states.push(node);
    }
    diagram.join_states(&states);
    diagram
}

/// Adds a transition for each `goto`, under the conditions on the way to it.
fn add_decision<'a>(
    diagram: &mut Diagram,
    state: usize,
    option: &OptionDefinition,
    decision: &'a Decision,
    conditions: &mut Vec<&'a str>,
) {
    match decision {
        Decision::Undecided | Decision::Stay => {}
        Decision::Goto(target) => {
            let name = option.states.get(*target as usize).map_or("", |it| &it.name);
            diagram.add_transition(state, *target, name, conditions.join("; "));
        }
        Decision::Choice(branches, otherwise) => {
            let branches = branches.iter().map(|(test, then)| (test.text.as_str(), then));
            for (condition, then) in branches.chain([("else", &**otherwise)]) {
                conditions.push(condition);
                add_decision(diagram, state, option, then, conditions);
                conditions.pop();
            }
        }
    }
}

fn add_actions(diagram: &mut Diagram, state: usize, options: &Options, actions: &[Action]) {
    let listed = |parameters: &Parameters, call: &Call| {
        let given = parameters.names.iter().zip(&call.arguments).filter(|(_, value)| !value.text.is_empty());
        Vec::from_iter(given.map(|(name, value)| format!("{name} = {}", value.text))).join(", ")
    };
    let describe = |action: &Action| match action {
        Action::Assign(symbol, value) => {
            options.symbols.get(*symbol as usize).map(|it| (&it.name, format!("= {}", value.text)))
        }
        Action::Option(call) => {
            options.options.get(call.callee as usize).map(|it| (&it.name, listed(&it.parameters, call)))
        }
        Action::Behavior(call) => {
            options.behaviors.get(call.callee as usize).map(|it| (&it.name, listed(&it.parameters, call)))
        }
    };
    for (name, detail) in actions.iter().filter_map(describe) {
        diagram.add(state, Role::Action, name, detail);
    }
}
