//! The steps that read and write cells, by column.

use std::cell::Cell;

use super::Block;
use super::queue::EMPTY;
use crate::machine::walk::{stamp_of, stamped};
use crate::machine::{CellId, NO, Step, WideId, YES};
use crate::{Agent, Time};

/// Comparing a narrowed column once costs about as much as sending one row in this many on by itself.
const ROWS_PER_COMPARISON: usize = 64;

impl Block<'_> {
    /// Tests whether `cell & bits` is in `first..first + count`.
    pub(super) fn test_cell(
        &mut self,
        step: &Step,
        kept: Option<u16>,
        cell: CellId,
        bits: u32,
        first: u32,
        count: u32,
    ) {
        let (cells, vectors) = (self.machine.cells.column(cell), self.vectors);
        let fill = |mask: &mut [u64]| {
            vectors.cells_within(cells, bits, first, count, mask);
            true
        };
        match kept {
            Some(kept) if self.keep(kept, fill) => self.sort_by_kept(step, kept),
            None if self.work.batch.has_mask && self.is_crowded() => {
                let mut test = EMPTY;
                fill(&mut test[..self.words]);
                self.work.queue.send_masked(vectors, &self.work.batch.mask, &test, false, step.exits[NO]);
                self.work.queue.send_masked(vectors, &self.work.batch.mask, &test, true, step.exits[YES]);
            }
            _ => self.sort(step, |row| ((cells[row].get() & bits).wrapping_sub(first) < count).into()),
        }
    }

    pub(super) fn switch(&mut self, step: &Step, cell: CellId, first: u32) {
        let (cells, table) = (self.machine.cells.column(cell), self.machine.routine.graph.table(step.op));
        if self.work.batch.has_mask && table.len() < usize::from(u8::MAX) && self.is_crowded() {
            let comparisons = table.chunk_by(PartialEq::eq).filter(|run| run[0] != step.exits[NO]).count();
            if comparisons * self.group.rows / ROWS_PER_COMPARISON
                < self.work.batch.len(self.vectors, self.words)
            {
                return self.switch_by_column(step, cells, first, table);
            }
        }
        for row in self.work.batch.list(self.vectors, self.words) {
            let entry = table.get(cells[usize::from(*row)].get().wrapping_sub(first) as usize);
            self.work.queue.send_row(*row, entry.copied().unwrap_or(step.exits[NO]));
        }
    }

    /// Narrows the column to bytes, and compares those once for each run of equal entries.
    fn switch_by_column(&mut self, step: &Step, cells: &[Cell<u32>], first: u32, table: &[u32]) {
        let (vectors, work) = (self.vectors, &mut *self.work);
        work.narrowed.resize(work.narrowed.len().max(self.words * 64), 0);
        let narrowed = &mut work.narrowed[..self.words * 64];
        vectors.narrow(cells, first, narrowed);
        let (mut entry, mut test, mut taken) = (0, EMPTY, EMPTY);
        for run in table.chunk_by(PartialEq::eq) {
            if run[0] != step.exits[NO] {
                vectors.bytes_within(narrowed, entry, run.len() as u8, &mut test[..self.words]);
                work.queue.send_masked(vectors, &work.batch.mask, &test, true, run[0]);
                vectors.add_masked(&mut taken[..self.words], &test, &test, 0);
            }
            entry += run.len() as u8;
        }
        work.queue.send_masked(vectors, &work.batch.mask, &taken, false, step.exits[NO]);
    }

    pub(super) fn elapsed(&mut self, step: &Step, stamp: WideId, length: Time) {
        let (stamps, now) = (self.machine.wides.column(stamp), self.clock());
        self.sort(step, |row| {
            stamp_of(stamps[row].get()).is_none_or(|stamp| now(row) >= stamp.deadline(length)).into()
        });
    }

    pub(super) fn stamp(&mut self, step: &Step, stamp: WideId) {
        let (stamps, now) = (self.machine.wides.column(stamp), self.clock());
        self.act(step.exits[NO], |row| stamps[row].set(stamped(now(row))));
    }

    pub(super) fn edit(&mut self, step: &Step, cell: CellId, keep: u32, set: u32) {
        let cells = self.machine.cells.column(cell);
        self.act(step.exits[NO], |row| cells[row].update(|value| value & keep | set));
    }

    /// Does `work` for each member, and sends them all to `next`.
    #[inline(always)]
    pub(super) fn act(&mut self, next: u32, mut work: impl FnMut(usize)) {
        self.work.batch.list(self.vectors, self.words).iter().for_each(|row| work(usize::from(*row)));
        self.send_all(next);
    }
}

impl<'a> Block<'a> {
    /// The time by each row's own clock.
    fn clock(&self) -> impl Fn(usize) -> Time + use<'a> {
        let (runtime, group) = (self.runtime, self.group);
        let shared =
            (group.lag.cells().is_none() && group.paused_at.cells().is_none()).then(|| runtime.now());
        move |row| shared.unwrap_or_else(|| Agent { runtime, group, row }.now())
    }
}
