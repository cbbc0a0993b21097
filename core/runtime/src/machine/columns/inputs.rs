//! The steps that test variables, by column.

use std::cell::Cell;

use super::arrays::{test_array, test_labels};
use super::queue::Rows;
use super::reader::{Peek, Reader, Reading};
use super::{Block, Leaving};
use crate::agents::MOST_ROWS;
use crate::machine::walk::{below, compare};
use crate::machine::{Op, Step, UNKNOWN};
use crate::program::Comparison;
use crate::variables::{Source, Variable};
use crate::{Getter, Value};

/// What a float getter last gave for each row.
pub(super) type LastRead = [Cell<f32>; MOST_ROWS];

/// Sorts members by a look at each one's row and value.
struct Sort<'w, F> {
    rows: &'w Rows,
    leaving: &'w mut Leaving,
    exit_of: F,
}

impl<F: Fn(usize, &Value) -> Option<usize>> Reading for Sort<'_, F> {
    // A function of its own leaves all registers to the loop.
    #[inline(never)]
    fn read_with(self, values: impl Peek) {
        let Self { rows, leaving, exit_of } = self;
        leaving.sort(rows, |row| values.peek(row, |value| exit_of(row, value)).unwrap_or(UNKNOWN));
    }
}

impl Block<'_> {
    #[inline]
    pub(super) fn test_variable(&mut self, step: &Step, kept: Option<u16>) {
        let (machine, vectors, group) = (self.machine, self.vectors, self.group);
        let Some(variable) =
            step.op.tested_variable().map(|slot| &*machine.script.variables()[slot as usize])
        else {
            return;
        };
        let test_whole = |mask: &mut [u64]| {
            let rows = group.first_member()..group.first_member() + group.rows as u32;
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
            (Source::Getter(Getter::F32(..)), Op::Below { bound, .. } | Op::BelowAgain { bound, .. }) => {
                self.test_float_getter(step, variable, bound);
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

    /// Keeps what the getter gives, since a call costs more than a test.
    fn test_float_getter(&mut self, step: &Step, variable: &Variable, bound: f64) {
        let (rows, leaving) = (self.work.queue.list(), &mut self.work.leaving);
        let last_read =
            &**self.work.last_read.get_or_insert_with(|| Box::new([const { Cell::new(0.0) }; MOST_ROWS]));
        let exit_of = move |row: usize, value: &Value| {
            let number = value.as_exact_number()?;
            last_read[row % MOST_ROWS].set(number as f32);
            Some(below(number, bound))
        };
        if matches!(step.op, Op::Below { .. }) {
            Reader { runtime: self.runtime, group: self.group }
                .read(variable, Sort { rows, leaving, exit_of });
        } else {
            leaving.sort(rows, |row| below(last_read[row % MOST_ROWS].get().into(), bound));
        }
        self.send_sorted(step);
    }

    #[inline(always)]
    fn sort_by_value(&mut self, step: &Step, variable: &Variable, exit_of: impl Fn(&Value) -> Option<usize>) {
        // While no member has written the variable, all have its default or the world's value.
        if matches!(variable.source(), Source::Stored) && variable.written.cells().is_none() {
            return self.send_all(step.exits[variable.peek_stored(0, exit_of).unwrap_or(UNKNOWN)]);
        }
        let (rows, leaving) = (self.work.queue.list(), &mut self.work.leaving);
        let sort = Sort { rows, leaving, exit_of: move |_, value: &Value| exit_of(value) };
        Reader { runtime: self.runtime, group: self.group }.read(variable, sort);
        self.send_sorted(step);
    }
}
