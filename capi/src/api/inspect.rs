//! Inspecting agents

use super::*;
use crate::boundary::enter;

/// A node of a tree, a state, a flow or an action at which an agent is, or what holds such.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_place {
    /// Its id, which outlasts edits elsewhere.
    pub id: bhv_string,
    /// Its keyword, such as `choose`, `action`, `life_arc`, `option`, `state`, `flow` or `channel`.
    pub kind: bhv_string,
    /// Its name or label, which may be empty.
    pub name: bhv_string,
    /// The source that it was written in.
    pub file: bhv_string,
    /// The line there, from 1.
    pub line: u32,
    /// How many places it is inside of, within its behavior.
    pub depth: u32,
}

/// An array of places.
#[repr(C)]
pub struct bhv_places {
    /// The first place.
    pub items: *const bhv_place,
    /// The number of places.
    pub count: u32,
}

/// Lists where an agent of any language is, each place after the one that holds it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_places(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_places,
) -> bhv_status {
    enter(runtime, |runtime| {
        let places = runtime.agent(agent)?.places();
        runtime.lend(out, |arena| {
            let (items, count) = arena.array(places.iter().map(|place| bhv_place {
                id: arena.text(&place.id),
                kind: arena.text(&place.kind.into()),
                name: arena.optional_text(place.name.as_ref()),
                file: arena.text(&place.origin.file),
                line: place.origin.line,
                depth: place.depth,
            }));
            bhv_places { items, count }
        })
    })
}
