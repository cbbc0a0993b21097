//! A state as words: a bit for each atom, then the value of each gauge.

use super::domain::amount;
use super::task::{Move, Task};
use super::{Operand, Problem, holds, shifted};
use crate::Value;

/// Marks a gauge's word as no number, but an index into [`Values::others`]. As a float it would be a NaN.
const OTHER: u64 = 0xFFFF << 48;

/// The values that the states of one search refer to.
#[derive(Debug, Default)]
pub(super) struct Values {
    pub problem: Problem,
    others: Vec<Value>,
}

impl Values {
    /// Takes up `problem`, and makes `state` its first state.
    pub fn start(&mut self, task: &Task, problem: &Problem, state: &mut Vec<u64>) {
        self.problem.goal = problem.goal;
        self.problem.given.clone_from(&problem.given);
        self.others.clear();
        state.clear();
        state.resize(task.bit_words(), 0);
        for (index, atom) in task.atoms.iter().enumerate() {
            state[index / 64] |= u64::from(problem.meets(&atom.condition)) << (index % 64);
        }
        state.extend(task.gauges.iter().map(|gauge| self.pack(problem.value(gauge.key).clone())));
    }

    /// Changes `state` by the effects of `taken`.
    #[inline]
    pub fn apply(&mut self, task: &Task, taken: &Move, state: &mut [u64]) {
        taken.clears.0.iter().for_each(|(word, bits)| state[*word] &= !bits);
        taken.sets.0.iter().for_each(|(word, bits)| state[*word] |= bits);
        for (gauge, effect) in &taken.changes {
            let word = task.bit_words() + gauge;
            let operand = self.problem.operand(&effect.operand);
            let value =
                if effect.delta { shifted(&self.unpack(state[word]), operand) } else { operand.clone() };
            for atom in &task.gauges[*gauge].atoms {
                let condition = &task.atoms[*atom as usize].condition;
                let met = holds(&value, condition.comparison, self.problem.operand(&condition.operand));
                let (bits, place) = (&mut state[*atom as usize / 64], atom % 64);
                *bits = *bits & !(1 << place) | u64::from(met) << place;
            }
            state[word] = self.pack(value);
        }
    }

    /// What a gauge reads in `state`, if that is a number or null.
    pub fn reading(&self, task: &Task, gauge: usize, state: &[u64]) -> Option<f64> {
        amount(&self.unpack(state[task.bit_words() + gauge]))
    }

    /// What `operand` stands for, if that is a number or null.
    pub fn amount(&self, operand: &Operand) -> Option<f64> {
        amount(self.problem.operand(operand))
    }

    fn pack(&mut self, value: Value) -> u64 {
        match value.as_number() {
            Some(number) if number.is_nan() => f64::NAN.to_bits(),
            // Rounding far below the tolerance makes the same deltas in any order reach the same state.
            Some(number) if number.abs() < 1e3 => (libm::rint(number * 1e12) / 1e12 + 0.0).to_bits(),
            Some(number) => number.to_bits(),
            None => {
                let index = self.others.iter().position(|other| *other == value).unwrap_or_else(|| {
                    self.others.push(value);
                    self.others.len() - 1
                });
                OTHER | index as u64
            }
        }
    }

    fn unpack(&self, word: u64) -> Value {
        if word & OTHER == OTHER {
            self.others[(word & !OTHER) as usize].clone()
        } else {
            f64::from_bits(word).into()
        }
    }
}

/// Whether `atom` holds in `state`.
#[inline]
pub(super) fn is_set(state: &[u64], atom: usize) -> bool {
    state[atom / 64] >> (atom % 64) & 1 == 1
}
