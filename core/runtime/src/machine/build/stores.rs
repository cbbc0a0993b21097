//! Builds the steps that keep a number.

use super::Builder;
use crate::Text;
use crate::machine::store::Amount;
use crate::machine::{Form, Op, StepId, Term, WideId};
use crate::program::{Expr, Origin};

impl Builder<'_> {
    /// Puts the number that `expr` gives into a wide cell.
    pub fn hold(&mut self, wide: WideId, expr: &Expr, origin: &Origin, next: StepId) -> StepId {
        let amount = self.amount(expr, origin);
        self.step(Op::Hold { wide, amount }, &[next])
    }

    /// Writes to a variable what the number that `expr` gives stands for.
    pub fn write(&mut self, name: &Text, form: Form, expr: &Expr, origin: &Origin, next: StepId) -> StepId {
        let (variable, amount) = (self.code.variable(name), self.amount(expr, origin));
        self.routine.forms.push(form);
        self.step(Op::Write { variable, form: self.routine.forms.len() as u32 - 1, amount }, &[next])
    }

    fn amount(&mut self, expr: &Expr, origin: &Origin) -> u32 {
        let formula = self.formula(expr).unwrap_or_else(|| [Term::Constant(f64::NAN)].into());
        let general = self.compile(expr, origin);
        self.routine.amounts.push(Amount { formula, general });
        self.routine.amounts.len() as u32 - 1
    }
}
