//! Cutscenes: channels that take turns, and the search for deadlock.

use super::Turn;
use crate::executor::Role;
use crate::flow::compile::{Op, Prefer};
use crate::flow::run::{Ending, Halt, Wanted};
use crate::flow::state::{Cause, Frame, Run, Strand, Wait};
use crate::{Arguments, Fault, Value};

impl Turn<'_> {
    /// Readies the channels that start by themselves, if there are any.
    pub fn open_cutscene(&mut self, arguments: Arguments) {
        for channel in &self.unit.opening_channels {
            self.prepare(*channel, Cause::Channel, arguments);
            self.layer.is_playing_cutscene = true;
        }
    }

    /// Cancels the channels, and forgets their signals.
    pub fn stop_cutscene(&mut self) {
        self.cancel_runs(Run::is_channel);
        self.layer.is_playing_cutscene = false;
        self.layer.signals.clear();
    }

    /// Gives the channels turns until all are blocked or finished.
    pub(super) fn play_cutscene(&mut self) {
        self.has_moved = true;
        while std::mem::take(&mut self.has_moved) {
            for slot in 0..self.layer.runs.len() {
                if self.is_over() {
                    return;
                }
                if let Some(ending) = self.take_channel_turn(slot) {
                    return self.end_cutscene(ending);
                }
            }
            if self.has_moved {
                self.scene.agent.stay_awake();
            }
            // Each channel that is blocked may have looked through all signals.
            let looks = self.layer.runs.len() * self.layer.signals.len().max(1);
            if let Err(fault) = self.scene.agent.runtime.spend_on_reading(looks) {
                return self.end_cutscene(Ending::Failed(self.at_first_channel(fault)));
            }
        }
        if self.layer.channels().next().is_none() {
            self.end_cutscene(Ending::Left);
        } else if !self.layer.channels().any(|channel| self.has_hope(&channel.strand)) {
            self.end_cutscene(Ending::Failed(self.deadlock()));
        }
    }

    /// Gives the ending of the whole cutscene, if the channel brings one about.
    fn take_channel_turn(&mut self, slot: usize) -> Option<Ending> {
        let mut channel = self.layer.runs[slot].take_if(|run| run.is_channel())?;
        let halt = self.advance(&mut channel);
        self.has_moved |= !matches!(halt, Halt::Blocked);
        let Halt::Ended(ending) = halt else {
            self.layer.runs[slot] = Some(channel);
            return None;
        };
        self.retire(channel);
        matches!(ending, Ending::Left | Ending::Failed(_)).then_some(ending)
    }

    fn end_cutscene(&mut self, ending: Ending) {
        self.cancel_runs(Run::is_channel);
        self.layer.is_playing_cutscene = false;
        self.scene.agent.stay_awake();
        self.announce(ending, self.role == Role::Nested);
    }

    /// Whether time, the host or a flow can end the wait of `strand`.
    fn has_hope(&self, strand: &Strand) -> bool {
        match (&strand.wait, self.unit.op(strand.at), strand.frames.last()) {
            (Wait::Signals { wanted, deadline: None }, Op::WaitFor(wait), _) => {
                let mut hopes = wanted.iter().map(|written| self.may_come(written));
                if wait.any { hopes.any(|hope| hope) } else { hopes.all(|hope| hope) }
            }
            (Wait::Join, _, Some(Frame::Fork(fork))) => {
                fork.branches.iter().any(|branch| self.has_hope(branch))
            }
            (Wait::Sync, ..) => false,
            _ => true,
        }
    }

    fn may_come(&self, written: &Value) -> bool {
        let (unit, wanted) = (self.unit, Wanted::new(written));
        let flows_live = unit.starts_flows() || self.layer.live_runs().any(|run| !run.is_channel());
        let flows_emit = |name: &str| flows_live && unit.flow_signals.may_hold(&name.into());
        let is_flow = |name| {
            unit.find(&self.scene.agent.runtime.program.flows, unit.document, name, Prefer::OnlyFlow)
                .is_some()
        };
        match wanted {
            _ if wanted.find(&self.layer.signals).is_some() => true,
            Wanted::Heard(_) => true,
            Wanted::Emitted(name) => flows_emit(name),
            Wanted::From(source, name) => is_flow(source) && flows_emit(name),
        }
    }

    fn deadlock(&self) -> Fault {
        let describe = |channel: &Run| {
            format!("`{}` waits {}", self.unit.routine(channel.began_in).name, self.awaited(&channel.strand))
        };
        let waits: Vec<_> = self.layer.channels().map(describe).collect();
        self.at_first_channel(Fault::new(format!("deadlock: {}", waits.join("; "))))
    }

    fn at_first_channel(&self, fault: Fault) -> Fault {
        self.layer
            .channels()
            .take(1)
            .fold(fault, |fault, first| fault.at(&self.unit.site(first.strand.at).origin))
    }

    fn awaited(&self, strand: &Strand) -> String {
        match (&strand.wait, self.unit.op(strand.at)) {
            (Wait::Signals { wanted, .. }, _) => {
                let missing =
                    wanted.iter().filter(|written| Wanted::new(written).find(&self.layer.signals).is_none());
                let describe = |written| match self.missing_source(written) {
                    Some(cause) => format!("`{written}` ({cause})"),
                    None => format!("`{written}`"),
                };
                format!("for {}", missing.map(describe).collect::<Vec<_>>().join(", "))
            }
            (_, Op::Sync(point)) => format!("at the sync point `{point}`"),
            _ => "in a `parallel`".to_owned(),
        }
    }
}
