//! Crowds
//!
//! A crowd is many agents of one spawnable, ticked together by column. The host promises that their inputs
//! hold still within a tick. Their calls interleave in a fixed order, which is not spawn order. A member is
//! an agent like any other; its index is its row in the host's arrays, and at first its user value.

use behavior_runtime::CrowdId;

use super::*;
use crate::boundary::{Out, enter, slice};

/// An array of crowds.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_crowds {
    /// The first crowd.
    pub items: *const bhv_crowd,
    /// The number of crowds.
    pub count: u32,
}

/// Makes an empty crowd, which ticks where a lone agent spawned now would. Of `options`, which may be null,
/// only the key, the flow and the life arcs apply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_crowd_create(
    runtime: *mut bhv_runtime,
    spawnable: bhv_string,
    options: *const bhv_spawn_options,
    out: *mut bhv_crowd,
) -> bhv_status {
    enter(runtime, |runtime| {
        let out = Out::required(out, "out")?;
        out.put(runtime.core().create_crowd(spawnable.read("spawnable")?, &read_spawn_options(options)?)?.0)
    })
}

/// Despawns all members, and ends the crowd.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_crowd_destroy(runtime: *mut bhv_runtime, crowd: bhv_crowd) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.core().destroy_crowd(CrowdId(crowd))?))
}

/// Adds `count` members, each at the lowest free index. `keys` and `out_agents` are null, or have an element
/// for each. After an error, the members that were added before it stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_crowd_add(
    runtime: *mut bhv_runtime,
    crowd: bhv_crowd,
    count: u32,
    keys: *const u64,
    out_agents: *mut bhv_agent,
) -> bhv_status {
    enter(runtime, |runtime| {
        let keys = if keys.is_null() { None } else { Some(slice(keys, count, "keys")?) };
        let mut next = out_agents;
        Ok(runtime.core().add_members(CrowdId(crowd), count, keys, |member| {
            if !next.is_null() {
                next.write(member.id().0);
                next = next.add(1);
            }
        })?)
    })
}

/// Gives the member at `index`. Despawning a member frees its index, and moves no other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_crowd_member(
    runtime: *mut bhv_runtime,
    crowd: bhv_crowd,
    index: u32,
    out: *mut bhv_agent,
) -> bhv_status {
    enter(runtime, |runtime| {
        Out::required(out, "out")?.put(runtime.core().member(CrowdId(crowd), index)?.id().0)
    })
}

/// Lists the members by rising index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_crowd_members(
    runtime: *mut bhv_runtime,
    crowd: bhv_crowd,
    out: *mut bhv_agents,
) -> bhv_status {
    enter(runtime, |runtime| {
        let members: Vec<_> = runtime.core().members(CrowdId(crowd))?.collect();
        runtime.lend(out, |arena| bhv_agents::new(arena, &members))
    })
}

/// Gives the host's lasting name for a crowd, which is saved with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_crowd_key(
    runtime: *mut bhv_runtime,
    crowd: bhv_crowd,
    out: *mut u64,
) -> bhv_status {
    enter(runtime, |runtime| Out::required(out, "out")?.put(runtime.core().crowd_key(CrowdId(crowd))?))
}

/// Lists all crowds in the order of their turns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_crowds(runtime: *mut bhv_runtime, out: *mut bhv_crowds) -> bhv_status {
    enter(runtime, |runtime| {
        runtime.lend(out, |arena| {
            let (items, count) = arena.array(runtime.core().crowds().into_iter().map(|crowd| crowd.0));
            bhv_crowds { items, count }
        })
    })
}
