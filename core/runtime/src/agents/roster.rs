//! The order of turns, and sleep.
//!
//! A turn that changes nothing and reads nothing of the host's would go the same way next time. So the
//! agent sleeps until a timer that it looked at runs out, or something wakes it: a write to its variables,
//! an event, a completion. Sleep cannot be seen in a trace, and is not saved.

use std::cell::{Cell, RefCell};

use super::{Agent, AgentId, Bits, CrowdId};
use crate::{Runtime, Time};

/// Who takes a turn at one position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Seat {
    Lone(AgentId),
    Crowd(CrowdId),
}

#[derive(Default)]
pub(crate) struct Roster {
    /// Borrowed for the whole of a tick.
    seating: RefCell<Seating>,
    /// Spawned since the last tick began.
    newcomers: RefCell<Vec<Seat>>,
    /// Crowd members that callbacks added, and that do not tick yet.
    new_members: RefCell<Vec<AgentId>>,
    /// How many seats, taken or promised, belong to someone who is gone.
    abandoned: Cell<usize>,
    must_wake_all: Cell<bool>,
}

#[derive(Default)]
struct Seating {
    /// `None` where a lone agent has left.
    seats: Vec<Cell<Option<Seat>>>,
    awake: Bits,
    /// When each sleeper must wake.
    alarms: Vec<Cell<Time>>,
    /// For each word of `awake`, a time no later than any of its alarms.
    earliest: Vec<Cell<Time>>,
}

impl Roster {
    pub fn add(&self, seat: Seat) {
        self.newcomers.borrow_mut().push(seat);
    }

    pub fn add_member(&self, member: AgentId) {
        self.new_members.borrow_mut().push(member);
    }

    pub fn abandon_one(&self) {
        self.abandoned.update(|count| count + 1);
    }
}

impl Seating {
    fn push(&mut self, runtime: &Runtime, seat: Seat) {
        let position = self.seats.len();
        match seat {
            Seat::Lone(id) => match runtime.agent(id) {
                Ok(agent) => agent.group.seat.put(agent.row, position as u32 + 1),
                Err(_) => return runtime.population.roster.abandoned.update(|count| count.saturating_sub(1)),
            },
            Seat::Crowd(id) if runtime.crowd(id).is_ok() => {}
            Seat::Crowd(_) => {
                return runtime.population.roster.abandoned.update(|count| count.saturating_sub(1));
            }
        }
        if position.is_multiple_of(64) {
            self.awake.words.push(Cell::new(0));
            self.earliest.push(Cell::new(Time::NEVER));
        }
        self.seats.push(Cell::new(Some(seat)));
        self.alarms.push(Cell::new(Time::NEVER));
        self.awake.set(position, true);
    }

    fn wake_all(&self) {
        self.awake.words.iter().for_each(|word| word.set(u64::MAX));
        if let Some(last) = self.awake.words.last() {
            last.set(u64::MAX >> (self.awake.words.len() * 64 - self.seats.len()));
        }
    }

    #[cold]
    fn ring_alarms(&self, word: usize, now: Time) {
        let mut earliest = Time::NEVER;
        for (position, alarm) in self.alarms.iter().enumerate().skip(word * 64).take(64) {
            if alarm.get() <= now {
                alarm.set(Time::NEVER);
                self.awake.set(position, true);
            }
            earliest = earliest.min(alarm.get());
        }
        self.earliest[word].set(earliest);
    }

    fn sleep(&self, position: usize, until: Time) {
        self.awake.set(position, false);
        self.alarms[position].set(until);
        self.earliest[position / 64].update(|earliest| earliest.min(until));
    }
}

impl Agent<'_> {
    /// Frees a lone agent's place in the order.
    pub(super) fn leave_seat(self) {
        let roster = &self.runtime.population.roster;
        roster.abandon_one();
        if let Some(position) = self.group.seat.take(self.row).checked_sub(1) {
            roster.seating.borrow().seats[position as usize].set(None);
        }
    }

    /// Sees to it that the agent takes its next turn. Whatever changes an agent from outside must call this.
    #[inline]
    pub(crate) fn wake(self) {
        self.stay_awake();
        if let Some(position) = self.group.seat.get(self.row).checked_sub(1) {
            self.runtime.population.roster.seating.borrow().awake.set(position as usize, true);
        }
    }
}

impl Runtime {
    /// Wakes every agent, after a change that any of them might notice.
    pub(crate) fn wake_all(&self) {
        self.turn.stay_awake();
        self.population.roster.must_wake_all.set(true);
    }

    /// The lone agents and crowds, in the order of their turns.
    pub(crate) fn seats(&self) -> Vec<Seat> {
        let roster = &self.population.roster;
        let is_present = |seat: &Seat| match *seat {
            Seat::Lone(id) => self.agent(id).is_ok(),
            Seat::Crowd(id) => self.crowd(id).is_ok(),
        };
        let (seating, newcomers) = (roster.seating.borrow(), roster.newcomers.borrow());
        seating
            .seats
            .iter()
            .filter_map(Cell::get)
            .chain(newcomers.iter().copied())
            .filter(is_present)
            .collect()
    }

    pub(crate) fn tick_roster(&self) {
        self.seat_newcomers();
        let roster = &self.population.roster;
        let seating = roster.seating.borrow();
        let now = self.now();
        // Waking all takes a pass over the roster, so it is done once; from then on this tick passes no one.
        let mut skips_none = false;
        for (word, (awake, earliest)) in seating.awake.words.iter().zip(&seating.earliest).enumerate() {
            if earliest.get() <= now {
                seating.ring_alarms(word, now);
            }
            let mut ahead = u64::MAX;
            loop {
                if roster.must_wake_all.get() && !skips_none {
                    seating.wake_all();
                    // A change from before the tick is seen by all in it; a later one is not by those before.
                    skips_none = word > 0 || ahead != u64::MAX;
                    roster.must_wake_all.set(skips_none);
                }
                let waiting = awake.get() & ahead;
                if waiting == 0 {
                    break;
                }
                let bit = waiting.trailing_zeros();
                ahead = (u64::MAX << bit) << 1;
                self.take_seat_turn(&seating, word * 64 + bit as usize);
            }
        }
    }

    #[inline(always)]
    fn take_seat_turn(&self, seating: &Seating, position: usize) {
        let id = match seating.seats[position].get() {
            Some(Seat::Lone(id)) => id,
            Some(Seat::Crowd(id)) => return self.tick_crowd(id),
            None => return seating.sleep(position, Time::NEVER),
        };
        match self.row_at(id.index()).filter(|agent| agent.group.ticking.get(agent.row)) {
            None => seating.sleep(position, Time::NEVER),
            Some(agent) if agent.is_due() => {
                agent.take_turn();
                if let Some(until) = self.turn.sleep() {
                    seating.sleep(position, until + agent.group.lag.get(agent.row));
                }
            }
            Some(_) => {}
        }
    }

    fn seat_newcomers(&self) {
        let roster = &self.population.roster;
        let mut seating = roster.seating.borrow_mut();
        if roster.abandoned.get() > seating.seats.len() / 2 + 32 {
            for seat in std::mem::take(&mut *seating).seats {
                match seat.get() {
                    Some(seat) => seating.push(self, seat),
                    None => roster.abandoned.update(|count| count.saturating_sub(1)),
                }
            }
        }
        for seat in roster.newcomers.borrow_mut().drain(..) {
            seating.push(self, seat);
        }
        for member in roster.new_members.borrow_mut().drain(..).filter_map(|id| self.agent(id).ok()) {
            member.group.ticking.set(member.row, !member.is_paused());
        }
    }
}
