//! Arithmetic in plain floats, for expressions that turn out to be about numbers.
//!
//! A formula gives NaN wherever floats might not give the language's exact answer: for a value that is no
//! number, a zero divisor, or a magnitude at which integers lose digits. The step then falls back on the
//! expression machine, so no language's rules are written here.

use super::{Machine, WideId};
use crate::host::Caller;
use crate::program::Arithmetic;
use crate::program::option::Type;
use crate::value::EXACT_BELOW;
use crate::{Agent, Value};

/// The most values that a formula may have pending.
pub(super) const MOST_DEPTH: usize = 8;

/// Terms in postfix order.
pub(crate) type Formula = Box<[Term]>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Term {
    Constant(f64),
    /// A slot of the script.
    Variable(u32),
    /// The position, in one of the program's enums, of the element in a slot of the script.
    Label {
        variable: u32,
        enumeration: u32,
    },
    /// A cell that holds a float's bits.
    Wide(WideId),
    Operator(Arithmetic),
}

impl Term {
    pub fn variable(self) -> Option<u32> {
        if let Self::Variable(variable) | Self::Label { variable, .. } = self { Some(variable) } else { None }
    }
}

#[inline(always)]
pub(super) fn operate(operator: Arithmetic, left: f64, right: f64) -> f64 {
    let result = operator.on_floats(left, right);
    if result.abs() < EXACT_BELOW { result } else { f64::NAN }
}

impl Machine {
    /// The position of the variable's label, or NaN.
    #[inline(never)]
    pub(super) fn label(&self, variable: u32, enumeration: u32, agent: Agent, caller: Caller) -> f64 {
        let position =
            |value: &Value| agent.runtime.program.options.position(Type::Enumerated(enumeration), value);
        self.script.variables()[variable as usize]
            .peek(agent, caller, position)
            .map_or(f64::NAN, |it| it as f64)
    }

    /// The value of a formula, or NaN. Most are a term or two, and need no stack.
    #[inline(always)]
    pub fn calculate(&self, formula: &[Term], agent: Agent, caller: Caller) -> f64 {
        match formula {
            [Term::Constant(number)] => *number,
            [Term::Wide(wide)] => self.float(*wide, agent.row),
            [Term::Wide(wide), Term::Constant(number), Term::Operator(operator)] => {
                operate(*operator, self.float(*wide, agent.row), *number)
            }
            [Term::Wide(later), Term::Wide(earlier), Term::Operator(Arithmetic::Subtract)] => {
                operate(Arithmetic::Subtract, self.float(*later, agent.row), self.float(*earlier, agent.row))
            }
            _ => self.calculate_on_stack(formula, agent, caller),
        }
    }

    #[inline(never)]
    fn calculate_on_stack(&self, formula: &[Term], agent: Agent, caller: Caller) -> f64 {
        // The top of the stack stays in a register.
        let (mut top, mut below, mut depth) = (0.0, [0.0; MOST_DEPTH], 0);
        for term in formula {
            let value = match *term {
                Term::Constant(number) => number,
                Term::Variable(variable) => self.script.variables()[variable as usize].number(&agent, caller),
                Term::Label { variable, enumeration } => self.label(variable, enumeration, agent, caller),
                Term::Wide(wide) => self.float(wide, agent.row),
                Term::Operator(operator) => {
                    depth -= 1;
                    top = operate(operator, below[depth % MOST_DEPTH], top);
                    continue;
                }
            };
            below[depth % MOST_DEPTH] = std::mem::replace(&mut top, value);
            depth += 1;
        }
        top
    }
}
