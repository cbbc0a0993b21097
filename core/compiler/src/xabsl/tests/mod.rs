//! What the conformance cases do not show.

mod crowds;
mod diagnostics;
mod docs;
mod files;
mod running;
mod xml;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use behavior_runtime::{
    ActionBinding, ActionHandler, Agent, AgentId, Call, Config, Runtime, SpawnOptions, Status, Value, What,
};

use crate::{Compilation, Options, Sources};

const SYMBOLS: &str = r#"namespace symbols("Symbols") {
    enum mood { calm, wary };
    float input dist; bool input seen; enum mood input order; float input gap(float a; bool b;);
    float output speed; bool output lamp; enum mood output face; const far = 9;
}"#;
const BEHAVIORS: &str =
    r#"namespace moves("Moves") { behavior walk { float x; enum mood how; } behavior wave {} }"#;

fn sources(files: &[(&str, &str)]) -> Sources {
    let mut sources = Sources::default();
    for (name, text) in files {
        sources.add(name, text.as_bytes());
    }
    sources
}

/// The usual symbols and behaviors, and a file for each of `definitions`.
fn project(definitions: &[&str]) -> Sources {
    let mut sources = sources(&[("symbols.xabsl", SYMBOLS), ("moves.xabsl", BEHAVIORS)]);
    for (number, text) in definitions.iter().enumerate() {
        sources.add(&format!("z{number:05}.xabsl"), text.as_bytes());
    }
    sources
}

/// An option `main` with one state that does `actions`.
fn doing(actions: &str) -> String {
    format!("option main {{ initial state s {{ action {{ {actions} }} }} }}")
}

fn compile(sources: &mut Sources) -> Compilation {
    crate::compile(sources, &Options::default())
}

/// Each diagnostic as `line: message`.
fn problems(mut sources: Sources) -> Vec<String> {
    let diagnostics = compile(&mut sources).diagnostics;
    diagnostics.iter().map(|it| format!("{}: {}", sources.origin(it.span).line, it.full_message())).collect()
}

#[track_caller]
fn assert_problems(sources: Sources, expected: &[&str]) {
    let found = problems(sources);
    let fits =
        found.len() == expected.len() && found.iter().zip(expected).all(|(found, part)| found.contains(part));
    assert!(fits, "expected {expected:#?}, found {found:#?}");
}

/// A runtime that notes its calls and errors.
struct Stage {
    runtime: Runtime,
    log: Log,
}

#[derive(Clone, Default)]
struct Log(Rc<RefCell<Vec<(AgentId, String)>>>);

impl Log {
    fn note(&self, verb: &str, call: &Call) -> Status {
        let arguments: Vec<_> = call.arguments.values.iter().map(Value::to_string).collect();
        self.0
            .borrow_mut()
            .push((call.agent.id(), format!("{verb} {}({})", call.name, arguments.join(", "))));
        Status::Running
    }
}

impl ActionHandler for Log {
    fn start(&self, call: &Call) -> Status {
        self.note("start", call)
    }

    fn has_update(&self) -> bool {
        true
    }

    fn update(&self, call: &Call) -> Status {
        self.note("update", call)
    }

    fn cancel(&self, call: &Call) {
        self.note("cancel", call);
    }
}

impl Stage {
    fn new(sources: Sources) -> Self {
        Self::with(sources, &Options::default())
    }

    fn with(mut sources: Sources, options: &Options) -> Self {
        let compiled = crate::compile(&mut sources, options);
        let program = compiled.program.unwrap_or_else(|| panic!("{:#?}", compiled.diagnostics));
        let runtime = Runtime::new(Arc::new(program), Config { limits: options.limits, ..Config::default() });
        let log = Log::default();
        runtime.bind_catch_all(Some(ActionBinding::handler(log.clone()))).unwrap();
        let errors = log.clone();
        runtime.set_listener(move |_, event| {
            if let What::Error(fault) = &event.what {
                errors.0.borrow_mut().push((event.agent, format!("error {fault}")));
            }
        });
        Self { runtime, log }
    }

    fn spawn(&self, name: &str) -> Agent<'_> {
        self.runtime.agent(self.runtime.spawn(name, &SpawnOptions::default()).unwrap()).unwrap()
    }

    /// Ticks for `seconds`, and gives what has been noted since the last tick.
    fn tick(&self, seconds: f64) -> Vec<String> {
        self.runtime.tick(seconds).unwrap();
        self.log.0.take().into_iter().map(|(_, line)| line).collect()
    }
}

/// The activation path, as `option/state` each.
fn path(agent: Agent) -> Vec<String> {
    agent.activation_path().iter().map(|it| format!("{}/{}", it.option, it.state)).collect()
}
