//! Snapshots and hot reload
//!
//! A snapshot holds all state, and can be restored under edited sources. Bindings, user values, the locale and
//! undrained buffers are the host's, and not in it. The guide is docs/saves.md.

use std::cell::RefCell;
use std::ffi::c_void;

use behavior_runtime::{AgentId, Reset, RunningAction};

use super::*;
use crate::boundary::{Arena, Failure, Out, Result, borrow, enter, slice};

/// Something that an agent could not go on with, because an edit removed its place.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_reset {
    /// The agent.
    pub agent: bhv_agent,
    /// The stable id of the place that is gone.
    pub place: bhv_string,
    /// What is gone and what happens instead, for people.
    pub message: bhv_string,
}

/// An array of resets.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_resets {
    /// The first reset.
    pub items: *const bhv_reset,
    /// The number of resets.
    pub count: u32,
}

/// An action that the host has been told to start, and has not ended.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_running_action {
    /// 0 if the call is continuous.
    pub ticket: bhv_ticket,
    /// The action's name.
    pub name: bhv_string,
    /// Those that it started with. A continuous call has none here; its next update brings them.
    pub arguments: bhv_map,
    /// The action's id.
    pub action: bhv_action_id,
    /// Awaited or continuous.
    pub kind: bhv_call_kind,
}

/// An array of running actions.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_running_actions {
    /// The first action.
    pub items: *const bhv_running_action,
    /// The number of actions.
    pub count: u32,
}

/// Gives a snapshot of the whole runtime. Not from a callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_save(runtime: *mut bhv_runtime, out: *mut bhv_bytes) -> bhv_status {
    enter(runtime, |runtime| {
        let snapshot = runtime.core().save()?;
        runtime.lend(out, |arena| arena.file(snapshot))
    })
}

/// Replaces all state with a snapshot's. The agents that were here are despawned, which cancels their
/// actions, and their handles and tickets stay dead: find the restored agents by their keys. In a runtime
/// that never had an agent, the handles and tickets of the runtime that saved work again.
///
/// From a callback, it happens when the outermost call ends, and `bhv_runtime_resets` says how it went.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_restore(
    runtime: *mut bhv_runtime,
    bytes: *const c_void,
    length: u64,
) -> bhv_status {
    enter(runtime, |runtime| {
        let snapshot: Vec<u8> = slice(bytes.cast(), length, "bytes")?.to_owned();
        at_safe_point(runtime, move |runtime| {
            let restoration = runtime.core().begin_restore(&snapshot)?;
            Ok(runtime.with_core_alone(|core| core.commit_restore(restoration)))
        })
    })
}

/// Goes on under another program. Handles, tickets, variables and bindings carry over. An action whose place
/// is gone is cancelled as the next tick begins. If this fails, the old program goes on.
///
/// From a callback, it happens when the outermost call ends, and `bhv_runtime_resets` says how it went.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_reload(
    runtime: *mut bhv_runtime,
    program: *const bhv_program,
) -> bhv_status {
    enter(runtime, |runtime| {
        let program = borrow(program, "program")?.core.clone();
        at_safe_point(runtime, move |runtime| Ok(runtime.with_core_alone(|core| core.reload(program))?))
    })
}

/// Lists what the latest reload or restore, of the runtime or of one agent, had to reset. If that one was
/// put off and then failed, this gives its error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_resets(runtime: *mut bhv_runtime, out: *mut bhv_resets) -> bhv_status {
    enter(runtime, |runtime| {
        let report = runtime.resets.0.borrow();
        let resets = report.as_ref().map_err(Failure::clone)?;
        runtime.lend(out, |arena| {
            let (items, count) = arena.array(resets.iter().map(|reset| bhv_reset {
                agent: reset.agent.0,
                place: arena.text(&reset.place),
                message: arena.copy(&reset.to_string()),
            }));
            bhv_resets { items, count }
        })
    })
}

/// Gives a hash of all that a snapshot holds, but for handles and tickets. It is the same on every platform,
/// so peers in lockstep can compare it. It costs about as much as a save. Not from a callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_state_hash(runtime: *mut bhv_runtime, out: *mut u64) -> bhv_status {
    enter(runtime, |runtime| Out::required(out, "out")?.put(runtime.core().state_hash()?))
}

/// Gives a snapshot of one agent, to stream it out or hand it to another runtime. Not from a callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_save(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_bytes,
) -> bhv_status {
    enter(runtime, |runtime| {
        let snapshot = runtime.core().save_agent(AgentId(agent))?;
        runtime.lend(out, |arena| arena.file(snapshot))
    })
}

/// Spawns a lone agent from a snapshot of one, with new tickets. Its timers go on from where they were.
/// `options` gives its user value and row, and may replace its name and key. `options` and `out` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_restore(
    runtime: *mut bhv_runtime,
    bytes: *const c_void,
    length: u64,
    options: *const bhv_spawn_options,
    out: *mut bhv_agent,
) -> bhv_status {
    enter(runtime, |runtime| {
        let (snapshot, options) = (slice(bytes.cast(), length, "bytes")?, read_spawn_options(options)?);
        let (agent, resets) = runtime.core().restore_agent(snapshot, &options)?;
        runtime.resets.set(Ok(resets));
        Out::optional(out).put(agent.0)
    })
}

/// Lists the agent's running actions, so that the host can attach to them after a restore. Not from a callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_running_actions(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_running_actions,
) -> bhv_status {
    enter(runtime, |runtime| {
        let running = runtime.agent(agent)?.running_actions()?;
        runtime.lend(out, |arena| {
            let (items, count) = arena.array(running.iter().map(|action| running_action(arena, action)));
            bhv_running_actions { items, count }
        })
    })
}

/// Starts each of the agent's running actions again, with its ticket, for a host that has just restored and
/// would rather not attach. Not from a callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_restart_actions(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.agent(agent)?.restart_actions()?))
}

/// How the latest reload or restore went.
pub(crate) struct ResetReport(RefCell<Result<Vec<Reset>>>);

impl Default for ResetReport {
    fn default() -> Self {
        Self(RefCell::new(Ok(Vec::new())))
    }
}

impl ResetReport {
    fn set(&self, report: Result<Vec<Reset>>) {
        *self.0.borrow_mut() = report;
    }
}

/// Runs `change` now, or from a callback when the outermost call ends.
fn at_safe_point(
    runtime: &bhv_runtime,
    change: impl FnOnce(&bhv_runtime) -> Result<Vec<Reset>> + 'static,
) -> Result {
    if runtime.is_in_callback() {
        runtime.defer(|runtime| runtime.resets.set(change(runtime)));
    } else {
        runtime.resets.set(Ok(change(runtime)?));
    }
    Ok(())
}

fn running_action(arena: &Arena, running: &RunningAction) -> bhv_running_action {
    let arguments = running.arguments();
    bhv_running_action {
        ticket: running.ticket.0,
        name: arena.text(&running.name),
        arguments: arena.map(arguments.iter().map(|(name, value)| (name.clone(), value.clone())).collect()),
        action: running.action.0,
        kind: running.kind as bhv_call_kind,
    }
}
