//! Which members wait at which step.
//!
//! A step's members are a bit mask, which suits tests by column and merges cheaply, or a rising list of rows,
//! which suits work member by member. Either way they are in row order, so the form never shows in a trace.

use super::vectors::{SLACK, Vectors};
use crate::agents::MOST_ROWS;
use crate::machine::StepId;

pub(super) type Mask = [u64; MOST_ROWS / 64];
pub(super) const EMPTY: Mask = [0; MOST_ROWS / 64];

/// How many steps can have their members as a list. The rest have masks.
const MOST_LISTS: usize = 4;

/// Rows in rising order, in a buffer that can hold a whole group.
pub(super) struct Rows {
    pub buffer: Box<[u16; MOST_ROWS + SLACK]>,
    pub len: usize,
}

impl Default for Rows {
    fn default() -> Self {
        Self { buffer: Box::new([0; MOST_ROWS + SLACK]), len: 0 }
    }
}

impl Rows {
    #[inline]
    pub fn as_slice(&self) -> &[u16] {
        &self.buffer[..self.len]
    }
}

/// The members at the step in hand, in one form or both.
pub(super) struct Batch {
    pub mask: Mask,
    pub has_mask: bool,
    pub rows: Rows,
    pub has_rows: bool,
}

impl Default for Batch {
    fn default() -> Self {
        Self { mask: EMPTY, has_mask: false, rows: Rows::default(), has_rows: false }
    }
}

impl Batch {
    #[inline]
    pub fn len(&self, vectors: Vectors, words: usize) -> usize {
        if self.has_rows { self.rows.len } else { vectors.count(&self.mask[..words]) }
    }

    #[inline]
    pub fn list(&mut self, vectors: Vectors, words: usize) -> &[u16] {
        if !self.has_rows {
            self.rows.len = self.len(vectors, words);
            vectors.list(&self.mask[..words], self.rows.len, &mut self.rows.buffer[..]);
            self.has_rows = true;
        }
        self.rows.as_slice()
    }
}

#[derive(Clone, Copy, Default)]
enum Waiting {
    #[default]
    Nobody,
    InMask(u32),
    InList(u8),
}

/// The steps at which members wait. It is empty between turns, and all its masks are then clear.
#[derive(Default)]
pub(super) struct Queue {
    waiting: Vec<Waiting>,
    /// A bit for each step at which anyone waits.
    occupied: Vec<u64>,
    /// No word of `occupied` before this has a bit.
    first_word: usize,
    masks: Vec<Mask>,
    free_masks: Vec<u32>,
    lists: [Rows; MOST_LISTS],
    list_steps: [Option<StepId>; MOST_LISTS],
    step_count: usize,
    /// How many words of a mask are in use.
    words: usize,
}

impl Queue {
    /// Gets ready for a graph of `step_count` steps, of which at most `width` have members at once.
    pub fn prepare(&mut self, step_count: usize, width: usize, words: usize) {
        (self.step_count, self.words) = (step_count, words);
        if self.waiting.len() < step_count {
            self.waiting.resize(step_count, Waiting::Nobody);
            self.occupied.resize(step_count.div_ceil(64), 0);
        }
        while self.masks.len() < width.min(MOST_ROWS) {
            self.add_free_mask();
        }
    }

    /// Moves the members of the earliest step that has any into `batch`.
    #[inline]
    pub fn pop(&mut self, batch: &mut Batch) -> Option<StepId> {
        self.first_word += self.occupied.get(self.first_word..)?.iter().position(|word| *word != 0)?;
        let word = &mut self.occupied[self.first_word];
        let step = self.first_word * 64 + word.trailing_zeros() as usize;
        *word &= *word - 1;
        match std::mem::take(&mut self.waiting[step]) {
            Waiting::InMask(index) => {
                batch.mask = std::mem::replace(&mut self.masks[index as usize], EMPTY);
                self.free_masks.push(index);
                (batch.has_mask, batch.has_rows) = (true, false);
            }
            Waiting::InList(index) => {
                std::mem::swap(&mut batch.rows, &mut self.lists[index as usize]);
                self.list_steps[index as usize] = None;
                (batch.has_mask, batch.has_rows) = (false, true);
            }
            Waiting::Nobody => unreachable!("an occupied step has members"),
        }
        Some(step as StepId)
    }

    /// Sends `rows` to `step`. Their buffer may be swapped for another.
    #[inline]
    pub fn send_rows(&mut self, rows: &mut Rows, step: StepId) {
        if rows.len == 0 || step as usize >= self.step_count {
            return;
        }
        if matches!(self.waiting[step as usize], Waiting::Nobody)
            && let Some(index) = self.claim_list(step)
        {
            std::mem::swap(rows, &mut self.lists[index]);
            return self.occupy(step, Waiting::InList(index as u8));
        }
        let index = self.mask_of(step);
        add_rows(&mut self.masks[index], rows.as_slice());
    }

    /// Sends one member to `step`.
    #[inline]
    pub fn send_row(&mut self, row: u16, step: StepId) {
        if (step as usize) < self.step_count {
            let index = self.mask_of(step);
            add_rows(&mut self.masks[index], &[row]);
        }
    }

    /// Sends those of `rows` whose bit in `test` is `wanted` to `step`.
    #[inline]
    pub fn send_masked(&mut self, vectors: Vectors, rows: &Mask, test: &Mask, wanted: bool, step: StepId) {
        let Some(waiting) = self.waiting[..self.step_count].get(step as usize) else { return };
        let was_empty = matches!(waiting, Waiting::Nobody);
        let (index, flip) = (self.mask_of(step), if wanted { 0 } else { u64::MAX });
        if !vectors.add_masked(&mut self.masks[index][..self.words], rows, test, flip) && was_empty {
            self.waiting[step as usize] = Waiting::Nobody;
            self.occupied[step as usize / 64] &= !(1 << (step % 64));
            self.free_masks.push(index as u32);
        }
    }

    /// Sends a whole batch to `step`.
    #[inline]
    pub fn send_all(&mut self, vectors: Vectors, batch: &mut Batch, step: StepId) {
        if batch.has_rows {
            self.send_rows(&mut batch.rows, step);
        } else {
            self.send_masked(vectors, &batch.mask, &batch.mask, true, step);
        }
    }

    /// A list for `step`: a free one, or else that of the latest step, if that is later than this.
    #[inline]
    fn claim_list(&mut self, step: StepId) -> Option<usize> {
        let index = match self.list_steps.iter().position(Option::is_none) {
            Some(free) => free,
            None => {
                let (index, latest) =
                    self.list_steps.into_iter().flatten().enumerate().max_by_key(|it| it.1)?;
                (latest > step).then(|| self.mask_of(latest))?;
                index
            }
        };
        self.list_steps[index] = Some(step);
        Some(index)
    }

    /// The index of the mask of `step`, which is made if need be.
    #[inline]
    fn mask_of(&mut self, step: StepId) -> usize {
        let waiting = self.waiting[step as usize];
        if let Waiting::InMask(index) = waiting {
            return index as usize;
        }
        if self.free_masks.is_empty() {
            self.add_free_mask();
        }
        let index = self.free_masks.pop().unwrap_or_default();
        if let Waiting::InList(list) = waiting {
            add_rows(&mut self.masks[index as usize], self.lists[list as usize].as_slice());
            self.list_steps[list as usize] = None;
        }
        self.occupy(step, Waiting::InMask(index));
        index as usize
    }

    #[inline]
    fn occupy(&mut self, step: StepId, waiting: Waiting) {
        let step = step as usize;
        self.waiting[step] = waiting;
        self.occupied[step / 64] |= 1 << (step % 64);
        self.first_word = self.first_word.min(step / 64);
    }

    #[cold]
    fn add_free_mask(&mut self) {
        self.free_masks.push(self.masks.len() as u32);
        self.masks.push(EMPTY);
        self.free_masks.reserve(self.masks.len() - self.free_masks.len());
    }
}

#[inline]
fn add_rows(mask: &mut Mask, rows: &[u16]) {
    for row in rows {
        mask[usize::from(*row) % MOST_ROWS / 64] |= 1 << (row % 64);
    }
}

#[inline(always)]
pub(super) fn has_row(mask: &Mask, row: usize) -> bool {
    mask[row % MOST_ROWS / 64] >> (row % 64) & 1 == 1
}
