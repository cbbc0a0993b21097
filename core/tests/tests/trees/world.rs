//! A host whose inputs and replies follow from the agent and the tick alone, in each style of binding.
#![allow(unsafe_code, reason = "it lends arrays, as a host does")]

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::rc::Rc;

use behavior_runtime::*;

use super::generate::ACTIONS;
use crate::support::program;

/// A tick, from 0, and something that happened in it.
pub type Line = (u64, String);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Inputs {
    #[default]
    Stored,
    Getters,
    Arrays,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Actions {
    /// Callbacks, which end by their replies to `update`.
    #[default]
    Updated,
    /// Callbacks with no `update`, which end by their tickets.
    Completed,
    Buffered,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Setup {
    pub agents: u32,
    pub crowd: bool,
    pub inputs: Inputs,
    pub actions: Actions,
    pub vector_path: VectorPath,
    pub threads: usize,
    /// Whether some numbers are NaN, and some agents are paused or have intervals.
    pub rough: bool,
}

fn noise(parts: [u64; 3]) -> u64 {
    parts.iter().fold(1, |bits: u64, part| (bits ^ part ^ bits >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15))
        >> 32
}

/// Changes every few ticks.
fn level(agent: u32, tick: u64, input: usize) -> u64 {
    noise([agent.into(), (tick + noise([agent.into(), 0, input as u64]) % 5) / 5, input as u64])
}

pub fn number(agent: u32, tick: u64, index: usize) -> f32 {
    (level(agent, tick, index) % 9 * 10) as f32
}

pub fn flag(agent: u32, tick: u64, index: usize) -> bool {
    level(agent, tick, 3 + index).is_multiple_of(2)
}

pub fn mood(agent: u32, tick: u64) -> &'static str {
    ["calm", "wary", "cross"][level(agent, tick, 6) as usize % 3]
}

pub fn reply_to_start(agent: u32, tick: u64, action: &str, actions: Actions) -> Status {
    match action {
        "Quick" | "Quick2" => Status::Success,
        "Moody" if actions != Actions::Buffered => reply_to_update(agent, tick, action),
        _ => Status::Running,
    }
}

pub fn reply_to_update(agent: u32, tick: u64, action: &str) -> Status {
    let replies = [Status::Success, Status::Failure, Status::Running, Status::Running, Status::Running];
    replies[noise([agent.into(), tick, action.bytes().map(u64::from).sum()]) as usize % replies.len()]
}

/// Buffers keep calls and events apart, so their order within a tick is not compared.
pub fn calls_before_events((tick, what): &Line) -> (u64, bool) {
    (*tick, !what.starts_with("start") && !what.starts_with("cancel"))
}

struct Host {
    setup: Setup,
    tick: Cell<u64>,
    numbers: [Vec<Cell<f32>>; 3],
    flags: [Vec<Cell<u8>>; 3],
    traces: RefCell<Vec<Vec<Line>>>,
    /// The running actions: each one's row and name, and whether it has been completed.
    running: RefCell<BTreeMap<Ticket, (u32, Text, bool)>>,
    jobs_run: Cell<usize>,
}

impl Host {
    fn hear(&self, phase: Phase, row: u32, ticket: Ticket, name: &Text, arguments: Arguments) -> Status {
        let (tick, mut running) = (self.tick.get(), self.running.borrow_mut());
        let (verb, reply) = match phase {
            Phase::Start => ("start", reply_to_start(row, tick, name, self.setup.actions)),
            Phase::Update => ("", reply_to_update(row, tick, name)),
            Phase::Cancel => ("cancel", Status::Failure),
        };
        assert_eq!(
            running.remove(&ticket).is_some(),
            phase != Phase::Start,
            "{phase:?} of {name} at tick {tick}"
        );
        if reply == Status::Running {
            running.insert(ticket, (row, name.clone(), false));
        }
        if phase != Phase::Update {
            self.traces.borrow_mut()[row as usize]
                .push((tick, format!("{verb} {name} {}", arguments.values[0])));
        }
        reply
    }
}

struct Handler(Rc<Host>);

impl Handler {
    fn hear(&self, phase: Phase, call: &Call) -> Status {
        self.0.hear(phase, call.agent.array_row(), call.ticket, call.name, call.arguments)
    }
}

impl ActionHandler for Handler {
    fn start(&self, call: &Call) -> Status {
        self.hear(Phase::Start, call)
    }

    fn has_update(&self) -> bool {
        self.0.setup.actions == Actions::Updated
    }

    fn update(&self, call: &Call) -> Status {
        self.hear(Phase::Update, call)
    }

    fn cancel(&self, call: &Call) {
        self.hear(Phase::Cancel, call);
    }
}

impl JobSystem for Handler {
    fn width(&self) -> usize {
        self.0.setup.threads
    }

    fn run(&self, count: usize, job: &(dyn Fn() + Sync)) {
        self.0.jobs_run.update(|jobs| jobs + count);
        std::thread::scope(|scope| (0..count).for_each(|_| drop(scope.spawn(job))));
    }
}

extern "C" fn element<T: Copy>(first: *mut c_void, _: AgentId, row: u64) -> T {
    // SAFETY: it is bound to an array with an element for each agent, whose user value is its row.
    unsafe { *first.cast::<T>().add(row as usize) }
}

pub struct World {
    /// Declared first, so that it is dropped before the arrays.
    pub runtime: Runtime,
    host: Rc<Host>,
}

impl World {
    pub fn new(source: &str, setup: Setup) -> Self {
        let count = setup.agents as usize;
        let host = Rc::new(Host {
            setup,
            tick: Cell::new(0),
            numbers: [(); 3].map(|()| vec![Cell::new(0.0); count]),
            flags: [(); 3].map(|()| vec![Cell::new(0); count]),
            traces: RefCell::new(vec![Vec::new(); count]),
            running: RefCell::default(),
            jobs_run: Cell::new(0),
        });
        let config = Config { vector_path: setup.vector_path, ..Config::default() };
        let world = Self { runtime: Runtime::new(program(&[("random.sb", source)]), config), host };
        world.bind();
        world.spawn();
        world
    }

    fn bind(&self) {
        let (runtime, host) = (&self.runtime, &self.host);
        runtime.subscribe(EventKinds::ERROR | EventKinds::DONE);
        runtime.set_job_system(Some(Rc::new(Handler(host.clone())))).unwrap();
        for action in ACTIONS {
            let binding = match host.setup.actions {
                Actions::Buffered if action.starts_with("Quick") => ActionBinding::Instant,
                Actions::Buffered => ActionBinding::Buffered { updates: false },
                _ => ActionBinding::handler(Handler(host.clone())),
            };
            runtime.bind_action(action, Some(binding)).unwrap();
        }
        for index in 0..3 {
            let (numbers, flags) =
                (host.numbers[index].as_ptr().cast_mut(), host.flags[index].as_ptr().cast_mut());
            // SAFETY: the arrays have an element for each agent, outlive the runtime and change only between ticks.
            let array = |first: *mut u8, kind: ElementType| unsafe {
                HostArray::new(first, kind.size() as u32, host.setup.agents, kind, false)
            };
            let [number, flag] = match host.setup.inputs {
                Inputs::Stored => return,
                Inputs::Getters => {
                    [Getter::F32(element, numbers.cast()), Getter::Bool(element, flags.cast())]
                        .map(Input::getter)
                }
                Inputs::Arrays => {
                    [array(numbers.cast(), ElementType::F32), array(flags.cast(), ElementType::Bool)]
                        .map(Input::array)
                }
            };
            runtime.bind_input(&format!("n{index}"), Some(number)).unwrap();
            runtime.bind_input(&format!("b{index}"), Some(flag)).unwrap();
        }
    }

    fn spawn(&self) {
        let (runtime, setup) = (&self.runtime, self.host.setup);
        if setup.crowd {
            let crowd = runtime.create_crowd("Subject", &SpawnOptions::default()).unwrap();
            return runtime.add_members(crowd, setup.agents, None, |_| {}).unwrap();
        }
        for row in 0..setup.agents {
            runtime
                .spawn(
                    "Subject",
                    &SpawnOptions { user: row.into(), array_row: row, ..SpawnOptions::default() },
                )
                .unwrap();
        }
    }

    /// Saves, and goes on in a new runtime.
    pub fn checkpoint(&mut self) {
        let (snapshot, hash) = (self.runtime.save().unwrap(), self.runtime.state_hash().unwrap());
        ACTIONS.iter().for_each(|action| _ = self.runtime.bind_action(action, None).unwrap());
        self.runtime = Runtime::new(self.runtime.program().clone(), Config::default());
        self.bind();
        assert_eq!(self.runtime.restore(&snapshot).unwrap(), []);
        assert_eq!(self.runtime.state_hash().unwrap(), hash);
        self.runtime.agents().into_iter().for_each(|agent| agent.set_user(agent.array_row().into()));
    }

    pub fn jobs_run(&self) -> usize {
        self.host.jobs_run.get()
    }

    /// Plays a tick, and gives its commands.
    pub fn tick(&self) -> Vec<Command> {
        let (runtime, host) = (&self.runtime, &self.host);
        runtime.agents().into_iter().for_each(|agent| self.prepare(agent));
        for (ticket, (row, name, is_completed)) in &mut *host.running.borrow_mut() {
            let ending = reply_to_update(*row, host.tick.get(), name);
            if host.setup.actions != Actions::Updated && ending != Status::Running && !*is_completed {
                // A reload may have removed its place, and then its `cancel` is on its way.
                *is_completed = runtime.complete(*ticket, ending, Value::Null).is_ok();
            }
        }
        runtime.tick(1.0).unwrap();
        let commands = self.drain();
        host.tick.update(|tick| tick + 1);
        commands
    }

    /// Plays `ticks` ticks and despawns all. Gives each agent's trace, having seen every action end once.
    pub fn play(self, ticks: u64) -> Vec<Vec<Line>> {
        self.play_with(ticks, |_, _| {})
    }

    /// As [`World::play`], with `between` called after each tick.
    pub fn play_with(mut self, ticks: u64, mut between: impl FnMut(&mut Self, u64)) -> Vec<Vec<Line>> {
        for tick in 0..ticks {
            self.tick();
            between(&mut self, tick);
        }
        self.runtime.despawn_all();
        self.drain();
        assert!(
            self.host.running.borrow().values().all(|(_, _, is_completed)| *is_completed),
            "an action never ended"
        );
        let mut traces = self.host.traces.take();
        traces.iter_mut().for_each(|trace| trace.sort_by_key(calls_before_events));
        traces
    }

    fn prepare(&self, agent: Agent) {
        let (host, row, tick) = (&self.host, agent.array_row(), self.host.tick.get());
        let luck = if host.setup.rough { level(row, tick, 7) % 40 } else { u64::MAX };
        agent.set_paused(luck == 0);
        agent.set_interval(if luck == 1 { 2 } else { 1 });
        agent.set("mood", mood(row, tick)).unwrap();
        for index in 0..3 {
            let (number, flag) = (
                if luck == 2 && tick % 8 == 0 { f32::NAN } else { number(row, tick, index) },
                flag(row, tick, index),
            );
            host.numbers[index][row as usize].set(number);
            host.flags[index][row as usize].set(u8::from(flag) * 3);
            if host.setup.inputs == Inputs::Stored {
                agent.set(&format!("n{index}"), f64::from(number)).unwrap();
                agent.set(&format!("b{index}"), flag).unwrap();
            }
        }
    }

    fn drain(&self) -> Vec<Command> {
        let (runtime, host) = (&self.runtime, &self.host);
        let (mut commands, mut events) = (Commands::default(), Vec::new());
        runtime.drain_commands(&mut commands);
        runtime.drain_events(&mut events);
        for command in commands.as_slice() {
            let (name, arguments) = (
                runtime.action_name(command.action).unwrap(),
                commands.arguments(runtime, command.arguments),
            );
            host.hear(command.phase, command.row, command.ticket, &name, arguments);
        }
        for event in events {
            let what = match event.what {
                What::Done { status, .. } => format!("done {status:?}"),
                other => format!("{other:?}"),
            };
            host.traces.borrow_mut()[runtime.agent(event.agent).unwrap().array_row() as usize]
                .push((host.tick.get(), what));
        }
        commands.as_slice().to_vec()
    }
}
