//! Agents
//!
//! Lone agents tick in spawn order, and see each other's writes at once.

use behavior_runtime::{Agent, AgentId, SpawnOptions};

use super::*;
use crate::boundary::{Arena, Failure, Options, Out, Result, enter, status_of};

/// An agent of one runtime. 0 is none. Once the agent is gone its handle is an error, never another agent.
pub type bhv_agent = u64;

/// A crowd of one runtime. 0 is none.
pub type bhv_crowd = u64;

/// An array of agents.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_agents {
    /// The first agent.
    pub items: *const bhv_agent,
    /// The number of agents.
    pub count: u32,
}

/// What can be chosen when an agent is spawned.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_spawn_options {
    /// The `sizeof` this struct.
    pub size: u32,
    /// Its row in the host's arrays.
    pub row: u32,
    /// The value that callbacks get with it, such as a pointer. It is not saved.
    pub user: u64,
    /// The host's lasting name for it, if `has_key`. It is saved, and seeds the agent's random stream.
    pub key: u64,
    /// If 0, its key is the number of agents that were spawned before it.
    pub has_key: u32,
    /// The number of `life_arcs`.
    pub life_arc_count: u32,
    /// For Storybook: life arcs to attach, after those that the sources attach.
    pub life_arcs: *const bhv_string,
    /// If not empty, the id by which behaviors know it. No two live agents share one.
    pub name: bhv_string,
    /// For ABML, if not empty: the flow to start, in place of all that the document would start itself.
    pub flow: bhv_string,
}

// SAFETY: it has the required shape.
unsafe impl Options for bhv_spawn_options {}

/// What an agent is, and how it is set.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_agent_info {
    /// The id by which behaviors know it. It may be empty.
    pub name: bhv_string,
    /// What it was spawned from.
    pub spawnable: bhv_string,
    /// The value that callbacks get with it.
    pub user: u64,
    /// The host's lasting name for it.
    pub key: u64,
    /// Its crowd, or 0.
    pub crowd: bhv_crowd,
    /// Its row in the host's arrays; for a crowd member, its index.
    pub row: u32,
    /// The ticks from one of its turns to the next.
    pub interval: u32,
    /// 1 if it is paused, else 0.
    pub paused: u32,
}

/// Fills `out`, whose `sizeof` is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_spawn_options_default(out: *mut bhv_spawn_options, size: u32) -> bhv_status {
    status_of(|| bhv_spawn_options::default().write(out, size))
}

/// Spawns a lone agent. Its first turn is in the next tick to begin. `options` and `out` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_spawn(
    runtime: *mut bhv_runtime,
    spawnable: bhv_string,
    options: *const bhv_spawn_options,
    out: *mut bhv_agent,
) -> bhv_status {
    enter(runtime, |runtime| {
        let agent = runtime.core().spawn(spawnable.read("spawnable")?, &read_spawn_options(options)?)?;
        Out::optional(out).put(agent.0)
    })
}

/// Cancels the agent's running actions and removes it. From a callback, it finishes a turn in progress,
/// takes no other, and leaves when the outermost call ends; until then its handle works.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_despawn(runtime: *mut bhv_runtime, agent: bhv_agent) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.core().despawn(AgentId(agent))?))
}

/// Despawns every agent and destroys every crowd.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_despawn_all(runtime: *mut bhv_runtime) -> bhv_status {
    enter(runtime, |runtime| {
        runtime.core().despawn_all();
        Ok(())
    })
}

/// Lists all agents, crowd members included, in spawn order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_agents(runtime: *mut bhv_runtime, out: *mut bhv_agents) -> bhv_status {
    enter(runtime, |runtime| runtime.lend(out, |arena| bhv_agents::new(arena, &runtime.core().agents())))
}

/// Finds the agent that was spawned with `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_find(
    runtime: *mut bhv_runtime,
    name: bhv_string,
    out: *mut bhv_agent,
) -> bhv_status {
    enter(runtime, |runtime| {
        let name = name.read("name")?;
        let missing = || Failure::new(BHV_ERROR_NOT_FOUND, format!("no agent is named `{name}`"));
        Out::required(out, "out")?.put(runtime.core().agent_named(name).ok_or_else(missing)?.id().0)
    })
}

/// Describes an agent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_describe(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_agent_info,
) -> bhv_status {
    enter(runtime, |runtime| {
        let agent = runtime.agent(agent)?;
        runtime.lend(out, |arena| bhv_agent_info {
            name: arena.optional_text(agent.name().as_ref()),
            spawnable: arena.text(&agent.spawnable().name),
            user: agent.user(),
            key: agent.key(),
            crowd: agent.crowd().unwrap_or_default().0,
            row: agent.array_row(),
            interval: agent.interval(),
            paused: agent.is_paused().into(),
        })
    })
}

/// Gives the value that callbacks get with the agent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_user(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut u64,
) -> bhv_status {
    enter(runtime, |runtime| Out::required(out, "out")?.put(runtime.agent(agent)?.user()))
}

/// Sets the value that callbacks get with the agent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_set_user(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    user: u64,
) -> bhv_status {
    enter(runtime, |runtime| runtime.agent(agent).map(|agent| agent.set_user(user)))
}

/// Sets a lone agent's row in the host's arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_set_row(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    row: u32,
) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.agent(agent)?.set_array_row(row)?))
}

/// Pauses or resumes an agent. A paused one takes no turns and its timers stand still; its actions stay running.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_set_paused(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    paused: u32,
) -> bhv_status {
    enter(runtime, |runtime| runtime.agent(agent).map(|agent| agent.set_paused(paused != 0)))
}

/// Gives an agent a turn every `ticks` ticks, staggered among agents; with 0, only by `bhv_agent_tick`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_set_interval(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    ticks: u32,
) -> bhv_status {
    enter(runtime, |runtime| runtime.agent(agent).map(|agent| agent.set_interval(ticks)))
}

/// Gives one agent a turn now, even if it is paused. Time does not move. Not from a callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_tick(runtime: *mut bhv_runtime, agent: bhv_agent) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.core().tick_agent(AgentId(agent))?))
}

impl bhv_agents {
    pub(crate) fn new(arena: &Arena, agents: &[Agent]) -> Self {
        let (items, count) = arena.array(agents.iter().map(|agent| agent.id().0));
        Self { items, count }
    }
}

pub(crate) unsafe fn read_spawn_options(given: *const bhv_spawn_options) -> Result<SpawnOptions> {
    let given = bhv_spawn_options::read_or_default(given)?;
    Ok(SpawnOptions {
        name: given.name.read_optional("name")?,
        key: (given.has_key != 0).then_some(given.key),
        user: given.user,
        array_row: given.row,
        flow: given.flow.read_optional("flow")?,
        life_arcs: bhv_string::read_all(given.life_arcs, given.life_arc_count, "life_arcs")?,
    })
}
