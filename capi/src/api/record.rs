//! Recording
//!
//! A recording holds the program, the state, and all that the host gives afterwards. `behavior replay` plays
//! it with no game attached. While it is off it costs nothing. None of this may be called from a callback.

use super::*;
use crate::boundary::enter;

/// Begins to record, in place of any recording so far. Every `hash_interval` ticks it adds a state hash, which
/// costs about as much as a save, and by which a replay checks itself; with 0, only at the end.
///
/// A recording stops growing when it passes the memory limit, and stays usable up to there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_start_recording(
    runtime: *mut bhv_runtime,
    hash_interval: u32,
) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.core().start_recording(hash_interval)?))
}

/// Gives the recording so far. Recording goes on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_recording(runtime: *mut bhv_runtime, out: *mut bhv_bytes) -> bhv_status {
    enter(runtime, |runtime| {
        let recording = runtime.core().recording()?;
        runtime.lend(out, |arena| arena.file(recording))
    })
}

/// Stops recording, if it is on, and discards the recording.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_stop_recording(runtime: *mut bhv_runtime) -> bhv_status {
    enter(runtime, |runtime| Ok(runtime.core().stop_recording()?))
}
