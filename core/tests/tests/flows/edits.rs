//! What each kind of edit does to runs.

use behavior_runtime::*;

use super::{documents, staged};
use crate::support::{NOTHING, Stage, program};

fn started(body: &str) -> Stage {
    let stage = staged(&[("a", body)]);
    stage.tick();
    stage
}

fn reload(stage: &mut Stage, body: &str) -> Vec<String> {
    stage.runtime.reload(documents(&[("a", body)])).unwrap().iter().map(ToString::to_string).collect()
}

#[test]
fn a_surviving_action_keeps_its_ticket_its_arguments_and_its_loop() {
    let flows = |before: &str, depth: &str| {
        format!(
            "flows: {{start: [{{call: dig}}], dig: [{{for_each: {{as: n, collection: [1, 2], do: [{before} {{Dig: {{depth: {depth}, await: completion}}}}]}}}}]}}"
        )
    };
    let mut stage = started(&flows("", "'${n}'"));
    let ticket = stage.last_ticket();
    assert_eq!(reload(&mut stage, &flows("Quick,", "'${n * 10}'")), NOTHING);
    assert_eq!(stage.tick(), NOTHING);
    stage.runtime.complete(ticket, Status::Success, Value::Null).unwrap();
    assert_eq!(stage.tick(), ["start Quick", r#"start Dig{"depth":20}"#]);
}

#[test]
fn a_run_whose_place_is_gone_starts_again_with_its_args() {
    let start = "start: [{goto: {flow: work, args: {n: 7}}}]";
    let mut stage = started(&format!("flows: {{{start}, work: [{{parallel: [wait_for_a, wait_for_b]}}]}}"));
    let report = reload(
        &mut stage,
        &format!("flows: {{{start}, work: [{{Quick: '${{n}}'}}, {{parallel: [wait_for_a]}}]}}"),
    );
    let place = "flow work/parallel#1/wait_for_b#1";
    assert_eq!(report, [format!("`{place}` is gone, so its run starts again at the top of its flow")]);
    assert_eq!(
        stage.tick(),
        ["cancel wait_for_a", "cancel wait_for_b", r#"start Quick{"value":7}"#, "start wait_for_a"]
    );
}

#[test]
fn a_run_whose_flow_is_gone_is_dropped() {
    let mut stage = started("flows: {start: [{goto: work}], work: [wait_for_a]}");
    assert_eq!(reload(&mut stage, "flows: {start: [Quick]}"), ["`flow work` is gone, so its run is dropped"]);
    assert_eq!([stage.tick(), stage.tick()], [vec!["cancel wait_for_a"], vec![]]);
}

#[test]
fn a_pending_choice_follows_its_option() {
    let choice = |first: &str| {
        format!("flows: {{start: [{{choice: {{options: [{first} {{label: Go, then: [QuickGo]}}]}}}}]}}")
    };
    let mut stage = started(&choice(""));
    reload(&mut stage, &choice("{label: Stay, then: [QuickStay]},"));
    stage.runtime.complete(stage.last_ticket(), Status::Success, 0.into()).unwrap();
    assert_eq!(stage.tick(), ["start QuickGo"]);
}

#[test]
fn a_tree_does_not_wait_for_ever_on_a_flow_that_is_gone() {
    let edition = |flows: &str| {
        let document = format!("version: 2\nmetadata: {{id: a}}\nflows: {flows}");
        program(&[
            ("b.sb", r#"behavior B { choose { run_behavior(name: "a") Rest } }"#),
            ("a.yml", &document),
        ])
    };
    let mut stage = Stage::of(edition("{start: [{goto: work}], work: [wait_for_a]}"), Config::default());
    stage.spawn("B");
    stage.tick();
    stage.runtime.reload(edition("{start: []}")).unwrap();
    assert_eq!(stage.tick(), ["cancel wait_for_a", "start Rest"]);
}
