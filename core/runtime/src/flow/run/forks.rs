//! `parallel`. A branch runs on top of the run's own strand, so scopes, errors and jumps need not know of
//! it. Only a branch that blocks is moved to a strand of its own.

use std::mem::take;

use super::{Next, Outcome};
use crate::Fault;
use crate::flow::compile::Op;
use crate::flow::state::{Fork, Frame, Strand, Wait};
use crate::flow::turn::Turn;

/// Resting branches nest as data, which is cancelled and saved by recursion.
pub const MOST_NESTED_FORKS: usize = 16;

fn is_fork(frame: &Frame) -> bool {
    matches!(frame, Frame::Fork(_))
}

impl Strand {
    #[inline]
    pub(super) fn is_in_fork(&self) -> bool {
        self.frames.iter().any(is_fork)
    }

    /// Moves the branch that has blocked to its `parallel`, whose frame is then the last. False if it is in none.
    fn park(&mut self) -> bool {
        // A strand that waits for its own branches is a branch of the next `parallel` out.
        let own = usize::from(matches!(self.wait, Wait::Join));
        let outer = &self.frames[..self.frames.len().saturating_sub(own)];
        let Some(depth) = outer.iter().rposition(is_fork).map(|at| at + 1) else { return false };
        let first_local = self.locals_above(depth);
        let Frame::Fork(fork) = &mut self.frames[depth - 1] else { return false };
        let mut branch = fork.branches.get_mut(fork.current).map(take).unwrap_or_default();
        (branch.at, branch.wait, branch.asked_in) = (self.at, take(&mut self.wait), self.asked_in);
        branch.frames.extend(self.frames.drain(depth..));
        branch.locals.extend(self.locals.drain(first_local..));
        if let Some(Frame::Fork(fork)) = self.frames.last_mut() {
            match fork.branches.get_mut(fork.current) {
                Some(slot) => *slot = branch,
                None => fork.branches.push(branch),
            }
            fork.current += 1;
        }
        true
    }

    /// Takes up the current branch of the `parallel` whose frame is the last. False if it has none.
    fn unpark(&mut self) -> bool {
        let depth = self.frames.len();
        let Some(mut branch) = self.current_branch(depth).map(take) else { return false };
        (self.at, self.wait, self.asked_in) = (branch.at, take(&mut branch.wait), branch.asked_in);
        self.frames.append(&mut branch.frames);
        self.locals.append(&mut branch.locals);
        // The emptied strand goes back, so that parking again allocates nothing.
        self.current_branch(depth).into_iter().for_each(|slot| *slot = take(&mut branch));
        true
    }

    fn current_branch(&mut self, depth: usize) -> Option<&mut Strand> {
        let Frame::Fork(fork) = self.frames.get_mut(depth.checked_sub(1)?)? else { return None };
        fork.branches.get_mut(fork.current)
    }
}

impl Turn<'_> {
    pub(super) fn fork(&self, strand: &mut Strand) -> Outcome {
        if strand.frames.iter().filter(|frame| is_fork(frame)).count() >= MOST_NESTED_FORKS {
            return Err(Fault::limit(format!(
                "`parallel` limit exceeded: more than {MOST_NESTED_FORKS} nested"
            )));
        }
        if let Op::Fork(starts) = self.unit.op(strand.at) {
            self.scene.agent.runtime.note_growth(starts.len() * size_of::<Strand>())?;
        }
        strand.frames.push(Frame::Fork(Fork { at: strand.at, ..Fork::default() }));
        Ok(self.next_branch(strand))
    }

    pub(super) fn end_branch(&self, strand: &mut Strand) -> Next {
        if let Some(Frame::Fork(fork)) = strand.frames.last_mut()
            && fork.current < fork.branches.len()
        {
            fork.branches.remove(fork.current);
        }
        self.next_branch(strand)
    }

    /// Gives the resting branches another turn.
    pub(super) fn rejoin(&self, strand: &mut Strand) -> Next {
        if let Some(Frame::Fork(fork)) = strand.frames.last_mut() {
            fork.current = 0;
        }
        strand.wait = Wait::Nothing;
        self.next_branch(strand)
    }

    /// After a block, takes up another branch. False if all have had their turn.
    pub(super) fn switch_branch(&self, strand: &mut Strand) -> bool {
        while strand.park() {
            if !matches!(self.next_branch(strand), Next::Block) {
                return true;
            }
        }
        false
    }

    /// Goes on with the next branch of the last frame, or after its `parallel`, or else blocks.
    fn next_branch(&self, strand: &mut Strand) -> Next {
        if strand.unpark() {
            return Next::Go;
        }
        let Some(Frame::Fork(fork)) = strand.frames.last_mut() else { return strand.pass() };
        if let Op::Fork(starts) = self.unit.op(fork.at)
            && let Some(start) = starts.get(fork.started as usize)
        {
            fork.started += 1;
            strand.at = *start;
            return Next::Go;
        }
        // No branch starts from now on, not even one that an edit adds.
        (strand.at, fork.started) = (fork.at, u32::MAX);
        if fork.branches.is_empty() {
            strand.frames.pop();
            return strand.pass();
        }
        strand.wait = Wait::Join;
        Next::Block
    }
}
