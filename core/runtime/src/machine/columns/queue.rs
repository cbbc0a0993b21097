//! Which members wait at which step.
//!
//! A set of members is a bit mask, which suits tests by column, or a list of rows, which suits work member by
//! member, or both. Which it is follows from the graph and the data alone, so it is the same on every machine.

use super::vectors::{SLACK, Vectors};
use crate::agents::MOST_ROWS;
use crate::machine::StepId;

/// A bit for each row of a group.
pub(super) type Mask = [u64; MOST_ROWS / 64];
pub(super) const EMPTY: Mask = [0; MOST_ROWS / 64];

/// How many sets can be lists at once.
const MOST_LISTS: usize = 6;
/// A list of fewer rows than this that must wait long becomes a mask, and leaves its buffer to a longer one.
const SHORT_LIST: usize = 32;
const SHORT_WAIT: StepId = 8;

pub(super) type RowBuffer = [u16; MOST_ROWS + SLACK];

/// Rows, in a buffer that can hold a whole group.
pub(super) struct Rows {
    pub buffer: RowBuffer,
    pub len: usize,
    pub is_sorted: bool,
}

impl Rows {
    pub fn new() -> Box<Self> {
        Box::new(Self { buffer: [0; MOST_ROWS + SLACK], len: 0, is_sorted: true })
    }

    #[inline]
    pub fn as_slice(&self) -> &[u16] {
        &self.buffer[..self.len]
    }
}

/// Gives `visit` each row with its place in the list. Around a short callback of the host's, the loop's own branch
/// is a fifth of the time, so it takes four rows at once.
#[inline(always)]
pub(super) fn in_fours(rows: &[u16], mut visit: impl FnMut(usize, usize)) {
    let (fours, rest) = rows[..rows.len().min(MOST_ROWS)].as_chunks::<4>();
    for (index, four) in fours.iter().enumerate() {
        visit(4 * index, four[0].into());
        visit(4 * index + 1, four[1].into());
        visit(4 * index + 2, four[2].into());
        visit(4 * index + 3, four[3].into());
    }
    for (index, row) in rest.iter().enumerate() {
        visit(4 * fours.len() + index, usize::from(*row));
    }
}

/// A set of members. If it has both forms, they hold the same rows.
#[derive(Default)]
struct Members {
    mask: Option<Box<Mask>>,
    rows: Option<Box<Rows>>,
}

/// The steps at which members wait, and the set in hand.
#[derive(Default)]
#[allow(clippy::vec_box, reason = "sets take and return their buffers without copying them")]
pub(super) struct Queue {
    vectors: Vectors,
    in_hand: Members,
    /// The step whose members are in hand.
    step: StepId,
    waiting: Vec<Members>,
    step_count: usize,
    /// A bit for each step at which anyone waits.
    occupied: Vec<u64>,
    /// No word of `occupied` before this has a bit.
    first_word: usize,
    free_masks: Vec<Box<Mask>>,
    /// The last is kept for the set in hand.
    free_lists: Vec<Box<Rows>>,
}

impl Queue {
    /// Takes `members` in hand, for a graph of `step_count` steps of which at most `width` have members at once.
    pub fn begin(&mut self, vectors: Vectors, step_count: usize, width: usize, members: &Mask) {
        (self.vectors, self.step_count, self.step) = (vectors, step_count, 0);
        self.waiting.resize_with(self.waiting.len().max(step_count), Members::default);
        self.occupied.resize(self.waiting.len().div_ceil(64), 0);
        self.free_masks.resize_with(self.free_masks.len().max(width.min(MOST_ROWS) + 2), || Box::new(EMPTY));
        self.free_lists.resize_with(MOST_LISTS, Rows::new);
        let mut mask = self.spare_mask();
        *mask = *members;
        self.in_hand.mask = Some(mask);
    }

    /// Takes the members of the earliest step that has any in hand.
    #[inline]
    pub fn pop(&mut self) -> Option<StepId> {
        self.drop_in_hand();
        self.first_word += self.occupied.get(self.first_word..)?.iter().position(|word| *word != 0)?;
        let word = &mut self.occupied[self.first_word];
        self.step = (self.first_word * 64) as StepId + word.trailing_zeros();
        *word &= *word - 1;
        self.in_hand = std::mem::take(&mut self.waiting[self.step as usize]);
        Some(self.step)
    }

    #[inline]
    pub fn has_mask(&self) -> bool {
        self.in_hand.mask.is_some()
    }

    /// How many members are in hand.
    #[inline]
    pub fn len(&self) -> usize {
        match &self.in_hand {
            Members { rows: Some(rows), .. } => rows.len,
            Members { mask, .. } => mask.as_ref().map_or(0, |mask| self.vectors.count(mask)),
        }
    }

    /// The members in hand, in any order.
    #[inline]
    pub fn list(&mut self) -> &Rows {
        let (Members { mask, rows }, vectors) = (&mut self.in_hand, self.vectors);
        rows.get_or_insert_with(|| {
            let mut rows = self.free_lists.pop().unwrap_or_else(Rows::new);
            rows.len = mask.as_ref().map_or(0, |mask| vectors.list(mask, &mut rows.buffer));
            rows.is_sorted = true;
            rows
        })
    }

    /// The members in hand by rising row, for steps whose order the host can see.
    #[inline]
    pub fn sorted_list(&mut self) -> &Rows {
        if let Some(unsorted) = self.in_hand.rows.take_if(|rows| !rows.is_sorted) {
            self.in_hand.mask = self.in_hand.mask.take().or_else(|| Some(self.mask_of(unsorted.as_slice())));
            self.free_lists.push(unsorted);
        }
        self.list()
    }

    /// Keeps in hand only the members for which `keep` holds, in rising order.
    #[inline]
    pub fn retain(&mut self, mut keep: impl FnMut(u16) -> bool) {
        self.sorted_list();
        let Members { mask, rows: Some(rows) } = &mut self.in_hand else { return };
        let mut kept = 0;
        for place in 0..rows.len {
            let row = rows.buffer[place];
            if keep(row) {
                rows.buffer[kept] = row;
                kept += 1;
            } else if let Some(mask) = mask {
                mask[usize::from(row) / 64] &= !(1 << (row % 64));
            }
        }
        rows.len = kept;
    }

    /// Sends all the members in hand to `step`.
    #[inline]
    pub fn send_all(&mut self, step: StepId) {
        if (step as usize) < self.step_count && self.in_hand.rows.as_ref().is_none_or(|rows| rows.len > 0) {
            self.hand_over(step);
        }
    }

    fn hand_over(&mut self, step: StepId) {
        let Members { mask, mut rows } = std::mem::take(&mut self.in_hand);
        match (mask, &mut rows) {
            (Some(mask), _) => {
                let is_first = self.send_mask(mask, step);
                if is_first && step <= self.step + SHORT_WAIT && !self.free_lists.is_empty() {
                    self.waiting[step as usize].rows = rows.take();
                }
            }
            (None, Some(rows)) => self.add_rows(rows, step),
            (None, None) => {}
        }
        self.free_list(rows);
    }

    /// Sends the members in hand whose bit in `test` is `wanted` to `step`, and says whether any others are left.
    /// They must have a mask.
    pub fn send_some(&mut self, test: &Mask, wanted: bool, step: StepId) -> bool {
        let mut sent = self.spare_mask();
        let Some(mask) = &mut self.in_hand.mask else { unreachable!("the caller has seen a mask") };
        let (any_sent, any_left) =
            self.vectors.split(mask, test, if wanted { 0 } else { u64::MAX }, &mut sent);
        let outdated = self.in_hand.rows.take_if(|_| any_sent);
        self.free_list(outdated);
        if any_sent && (step as usize) < self.step_count {
            self.send_mask(sent, step);
        } else {
            self.free_masks.push(sent);
        }
        any_left
    }

    /// Sends `rows` to `step`. Their buffer may be swapped for another.
    #[inline]
    pub fn send_rows(&mut self, rows: &mut Box<Rows>, step: StepId) {
        if rows.len > 0 && (step as usize) < self.step_count {
            self.add_rows(rows, step);
        }
    }

    fn add_rows(&mut self, rows: &mut Box<Rows>, step: StepId) {
        let is_worth_a_list = rows.len >= SHORT_LIST || step <= self.step + SHORT_WAIT;
        match &mut self.waiting[step as usize] {
            Members { mask: None, rows: Some(earlier) } => {
                earlier.buffer[earlier.len..][..rows.len].copy_from_slice(rows.as_slice());
                (earlier.len, earlier.is_sorted) = (earlier.len + rows.len, false);
            }
            Members { mask: None, rows: vacant } if is_worth_a_list && self.free_lists.len() > 1 => {
                *vacant = self.free_lists.pop().map(|spare| std::mem::replace(rows, spare));
                self.occupy(step);
            }
            _ => set_bits(self.mask_at(step), rows.as_slice()),
        }
    }

    /// Sends each member in hand to the step that `step_of` gives for its row.
    #[inline]
    pub fn scatter(&mut self, step_of: impl Fn(usize) -> StepId) {
        self.list();
        let Some(rows) = self.in_hand.rows.take() else { return };
        for row in rows.as_slice() {
            let step = step_of(usize::from(*row));
            match self.waiting[..self.step_count].get_mut(step as usize) {
                Some(Members { mask: Some(mask), rows: None }) => set_bits(mask, &[*row]),
                Some(_) => set_bits(self.mask_at(step), &[*row]),
                None => {}
            }
        }
        self.free_lists.push(rows);
    }

    /// Says whether no one was waiting there yet.
    #[inline]
    fn send_mask(&mut self, mask: Box<Mask>, step: StepId) -> bool {
        if let Members { mask: vacant @ None, rows: None } = &mut self.waiting[step as usize] {
            *vacant = Some(mask);
            self.occupy(step);
            return true;
        }
        let vectors = self.vectors;
        vectors.merge(self.mask_at(step), &mask);
        self.free_masks.push(mask);
        false
    }

    /// The members at `step`, from now on as a mask alone.
    fn mask_at(&mut self, step: StepId) -> &mut Mask {
        self.occupy(step);
        let Members { mask, rows } = std::mem::take(&mut self.waiting[step as usize]);
        let mask = mask.unwrap_or_else(|| self.mask_of(rows.as_ref().map_or(&[], |rows| rows.as_slice())));
        self.free_list(rows);
        self.waiting[step as usize].mask.insert(mask)
    }

    fn mask_of(&mut self, rows: &[u16]) -> Box<Mask> {
        let mut mask = self.spare_mask();
        self.vectors.clear(&mut mask);
        set_bits(&mut mask, rows);
        mask
    }

    /// A mask that holds anything.
    #[inline]
    fn spare_mask(&mut self) -> Box<Mask> {
        self.free_masks.pop().unwrap_or_else(|| Box::new(EMPTY))
    }

    #[inline]
    fn free_list(&mut self, rows: Option<Box<Rows>>) {
        if let Some(rows) = rows {
            self.free_lists.push(rows);
        }
    }

    #[inline]
    fn drop_in_hand(&mut self) {
        let Members { mask, rows } = std::mem::take(&mut self.in_hand);
        if let Some(mask) = mask {
            self.free_masks.push(mask);
        }
        self.free_list(rows);
    }

    #[inline]
    fn occupy(&mut self, step: StepId) {
        let word = step as usize / 64;
        self.occupied[word] |= 1 << (step % 64);
        self.first_word = self.first_word.min(word);
    }
}

#[inline]
fn set_bits(mask: &mut Mask, rows: &[u16]) {
    for row in rows {
        mask[usize::from(*row) % MOST_ROWS / 64] |= 1 << (row % 64);
    }
}

#[inline(always)]
pub(super) fn has_row(mask: &Mask, row: usize) -> bool {
    mask[row % MOST_ROWS / 64] >> (row % 64) & 1 == 1
}
