//! When triggers fire.

use super::Turn;
use crate::flow::compile::{Scene, Trigger};
use crate::flow::state::{Cause, Firings, Local, Mark};
use crate::{Calendar, Fault, Text, Time, TimeOfDay};

const MINUTE: u32 = 60;
const DAY: u32 = TimeOfDay::END_OF_DAY.0;

impl Trigger {
    /// Whether any of `triggers` fires for the event `name`, which `locals` hold.
    pub fn any_accepts(
        triggers: &[Self],
        name: &Text,
        scene: &Scene,
        locals: &[Local],
    ) -> Result<bool, Fault> {
        triggers
            .iter()
            .try_fold(false, |accepted, trigger| Ok(accepted || trigger.accepts(name, scene, locals)?))
    }

    fn accepts(&self, name: &Text, scene: &Scene, locals: &[Local]) -> Result<bool, Fault> {
        let is_in_time = || self.shows(&scene.agent.runtime.calendar());
        Ok(self.hears(name) && (!self.is_timed() || is_in_time()) && self.condition_holds(scene, locals)?)
    }

    #[inline]
    fn condition_holds(&self, scene: &Scene, locals: &[Local]) -> Result<bool, Fault> {
        self.condition.as_ref().map_or(Ok(true), |condition| condition.holds_leniently(scene, locals))
    }

    /// Whether its schedule and range hold.
    fn shows(&self, calendar: &Calendar) -> bool {
        self.schedule.is_none_or(|cron| cron.matches(calendar))
            && self.time_range.is_none_or(|(start, end)| calendar.time_of_day().is_within(start, end))
    }

    /// Where its range starts, if it fires once for a stay there and not once a minute.
    fn stay_start(&self) -> Option<u32> {
        self.time_range.filter(|_| self.schedule.is_none()).map(|(start, _)| start.0)
    }
}

/// One look at triggers that wait for no event.
pub struct Watch<'a, 's> {
    pub scene: &'a Scene<'s>,
    pub firings: &'a mut Firings,
}

impl Watch<'_, '_> {
    /// Whether any of `triggers` fires. While `may_fire` is false none does, but they still follow the clock.
    #[inline]
    pub fn any_fires(&mut self, triggers: &[Trigger], may_fire: bool) -> Result<bool, Fault> {
        let mut has_fired = false;
        for trigger in triggers.iter().filter(|trigger| trigger.event.is_none()) {
            // Each timed one is asked, so that two that are due together start their flow once.
            has_fired |= match trigger.is_timed() {
                true => self.timed_fires(trigger, may_fire)?,
                false => may_fire && !has_fired && trigger.condition_holds(self.scene, &[])?,
            };
        }
        Ok(has_fired)
    }

    fn timed_fires(&mut self, trigger: &Trigger, may_fire: bool) -> Result<bool, Fault> {
        let agent = self.scene.agent;
        let calendar = agent.runtime.calendar().clone();
        let time = calendar.time_of_day();
        let this_minute = time.0 - time.second();
        let edges = trigger.time_range.into_iter().flat_map(|(start, end)| [start, end]);
        let next_change = edges.filter(|edge| *edge > time).fold(TimeOfDay(this_minute + MINUTE), Ord::min);
        agent.runtime.turn.wake_at(agent.now() + calendar.time_until(next_change));

        let is_showing = trigger.shows(&calendar);
        let minute = trigger.schedule.map(|_| (calendar.day.clone(), calendar.day_of_month, this_minute));
        let is_current = |mark: &Mark| is_showing && mark.minute == minute && agent.now() < mark.expires;
        self.firings.marks.retain(|mark| mark.trigger != trigger.id || is_current(mark));
        let is_due = match is_showing {
            true => self.firings.marks.iter().all(|mark| mark.trigger != trigger.id),
            false => self.has_missed(trigger, &calendar),
        };
        if !(is_due && may_fire && trigger.condition_holds(self.scene, &[])?) {
            return Ok(false);
        }
        if is_showing {
            let since_start = (DAY + time.0 - trigger.stay_start().unwrap_or(this_minute)) % DAY;
            let expires =
                agent.now().deadline(Time::from_seconds(f64::from(DAY - since_start) / calendar.rate));
            self.firings.marks.push(Mark { trigger: trigger.id.clone(), minute, expires });
        }
        agent.stay_awake();
        Ok(true)
    }

    /// Whether the trigger's time came and went during the ticks that the agent skipped.
    fn has_missed(&self, trigger: &Trigger, today: &Calendar) -> bool {
        let agent = self.scene.agent;
        let Some(last_look) = self.firings.last_look else { return false };
        let span = (((agent.now() - last_look).seconds() * today.rate) as u32).min(DAY);
        // Moments are seconds since the midnight that began yesterday.
        let now = DAY + today.time_of_day().0;
        let shows = |moment: u32| {
            let day = if moment < DAY { today.yesterday(&agent.runtime.program.week) } else { today.clone() };
            trigger.shows(&Calendar { time: Time::from_seconds((moment % DAY).into()), ..day })
        };
        match trigger.stay_start() {
            Some(start) => {
                [start, DAY + start].into_iter().any(|at| now - span < at && at <= now && shows(at))
            }
            None => ((now - span) / MINUTE + 1..=now / MINUTE).any(|minute| shows(minute * MINUTE)),
        }
    }
}

impl Firings {
    /// Notes that the triggers have been looked at, if the agent skips ticks.
    pub fn end_look(&mut self, scene: &Scene) {
        let agent = scene.agent;
        self.last_look = (agent.interval() != 1).then(|| {
            agent.stay_awake();
            agent.now()
        });
    }
}

impl Turn<'_> {
    /// Starts the flows whose conditions or times have come, unless a handler is interrupting.
    pub(super) fn fire_triggers(&mut self) {
        let may_fire = !self.layer.live_runs().any(|run| run.cause == Cause::Handler { interrupts: true });
        for (flow, triggers) in &self.unit.self_triggered {
            let may_fire = may_fire && !self.is_over() && self.is_idle(*flow);
            match (Watch { scene: &self.scene, firings: &mut self.layer.firings })
                .any_fires(triggers, may_fire)
            {
                Ok(true) => self.start(*flow, Cause::Trigger, None),
                Ok(false) => {}
                Err(fault) => self.abort(fault),
            }
        }
        self.layer.firings.end_look(&self.scene);
    }
}
