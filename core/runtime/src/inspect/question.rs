//! A condition, prepared so that its decisions can be shown with their values.

use super::{Decision, Observation};
use crate::program::option::{OptionOp, Options};
use crate::program::story::StoryOp;
use crate::program::{Expr, Expression, Lookup, Op, Origin};
use crate::value::TextMap;
use crate::{Agent, Fault, Text, Value};

/// A condition, and for each name in it the executor's own way `R` to read that.
pub(crate) struct Question<R> {
    text: Text,
    origin: Origin,
    readings: Vec<(Text, R)>,
}

impl<R> Question<R> {
    pub fn new(condition: &Expression, readings: impl IntoIterator<Item = (Text, R)>) -> Self {
        let Expression { text, origin, .. } = condition;
        Self { text: text.clone(), origin: origin.clone(), readings: Vec::from_iter(readings) }
    }

    /// Reports a decision. Values that fail are left out.
    pub fn decided(&self, agent: Agent, holds: bool, read: impl Fn(&R) -> Result<Value, Fault>) {
        // A computed variable may draw, and looking must not move the agent's random stream.
        let draws = agent.group.draws.get(agent.row);
        let values = self.readings.iter().filter_map(|(name, it)| Some((name.clone(), read(it).ok()?)));
        let values = values.collect();
        agent.group.draws.set(agent.row, draws);
        let (text, origin) = (self.text.clone(), self.origin.clone());
        agent.observe(Observation::Decided(Decision { text, origin, holds, values }));
    }
}

/// The names that `expr` reads, each with an expression that reads it. `parameters` names its parameters.
pub(crate) fn readings(expr: &Expr, options: &Options, parameters: &[Text]) -> TextMap<Expr> {
    let (mut found, mut pending) = (TextMap::default(), vec![expr]);
    while let Some(expr) = pending.pop() {
        if let Some((name, reading)) = reading(expr, options, parameters) {
            found.entry(name).or_insert(reading);
            continue;
        }
        let first = pending.len();
        match expr {
            // The fallback reads the word as a variable, which it hardly ever is.
            Expr::IsWord { subject, .. } => pending.push(subject),
            _ => expr.for_each_operand(|operand| pending.push(operand)),
        }
        pending[first..].reverse();
    }
    found
}

fn reading(expr: &Expr, options: &Options, parameters: &[Text]) -> Option<(Text, Expr)> {
    let name = match expr {
        Expr::Variable(name, _) | Expr::Scoped(name, _) | Expr::BoundInput(name, _) => name.clone(),
        Expr::Coalesce(first, second) if matches!(**second, Expr::Apply(Op::Story(StoryOp::Clock(_)), _)) => {
            reading(first, options, parameters)?.0
        }
        Expr::Parameter(index) => parameters.get(*index as usize)?.clone(),
        Expr::Apply(Op::Option(OptionOp::StateTime), _) => "state_time".into(),
        Expr::Apply(Op::Option(OptionOp::OptionTime), _) => "option_time".into(),
        Expr::Apply(Op::Option(OptionOp::Read(symbol)), operands) if operands.is_empty() => {
            let name = &options.symbols.get(*symbol as usize)?.name;
            return Some((name.clone(), Expr::Variable(name.clone(), Lookup::FirstSet)));
        }
        _ => return None,
    };
    Some((name, expr.clone()))
}
