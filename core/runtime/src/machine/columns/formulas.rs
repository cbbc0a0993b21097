//! Formulas, by column.

use super::reader::{Peek, Reader, Reading};
use super::{Block, Leaving};
use crate::Value;
use crate::machine::formula::{MOST_DEPTH, operate};
use crate::machine::walk::compare;
use crate::machine::{Machine, Step, Term};
use crate::program::option::Type;
use crate::program::{Arithmetic, Comparison};

/// Formulas are worked out for this many members at a time, so that their stack stays in the first cache.
const CHUNK: usize = 128;

pub(super) type Chunk = [f64; CHUNK];

/// Writes a number for each row, or NaN.
struct Gather<'r, F> {
    rows: &'r [u16],
    numbers: &'r mut Chunk,
    number_of: F,
}

impl<F: Fn(&Value) -> Option<f64>> Reading for Gather<'_, F> {
    #[inline(never)]
    fn read_with(self, values: impl Peek) {
        for (number, row) in self.numbers.iter_mut().zip(self.rows) {
            *number = values.peek(usize::from(*row), &self.number_of).unwrap_or(f64::NAN);
        }
    }
}

impl Block<'_> {
    #[inline(never)]
    pub(super) fn compare(&mut self, step: &Step, left: u32, comparison: Comparison, right: u32) {
        let formulas = [left, right].map(|index| &*self.machine.routine.formulas[index as usize]);
        self.work.leaving.begin(self.work.queue.list());
        self.calculate(&formulas, |leaving, rows, results| {
            let mut pairs = results[0].iter().zip(&results[1]);
            leaving.add(rows, |_| pairs.next().map_or(0, |(left, right)| compare(*left, comparison, *right)));
        });
        self.send_sorted(step);
    }

    /// Works out `formulas` a term at a time, and hands `use_chunk` some rows and a chunk for each formula.
    #[inline(always)]
    pub(super) fn calculate(
        &mut self,
        formulas: &[&[Term]],
        mut use_chunk: impl FnMut(&mut Leaving, &[u16], &[Chunk]),
    ) {
        let (reader, stack) = (Reader { runtime: self.runtime, group: self.group }, &mut self.work.stack);
        stack.resize(stack.len().max(MOST_DEPTH + formulas.len()), [0.0; CHUNK]);
        for rows in self.work.queue.list().as_slice().chunks(CHUNK) {
            for (place, formula) in formulas.iter().enumerate() {
                calculate_chunk(self.machine, reader, formula, rows, &mut stack[place..]);
            }
            use_chunk(&mut self.work.leaving, rows, &stack[..formulas.len()]);
        }
    }
}

/// Leaves the formula's values for `rows` at the bottom of `stack`.
fn calculate_chunk(machine: &Machine, reader: Reader, formula: &[Term], rows: &[u16], stack: &mut [Chunk]) {
    let (variables, mut depth) = (machine.script.variables(), 0);
    for term in formula {
        let (pending, free) = stack.split_at_mut(depth);
        let numbers = &mut free[0];
        depth += 1;
        match *term {
            Term::Constant(number) => numbers[..rows.len()].fill(number),
            Term::Variable(slot) => {
                reader.read(
                    &variables[slot as usize],
                    Gather { rows, numbers, number_of: Value::as_exact_number },
                );
            }
            Term::Label { variable, enumeration } => {
                let options = &reader.runtime.program.options;
                let number_of =
                    |value: &Value| Some(options.position(Type::Enumerated(enumeration), value)? as f64);
                reader.read(&variables[variable as usize], Gather { rows, numbers, number_of });
            }
            Term::Wide(wide) => {
                let wides = machine.wides.column(wide);
                for (number, row) in numbers.iter_mut().zip(rows) {
                    *number = f64::from_bits(wides[usize::from(*row)].get() as u64);
                }
            }
            Term::Operator(operator) => {
                depth -= 2;
                if let [.., left, right] = pending {
                    operate_on_all(operator, &mut left[..rows.len()], right);
                }
            }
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
