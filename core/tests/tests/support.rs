//! What the tests share: compiling, and a host that writes down what it is told.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use behavior_compiler::{Options, Sources, compile};
use behavior_runtime::*;
use proptest::test_runner::{Config as PropertyConfig, RngSeed};

pub fn program(files: &[(&str, &str)]) -> Arc<Program> {
    let mut sources = Sources::default();
    for (name, text) in files {
        sources.add(name, text.as_bytes());
    }
    let compilation = compile(&mut sources, &Options::default());
    let problems =
        || compilation.diagnostics.iter().map(|it| it.render(&sources, "", false)).collect::<String>();
    assert!(compilation.program.is_some(), "{}", problems());
    Arc::new(compilation.program.unwrap())
}

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> PropertyConfig {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(cases);
    PropertyConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..PropertyConfig::default()
    }
}

/// A runtime whose actions all keep running until they are completed, but for those named `Quick...`.
pub struct Stage {
    pub runtime: Runtime,
    notes: Rc<Notes>,
}

#[derive(Default)]
struct Notes {
    lines: RefCell<Vec<String>>,
    tickets: RefCell<Vec<Ticket>>,
}

struct Recorder(Rc<Notes>);

impl Recorder {
    fn note(&self, verb: &str, call: &Call) {
        let who = call.agent.name().map(|name| format!("{name} ")).unwrap_or_default();
        let arguments = if call.arguments.names.is_empty() {
            String::new()
        } else {
            Value::from(call.arguments.to_map()).to_string()
        };
        self.0.lines.borrow_mut().push(format!("{who}{verb} {}{arguments}", call.name));
    }
}

impl ActionHandler for Recorder {
    fn start(&self, call: &Call) -> Status {
        self.note("start", call);
        self.0.tickets.borrow_mut().push(call.ticket);
        if call.name.starts_with("Quick") { Status::Success } else { Status::Running }
    }

    fn cancel(&self, call: &Call) {
        self.note("cancel", call);
    }
}

impl Stage {
    pub fn new(storybook: &str) -> Self {
        Self::of(program(&[("test.sb", storybook)]), Config::default())
    }

    pub fn of(program: Arc<Program>, config: Config) -> Self {
        let (runtime, notes) = (Runtime::new(program, config), Rc::<Notes>::default());
        runtime.bind_catch_all(Some(ActionBinding::handler(Recorder(notes.clone())))).unwrap();
        let heard = notes.clone();
        runtime.set_listener(move |_, event| {
            heard.lines.borrow_mut().push(match &event.what {
                What::Error(fault) => format!("error {fault}"),
                other => format!("{other:?}"),
            });
        });
        Self { runtime, notes }
    }

    /// Goes on with other sources, and gives the report.
    pub fn reload(&mut self, storybook: &str) -> Vec<String> {
        let resets = self.runtime.reload(program(&[("test.sb", storybook)])).unwrap();
        resets.iter().map(ToString::to_string).collect()
    }

    pub fn spawn(&self, spawnable: &str) -> Agent<'_> {
        self.runtime.agent(self.runtime.spawn(spawnable, &SpawnOptions::default()).unwrap()).unwrap()
    }

    pub fn spawn_as(&self, spawnable: &str, name: &str) -> Agent<'_> {
        let options = SpawnOptions { name: Some(name.into()), ..SpawnOptions::default() };
        self.runtime.agent(self.runtime.spawn(spawnable, &options).unwrap()).unwrap()
    }

    /// Ticks for a second, and gives what has happened since the last look.
    pub fn tick(&self) -> Vec<String> {
        self.runtime.tick(1.0).unwrap();
        self.look()
    }

    pub fn look(&self) -> Vec<String> {
        self.notes.lines.take()
    }

    pub fn last_ticket(&self) -> Ticket {
        *self.notes.tickets.borrow().last().unwrap()
    }
}

pub const NOTHING: [&str; 0] = [];
