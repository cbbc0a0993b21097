//! The steps that test variables, by column.

use std::mem::ManuallyDrop;

use super::vectors::Vectors;
use super::{Block, sort_rows};
use crate::agents::{Group, MOST_ROWS};
use crate::machine::formula::{MOST_DEPTH, exact_number, operate};
use crate::machine::walk::{below, compare};
use crate::machine::{Op, Step, Term, UNKNOWN};
use crate::program::{Arithmetic, Comparison};
use crate::variables::{Source, Variable};
use crate::{Agent, ElementType, Getter, HostArray, Runtime, Value};

/// Formulas are worked out for this many members at a time, so that their stack stays in the first cache.
const CHUNK: usize = 128;

type Chunk = [f64; CHUNK];

/// Room for numbers, made when a routine first needs it.
#[derive(Default)]
pub(super) struct Numbers {
    /// What a getter last gave for each row.
    last_read: Vec<f64>,
    stack: Vec<Chunk>,
}

/// Reads variables for the rows of one group.
#[derive(Clone, Copy)]
struct Reader<'a> {
    runtime: &'a Runtime,
    group: &'a Group,
}

/// Work on a variable's values. It is compiled once for each kind of source, so its loop has no dispatch.
trait Reading {
    fn read_with(self, peek: impl Peek);
}

/// Looks at the value in a row. `None` means that the fast path cannot tell.
trait Peek {
    fn peek<R>(&self, row: usize, look: impl Fn(&Value) -> Option<R>) -> Option<R>;
}

/// Peeks at plain values, which own nothing.
impl<F: Fn(usize) -> Option<Value>> Peek for F {
    #[inline(always)]
    fn peek<R>(&self, row: usize, look: impl Fn(&Value) -> Option<R>) -> Option<R> {
        look(&ManuallyDrop::new(self(row)?))
    }
}

impl Peek for (Reader<'_>, &Variable) {
    #[inline(always)]
    fn peek<R>(&self, row: usize, look: impl Fn(&Value) -> Option<R>) -> Option<R> {
        let agent = Agent { runtime: self.0.runtime, group: self.0.group, row };
        match self.1.source() {
            Source::Stored => self.1.peek_stored(row, look),
            _ => self.1.peek(agent, agent.caller(), look),
        }
    }
}

impl Reader<'_> {
    #[inline(always)]
    fn read(self, variable: &Variable, reading: impl Reading) {
        let first = self.group.first_member();
        let callers = self.group.callers();
        let ask = |getter: Getter, row: usize| -> Option<Value> { Some(getter.read(callers.at(row))) };
        match variable.source() {
            Source::Getter(Getter::F32(get, user)) => {
                reading.read_with(|row| ask(Getter::F32(get, user), row))
            }
            Source::Getter(Getter::Bool(get, user)) => {
                reading.read_with(|row| ask(Getter::Bool(get, user), row))
            }
            Source::Getter(getter) => reading.read_with(|row| ask(getter, row)),
            Source::Array(array) if array.element() == ElementType::F32 => {
                reading.read_with(|row| array.read_as(ElementType::F32, first + row as u32));
            }
            Source::Array(array) => reading.read_with(|row| array.read(first + row as u32)),
            Source::Stored | Source::Indirect => reading.read_with((self, variable)),
        }
    }
}

/// Sends members on by a look at their values.
struct Sort<'b, 'a, F> {
    block: &'b mut Block<'a>,
    step: &'b Step,
    exit_of: F,
}

impl<F: Fn(&Value) -> Option<usize>> Reading for Sort<'_, '_, F> {
    #[inline(always)]
    fn read_with(self, values: impl Peek) {
        self.block.sort(self.step, |row| values.peek(row, &self.exit_of).unwrap_or(UNKNOWN));
    }
}

/// Hands each row's number, or NaN, to a closure, with the row's place in the list.
struct Gather<'r, F>(&'r [u16], F);

impl<F: FnMut(usize, usize, f64)> Reading for Gather<'_, F> {
    #[inline(always)]
    fn read_with(mut self, values: impl Peek) {
        for (place, row) in self.0.iter().map(|row| usize::from(*row)).enumerate() {
            self.1(place, row, values.peek(row, exact_number).unwrap_or(f64::NAN));
        }
    }
}

impl Block<'_> {
    pub(super) fn test_variable(&mut self, step: &Step, kept: Option<u16>) {
        let (machine, reader) = (self.machine, Reader { runtime: self.runtime, group: self.group });
        let Some(variable) =
            step.op.tested_variable().map(|slot| &*machine.script.variables()[slot as usize])
        else {
            return;
        };
        let (vectors, rows) =
            (self.vectors, self.group.first_member()..self.group.first_member() + self.group.rows as u32);
        match (variable.source(), step.op, kept) {
            (Source::Array(array), op, Some(kept))
                if self.keep(kept, |mask| test_array(vectors, array, rows, op, mask)) =>
            {
                self.sort_by_kept(step, kept);
            }
            (Source::Getter(_), Op::Below { bound, .. } | Op::BelowAgain { bound, .. }, _) => {
                let (rows, last_read) =
                    (self.work.batch.list(vectors, self.words), &mut self.work.numbers.last_read);
                last_read.resize(MOST_ROWS, 0.0);
                let last_read = &mut last_read[..MOST_ROWS];
                if matches!(step.op, Op::Below { .. }) {
                    reader.read(variable, Gather(rows, |_, row, number| last_read[row % MOST_ROWS] = number));
                }
                sort_rows(rows, &mut self.work.leaving, |row| below(last_read[row % MOST_ROWS], bound));
                self.send_sorted(step);
            }
            (_, Op::Below { bound, .. } | Op::BelowAgain { bound, .. }, _) => {
                self.sort_by_value(step, variable, |value| Some(below(exact_number(value)?, bound)));
            }
            (_, Op::Equals { number, .. }, _) => {
                self.sort_by_value(step, variable, |value| {
                    Some(compare(exact_number(value)?, Comparison::Equal, number))
                });
            }
            (_, Op::Word { word, .. }, _) => {
                let word = &machine.routine.words[word as usize];
                self.sort_by_value(step, variable, |value| Some((value.as_text()? == word).into()));
            }
            _ => self.sort_by_value(step, variable, |value| value.as_bool().map(usize::from)),
        }
    }

    #[inline(always)]
    fn sort_by_value(&mut self, step: &Step, variable: &Variable, exit_of: impl Fn(&Value) -> Option<usize>) {
        // While no member has written the variable, all have its default or the world's value.
        if matches!(variable.source(), Source::Stored) && variable.written.cells().is_none() {
            return self.send_all(step.exits[variable.peek_stored(0, exit_of).unwrap_or(UNKNOWN)]);
        }
        Reader { runtime: self.runtime, group: self.group }
            .read(variable, Sort { block: self, step, exit_of });
    }

    pub(super) fn compare(&mut self, step: &Step, left: u32, comparison: Comparison, right: u32) {
        let formulas = [left, right].map(|index| &*self.machine.routine.formulas[index as usize]);
        let mut counts = [0; 3];
        self.calculate(&formulas, |leaving, rows, results| {
            for ((row, left), right) in rows.iter().zip(&results[0]).zip(&results[1]) {
                let exit = compare(*left, comparison, *right);
                leaving[exit].buffer[counts[exit]] = *row;
                counts[exit] += 1;
            }
        });
        self.work.leaving.iter_mut().zip(counts).for_each(|(rows, count)| rows.len = count);
        self.send_sorted(step);
    }

    /// Works out `formulas` a term at a time, and hands `use_chunk` some rows and a chunk for each formula.
    pub(super) fn calculate(
        &mut self,
        formulas: &[&[Term]],
        mut use_chunk: impl FnMut(&mut [super::Rows; 3], &[u16], &[Chunk]),
    ) {
        let (machine, reader) = (self.machine, Reader { runtime: self.runtime, group: self.group });
        let stack = &mut self.work.numbers.stack;
        stack.resize(stack.len().max(MOST_DEPTH + formulas.len()), [0.0; CHUNK]);
        for rows in self.work.batch.list(self.vectors, self.words).chunks(CHUNK) {
            let mut depth = 0;
            for term in formulas.iter().copied().flatten() {
                let (pending, free) = stack.split_at_mut(depth);
                let top = &mut free[0];
                depth += 1;
                match *term {
                    Term::Constant(number) => top[..rows.len()].fill(number),
                    Term::Variable(slot) => {
                        let gather = Gather(rows, |place, _, number| top[place % CHUNK] = number);
                        reader.read(&machine.script.variables()[slot as usize], gather);
                    }
                    Term::Label { variable, enumeration } => {
                        for (top, row) in top.iter_mut().zip(rows) {
                            let agent = Agent {
                                runtime: reader.runtime,
                                group: reader.group,
                                row: usize::from(*row),
                            };
                            *top = machine.label(variable, enumeration, agent, agent.caller());
                        }
                    }
                    Term::Wide(wide) => {
                        let wides = machine.wides.column(wide);
                        top.iter_mut().zip(rows).for_each(|(top, row)| {
                            *top = f64::from_bits(wides[usize::from(*row)].get() as u64)
                        });
                    }
                    Term::Operator(operator) => {
                        depth -= 2;
                        if let [.., left, right] = pending {
                            operate_on_all(operator, &mut left[..rows.len()], right);
                        }
                    }
                }
            }
            use_chunk(&mut self.work.leaving, rows, &stack[..formulas.len()]);
        }
    }
}

fn operate_on_all(operator: Arithmetic, left: &mut [f64], right: &[f64]) {
    #[inline(always)]
    fn apply(operator: Arithmetic, left: &mut [f64], right: &[f64]) {
        left.iter_mut().zip(right).for_each(|(left, right)| *left = operate(operator, *left, *right));
    }
    // Each arm has a constant operator, and so a vector loop of its own.
    match operator {
        Arithmetic::Add => apply(Arithmetic::Add, left, right),
        Arithmetic::Subtract => apply(Arithmetic::Subtract, left, right),
        Arithmetic::Multiply => apply(Arithmetic::Multiply, left, right),
        Arithmetic::Divide => apply(Arithmetic::Divide, left, right),
        Arithmetic::Remainder => apply(Arithmetic::Remainder, left, right),
    }
}

/// Tests the `rows` of a packed array whole. False if the array or the test does not allow it.
fn test_array(
    vectors: Vectors,
    array: HostArray,
    rows: std::ops::Range<u32>,
    op: Op,
    mask: &mut [u64],
) -> bool {
    let tested = array.with_packed(rows, |bytes| match (array.element(), op) {
        (ElementType::F32, Op::Below { bound, .. } | Op::BelowAgain { bound, .. }) => {
            // A float is below a double exactly when it is below the least float that is not.
            let nearest = bound as f32;
            vectors.floats_below(
                bytes,
                if f64::from(nearest) < bound { nearest.next_up() } else { nearest },
                mask,
            )
        }
        (ElementType::Bool, Op::Flag { .. }) => {
            vectors.bytes_within(bytes, 1, u8::MAX, mask);
            true
        }
        (ElementType::U8, Op::Below { bound, .. } | Op::BelowAgain { bound, .. }) if bound <= 255.0 => {
            vectors.bytes_within(bytes, 0, libm::ceil(bound) as u8, mask);
            true
        }
        (ElementType::U8, Op::Equals { number, .. }) => {
            vectors.bytes_within(bytes, number as u8, (f64::from(number as u8) == number).into(), mask);
            true
        }
        _ => false,
    });
    tested == Some(true)
}
