//! Cron schedules on the game calendar.

use serde::{Deserialize, Serialize};

use crate::TimeOfDay;

/// The minutes that a five-field cron expression picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cron {
    /// From 0 to 59.
    pub minutes: CronField,
    /// From 0 to 23.
    pub hours: CronField,
    /// From 1 to 31.
    pub days_of_month: CronField,
    /// From 1 to 12.
    pub months: CronField,
    /// From 0, Sunday, to 6.
    pub days_of_week: CronField,
}

/// The values that a field allows, a bit for each; `None` for `*`, which also allows an unset one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CronField(pub Option<u64>);

/// A day as cron numbers it. A part that the calendar has not set is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CronDay {
    /// From 1.
    pub day_of_month: Option<u32>,
    /// From 1.
    pub month: Option<u32>,
    /// From 0, Sunday.
    pub day_of_week: Option<u32>,
}

impl CronField {
    fn allows(self, value: Option<u32>) -> bool {
        self.0.is_none_or(|bits| {
            value.and_then(|value| bits.checked_shr(value)).is_some_and(|bits| bits & 1 == 1)
        })
    }
}

impl Cron {
    /// Whether it picks the minute of `day` that `time` lies in.
    pub fn matches(&self, day: CronDay, time: TimeOfDay) -> bool {
        self.minutes.allows(Some(time.minute())) && self.hours.allows(Some(time.hour())) && self.picks(day)
    }

    fn picks(&self, day: CronDay) -> bool {
        let by_date = self.days_of_month.allows(day.day_of_month);
        let by_week = self.days_of_week.allows(day.day_of_week);
        let either_will_do = self.days_of_month.0.is_some() && self.days_of_week.0.is_some();
        self.months.allows(day.month) && if either_will_do { by_date || by_week } else { by_date && by_week }
    }
}
