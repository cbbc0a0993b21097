//! The action protocol, as a host sees it.

use behavior_runtime::program::NeedKind;
use behavior_runtime::*;

use crate::support::{NOTHING, Stage, program};

const CHORES: &str = "behavior B { choose { if(fire) { Flee } then { Dig Rest } } }";

#[test]
fn a_ticket_completes_once() {
    let stage = Stage::new(CHORES);
    stage.spawn("B");
    assert_eq!(stage.tick(), ["start Dig"]);
    let ticket = stage.last_ticket();
    stage.runtime.complete(ticket, Status::Success, Value::Null).unwrap();
    let again =
        |stage: &Stage| stage.runtime.complete(ticket, Status::Failure, Value::Null).unwrap_err().kind;
    assert_eq!(again(&stage), ErrorKind::StaleTicket);
    assert_eq!(stage.tick(), ["start Rest"]);
    assert_eq!(again(&stage), ErrorKind::StaleTicket);
    assert_eq!(stage.tick(), NOTHING);
}

#[test]
fn preemption_wins_over_a_queued_result() {
    let stage = Stage::new(CHORES);
    let agent = stage.spawn("B");
    stage.tick();
    stage.runtime.complete(stage.last_ticket(), Status::Success, Value::Null).unwrap();
    agent.set("fire", true).unwrap();
    assert_eq!(stage.tick(), ["cancel Dig", "start Flee"]);
}

#[test]
fn another_thread_completes_and_late_results_are_counted() {
    let stage = Stage::new(CHORES);
    stage.spawn("B");
    stage.tick();
    let (completer, ticket) = (stage.runtime.completer(), stage.last_ticket());
    let worker = std::thread::spawn(move || {
        (0..2).for_each(|_| completer.complete(ticket, Status::Success, Value::Null).unwrap());
        completer
    });
    let completer = worker.join().unwrap();
    assert_eq!(stage.tick(), ["start Rest"]);
    assert_eq!(stage.runtime.refused_completions(), 1);
    drop(stage);
    assert_eq!(
        completer.complete(ticket, Status::Success, Value::Null).unwrap_err().kind,
        ErrorKind::DeadHandle
    );
}

#[test]
fn a_dead_agents_ticket_never_moves_its_successor() {
    let stage = Stage::new(CHORES);
    let first = stage.spawn("B").id();
    stage.tick();
    let ticket = stage.last_ticket();
    stage.runtime.despawn(first).unwrap();
    stage.spawn("B");
    assert_eq!(stage.tick(), ["cancel Dig", "start Dig"]);
    assert_eq!(
        stage.runtime.complete(ticket, Status::Success, Value::Null).unwrap_err().kind,
        ErrorKind::StaleTicket
    );
    assert_eq!(stage.runtime.despawn(first).unwrap_err().kind, ErrorKind::DeadHandle);
}

#[test]
fn arguments_are_those_of_the_start() {
    let stage = Stage::new("behavior B { if(speed < 9) { Go(speed: speed + 1) } }");
    let agent = stage.spawn("B");
    agent.set("speed", 2).unwrap();
    assert_eq!(stage.tick(), [r#"start Go{"speed":3}"#]);
    agent.set("speed", 9).unwrap();
    assert_eq!(stage.tick(), [r#"cancel Go{"speed":3}"#]);
}

#[test]
fn an_unbound_action_is_listed_and_fails() {
    let runtime =
        Runtime::new(program(&[("a.sb", "behavior B {\n choose { Dig Rest } }")]), Config::default());
    runtime.bind_action("Rest", Some(ActionBinding::Instant)).unwrap();
    let unbound: Vec<_> = runtime.unbound().map(|need| (need.kind, &*need.name, need.origin.line)).collect();
    assert_eq!(unbound, [(NeedKind::Action, "Dig", 2)]);

    runtime.spawn("B", &SpawnOptions::default()).unwrap();
    runtime.tick(0.1).unwrap();
    let (mut events, mut commands) = (Vec::new(), Commands::default());
    runtime.drain_events(&mut events);
    runtime.drain_commands(&mut commands);
    assert!(
        matches!(&events[..], [Event { what: What::Error(fault), .. }] if fault.to_string().starts_with("a.sb:2:11: the action `Dig`"))
    );
    assert_eq!(
        Vec::from_iter(commands.as_slice().iter().map(|it| it.action)),
        [runtime.action_id("Rest").unwrap()]
    );
}

#[test]
fn buffered_updates_carry_their_arguments() {
    let runtime = Runtime::new(program(&[("a.sb", "behavior B { Go(to: place) }")]), Config::default());
    runtime.bind_action("Go", Some(ActionBinding::Buffered { updates: true })).unwrap();
    let agent = runtime.spawn("B", &SpawnOptions::default()).unwrap();
    for place in ["mill", "well"] {
        runtime.set_world_variable("place", place).unwrap();
        runtime.tick(0.1).unwrap();
    }
    runtime.despawn(agent).unwrap();
    let mut commands = Commands::default();
    runtime.drain_commands(&mut commands);
    let told = |command: &Command| {
        (command.phase, commands.arguments(&runtime, command.arguments).get("to").cloned())
    };
    let expected = [Phase::Start, Phase::Update, Phase::Cancel].map(|phase| (phase, Some("mill".into())));
    assert_eq!(Vec::from_iter(commands.as_slice().iter().map(told)), expected);
}

#[test]
fn a_runaway_loop_stops_only_its_own_turn() {
    let source = "behavior Spin {\n repeat(4000000000) { if(true) } }\nbehavior Calm { Quick }";
    let config = Config { limits: Limits { steps: 1000, ..Limits::default() }, ..Config::default() };
    let stage = Stage::of(program(&[("a.sb", source)]), config);
    stage.spawn("Spin");
    stage.spawn("Calm");
    let error = "error a.sb:2:2: step limit exceeded: more than 1000 steps of an agent in a tick";
    assert_eq!([stage.tick(), stage.tick()], [[error, "start Quick"]; 2]);
}

#[test]
fn a_behavior_that_runs_itself_ends_in_an_error() {
    let stage = Stage::new(r#"behavior B { choose { run_behavior(name: "B") run_behavior(name: "B") } }"#);
    stage.spawn("B");
    let lines = stage.tick();
    assert!(lines[0].contains("`run_behavior` of `B`: nesting limit exceeded"), "{lines:?}");
}

#[test]
fn a_cooldown_lasts_from_one_run_to_the_next() {
    let stage =
        Stage::new(r#"behavior B { run_behavior(name: "Call") } behavior Call { cooldown(2s) { Quick } }"#);
    stage.spawn("B");
    assert_eq!([(); 3].map(|()| stage.tick().len()), [1, 0, 1]);
}
