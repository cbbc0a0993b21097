//! The steps that keep a number, by column.

use super::Block;
use crate::Agent;
use crate::machine::{NO, Step, WideId};

impl<'a> Block<'a> {
    pub(super) fn hold(&mut self, step: &Step, wide: WideId, amount: u32) {
        let wides = self.machine.wides.column(wide);
        self.with_amounts(step, amount, |agent, number| wides[agent.row].set(number.to_bits() as i64));
    }

    pub(super) fn write(&mut self, step: &Step, variable: u32, form: u32, amount: u32) {
        let machine = self.machine;
        self.with_amounts(step, amount, |agent, number| machine.write(variable, form, amount, number, agent));
    }

    /// Hands each member's value of `amount` to `keep`, and sends them all on.
    #[inline(always)]
    fn with_amounts(&mut self, step: &Step, amount: u32, keep: impl Fn(Agent<'a>, f64)) {
        let (machine, runtime, group) = (self.machine, self.runtime, self.group);
        self.work.queue.sorted_list();
        self.calculate(&[&machine.routine.amounts[amount as usize].formula], |_, rows, results| {
            for (row, number) in rows.iter().zip(&results[0]) {
                let agent = Agent { runtime, group, row: usize::from(*row) };
                if number.is_nan() {
                    runtime.turn.begin();
                    keep(agent, machine.general_amount(amount, agent));
                } else {
                    keep(agent, *number);
                }
            }
        });
        self.send_all(step.exits[NO]);
    }
}
