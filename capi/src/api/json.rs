//! JSON

use behavior_runtime::Value;

use super::*;
use crate::boundary::{Failure, enter};

/// Reads JSON text as a value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_json_parse(
    runtime: *mut bhv_runtime,
    json: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, parse_json(json)?))
}

/// Writes a value as compact JSON. A time becomes "HH:MM:SS", and a number that is not finite, null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_json_print(
    runtime: *mut bhv_runtime,
    value: *const bhv_value,
    out: *mut bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| {
        let value = runtime.read(value, "value")?;
        let json = serde_json::to_string(&value).map_err(|error| Failure::invalid(error.to_string()))?;
        runtime.lend(out, |arena| arena.copy(&json))
    })
}

pub(crate) unsafe fn parse_json(json: bhv_string) -> crate::boundary::Result<Value> {
    serde_json::from_str(json.read("json")?)
        .map_err(|error| Failure::new(BHV_ERROR_BAD_DATA, format!("bad JSON: {error}")))
}
