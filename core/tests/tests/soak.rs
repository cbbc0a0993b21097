//! The village, played on and on by a busy host, must not grow. `cargo xtask soak` plays a million ticks.
//!
//! This is a program of its own, with one test, because it weighs all the memory of its process.

use std::alloc::System;
use std::collections::VecDeque;
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::{env, thread};

use behavior_compiler::{Options, compile};
use behavior_project::Project;
use behavior_runtime::*;
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const CAST: [&str; 8] =
    ["Maren", "Osric", "Tansy", "Wendel", "Biscuit", "haggle", "runaway_cart", "pie_seller"];
/// Each flag of the world, and the ticks after which it is raised again.
const FLAGS: [(&str, u64); 3] = [("storm", 97), ("wolf_near", 61), ("stranger_near", 43)];
const SECONDS_PER_TICK: f64 = 300.0;
/// Buffers keep the size of their busiest tick, and a longer run meets busier ones.
const SLACK_BYTES: usize = 32 << 10;

struct Game {
    runtime: Runtime,
    visitors: VecDeque<AgentId>,
    commands: Commands,
    events: Vec<Event>,
    /// To the thread that completes actions.
    work: mpsc::SyncSender<Ticket>,
    actions_started: u64,
}

impl Game {
    fn tick(&mut self, tick: u64) {
        for (flag, period) in FLAGS {
            self.runtime.set_world_variable(flag, tick % period < 6).unwrap();
        }
        if tick.is_multiple_of(5) {
            self.replace_a_visitor(tick);
        }
        self.runtime.tick(SECONDS_PER_TICK).unwrap();
        self.runtime.drain_events(&mut self.events);
        self.runtime.drain_commands(&mut self.commands);
        for command in self.commands.as_slice() {
            if command.phase == Phase::Start && command.kind == CallKind::Awaited {
                self.work.send(command.ticket).unwrap();
                self.actions_started += 1;
            }
        }
    }

    fn replace_a_visitor(&mut self, tick: u64) {
        if self.visitors.len() == 2 * CAST.len() {
            self.runtime.despawn(self.visitors.pop_front().unwrap()).unwrap();
        }
        let options =
            SpawnOptions { name: Some(format!("visitor {tick}").into()), ..SpawnOptions::default() };
        self.visitors.push_back(self.runtime.spawn(CAST[tick as usize % CAST.len()], &options).unwrap());
    }

    fn reload_and_restore(&mut self) {
        assert_eq!(self.runtime.reload(village()).unwrap(), []);
        let snapshot = self.runtime.save().unwrap();
        assert_eq!(self.runtime.restore(&snapshot).unwrap(), []);
        let visitors = self.runtime.agents().into_iter().skip(CAST.len());
        self.visitors = visitors.map(Agent::id).collect();
    }
}

fn village() -> Arc<Program> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/village");
    let mut project = Project::read(&folder, &Limits::default(), None).unwrap();
    compile(&mut project.sources, &Options::default()).program.unwrap().into()
}

fn live_bytes() -> usize {
    let stats = ALLOCATOR.stats();
    stats.bytes_allocated.saturating_sub(stats.bytes_deallocated)
}

/// Plays `ticks` ticks, and gives the most memory in use in each half of them.
fn play(ticks: u64, reloads: bool) -> [usize; 2] {
    let runtime = Runtime::new(village(), Config::default());
    runtime.bind_catch_all(Some(ActionBinding::Buffered { updates: false })).unwrap();
    runtime.subscribe(EventKinds::all());
    for name in CAST {
        runtime.spawn(name, &SpawnOptions { name: Some(name.into()), ..SpawnOptions::default() }).unwrap();
    }
    let ((work, tickets), completer) = (mpsc::sync_channel(16), runtime.completer());
    // The last few tickets may find the runtime gone.
    let worker = thread::spawn(move || {
        tickets
            .iter()
            .filter(|ticket| completer.complete(*ticket, Status::Success, Value::Null).is_ok())
            .count()
    });
    let (visitors, commands, events) = Default::default();
    let mut game = Game { runtime, visitors, commands, events, work, actions_started: 0 };
    let mut peaks = [0; 2];
    for tick in 0..ticks {
        game.tick(tick);
        match tick % 500 {
            250 if reloads => game.reload_and_restore(),
            250 => drop(game.runtime.save().unwrap()),
            _ => {}
        }
        let peak = &mut peaks[usize::from(tick >= ticks / 2)];
        *peak = live_bytes().max(*peak);
    }
    assert!(game.actions_started > ticks / 2, "the village stood still");
    drop(game);
    assert!(worker.join().unwrap() > 0);
    peaks
}

#[test]
fn memory_stays_flat() {
    let ticks = env::var("SOAK_TICKS").map_or(2000, |ticks| ticks.parse().unwrap());
    // A reload builds most things anew, which would hide what piles up without one.
    for reloads in [false, true] {
        let [early, late] = play(ticks, reloads);
        println!(
            "{ticks} ticks, reloads {reloads}: at most {early} bytes in the first half, {late} in the second"
        );
        assert!(late <= early + SLACK_BYTES);
    }
}
