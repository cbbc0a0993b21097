//! Finds where edited sources would first act otherwise than the game did.

use super::{Act, Deed, Replay, Unrecorded};
use crate::{Error, What};

/// The first tick in which two replays of one recording part.
#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    /// Its number.
    pub tick: u64,
    /// What the agents that differ did in the game.
    pub recorded: Vec<Act>,
    /// What they do under the edited sources.
    pub edited: Vec<Act>,
    /// What the edited sources asked and the game did not. If it holds an input or a function, `edited` is a
    /// guess.
    pub unrecorded: Vec<Unrecorded>,
}

impl Replay {
    /// Plays this and `edited` side by side, up to the first tick in which any agent's calls or events differ,
    /// or `edited` needs what was not recorded. The order between agents, and the places of errors, do not count.
    pub fn first_difference(&mut self, edited: &mut Replay) -> Result<Option<Difference>, Error> {
        loop {
            let (ours, theirs) = (self.next_tick()?, edited.next_tick()?);
            let Some(tick) = ours.as_ref().or(theirs.as_ref()).map(|tick| tick.number) else {
                return Ok(None);
            };
            let ours = ours.map(|tick| tick.acts).unwrap_or_default();
            let (theirs, unrecorded) = theirs.map(|tick| (tick.acts, tick.unrecorded)).unwrap_or_default();
            let (recorded, edited) = (differing(&ours, &theirs), differing(&theirs, &ours));
            if !(recorded.is_empty() && edited.is_empty() && unrecorded.is_empty()) {
                return Ok(Some(Difference { tick, recorded, edited, unrecorded }));
            }
        }
    }
}

/// All acts in `ours` of each agent that acts otherwise in `theirs`.
fn differing(ours: &[Act], theirs: &[Act]) -> Vec<Act> {
    let (ours, theirs) = (by_agent(ours), by_agent(theirs));
    let differs = |own: &&[&Act]| {
        let first = theirs.partition_point(|act| act.agent < own[0].agent);
        let other = &theirs[first..theirs.partition_point(|act| act.agent <= own[0].agent)];
        own.len() != other.len()
            || !own.iter().zip(other).all(|(left, right)| is_same(&left.deed, &right.deed))
    };
    ours.chunk_by(|left, right| left.agent == right.agent)
        .filter(differs)
        .flatten()
        .copied()
        .cloned()
        .collect()
}

fn by_agent(acts: &[Act]) -> Vec<&Act> {
    let mut sorted = Vec::from_iter(acts);
    sorted.sort_by_key(|act| act.agent);
    sorted
}

fn is_same(left: &Deed, right: &Deed) -> bool {
    match (left, right) {
        (Deed::Event(What::Error(left)), Deed::Event(What::Error(right))) => {
            left.message() == right.message()
        }
        // NaN equals nothing, but prints the same.
        _ => left == right || format!("{left:?}") == format!("{right:?}"),
    }
}
