//! Variables
//!
//! Each agent has its own, and reads the world's where it has none of that name.

use super::*;
use crate::boundary::enter;

/// Reads a variable as the agent's behaviors see it: its own or an input, else the world's, else null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_get(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    name: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, runtime.agent(agent)?.get(name.read("name")?)?))
}

/// Writes an agent's variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_set(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    name: bhv_string,
    value: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        let value = runtime.read(value, "value")?;
        Ok(runtime.agent(agent)?.set(name.read("name")?, value)?)
    })
}

/// Gives an agent's own variables as a map, in the order of their names. Inputs and computed variables are
/// among them only if `derived` is not 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_variables(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    derived: u32,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, runtime.agent(agent)?.variables(derived != 0)))
}

/// Reads a variable of the world. An unset one is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_world_get(
    runtime: *mut bhv_runtime,
    name: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, runtime.core().world_variable(name.read("name")?)))
}

/// Writes a variable of the world.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_world_set(
    runtime: *mut bhv_runtime,
    name: bhv_string,
    value: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        let value = runtime.read(value, "value")?;
        Ok(runtime.core().set_world_variable(name.read("name")?, value)?)
    })
}

/// Gives the world's variables as a map, in the order of their names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_world_variables(runtime: *mut bhv_runtime, out: *mut bhv_value) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, runtime.core().world_variables()))
}
