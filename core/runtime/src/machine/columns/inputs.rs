//! The steps that test variables, by column.

use std::ffi::c_void;

use super::arrays::{float_bound, test_array, test_labels};
use super::queue::{EMPTY, Rows, in_fours};
use super::reader::{Peek, Reader, Reading};
use super::{Block, Leaving};
use crate::agents::MOST_ROWS;
use crate::host::Caller;
use crate::machine::walk::{below, compare};
use crate::machine::{Op, Step, UNKNOWN};
use crate::program::Comparison;
use crate::variables::{Source, Variable};
use crate::{Getter, GetterFn, Value};

/// What getters have given. Calling them all before looking at any answer keeps both loops short.
pub(super) struct Readings {
    /// By place in the list of members.
    floats: [[u8; 4]; MOST_ROWS],
    flags: [u8; MOST_ROWS],
    /// The last float for each row.
    by_row: [f32; MOST_ROWS],
}

impl Readings {
    fn new() -> Box<Self> {
        Box::new(Self { floats: [[0; 4]; MOST_ROWS], flags: [0; MOST_ROWS], by_row: [0.0; MOST_ROWS] })
    }

    #[inline(always)]
    fn ask_floats(
        &mut self,
        rows: &[u16],
        caller: impl Fn(usize) -> Caller,
        get: GetterFn<f32>,
        user: *mut c_void,
    ) {
        in_fours(
            rows,
            #[inline(always)]
            |place, row| {
                let Caller { id, user: agent_user } = caller(row);
                let number = get(user, id, agent_user);
                (self.floats[place], self.by_row[row % MOST_ROWS]) = (number.to_ne_bytes(), number);
            },
        );
    }

    #[inline(always)]
    fn ask_flags(
        &mut self,
        rows: &[u16],
        caller: impl Fn(usize) -> Caller,
        get: GetterFn<u8>,
        user: *mut c_void,
    ) {
        in_fours(
            rows,
            #[inline(always)]
            |place, row| {
                let Caller { id, user: agent_user } = caller(row);
                self.flags[place] = get(user, id, agent_user);
            },
        );
    }

    fn recall_floats(&mut self, rows: &[u16]) {
        for (float, row) in self.floats.iter_mut().zip(rows) {
            *float = self.by_row[usize::from(*row) % MOST_ROWS].to_ne_bytes();
        }
    }
}

/// Sorts members by a look at each one's value.
struct Sort<'w, F> {
    rows: &'w Rows,
    leaving: &'w mut Leaving,
    exit_of: F,
}

impl<F: Fn(&Value) -> Option<usize>> Reading for Sort<'_, F> {
    // A function of its own leaves all registers to the loop.
    #[inline(never)]
    fn read_with(self, values: impl Peek) {
        let Self { rows, leaving, exit_of } = self;
        leaving.sort(rows, |row| values.peek(row, &exit_of).unwrap_or(UNKNOWN));
    }
}

impl Block<'_> {
    #[inline]
    pub(super) fn test_variable(&mut self, step: &Step, kept: Option<u16>) {
        let (machine, vectors, first, count) =
            (self.machine, self.vectors, self.group.first_member(), self.rows);
        let Some(variable) =
            step.op.tested_variable().map(|slot| &*machine.script.variables()[slot as usize])
        else {
            return;
        };
        let test_whole = |mask: &mut [u64]| {
            let rows = first..first + count as u32;
            match (variable.source(), step.op) {
                (Source::Array(array), op) => test_array(vectors, array, rows, op, mask),
                (Source::LabelledArray(array), Op::Word { word, .. }) => test_labels(
                    vectors,
                    array,
                    rows,
                    &variable.labels.borrow(),
                    &machine.routine.words[word as usize],
                    mask,
                ),
                _ => false,
            }
        };
        match kept {
            Some(kept) if self.keep(kept, test_whole) => self.sort_by_kept(step, kept),
            _ => self.test_each(step, variable),
        }
    }

    #[inline(never)]
    fn test_each(&mut self, step: &Step, variable: &Variable) {
        match (variable.source(), step.op) {
            (
                Source::Getter(Getter::F32(get, user)),
                Op::Below { bound, .. } | Op::BelowAgain { bound, .. },
            ) => {
                self.test_float_getter(step, get, user, bound);
            }
            (Source::Getter(Getter::Bool(get, user)), Op::Flag { .. }) => {
                self.test_flag_getter(step, get, user)
            }
            (_, Op::Below { bound, .. } | Op::BelowAgain { bound, .. }) => {
                self.sort_by_value(step, variable, move |value| Some(below(value.as_exact_number()?, bound)));
            }
            (_, Op::Equals { number, .. }) => {
                self.sort_by_value(step, variable, move |value| {
                    Some(compare(value.as_exact_number()?, Comparison::Equal, number))
                });
            }
            (_, Op::Word { word, .. }) => {
                let word = &self.machine.routine.words[word as usize];
                self.sort_by_value(step, variable, move |value| Some((value.as_text()? == word).into()));
            }
            _ => self.sort_by_value(step, variable, |value| value.as_bool().map(usize::from)),
        }
    }

    fn test_float_getter(&mut self, step: &Step, get: GetterFn<f32>, user: *mut c_void, bound: f64) {
        let (rows, readings) = (self.work.queue.list(), self.work.readings.get_or_insert_with(Readings::new));
        let (callers, slot) = (self.group.callers(), step.op.tested_variable().unwrap_or_default());
        match callers.as_plain() {
            _ if matches!(step.op, Op::BelowAgain { .. }) => readings.recall_floats(rows.as_slice()),
            Some(plain) => from_own_site(
                slot,
                #[inline(always)]
                || readings.ask_floats(rows.as_slice(), move |row| plain.at(row), get, user),
            ),
            None => readings.ask_floats(rows.as_slice(), move |row| callers.at(row), get, user),
        }
        // Filled up to whole words with a number that is below nothing.
        let (floats, mut bits) = (&mut readings.floats[..rows.len.next_multiple_of(64)], EMPTY);
        floats[rows.len..].fill(f32::INFINITY.to_ne_bytes());
        if self.vectors.floats_below(floats.as_flattened(), float_bound(bound), &mut bits) {
            self.work.leaving.sort_by_bits(self.vectors, rows, &bits);
        } else {
            self.work.leaving.sort(rows, |row| below(readings.by_row[row].into(), bound));
        }
        self.send_sorted(step);
    }

    fn test_flag_getter(&mut self, step: &Step, get: GetterFn<u8>, user: *mut c_void) {
        let (rows, readings) = (self.work.queue.list(), self.work.readings.get_or_insert_with(Readings::new));
        let (callers, slot) = (self.group.callers(), step.op.tested_variable().unwrap_or_default());
        match callers.as_plain() {
            Some(plain) => from_own_site(
                slot,
                #[inline(always)]
                || readings.ask_flags(rows.as_slice(), move |row| plain.at(row), get, user),
            ),
            None => readings.ask_flags(rows.as_slice(), move |row| callers.at(row), get, user),
        }
        let (flags, mut bits) = (&mut readings.flags[..rows.len.next_multiple_of(64)], EMPTY);
        flags[rows.len..].fill(0);
        self.vectors.bytes_within(flags, 1, u8::MAX, &mut bits);
        self.work.leaving.sort_by_bits(self.vectors, rows, &bits);
        self.send_sorted(step);
    }

    #[inline(always)]
    fn sort_by_value(&mut self, step: &Step, variable: &Variable, exit_of: impl Fn(&Value) -> Option<usize>) {
        // While no member has written the variable, all have its default or the world's value.
        if matches!(variable.source(), Source::Stored) && variable.written.cells().is_none() {
            return self.send_all(step.exits[variable.peek_stored(0, exit_of).unwrap_or(UNKNOWN)]);
        }
        let (rows, leaving) = (self.work.queue.list(), &mut self.work.leaving);
        let sort = Sort { rows, leaving, exit_of };
        Reader { runtime: self.runtime, group: self.group }.read(variable, sort);
        self.send_sorted(step);
    }
}

/// Runs one of eight copies of `calls`, chosen by `slot`. A call instruction that always has the same target
/// costs less than one that has several, however well that is predicted.
#[inline(always)]
fn from_own_site(slot: u32, calls: impl FnOnce()) {
    #[inline(never)]
    fn site<const NUMBER: u32, F: FnOnce()>(calls: F) {
        // Keeps the copies from being merged again.
        std::hint::black_box(NUMBER);
        calls();
    }
    let sites: [fn(_); 8] = [
        site::<0, _>,
        site::<1, _>,
        site::<2, _>,
        site::<3, _>,
        site::<4, _>,
        site::<5, _>,
        site::<6, _>,
        site::<7, _>,
    ];
    sites[slot as usize % sites.len()](calls);
}
