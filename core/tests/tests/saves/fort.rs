//! The project in `tests/fixtures/sources`, and a game for it whose every choice follows from a seed.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use behavior_compiler::{Options, Sources, compile};
use behavior_runtime::record::{Deed, Recording, Replay, ReplayOptions, label};
use behavior_runtime::scope::EntityChange;
use behavior_runtime::*;

pub type Files = Vec<(String, String)>;

pub fn fixtures() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests/fixtures")
}

pub fn files() -> Files {
    let names = ["fort.sb", "envoy.abml", "miller.abml", "parade.abml", "foes.scope"].map(String::from);
    let hound = ["agents", "senses", "tricks", "track", "patrol"].map(|name| format!("hound/{name}.xabsl"));
    let read = |name: &String| std::fs::read_to_string(fixtures().join("sources").join(name)).unwrap();
    names.iter().chain(&hound).map(|name| (name.clone(), read(name).replace("\r\n", "\n"))).collect()
}

pub fn try_compile(files: &Files) -> Option<Arc<Program>> {
    let mut sources = Sources::default();
    files.iter().for_each(|(name, text)| _ = sources.add(name, text.as_bytes()));
    compile(&mut sources, &Options::default()).program.map(Arc::new)
}

pub fn fort() -> Arc<Program> {
    try_compile(&files()).unwrap()
}

/// The fort with `old` replaced by `new`.
pub fn edited(old: &str, new: &str) -> Arc<Program> {
    assert!(files().iter().any(|(_, text)| text.contains(old)), "{old}");
    try_compile(&files().into_iter().map(|(name, text)| (name, text.replace(old, new))).collect()).unwrap()
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Rules {
    pub seed: u64,
    /// Whether actions go through the command buffer.
    pub buffered: bool,
    /// The members of each of three crowds.
    pub members: u32,
    /// Whether callbacks call back in, and agents come, go and are steered between ticks.
    pub meddles: bool,
}

pub struct Game {
    pub runtime: Runtime,
    host: Rc<Host>,
}

#[derive(Default)]
struct Host {
    rules: Rules,
    calls: RefCell<Vec<String>>,
    events: RefCell<Vec<String>>,
    /// The awaited actions that have started and were not cancelled, and whether each has been completed.
    awaited: RefCell<BTreeMap<Ticket, (String, bool)>>,
    continuous: Cell<i64>,
    /// Added to `danger` by a callback, so that the input changes within a tick.
    alarm: Cell<u64>,
}

impl Host {
    /// A number below 100.
    fn roll(&self, runtime: &Runtime, about: &str) -> u64 {
        let mix =
            |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
        about.bytes().fold(self.rules.seed ^ runtime.tick_number() << 32, mix) % 100
    }

    fn hear(&self, who: &str, name: &str, arguments: &Map, (phase, kind, ticket): (Phase, CallKind, Ticket)) {
        self.calls.borrow_mut().push(call_line(who, phase, name, arguments));
        let mut awaited = self.awaited.borrow_mut();
        match (kind, phase) {
            (CallKind::Awaited, Phase::Start) => {
                assert!(
                    awaited.insert(ticket, (format!("{who} {name}"), false)).is_none(),
                    "{name} starts twice"
                );
            }
            (CallKind::Awaited, Phase::Cancel) => {
                assert!(awaited.remove(&ticket).is_some(), "{name} ends twice")
            }
            (CallKind::Continuous, Phase::Start) => self.continuous.update(|count| count + 1),
            (CallKind::Continuous, Phase::Cancel) => self.continuous.update(|count| count - 1),
            _ => {}
        }
    }

    fn answer(&self, call: &Call, phase: Phase) -> Status {
        self.hear(&label(call.agent), call.name, &call.arguments.to_map(), (phase, call.kind, call.ticket));
        if self.rules.meddles && *call.name == "shout" {
            self.alarm.update(|alarm| alarm + 7);
            call.agent.set("nerve", self.alarm.get() as i64).unwrap();
            call.agent.runtime().broadcast(&horn()).unwrap();
        }
        Status::Running
    }
}

impl ActionHandler for Host {
    fn start(&self, call: &Call) -> Status {
        self.answer(call, Phase::Start)
    }

    fn cancel(&self, call: &Call) {
        self.answer(call, Phase::Cancel);
    }
}

fn horn() -> Message {
    Message { name: "horn".into(), data: Value::Null }
}

fn call_line(who: &str, phase: Phase, name: &str, arguments: &Map) -> String {
    format!("{who} {phase:?} {name} {}", Value::from(arguments.clone()))
}

/// Errors name their lines, which an edit moves, and a despawn has a user value, which is not saved.
fn event_line(what: &What) -> String {
    match what {
        What::Error(fault) => format!("Error {}", fault.message()),
        What::Despawn { .. } => "Despawn".to_owned(),
        other => format!("{other:?}"),
    }
}

impl Game {
    /// One of each kind of agent, and the crowds.
    pub fn new(program: Arc<Program>, rules: Rules) -> Self {
        let game = Self::empty(program, Rc::new(Host { rules, ..Host::default() }));
        for name in ["Sergeant", "Cook", "envoy", "miller", "parade", "Hound"] {
            game.runtime
                .spawn(name, &SpawnOptions { name: Some(name.into()), ..SpawnOptions::default() })
                .unwrap();
        }
        game.runtime.spawn("Morale", &SpawnOptions::default()).unwrap();
        for name in ["Sergeant", "envoy", "Hound"] {
            let crowd = game.runtime.create_crowd(name, &SpawnOptions::default()).unwrap();
            game.runtime.add_members(crowd, rules.members, None, |_| ()).unwrap();
        }
        game
    }

    /// A game that has only `snapshot`, and attaches to the actions that were running.
    pub fn restored(program: Arc<Program>, rules: Rules, snapshot: &[u8]) -> Result<Self, Error> {
        let mut game = Self::empty(program, Rc::new(Host { rules, ..Host::default() }));
        game.runtime.restore(snapshot)?;
        for agent in game.runtime.agents() {
            for it in agent.running_actions()? {
                game.host.hear(&label(agent), &it.name, &Map::default(), (Phase::Start, it.kind, it.ticket));
            }
        }
        game.host.calls.take();
        Ok(game)
    }

    fn empty(program: Arc<Program>, host: Rc<Host>) -> Self {
        let runtime = Runtime::new(program, Config { seed: host.rules.seed, ..Config::default() });
        let buffered = ActionBinding::Buffered { updates: false };
        let binding = if host.rules.buffered { buffered } else { ActionBinding::Handler(host.clone()) };
        runtime.bind_catch_all(Some(binding)).unwrap();
        let it = host.clone();
        let danger = move |agent: Agent| (it.roll(agent.runtime(), &label(agent)) + it.alarm.get()) % 100;
        runtime
            .bind_input("danger", Some(Input::closure(move |agent| Ok((danger(agent) as i64).into()))))
            .unwrap();
        for name in ["distance", "scent"] {
            let it = host.clone();
            runtime.bind_function(name, move |call| Ok((it.roll(call.runtime, name) as i64).into())).unwrap();
        }
        let it = host.clone();
        runtime.subscribe(EventKinds::all());
        runtime.set_listener(move |runtime, event| {
            it.events.borrow_mut().push(event_line(&event.what));
            if it.rules.meddles && matches!(event.what, What::Publish { .. }) {
                runtime.set_world_variable("last_peace", event.tick as i64).unwrap();
            }
        });
        Self { runtime, host }
    }

    /// Goes on in a new runtime.
    pub fn checkpoint(&mut self) {
        let mut next = Self::empty(self.runtime.program().clone(), self.host.clone());
        assert_eq!(next.runtime.restore(&self.runtime.save().unwrap()).unwrap(), []);
        self.runtime.bind_catch_all(None).unwrap();
        self.runtime.remove_listener();
        *self = next;
    }

    /// Plays `ticks` ticks, each after `before`. Gives each tick's calls and then its events.
    pub fn play(&mut self, ticks: u64, mut before: impl FnMut(&mut Self, u64)) -> Vec<String> {
        let mut trace = Vec::new();
        for _ in 0..ticks {
            let tick = self.runtime.tick_number() + 1;
            before(self, tick);
            self.change_the_world();
            self.runtime.tick(1.0).unwrap();
            self.drain();
            let lines = self.host.calls.take().into_iter().chain(self.host.events.take());
            trace.extend(lines.map(|line| format!("{tick} {line}")));
        }
        trace
    }

    /// Despawns everyone, and checks that every action has ended.
    pub fn end(self) {
        self.runtime.despawn_all();
        self.drain();
        let awaited = self.host.awaited.borrow();
        assert_eq!(awaited.values().find(|(_, is_completed)| !is_completed), None);
        assert_eq!(self.host.continuous.get(), 0);
    }

    fn change_the_world(&self) {
        let (runtime, host) = (&self.runtime, &self.host);
        let raider = Map::from_iter([("rage", Value::Int(host.roll(runtime, "rage") as i64))]);
        runtime
            .change_entity(&"ulf".into(), &EntityChange::SetComponent("fort:raider".into(), raider.into()))
            .unwrap();
        for (ticket, (about, is_completed)) in host.awaited.borrow_mut().iter_mut().filter(|(_, it)| !it.1) {
            let status = match host.roll(runtime, about) {
                0..10 => Status::Failure,
                10..60 => Status::Success,
                _ => continue,
            };
            // A ticket is stale if a reload has removed its place; its cancel is then still to come.
            *is_completed = if host.rules.meddles {
                runtime.completer().complete(*ticket, status, Value::Null).is_ok()
            } else {
                runtime.complete(*ticket, status, Value::Null).is_ok()
            };
        }
        if host.rules.meddles {
            self.meddle();
        }
    }

    fn meddle(&self) {
        let (runtime, named) = (&self.runtime, |name| self.runtime.agent_named(name).unwrap());
        let (envoy, roll) = (named("envoy"), self.host.roll(runtime, "meddle"));
        match roll % 10 {
            0 => _ = runtime.spawn("Cook", &SpawnOptions::default()).unwrap(),
            1 => envoy.set_paused(!envoy.is_paused()),
            2 => named("Cook").set_interval(2),
            3 => _ = envoy.get("luck").unwrap(),
            4 => envoy.start_flow(None, "parley", Map::default()).unwrap(),
            5 => named("Hound").set_root_option(if roll < 50 { "track" } else { "patrol" }).unwrap(),
            6 => runtime.declaration("Gatehouse").unwrap().set("open", roll < 50).unwrap(),
            7 => runtime.relationship("Rivals").unwrap().view("Cook").unwrap().set("bond", 0.5).unwrap(),
            8 => runtime.tick_agent(named("miller").id()).unwrap(),
            _ => {
                _ = runtime.restore_agent(
                    &runtime.save_agent(runtime.agents()[6].id()).unwrap(),
                    &SpawnOptions::default(),
                )
            }
        }
    }

    fn drain(&self) {
        let (runtime, mut commands) = (&self.runtime, Commands::default());
        runtime.drain_commands(&mut commands);
        for it in commands.as_slice() {
            let who = runtime.agent(it.agent).map(label).unwrap_or_default();
            let (name, arguments) =
                (runtime.action_name(it.action).unwrap(), commands.arguments(runtime, it.arguments));
            self.host.hear(&who, &name, &arguments.to_map(), (it.phase, it.kind, it.ticket));
        }
    }
}

pub fn replay(recording: &[u8], program: Option<Arc<Program>>) -> Result<Replay, Error> {
    Replay::new(
        &Recording::read(recording, &Limits::default())?,
        &ReplayOptions { program, query_compiler: None },
    )
}

/// The trace of a replay, in the form that [`Game::play`] gives.
pub fn replayed(recording: &[u8]) -> Result<Vec<String>, Error> {
    let (mut replay, mut trace) = (replay(recording, None)?, Vec::new());
    while let Some(mut tick) = replay.next_tick()? {
        tick.acts.sort_by_key(|act| matches!(act.deed, Deed::Event(_)));
        let lines = tick.acts.iter().map(|act| match &act.deed {
            Deed::Call { name, arguments, phase, .. } => {
                call_line(act.label.as_deref().unwrap_or_default(), *phase, name, arguments)
            }
            Deed::Event(what) => event_line(what),
        });
        let missing = tick.unrecorded.iter().map(ToString::to_string);
        trace.extend(lines.chain(missing).map(|line| format!("{} {line}", tick.number)));
    }
    Ok(trace)
}

/// Shows the first line that differs, since traces are long.
#[track_caller]
pub fn assert_same(left: &[String], right: &[String]) {
    assert_eq!(left.iter().zip(right).find(|(left, right)| left != right), None);
    assert_eq!(left.len(), right.len());
    assert!(!left.is_empty());
}
