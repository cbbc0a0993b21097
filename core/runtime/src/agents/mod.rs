//! Agents: where their state lives, in what order they tick, and how they come and go.

mod agent;
mod awaited;
mod column;
mod crowd;
mod group;
mod handles;
mod messages;
mod random;
mod roster;
mod spawning;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

pub use agent::Agent;
pub(crate) use awaited::{Outcome, Progress};
pub(crate) use column::{Bits, Column};
pub(crate) use group::{Blueprint, Group, MOST_ROWS, Record};
pub use handles::{AgentId, CrowdId, Ticket};
pub(crate) use handles::{Serial, serial_after};
pub use messages::Message;
pub use spawning::SpawnOptions;

use crate::value::TextMap;

/// All the agents of a runtime.
#[derive(Default)]
pub(crate) struct Population {
    /// Only ever appended to, so that a callback can spawn while groups are borrowed.
    pub groups: elsa::FrozenVec<Box<Group>>,
    pub crowds: elsa::FrozenVec<Box<crowd::Crowd>>,
    /// Where the next agents of each blueprint can go. Only ever asked, never iterated.
    pub vacancies: RefCell<HashMap<Blueprint, spawning::Vacancies>>,
    pub by_name: RefCell<TextMap<AgentId>>,
    pub spawned: Cell<u64>,
    pub count: Cell<usize>,
    /// Despawned, and waiting for the safe point.
    pub leavers: RefCell<Vec<AgentId>>,
    pub roster: roster::Roster,
    pub post: messages::Post,
}
