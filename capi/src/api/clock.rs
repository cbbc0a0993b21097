//! Time
//!
//! Time moves only when the host ticks.

use behavior_runtime::{Calendar, Time};

use super::*;
use crate::boundary::{Failure, Options, Out, enter, status_of};

/// What the game clock shows. Schedules and triggers follow it; timers do not. An empty part matches nothing.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_calendar {
    /// The `sizeof` this struct.
    pub size: u32,
    /// From 1, or 0 for none.
    pub day_of_month: u32,
    /// Seconds since midnight.
    pub time: f64,
    /// Calendar seconds per second of ticks: 1 by default, and 0 stops it.
    pub rate: f64,
    /// The day of the week, such as "monday".
    pub day: bhv_string,
    /// The month, such as "june".
    pub month: bhv_string,
    /// The season, which only the host changes.
    pub season: bhv_string,
}

// SAFETY: it has the required shape.
unsafe impl Options for bhv_calendar {}

impl Default for bhv_calendar {
    fn default() -> Self {
        let none = bhv_string::default();
        Self { size: 0, day_of_month: 0, time: 0.0, rate: 1.0, day: none, month: none, season: none }
    }
}

/// Fills `out`, whose `sizeof` is `size`, with the defaults: midnight, and no date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_calendar_default(out: *mut bhv_calendar, size: u32) -> bhv_status {
    status_of(|| bhv_calendar::default().write(out, size))
}

/// Fills `out`, whose `sizeof` is `size`, with the game calendar.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_calendar(
    runtime: *mut bhv_runtime,
    out: *mut bhv_calendar,
    size: u32,
) -> bhv_status {
    enter(runtime, |runtime| {
        let (calendar, mut shown) = (runtime.core().calendar(), bhv_calendar::default());
        runtime.lend(&mut shown, |arena| bhv_calendar {
            size,
            day_of_month: calendar.day_of_month.unwrap_or_default().into(),
            time: calendar.time.seconds().max(0.0),
            rate: calendar.rate,
            day: arena.optional_text(calendar.day.as_ref()),
            month: arena.optional_text(calendar.month.as_ref()),
            season: arena.optional_text(calendar.season.as_ref()),
        })?;
        shown.write(out, size)
    })
}

/// Sets the game calendar.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_set_calendar(
    runtime: *mut bhv_runtime,
    calendar: *const bhv_calendar,
) -> bhv_status {
    enter(runtime, |runtime| {
        let given = bhv_calendar::read(calendar)?.ok_or_else(|| Failure::null("calendar"))?;
        let calendar = Calendar {
            // What cannot be converted becomes something that the runtime refuses.
            time: if given.time.is_nan() { Time::NEVER } else { Time::from_seconds(given.time) },
            day_of_month: (given.day_of_month != 0).then(|| given.day_of_month.try_into().unwrap_or(u8::MAX)),
            day: given.day.read_optional("day")?,
            month: given.month.read_optional("month")?,
            season: given.season.read_optional("season")?,
            rate: given.rate,
        };
        Ok(runtime.core().set_calendar(calendar)?)
    })
}

/// Gives the number of the tick in progress or else the last, from 1, and the seconds that all finished
/// ticks have lasted. Either out pointer may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_time(
    runtime: *mut bhv_runtime,
    out_tick: *mut u64,
    out_seconds: *mut f64,
) -> bhv_status {
    enter(runtime, |runtime| {
        Out::optional(out_tick).put(runtime.core().tick_number())?;
        Out::optional(out_seconds).put(runtime.core().now().seconds())
    })
}
