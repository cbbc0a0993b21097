//! The steps that read and write cells, by column.

use std::cell::Cell;

use super::queue::EMPTY;
use super::{Block, split};
use crate::machine::walk::{stamp_of, stamped};
use crate::machine::{CellId, NO, Step, WideId};
use crate::{Agent, Time};

/// Comparing a narrowed column once costs about as much as sending one row in this many on by itself.
const ROWS_PER_COMPARISON: usize = 64;

/// The same for comparing a column of cells whose mask is not kept.
const ROWS_PER_CELL_TEST: usize = 24;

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
            None if self.work.queue.has_mask()
                && self.work.queue.len() * ROWS_PER_CELL_TEST > self.rows
                && self.is_crowded() =>
            {
                let mut test = EMPTY;
                fill(&mut test[..self.words]);
                split(&mut self.work.queue, &test, step);
            }
            _ => self.sort(step, |row| ((cells[row].get() & bits).wrapping_sub(first) < count).into()),
        }
    }

    pub(super) fn switch(&mut self, step: &Step, cell: CellId, first: u32) {
        let (cells, table) = (self.machine.cells.column(cell), self.machine.routine.graph.table(step.op));
        if self.work.queue.has_mask() && table.len() < usize::from(u8::MAX) && self.is_crowded() {
            let comparisons = table.chunk_by(PartialEq::eq).filter(|run| run[0] != step.exits[NO]).count();
            if (comparisons + 3) * self.rows / ROWS_PER_COMPARISON < self.work.queue.len() {
                return self.switch_by_column(step, cells, first, table);
            }
        }
        self.work.queue.scatter(|row| {
            table.get(cells[row].get().wrapping_sub(first) as usize).copied().unwrap_or(step.exits[NO])
        });
    }

    /// Narrows the column to bytes, and compares those once for each run of equal entries.
    fn switch_by_column(&mut self, step: &Step, cells: &[Cell<u32>], first: u32, table: &[u32]) {
        let (vectors, work) = (self.vectors, &mut *self.work);
        work.narrowed.resize(work.narrowed.len().max(self.words * 64), 0);
        let narrowed = &mut work.narrowed[..self.words * 64];
        vectors.narrow(cells, first, narrowed);
        let (mut entry, mut test) = (0, EMPTY);
        for run in table.chunk_by(PartialEq::eq) {
            if run[0] != step.exits[NO] {
                vectors.bytes_within(narrowed, entry, run.len() as u8, &mut test[..self.words]);
                if !work.queue.send_some(&test, true, run[0]) {
                    return;
                }
            }
            entry += run.len() as u8;
        }
        work.queue.send_all(step.exits[NO]);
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
        self.work.queue.list().as_slice().iter().for_each(|row| work(usize::from(*row)));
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
