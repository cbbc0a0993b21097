//! ABML: flows, cutscenes and plans
//!
//! These are for agents that were spawned from ABML. `layer` names one of the agent's layers; if it is empty,
//! the first that has the flow, the channels or the goal is meant. What is stopped is cancelled at once, and
//! what is started runs from the agent's next turn. In the agent's own turn, a change waits until that ends.
//!
//! A `choice` is an awaited action, whose result is an index into its "options", or one of them. So is a
//! `qte`, whose result is false if the player missed.

use behavior_runtime::flow::PlanStatus;

use super::*;
use crate::boundary::{Arena, enter};

/// A plan in progress. All of it is empty if there is none.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_plan {
    /// The goal that it is for.
    pub goal: bhv_string,
    /// The step that is running, if one is.
    pub step: bhv_string,
    /// The steps that have not started.
    pub remaining: bhv_strings,
}

/// Starts a flow, in place of any run that keeps it busy. `arguments` is a map, or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_start_flow(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    layer: bhv_string,
    flow: bhv_string,
    arguments: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        let (layer, flow) = (layer.read_optional("layer")?, flow.read("flow")?);
        Ok(runtime.agent(agent)?.start_flow(
            layer.as_deref(),
            flow,
            runtime.read_optional_map(arguments, "arguments")?,
        )?)
    })
}

/// Cancels the runs that began in a flow, or are rooted in it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_stop_flow(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    layer: bhv_string,
    flow: bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| {
        Ok(runtime.agent(agent)?.stop_flow(layer.read_optional("layer")?.as_deref(), flow.read("flow")?)?)
    })
}

/// Plays a layer's channels from their start. `arguments` is a map, or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_start_cutscene(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    layer: bhv_string,
    arguments: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        let arguments = runtime.read_optional_map(arguments, "arguments")?;
        Ok(runtime.agent(agent)?.start_cutscene(layer.read_optional("layer")?.as_deref(), arguments)?)
    })
}

/// Cancels a layer's channels.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_stop_cutscene(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    layer: bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| {
        Ok(runtime.agent(agent)?.stop_cutscene(layer.read_optional("layer")?.as_deref())?)
    })
}

/// Gives the entries of one type in the `options` of an agent's documents, evaluated now, each as a map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_options(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    kind: bhv_string,
    out: *mut bhv_list,
) -> bhv_status {
    enter(runtime, |runtime| {
        let options = runtime.agent(agent)?.options(kind.read("kind")?)?;
        runtime.lend(out, |arena| arena.list(options))
    })
}

/// Gives the plan of the first layer that has one. Not from a callback in the agent's own turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_plan(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_plan,
) -> bhv_status {
    enter(runtime, |runtime| {
        let plan = runtime.agent(agent)?.plan()?;
        runtime.lend(out, |arena| bhv_plan::new(arena, plan.as_ref()))
    })
}

/// Says why a goal has no plan just now. The text is empty if it has one, or is met. Not from a callback in
/// the agent's own turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_why_no_plan(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    layer: bhv_string,
    goal: bhv_string,
    out: *mut bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| {
        let reason = runtime
            .agent(agent)?
            .why_no_plan(layer.read_optional("layer")?.as_deref(), goal.read("goal")?)?;
        runtime.lend(out, |arena| arena.copy(&reason.unwrap_or_default()))
    })
}

/// Caps the states that all searches for plans expand in one tick, or with 0 lifts the cap. A search that
/// runs out goes on in the next tick.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_set_planning_budget(
    runtime: *mut bhv_runtime,
    states: u32,
) -> bhv_status {
    enter(runtime, |runtime| {
        runtime.core().set_planning_budget((states != 0).then_some(states));
        Ok(())
    })
}

/// Gives a map with the metadata, requirements and services of the document whose id is `document`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_document_about(
    runtime: *mut bhv_runtime,
    document: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        runtime.lend_value(out, runtime.core().document(document.read("document")?)?.about.clone())
    })
}

impl bhv_plan {
    pub(crate) fn new(arena: &Arena, plan: Option<&PlanStatus>) -> Self {
        plan.map_or_else(Self::default, |plan| Self {
            goal: arena.text(&plan.goal),
            step: arena.optional_text(plan.step.as_ref()),
            remaining: arena.texts(plan.remaining.iter()),
        })
    }
}
