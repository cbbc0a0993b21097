//! Events
//!
//! Behaviors tell the host what happened through events, of the kinds that it asks for. The host posts named
//! events of its own, which ABML flows handle.

use std::cell::RefCell;
use std::ffi::c_void;

use behavior_runtime::{Event, EventKinds, List, Message, Runtime, Text, Value, What};

use super::*;
use crate::boundary::{Arena, Failure, Out, Result, enter};

/// One kind of event, or several joined with `|`.
pub type bhv_event_kind = u32;
/// A run-time error that nothing handled: `text` is the message, and `origin` the place.
pub const BHV_EVENT_ERROR: bhv_event_kind = 1 << 0;
/// A root tree, a root flow or a cutscene ended with `outcome`, and returned `value`.
pub const BHV_EVENT_DONE: bhv_event_kind = 1 << 1;
/// The life arc `source` entered the state `text`.
pub const BHV_EVENT_STATE: bhv_event_kind = 1 << 2;
/// The block in force in the schedule `source` is now `text`, which is empty for none.
pub const BHV_EVENT_BLOCK: bhv_event_kind = 1 << 3;
/// A flow logged `text` at the level `source`.
pub const BHV_EVENT_LOG: bhv_event_kind = 1 << 4;
/// The channel `source` emitted the signal `text`, with `value`.
pub const BHV_EVENT_SIGNAL: bhv_event_kind = 1 << 5;
/// A flow published `value` under the topic `text`.
pub const BHV_EVENT_PUBLISH: bhv_event_kind = 1 << 6;
/// The planner chose the list of flows `value` for the goal `text`.
pub const BHV_EVENT_PLAN: bhv_event_kind = 1 << 7;
/// `value` lists the XABSL options that ran this tick, each as "option/state".
pub const BHV_EVENT_ACTIVE: bhv_event_kind = 1 << 8;
/// The agent is gone, and no callback will see it or its user value again.
pub const BHV_EVENT_DESPAWN: bhv_event_kind = 1 << 9;
/// An error stopped the step `source` of a plan; `text` is the error.
pub const BHV_EVENT_STEP_FAILED: bhv_event_kind = 1 << 10;

/// Something that happened. Its kind says what the fields mean; those that it does not name are empty.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_event {
    /// One kind.
    pub kind: bhv_event_kind,
    /// How something ended.
    pub outcome: bhv_outcome,
    /// The tick it happened in, or else the last one before it.
    pub tick: u64,
    /// Who it happened to, or 0.
    pub agent: bhv_agent,
    /// The agent's user value. If the agent is gone, only its `BHV_EVENT_DESPAWN` has it.
    pub agent_user: u64,
    /// What it came from.
    pub source: bhv_string,
    /// Its name or message.
    pub text: bhv_string,
    /// What it carries.
    pub value: bhv_value,
    /// Its place in the sources.
    pub origin: bhv_origin,
}

/// An array of events.
#[repr(C)]
pub struct bhv_events {
    /// The first event.
    pub items: *const bhv_event,
    /// The number of events.
    pub count: u32,
}

/// Hears of an event as it happens. The event lasts until this returns.
pub type bhv_event_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, runtime: *mut bhv_runtime, event: *const bhv_event)>;

/// Chooses the kinds of event that the host gets; at first, errors alone. The others cost nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_subscribe(
    runtime: *mut bhv_runtime,
    kinds: bhv_event_kind,
) -> bhv_status {
    enter(runtime, |runtime| {
        let known = EventKinds::from_bits(kinds).ok_or_else(|| Failure::bad_enum("bhv_event_kind", kinds))?;
        runtime.core().subscribe(known);
        Ok(())
    })
}

/// Sends events to `listener`, or with null to the buffer, where they go at first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_set_listener(
    runtime: *mut bhv_runtime,
    listener: bhv_event_fn,
    user: *mut c_void,
    finalize: bhv_finalize_fn,
) -> bhv_status {
    enter(runtime, |runtime| {
        Owner::bind(runtime, user, finalize, |owner| {
            match listener {
                None => runtime.core().remove_listener(),
                Some(listener) => runtime.core().set_listener(move |core, event| {
                    let runtime = owner.runtime();
                    let send =
                        |arena: &Arena| listener(owner.user, runtime.pointer(), &convert(event, core, arena));
                    runtime.callbacks.with_arena(send);
                }),
            }
            Ok(())
        })
    })
}

/// Takes all events that were buffered since the last drain. They last until the next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_drain_events(
    runtime: *mut bhv_runtime,
    out: *mut bhv_events,
) -> bhv_status {
    enter(runtime, |runtime| {
        let (out, core) = (Out::required(out, "out")?, runtime.core());
        let (events, arena) = &mut *runtime.events.0.borrow_mut();
        core.drain_events(events);
        arena.clear();
        let (items, count) = arena.array(events.iter().map(|event| convert(event, core, arena)));
        out.put(bhv_events { items, count })
    })
}

/// Posts an event, which the agent gets in its next turn. One that runs no flows ignores it. `data` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_post(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    name: bhv_string,
    data: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.agent(agent)?.post(read_message(runtime, name, data)?)?))
}

/// Posts an event to every agent. One whose queue is full misses it, which gives `BHV_ERROR_LIMIT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_broadcast(
    runtime: *mut bhv_runtime,
    name: bhv_string,
    data: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.core().broadcast(&read_message(runtime, name, data)?)?))
}

/// The events that the host last drained.
#[derive(Default)]
pub(crate) struct EventBuffer(RefCell<(Vec<Event>, Arena)>);

unsafe fn read_message(runtime: &bhv_runtime, name: bhv_string, data: *const bhv_value) -> Result<Message> {
    let data = bhv_value::read_optional(data, runtime.core().limits(), "data")?;
    Ok(Message { name: name.read("name")?.into(), data })
}

fn convert(event: &Event, core: &Runtime, arena: &Arena) -> bhv_event {
    let new = |kind: bhv_event_kind, source: Option<&Text>, text: Option<&Text>, value: Value| bhv_event {
        kind,
        outcome: BHV_FAILURE,
        tick: event.tick,
        agent: event.agent.0,
        agent_user: core.agent(event.agent).map_or(0, |agent| agent.user()),
        source: arena.optional_text(source),
        text: arena.optional_text(text),
        value: arena.value(value),
        origin: bhv_origin::default(),
    };
    let list = |list: &List| Value::List(list.clone());
    match &event.what {
        What::Error(fault) => bhv_event {
            text: arena.copy(fault.message()),
            origin: fault.origin().map(|origin| arena.origin(origin)).unwrap_or_default(),
            ..new(BHV_EVENT_ERROR, None, None, Value::Null)
        },
        What::Done { status, value } => {
            bhv_event { outcome: *status as bhv_outcome, ..new(BHV_EVENT_DONE, None, None, value.clone()) }
        }
        What::State { machine, state } => new(BHV_EVENT_STATE, Some(machine), Some(state), Value::Null),
        What::Block { schedule, name } => new(BHV_EVENT_BLOCK, Some(schedule), name.as_ref(), Value::Null),
        What::Log { level, message } => new(BHV_EVENT_LOG, Some(level), Some(message), Value::Null),
        What::Signal { channel, name, payload } => {
            new(BHV_EVENT_SIGNAL, Some(channel), Some(name), payload.clone())
        }
        What::Publish { topic, payload } => new(BHV_EVENT_PUBLISH, None, Some(topic), payload.clone()),
        What::Plan { goal, steps } => new(BHV_EVENT_PLAN, None, Some(goal), list(steps)),
        What::StepFailed { flow, message } => {
            new(BHV_EVENT_STEP_FAILED, Some(flow), Some(message), Value::Null)
        }
        What::Active { states } => new(BHV_EVENT_ACTIVE, None, None, list(states)),
        What::Despawn { user } => {
            bhv_event { agent_user: *user, ..new(BHV_EVENT_DESPAWN, None, None, Value::Null) }
        }
    }
}
