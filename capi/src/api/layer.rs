//! ABML: layers
//!
//! An agent's layers are documents that share its variables, and whose intents compete.

use behavior_runtime::flow::{LayerOptions, LayerStatus};
use behavior_runtime::program::flow::{Category, Rank};

use super::*;
use crate::boundary::{Arena, Failure, Options, enter, status_of};

/// The first thing by which a layer's intents rank. The higher wins.
pub type bhv_category = u32;
/// `base`
pub const BHV_CATEGORY_BASE: bhv_category = 0;
/// `cultural`
pub const BHV_CATEGORY_CULTURAL: bhv_category = 1;
/// `professional`
pub const BHV_CATEGORY_PROFESSIONAL: bhv_category = 2;
/// `personal`
pub const BHV_CATEGORY_PERSONAL: bhv_category = 3;
/// `situational`
pub const BHV_CATEGORY_SITUATIONAL: bhv_category = 4;

/// What can be chosen when a layer is added.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_layer_options {
    /// The `sizeof` this struct.
    pub size: u32,
    /// How its intents rank.
    pub category: bhv_category,
    /// How they rank within the category.
    pub priority: f64,
    /// Its name on the agent. If this is empty, the document's id.
    pub id: bhv_string,
    /// If not empty, the flow to start, in place of all that the document would start itself.
    pub flow: bhv_string,
    /// A map of variables' first values, ahead of the document's defaults; or null.
    pub config: *const bhv_value,
}

// SAFETY: it has the required shape.
unsafe impl Options for bhv_layer_options {}

/// How one of an agent's layers stands.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_layer {
    /// Its name on the agent.
    pub id: bhv_string,
    /// Its document's id.
    pub document: bhv_string,
    /// 1 if it takes turns, else 0.
    pub is_on: u32,
    /// How its intents rank.
    pub category: bhv_category,
    /// How they rank within the category.
    pub priority: f64,
    /// The root flows of its runs, oldest first.
    pub flows: bhv_strings,
    /// Its unfinished channels.
    pub channels: bhv_strings,
    /// The plan that it follows.
    pub plan: bhv_plan,
}

/// An array of layers.
#[repr(C)]
pub struct bhv_layers {
    /// The first layer.
    pub items: *const bhv_layer,
    /// The number of layers.
    pub count: u32,
}

/// Fills `out`, whose `sizeof` is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_layer_options_default(out: *mut bhv_layer_options, size: u32) -> bhv_status {
    status_of(|| bhv_layer_options::default().write(out, size))
}

/// Adds the document whose id is `document` as an agent's last layer. `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_add_layer(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    document: bhv_string,
    options: *const bhv_layer_options,
) -> bhv_status {
    enter(runtime, |runtime| {
        let given = bhv_layer_options::read_or_default(options)?;
        let unknown = || Failure::bad_enum("bhv_category", given.category);
        let (_, category) = *Category::ALL.get(given.category as usize).ok_or_else(unknown)?;
        let options = LayerOptions {
            id: given.id.read_optional("id")?,
            rank: Rank { category, priority: given.priority },
            flow: given.flow.read_optional("flow")?,
            config: runtime.read_optional_map(given.config, "config")?,
        };
        Ok(runtime.agent(agent)?.add_layer(document.read("document")?, &options)?)
    })
}

/// Cancels a layer's runs and removes it. The agent's variables stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_remove_layer(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    layer: bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.agent(agent)?.remove_layer(layer.read("layer")?)?))
}

/// Lists an agent's layers in the order they tick. Not from a callback in the agent's own turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_layers(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_layers,
) -> bhv_status {
    enter(runtime, |runtime| {
        let layers = runtime.agent(agent)?.layers()?;
        runtime.lend(out, |arena| {
            let (items, count) = arena.array(layers.iter().map(|layer| convert(layer, arena)));
            bhv_layers { items, count }
        })
    })
}

fn convert(layer: &LayerStatus, arena: &Arena) -> bhv_layer {
    bhv_layer {
        id: arena.text(&layer.id),
        document: arena.text(&layer.document),
        is_on: layer.is_on.into(),
        category: layer.rank.category as bhv_category,
        priority: layer.rank.priority,
        flows: arena.texts(layer.flows.iter()),
        channels: arena.texts(layer.channels.iter()),
        plan: bhv_plan::new(arena, layer.plan.as_ref()),
    }
}
