//! The chain of error handlers: the action's, its flow's, the same for each caller, then the document's.

use super::{Ending, Next};
use crate::flow::compile::Pc;
use crate::flow::state::{Frame, Handling, Level, Local, Run, Strand, Wait};
use crate::flow::turn::Turn;
use crate::{Fault, Map, Text, Value};

/// An error takes about as long as this many other actions.
const STEPS_PER_ERROR: usize = 32;

impl Turn<'_> {
    /// Hands `fault`, which arose at the strand's instruction, to the nearest handler.
    #[cold]
    pub(super) fn raise(&mut self, run: &mut Run, fault: Fault) -> Next {
        let site = self.unit.site(run.strand.at);
        let fault = fault.at(&site.origin);
        self.has_moved = true;
        if fault.is_limit() {
            return Next::End(Ending::Failed(fault));
        }
        // The next instruction finds it if this passes the limit.
        _ = self.scene.agent.runtime.spend(STEPS_PER_ERROR);
        run.strand.cancel_wait(self.scene.agent);
        let Some((level, failed, handler)) = self.unwind_to_handler(&mut run.strand) else {
            return Next::End(Ending::Failed(fault));
        };
        let channel = run.is_channel().then(|| self.unit.routine(run.began_in).name.clone().into());
        let message = Text::from(fault.message());
        let error = Map::from_iter([
            ("message", message.clone().into()),
            ("flow", self.unit.routine(site.routine).name.clone().into()),
            ("channel", channel.unwrap_or_default()),
            ("action", site.name.clone().into()),
        ]);
        let (strand, words) = (&mut run.strand, &self.unit.words);
        let hidden = match level {
            Level::Action => Vec::new(),
            Level::Flow | Level::Document => strand.locals.split_off(strand.locals_above(strand.flow_base())),
        };
        strand.frames.push(Frame::Handler(Box::new(Handling { level, failed, message, hidden })));
        // The copy in the scope outlasts the handler; the handler's own is safe from errors within it.
        *strand.declare(&words.error, strand.scope(false)) = error.clone().into();
        *strand.declare(&words.error, strand.frames.len()) = error.into();
        *strand.declare(&words.error_handled, strand.frames.len()) = false.into();
        (strand.at, strand.wait) = (handler, Wait::Nothing);
        Next::Go
    }

    /// Drops the frames that the error leaves. Gives the handler's level, the action after which it may
    /// resume, and its start.
    fn unwind_to_handler(&self, strand: &mut Strand) -> Option<(Level, Pc, Pc)> {
        let (unit, agent) = (self.unit, self.scene.agent);
        let mut at = strand.at;
        loop {
            let (site, base) = (unit.site(at), strand.flow_base());
            if let Some(guard) = site.guard.map(|guard| &unit.sites[guard as usize]) {
                strand.unwind(
                    strand.frames.len().saturating_sub((site.depth - guard.depth) as usize).max(base),
                    agent,
                );
                return Some((Level::Action, guard.start, guard.handler?));
            }
            let is_in_flow_handler =
                strand.frames[base..].iter().any(|frame| frame.level() == Some(Level::Flow));
            // An error ends the handlers and the `parallel`s that it arises in. Only loops can be resumed.
            let outermost = (base..).zip(&strand.frames[base..]).find_map(|(depth, frame)| match frame {
                Frame::Handler(handling) => Some((depth, handling.failed)),
                Frame::Fork(fork) => Some((depth, fork.at)),
                _ => None,
            });
            let (depth, failed) = outermost.unwrap_or((strand.frames.len(), site.start));
            strand.unwind(depth, agent);
            if let Some(handler) = unit.routine(site.routine).handler.filter(|_| !is_in_flow_handler) {
                return Some((Level::Flow, failed, handler));
            }
            at = match base.checked_sub(1).map(|below| &strand.frames[below]) {
                Some(Frame::Call { at }) => *at,
                Some(_) => return None,
                None => return Some((Level::Document, failed, unit.routine(unit.on_error?).entry)),
            };
            strand.unwind(base - 1, agent);
        }
    }

    pub(super) fn end_handler(&mut self, strand: &mut Strand) -> Next {
        if self.resume_if_handled(strand, strand.frames.len()) {
            Next::Go
        } else {
            self.leave_flow(strand, Value::Null)
        }
    }

    /// Goes on after the failed action, if the handler whose frame is at `depth` has set `_error_handled`.
    pub(super) fn resume_if_handled(&self, strand: &mut Strand, depth: usize) -> bool {
        let Some(Frame::Handler(handling)) = depth.checked_sub(1).map(|at| &strand.frames[at]) else {
            return false;
        };
        let visible = &strand.locals[..strand.locals_above(depth)];
        let is_handled =
            Local::find(visible, &self.unit.words.error_handled).and_then(Value::as_bool) == Some(true);
        if is_handled {
            strand.at = self.unit.site(handling.failed).after;
            strand.unwind(depth - 1, self.scene.agent);
        }
        is_handled
    }
}
