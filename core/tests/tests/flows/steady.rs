//! A steady tick of flows allocates nothing.

use behavior_runtime::*;

use super::documents;
use crate::allocation::allocations_in;

const GUARD: &str = "variables: {stats: {rounds: 0}, posts: [gate, well]}
goals: {rested: {conditions: {energy: '>= 3'}}}
flows:
  start: [trigger_goap_replan]
  main:
    - increment: stats.rounds
    - for_each: {as: post, collection: posts, do: [{call: {flow: look, args: {at: '${post}'}}}]}
    - cond: {if: stats.rounds % 4 == 0 && _result, then: [{set: energy = 0}, {goto: walk}]}
  look:
    - emit_intent: {channel: eyes, at: '${args.at}'}
    - return: \"${at == 'well'}\"
  walk: [{Walk: {pace: '${stats.rounds}', await: completion}}, {wait: 1s}]
  doze: {goap: {effects: {energy: +2}}, actions: [Yawn]}
  hum: {triggers: [{condition: stats.rounds > 0}], actions: [{log: hm}]}";

#[test]
fn calls_loops_waits_intents_triggers_and_plans_allocate_nothing() {
    let runtime = Runtime::new(documents(&[("guard", GUARD)]), Config::default());
    runtime.bind_catch_all(Some(ActionBinding::Buffered { updates: true })).unwrap();
    runtime.subscribe(EventKinds::ERROR | EventKinds::DONE | EventKinds::LOG);
    (0..5).for_each(|_| _ = runtime.spawn("guard", &SpawnOptions::default()).unwrap());
    let (mut commands, mut events, mut walks) = (Commands::default(), Vec::new(), 0);
    let mut run = |ticks| {
        for _ in 0..ticks {
            runtime.tick(0.5).unwrap();
            runtime.drain_commands(&mut commands);
            runtime.drain_events(&mut events);
            assert!(!events.iter().any(|event| matches!(event.what, What::Error(_))), "{events:?}");
            for command in commands.as_slice().iter().filter(|it| it.phase == Phase::Update) {
                runtime.complete(command.ticket, Status::Success, Value::Null).unwrap();
                walks += 1;
            }
        }
    };
    run(200);
    assert_eq!(allocations_in(|| run(100)), 0);
    assert!(walks > 100);
}
