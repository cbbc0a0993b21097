//! On random programs, a crowd's member makes exactly the calls of a lone agent.
//!
//! The crowd reads and writes arrays, by column. The lone agents' inputs are functions, so that all their
//! reads take the expression machine, and the test holds the fast paths to it too.
#![allow(unsafe_code, reason = "the crowd's arrays are the host's own memory")]

use std::cell::Cell;
use std::collections::HashMap;

use behavior_runtime::{ElementType, HostArray, Input};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

const OPTIONS: usize = 5;
const STATES: usize = 3;
const MEMBERS: usize = 80;
const TICKS: usize = 8;

type Source = BoxedStrategy<String>;

fn one_of(choices: &'static [&str]) -> Source {
    select(choices).prop_map(str::to_owned).boxed()
}

fn number() -> Source {
    let operand = one_of(&[
        "dist",
        "speed",
        "@x",
        "state_time",
        "option_time",
        "0",
        "2",
        "150",
        "gap(a = dist, b = action_done)",
    ]);
    let operation = |inner: Source| {
        let operator = one_of(&["+", "-", "*", "/", "%", "< 3 ? 1 :"]);
        (inner.clone(), operator, inner)
            .prop_map(|(left, operator, right)| format!("({left} {operator} {right})"))
    };
    operand.prop_recursive(2, 4, 2, operation).boxed()
}

fn condition() -> Source {
    let plain = one_of(&[
        "seen",
        "!lamp",
        "@flag",
        "action_done",
        "order == wary",
        "face != order",
        "dist < 2",
        "speed > 1",
    ]);
    let comparison = (number(), one_of(&["<", ">=", "==", "!="]), number())
        .prop_map(|(a, sign, b)| format!("{a} {sign} {b}"));
    let join = |inner: Source| {
        (inner.clone(), one_of(&["&&", "||"]), inner).prop_map(|(a, sign, b)| format!("({a} {sign} {b})"))
    };
    prop_oneof![3 => plain, 1 => comparison].prop_recursive(1, 3, 2, join).boxed()
}

fn tree() -> Source {
    let choice = |inner: Source| {
        (condition(), inner.clone(), inner).prop_map(|(test, a, b)| format!("if ({test}) {{ {a} }} else {b}"))
    };
    let leaves = one_of(&["stay;", "goto s0;", "goto s1;", "goto s2;"]);
    choice(leaves.prop_recursive(1, 3, 2, choice).boxed()).boxed()
}

/// An option calls only later ones, so there is no cycle.
fn actions(option: usize) -> Source {
    let action = (0..8, number(), condition(), option + 1..=OPTIONS).prop_map(
        |(kind, number, test, callee)| match kind {
            0 => format!("speed = {number};"),
            1 => format!("lamp = {test};"),
            2 => format!("face = {test} ? wary : order;"),
            3 => format!("walk(x = {number}, how = face);"),
            4.. if callee < OPTIONS => format!("o{callee}(x = {number}, flag = {test});"),
            _ => "wave();".to_owned(),
        },
    );
    prop::collection::vec(action, 0..4).prop_map(|actions| actions.concat()).boxed()
}

fn option(option: usize) -> Source {
    let common = (prop::option::of((condition(), tree())), prop::option::weighted(0.3, actions(option)));
    let state = (one_of(&["", "target"]), one_of(&["", "", "", "synchronized"]), tree(), actions(option));
    (common, prop::collection::vec(state, STATES))
        .prop_map(move |((decision, actions), states)| {
            let mut text = format!("option o{option} {{ float @x; bool @flag;\n");
            text.extend(decision.map(|(test, tree)| format!("common decision {{ if ({test}) {{ {tree} }} }}\n")));
            text.extend(actions.map(|actions| format!("common action {{ {actions} }}\n")));
            for (number, (target, entry, tree, actions)) in states.iter().enumerate() {
                let initial = if number == 0 { "initial" } else { "" };
                text += &format!("{initial} {target} state s{number} {entry} {{ decision {{ {tree} }} action {{ {actions} }} }}\n");
            }
            text + "}"
        })
        .boxed()
}

fn stage(options: &[String]) -> Stage {
    let stage = Stage::new(project(&options.iter().map(String::as_str).collect::<Vec<_>>()));
    let gap = |a: &Value, b: &Value| Value::from(a.as_number().unwrap() + f64::from(b.as_bool().unwrap()));
    stage
        .runtime
        .bind_function("gap", move |call| Ok(gap(&call.arguments.values[0], &call.arguments.values[1])))
        .unwrap();
    stage
}

/// A byte for each member, which lives as long as the test.
fn bytes() -> &'static [Cell<u8>] {
    vec![Cell::new(0); MEMBERS].leak()
}

fn array(bytes: &'static [Cell<u8>], element: ElementType) -> Option<Input> {
    // SAFETY: the cells are never freed, and the test writes them only between ticks.
    Some(Input::array(unsafe {
        HostArray::new(bytes.as_ptr().cast_mut().cast(), 1, MEMBERS as u32, element, true)
    }))
}

/// Ticks, and gives each agent's calls, errors, activation path and outputs.
fn turns(stage: &Stage) -> Vec<Vec<String>> {
    stage.runtime.tick(0.1).unwrap();
    let mut lines = HashMap::<_, Vec<_>>::new();
    for (agent, line) in stage.log.0.take() {
        lines.entry(agent).or_default().push(line);
    }
    let turn = |agent: Agent| {
        let outputs = ["speed", "lamp", "face"].map(|name| agent.get(name).unwrap().to_string());
        [lines.remove(&agent.id()).unwrap_or_default(), path(agent), outputs.into()].concat()
    };
    stage.runtime.agents().into_iter().map(turn).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

    #[test]
    fn a_member_acts_as_a_lone_agent(
        options in (0..OPTIONS).map(option).collect::<Vec<_>>(),
        inputs in prop::collection::vec(any::<[u8; MEMBERS]>(), TICKS).no_shrink(),
    ) {
        let (together, alone) = (stage(&options), stage(&options));
        let [dist, seen, order] = [(); 3].map(|()| bytes());
        let crowd = together.runtime.create_crowd("o0", &SpawnOptions::default()).unwrap();
        together.runtime.add_members(crowd, MEMBERS as u32, None, |_| {}).unwrap();
        for (name, column, element) in [("dist", dist, ElementType::U8), ("seen", seen, ElementType::Bool), ("order", order, ElementType::U8)] {
            together.runtime.bind_crowd_input(crowd, name, array(column, element)).unwrap();
            alone.runtime.bind_function(name, move |call| {
                let byte = column[call.agent.unwrap().spawn_number() as usize].get();
                Ok(if element == ElementType::Bool { Value::Bool(byte != 0) } else { Value::Int(byte.into()) })
            }).unwrap();
        }
        together.runtime.bind_crowd_input(crowd, "lamp", array(bytes(), ElementType::Bool)).unwrap();
        together.runtime.bind_crowd_input(crowd, "face", array(bytes(), ElementType::U8)).unwrap();
        for _ in 0..MEMBERS {
            alone.spawn("o0");
        }
        for drawn in inputs {
            for (member, byte) in drawn.into_iter().enumerate() {
                dist[member].set(byte % 4);
                seen[member].set(byte >> 2 & 1);
                order[member].set(byte >> 3 & 1);
            }
            for (member, lone) in turns(&together).into_iter().zip(turns(&alone)) {
                prop_assert_eq!(member, lone);
            }
        }
    }
}
