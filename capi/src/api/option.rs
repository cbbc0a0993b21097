//! XABSL: options
//!
//! Input symbols bind as inputs or functions, basic behaviors as actions, and outputs as writable arrays.
//! Getters and arrays hold an enum as its position. Values hold its name, and may be set to either.

use super::*;
use crate::boundary::enter;

/// One run of an option in an agent's last turn.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_active_option {
    /// The option's name.
    pub option: bhv_string,
    /// Its state after deciding.
    pub state: bhv_string,
    /// The seconds that the option has been active.
    pub option_time: f64,
    /// The seconds that it has been in that state.
    pub state_time: f64,
    /// How many calls it is below its root.
    pub depth: u32,
    /// 1 if the state is a target state, else 0.
    pub is_target: u32,
}

/// An array of active options.
#[repr(C)]
pub struct bhv_active_options {
    /// The first option.
    pub items: *const bhv_active_option,
    /// The number of options.
    pub count: u32,
}

/// Lists the options that ran in an agent's last turn, in the order in which they were entered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_activation_path(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_active_options,
) -> bhv_status {
    enter(runtime, |runtime| {
        let path = runtime.agent(agent)?.activation_path();
        runtime.lend(out, |arena| {
            let (items, count) = arena.array(path.iter().map(|active| bhv_active_option {
                option: arena.text(&active.option),
                state: arena.text(&active.state),
                option_time: active.option_time.seconds(),
                state_time: active.state_time.seconds(),
                depth: active.depth,
                is_target: active.is_target.into(),
            }));
            bhv_active_options { items, count }
        })
    })
}

/// Names the option that an agent's next turn starts in. The name is empty unless it was spawned from XABSL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_root_option(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    out: *mut bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| {
        let root = runtime.agent(agent)?.root_option();
        runtime.lend(out, |arena| arena.optional_text(root))
    })
}

/// From its next turn on, an agent runs the option `name` as its root, or that of the XABSL agent `name`.
/// Variables keep their values, and what is still called goes on undisturbed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_agent_set_root_option(
    runtime: *mut bhv_runtime,
    agent: bhv_agent,
    name: bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.agent(agent)?.set_root_option(name.read("name")?)?))
}

/// Lists by position the elements of the enum that the symbol `name` has; or if `parameter` is not empty,
/// that parameter of the input, basic behavior or option `name`. There are none for any other type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_enum_labels(
    runtime: *mut bhv_runtime,
    name: bhv_string,
    parameter: bhv_string,
    out: *mut bhv_strings,
) -> bhv_status {
    enter(runtime, |runtime| {
        let (name, parameter) = (name.read("name")?, parameter.read_optional("parameter")?);
        let labels = runtime.core().program().options.labels_of(name, parameter.as_deref());
        runtime.lend(out, |arena| arena.texts(labels.iter()))
    })
}
