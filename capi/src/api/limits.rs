//! Limits

use behavior_runtime::Limits;

use super::*;
use crate::boundary::{Options, Result, status_of};

/// The bounds on loading and running. Passing one is an error that names it. A field of 0 has its default.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_limits {
    /// The `sizeof` this struct.
    pub size: u32,
    /// Depth of trees, expressions and values, after includes: 128. The stack that a call needs grows with it.
    pub nesting: u32,
    /// Bytes in one source file: 16 MiB.
    pub source_bytes: u64,
    /// Nodes in one declaration, after includes and YAML aliases: 1,000,000.
    pub nodes: u64,
    /// Steps of one agent in one tick: 1,000,000.
    pub steps: u64,
    /// Bytes in one value: 16 MiB.
    pub value_bytes: u64,
    /// Events waiting for one agent: 65,536.
    pub queued_events: u64,
    /// Bytes in all the values that one runtime stores: 512 MiB.
    pub memory_bytes: u64,
}

// SAFETY: it has the required shape.
unsafe impl Options for bhv_limits {}

/// Fills `out`, whose `sizeof` is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_limits_default(out: *mut bhv_limits, size: u32) -> bhv_status {
    let limits = Limits::default();
    let defaults = bhv_limits {
        size,
        nesting: limits.nesting as u32,
        source_bytes: limits.source_bytes as u64,
        nodes: limits.nodes as u64,
        steps: limits.steps as u64,
        value_bytes: limits.value_bytes as u64,
        queued_events: limits.queued_events as u64,
        memory_bytes: limits.memory_bytes as u64,
    };
    status_of(|| defaults.write(out, size))
}

pub(crate) unsafe fn read_limits(given: *const bhv_limits) -> Result<Limits> {
    let (given, defaults) = (bhv_limits::read_or_default(given)?, Limits::default());
    let or = |given: u64, default| if given == 0 { default } else { given.try_into().unwrap_or(usize::MAX) };
    Ok(Limits {
        nesting: or(given.nesting.into(), defaults.nesting),
        source_bytes: or(given.source_bytes, defaults.source_bytes),
        nodes: or(given.nodes, defaults.nodes),
        steps: or(given.steps, defaults.steps),
        value_bytes: or(given.value_bytes, defaults.value_bytes),
        queued_events: or(given.queued_events, defaults.queued_events),
        memory_bytes: or(given.memory_bytes, defaults.memory_bytes),
    })
}
