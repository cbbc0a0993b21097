//! What `behavior.h` and `behavior_plugin.h` declare for plugins. The ABI guard keeps these as they are.
#![allow(non_camel_case_types, missing_docs, reason = "the headers name and describe them")]

use std::ffi::c_void;

use super::host::Host;

/// The C API's own definitions.
#[allow(dead_code, reason = "plugins need only some")]
#[path = "../../../capi/src/api/value.rs"]
mod value;

pub use value::*;

pub type bhv_status = u32;
pub const BHV_OK: bhv_status = 0;
pub const BHV_ERROR_INVALID: bhv_status = 2;

pub type bhv_outcome = u32;
pub type bhv_call_fn = unsafe extern "C" fn(*mut c_void, &bhv_call) -> bhv_outcome;
pub type bhv_frame_fn = unsafe extern "C" fn(*mut c_void, f64);
pub type bhv_plugin_open = unsafe extern "C" fn(&bhv_plugin_api) -> bhv_status;

#[repr(C)]
pub struct bhv_call {
    pub runtime: *mut c_void,
    pub agent: u64,
    pub agent_user: u64,
    pub ticket: u64,
    pub name: bhv_string,
    pub arguments: bhv_map,
    pub action: u32,
    pub kind: u16,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_action {
    pub size: u32,
    pub delivery: u32,
    pub start: Option<bhv_call_fn>,
    pub update: Option<bhv_call_fn>,
    pub cancel: Option<unsafe extern "C" fn(*mut c_void, &bhv_call)>,
    pub user: *mut c_void,
    pub finalize: Option<unsafe extern "C" fn(*mut c_void)>,
}

type BindCallback = unsafe extern "C" fn(&Host, bhv_string, Option<bhv_call_fn>, *mut c_void) -> bhv_status;

#[repr(C)]
pub struct bhv_plugin_api {
    pub size: u32,
    pub host: &'static Host,
    pub bind_action: unsafe extern "C" fn(&Host, bhv_string, *const bhv_action) -> bhv_status,
    pub bind_input: BindCallback,
    pub bind_function: BindCallback,
    pub on_frame: extern "C" fn(&Host, Option<bhv_frame_fn>, *mut c_void) -> bhv_status,
    pub set_result: unsafe extern "C" fn(&Host, Option<&bhv_value>) -> bhv_status,
    pub complete: unsafe extern "C" fn(&Host, u64, bhv_outcome, Option<&bhv_value>) -> bhv_status,
}
