//! Turns conditions into tests that need no expression machine, with that machine as their fallback.

use super::Builder;
use crate::machine::formula::MOST_DEPTH;
use crate::machine::{Formula, Op, StepId, Term};
use crate::option::ops::plain_read;
use crate::program::option::Type;
use crate::program::{Comparison, Dialect, Expr, Origin};
use crate::{Text, Value};

/// What all parts of one condition share.
#[derive(Clone, Copy)]
struct Whole<'a> {
    origin: &'a Origin,
    /// Where to go if any part fails.
    failed: StepId,
}

impl Builder<'_> {
    /// Goes to `yes` if `expr` is true. If it fails, that is reported and it counts as false.
    pub fn condition(
        &mut self,
        expr: &Expr,
        dialect: Dialect,
        origin: &Origin,
        yes: StepId,
        no: StepId,
    ) -> StepId {
        self.part(expr, dialect, Whole { origin, failed: no }, yes, no)
    }

    /// Says what [`Expr::Parameter`] of this index stands for.
    pub fn define_parameter(&mut self, index: u32, formula: Formula) {
        let parameters = &mut self.routine.parameters;
        parameters.resize(parameters.len().max(index as usize + 1), Formula::default());
        parameters[index as usize] = formula;
    }

    /// `expr` in plain floats, if it is all arithmetic.
    pub fn formula(&mut self, expr: &Expr) -> Option<Formula> {
        let mut terms = Vec::new();
        self.add_terms(expr, &mut terms, 0)?;
        Some(terms.into())
    }

    fn part(&mut self, expr: &Expr, dialect: Dialect, whole: Whole, yes: StepId, no: StepId) -> StepId {
        match expr {
            Expr::Constant(Value::Bool(true)) => yes,
            Expr::Constant(Value::Bool(false)) => no,
            Expr::Not(dialect, inner) => self.part(inner, *dialect, whole, no, yes),
            Expr::And(dialect, parts) => {
                parts.iter().rfold(yes, |yes, part| self.part(part, *dialect, whole, yes, no))
            }
            Expr::Or(dialect, parts) => {
                parts.iter().rfold(no, |no, part| self.part(part, *dialect, whole, yes, no))
            }
            _ => {
                let compiled = self.compile(expr, whole.origin);
                self.routine.conditions.push((compiled, dialect));
                let condition = self.routine.conditions.len() as u32 - 1;
                let general = self.step(Op::Evaluate { condition }, &[no, yes, whole.failed]);
                match self.fast_test(expr) {
                    Some((op, true)) => self.step(op, &[no, yes, general]),
                    Some((op, false)) => self.step(op, &[yes, no, general]),
                    None => general,
                }
            }
        }
    }

    /// A test, and the answer to it that makes `expr` true.
    fn fast_test(&mut self, expr: &Expr) -> Option<(Op, bool)> {
        match expr {
            Expr::IsWord { subject, word, .. } => Some((self.word_test(subject, word)?, true)),
            Expr::Compare(_, comparison, left, right) => match (&**left, &**right) {
                (subject, Expr::Constant(constant)) => self.constant_test(subject, *comparison, constant),
                (Expr::Constant(constant), subject) => {
                    self.constant_test(subject, comparison.mirrored(), constant)
                }
                _ => None,
            }
            .or_else(|| {
                let formulas = [self.formula(left)?, self.formula(right)?];
                let left = self.routine.formulas.len() as u32;
                self.routine.formulas.extend(formulas);
                Some((Op::Compare { left, comparison: *comparison, right: left + 1 }, true))
            }),
            _ => Some((Op::Flag { variable: self.plain_variable(expr)? }, true)),
        }
    }

    fn constant_test(
        &mut self,
        subject: &Expr,
        comparison: Comparison,
        constant: &Value,
    ) -> Option<(Op, bool)> {
        let equal = comparison == Comparison::Equal;
        let is_equality = equal || comparison == Comparison::Unequal;
        match constant {
            Value::Text(word) if is_equality => return Some((self.word_test(subject, word)?, equal)),
            Value::Bool(flag) if is_equality => {
                return Some((Op::Flag { variable: self.plain_variable(subject)? }, *flag == equal));
            }
            _ => {}
        }
        let number = constant.as_exact_number().filter(|number| number.is_finite())?;
        let variable = self.plain_variable(subject)?;
        Some(match comparison {
            Comparison::Equal | Comparison::Unequal => (Op::Equals { variable, number }, equal),
            Comparison::Less => (Op::Below { variable, bound: number }, true),
            Comparison::AtLeast => (Op::Below { variable, bound: number }, false),
            Comparison::AtMost => (Op::Below { variable, bound: number.next_up() }, true),
            Comparison::Greater => (Op::Below { variable, bound: number.next_up() }, false),
        })
    }

    fn word_test(&mut self, subject: &Expr, word: &Text) -> Option<Op> {
        let variable = self.plain_variable(subject)?;
        Some(Op::Word { variable, word: self.words.insert_full(word.clone(), ()).0 as u32 })
    }

    /// The slot of the variable whose value `expr` has whenever that is not null.
    fn plain_variable(&mut self, expr: &Expr) -> Option<u32> {
        match expr {
            Expr::Variable(name, _) => Some(self.code.variable(name)),
            Expr::Coalesce(first, _) => self.plain_variable(first),
            _ => match plain_read(expr, &self.runtime.program.options)? {
                (_, Type::Enumerated(_)) => None,
                (name, _) => Some(self.code.variable(name)),
            },
        }
    }

    /// The term for `expr`, if it reads a variable as the position of its label.
    fn label_term(&mut self, expr: &Expr) -> Option<Term> {
        let options = &self.runtime.program.options;
        let (name, Type::Enumerated(enumeration)) = plain_read(expr, options)? else { return None };
        Some(Term::Label { variable: self.code.variable(name), enumeration })
    }

    /// Appends the terms of `expr`, with `pending` values below it on the stack.
    fn add_terms(&mut self, expr: &Expr, terms: &mut Vec<Term>, pending: usize) -> Option<()> {
        // A parameter's own formula may take a place more.
        if pending + 2 > MOST_DEPTH {
            return None;
        }
        match expr {
            Expr::Constant(value) => terms.push(Term::Constant(value.as_exact_number()?)),
            Expr::Parameter(index) => {
                terms.extend(
                    self.routine.parameters.get(*index as usize).filter(|formula| !formula.is_empty())?,
                );
            }
            Expr::Arithmetic(dialect, operator, left, right) if dialect.is_plain(*operator) => {
                self.add_terms(left, terms, pending)?;
                self.add_terms(right, terms, pending + 1)?;
                terms.push(Term::Operator(*operator));
            }
            _ => terms.push(self.label_term(expr).or_else(|| self.plain_variable(expr).map(Term::Variable))?),
        }
        Some(())
    }
}
