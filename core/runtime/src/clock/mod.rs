//! The one clock: ticks, elapsed time and the game calendar. It moves only when the host ticks.

mod calendar;
mod time;

use std::cell::{Cell, Ref, RefCell};

pub use calendar::{Calendar, DAYS, MONTHS};
pub use time::Time;

use crate::record::Order;
use crate::{Error, ErrorKind, Runtime, Text};

#[derive(Default)]
pub(crate) struct Clock {
    pub tick: Cell<u64>,
    pub now: Cell<Time>,
    pub calendar: RefCell<Calendar>,
    /// Changes at midnight and when the host sets the calendar, so that what follows from the date is kept.
    pub calendar_version: Cell<u64>,
}

impl Clock {
    pub fn advance(&self, length: Time, week: &[Text]) {
        self.now.set(self.now.get() + length);
        if self.calendar.borrow_mut().advance(length, week) {
            self.calendar_version.update(|version| version + 1);
        }
    }
}

impl Runtime {
    /// The number of the tick in progress, or else of the last one. Ticks count from 1.
    #[inline]
    pub fn tick_number(&self) -> u64 {
        self.clock.tick.get()
    }

    /// The time of the tick in progress, or else of the next one. The first tick is at zero.
    #[inline]
    pub fn now(&self) -> Time {
        self.clock.now.get()
    }

    /// The game calendar. Let go of it before ticking or setting it.
    pub fn calendar(&self) -> Ref<'_, Calendar> {
        self.clock.calendar.borrow()
    }

    /// Sets the game calendar. Timers do not follow it.
    pub fn set_calendar(&self, calendar: Calendar) -> Result<(), Error> {
        self.record(|| Order::SetCalendar(calendar.clone()));
        calendar.validate().map_err(|cause| Error::new(ErrorKind::InvalidArgument, cause))?;
        let in_use = |_| Error::new(ErrorKind::Busy, "the calendar is being read");
        *self.clock.calendar.try_borrow_mut().map_err(in_use)? = calendar;
        self.clock.calendar_version.update(|version| version + 1);
        self.wake_all();
        Ok(())
    }
}
