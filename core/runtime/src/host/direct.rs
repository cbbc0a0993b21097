//! Calls to C with nothing in between, for actions whose arguments never change.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use super::{Caller, Phase, Status};
use crate::{AgentId, Ticket};

/// What a C callback is told. The runtime fills in who acts, and the binding all the rest, once.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct CallRecord {
    /// The binding's.
    pub context: *mut c_void,
    /// Who acts.
    pub agent: AgentId,
    /// The agent's user value.
    pub user: u64,
    /// The action's ticket.
    pub ticket: Ticket,
    /// The binding's.
    pub rest: [MaybeUninit<u64>; 5],
}

/// An action's C callbacks, ready for one place in the sources. A reply that is no [`Status`] is a failure.
#[derive(Clone, Copy)]
pub struct DirectCall {
    /// See [`ActionHandler::start`](super::ActionHandler::start).
    pub start: extern "C" fn(*mut c_void, *const CallRecord) -> u32,
    /// See [`ActionHandler::update`](super::ActionHandler::update).
    pub update: Option<extern "C" fn(*mut c_void, *const CallRecord) -> u32>,
    /// See [`ActionHandler::cancel`](super::ActionHandler::cancel).
    pub cancel: Option<extern "C" fn(*mut c_void, *const CallRecord)>,
    /// The callbacks' first argument.
    pub user: *mut c_void,
    /// Their second.
    pub record: CallRecord,
}

impl DirectCall {
    #[inline(always)]
    pub(crate) fn send(&mut self, phase: Phase, caller: Caller, ticket: Ticket) -> Status {
        (self.record.agent, self.record.user, self.record.ticket) = (caller.id, caller.user, ticket);
        let reply = match (phase, self.update, self.cancel) {
            (Phase::Start, ..) => (self.start)(self.user, &self.record),
            (Phase::Update, Some(update), _) => update(self.user, &self.record),
            (Phase::Update, None, _) => Status::Running as u32,
            (Phase::Cancel, _, cancel) => {
                cancel.into_iter().for_each(|cancel| cancel(self.user, &self.record));
                Status::Failure as u32
            }
        };
        match reply {
            1 => Status::Success,
            2 => Status::Running,
            _ => Status::Failure,
        }
    }
}
