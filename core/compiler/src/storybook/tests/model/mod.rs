//! Random trees and links give the same trace in the runtime as in a plain reading of the reference.

mod reference;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use behavior_runtime::{
    ActionBinding, ActionHandler, Call, Config, EventKinds, Runtime, SpawnOptions, Status, Text, What,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use reference::Agent;

const FLAGS: [&str; 3] = ["a", "b", "c"];

/// The game's side of a run: it replies to calls from a script, and keeps the trace.
#[derive(Default)]
struct Stage {
    replies: Vec<Status>,
    calls: usize,
    flags: HashMap<Text, bool>,
    /// In seconds, which are ticks.
    now: i64,
    trace: Vec<String>,
}

impl Stage {
    fn note(&mut self, what: std::fmt::Arguments) {
        self.trace.push(format!("{} {what}", self.now));
    }

    fn call(&mut self, phase: &str, action: &str) -> Status {
        self.note(format_args!("{phase} {action}"));
        self.calls += 1;
        self.replies[self.calls % self.replies.len()]
    }
}

struct Handler(Rc<RefCell<Stage>>);

impl ActionHandler for Handler {
    fn start(&self, call: &Call) -> Status {
        self.0.borrow_mut().call("start", call.name)
    }

    fn has_update(&self) -> bool {
        true
    }

    fn update(&self, call: &Call) -> Status {
        self.0.borrow_mut().call("update", call.name)
    }

    fn cancel(&self, call: &Call) {
        self.0.borrow_mut().note(format_args!("cancel {}", call.name));
    }
}

fn tree() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![4 => "[A-Z]", 2 => r"if\([abc]\) ,", 1 => r"wait\([0-2]s\)"];
    leaf.prop_recursive(4, 24, 3, |node| {
        let decorator = r"if\([abc]\)|if\([abc]\)|invert|succeed_always|fail_always|repeat|repeat\([0-2]\)|retry\([12]\)|timeout\([1-3]s\)|cooldown\([1-3]s\)";
        let composite = r"then|then|choose|choose|parallel\(all\)|parallel\(any\)|choose\(best\)";
        prop_oneof![
            (decorator, node.clone()).prop_map(|(head, child)| format!("{head} {{ {child} }}")),
            (composite, prop::collection::vec(node, 1..4)).prop_map(|(head, all)| format!("{head} {{ {} }}", all.join(" "))),
        ]
    })
}

/// A character with links, and with a schedule whose blocks change within the run.
fn project() -> impl Strategy<Value = String> {
    let link = r"\{ tree: T[0-2] (when: [abc])? priority: (low|normal|high|critical) \}";
    let block = r"block \{ 00:00:0[0-9] - 00:00:1[0-9] (action: T[0-2])? \}";
    (prop::collection::vec(link, 1..4), prop::collection::vec(block, 0..3), [tree(), tree(), tree()]).prop_map(
        |(links, blocks, [first, second, third])| {
            format!(
                "character C {{ uses behaviors: [{}] uses schedule: S }} schedule S {{ {} }}
                 behavior T0 {{ {first} }} behavior T1 {{ {second} }} behavior T2 {{ choose {{ {third} include T0 }} }}",
                links.join(" "),
                blocks.join(" ")
            )
        },
    )
}

fn traces(source: &str, replies: &[Status], ticks: &[[bool; 3]]) -> [Vec<String>; 2] {
    let program = Arc::new(super::program(source));
    let new_stage = || Stage { replies: replies.to_vec(), ..Stage::default() };
    let (stage, mut model_stage) = (Rc::new(RefCell::new(new_stage())), new_stage());
    let runtime = Runtime::new(program.clone(), Config::default());
    runtime.bind_catch_all(Some(ActionBinding::handler(Handler(stage.clone())))).unwrap();
    runtime.subscribe(EventKinds::DONE);
    let listening = stage.clone();
    runtime.set_listener(move |_, event| {
        if let What::Done { status, .. } = &event.what {
            listening.borrow_mut().note(format_args!("done {status:?}"));
        }
    });
    let agent = runtime.spawn("C", &SpawnOptions::default()).unwrap();
    let mut model = Agent::new(&program);
    for (now, flags) in (0..).zip(ticks) {
        (stage.borrow_mut().now, model_stage.now) = (now, now);
        for (name, flag) in FLAGS.into_iter().zip(*flags) {
            runtime.agent(agent).unwrap().set(name, flag).unwrap();
            model_stage.flags.insert(name.into(), flag);
        }
        runtime.tick(1.0).unwrap();
        model.tick(&mut model_stage);
    }
    [stage.borrow().trace.clone(), model_stage.trace]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_runtime_follows_the_reference(
        source in project(),
        replies in prop::collection::vec(prop::sample::select(vec![Status::Running, Status::Running, Status::Success, Status::Failure]), 1..12),
        spells in prop::collection::vec((any::<[bool; 3]>(), 1..4usize), 12),
    ) {
        let ticks: Vec<_> = spells.into_iter().flat_map(|(flags, length)| vec![flags; length]).collect();
        let [actual, expected] = traces(&source, &replies, &ticks);
        prop_assert_eq!(actual, expected);
    }
}
