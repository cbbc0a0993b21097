//! Short ways to write portable expressions.

use behavior_runtime::program::story::{ClockPart, StoryOp};
use behavior_runtime::program::{Arithmetic, Dialect, Expr, Lookup, Op};
use behavior_runtime::{Map, Text, Value};

const CLOCK: [(&str, ClockPart); 7] = [
    ("time", ClockPart::Time),
    ("hour", ClockPart::Hour),
    ("minute", ClockPart::Minute),
    ("day", ClockPart::Day),
    ("day_of_month", ClockPart::DayOfMonth),
    ("month", ClockPart::Month),
    ("season", ClockPart::Season),
];

/// A duration as a value.
pub fn seconds(milliseconds: i64) -> Value {
    if milliseconds % 1000 == 0 {
        Value::Int(milliseconds / 1000)
    } else {
        Value::Float(milliseconds as f64 / 1000.0)
    }
}

pub fn constant(value: impl Into<Value>) -> Expr {
    Expr::Constant(value.into())
}

pub fn clock_part(name: &str) -> Option<ClockPart> {
    CLOCK.iter().find(|(known, _)| *known == name).map(|(_, part)| *part)
}

/// The agent's variable, else the world's, else the clock's.
pub fn variable(name: &Text) -> Expr {
    let stored = Expr::Variable(name.clone(), Lookup::FirstSet);
    match clock_part(name) {
        Some(part) => coalesce(stored, apply(StoryOp::Clock(part), [])),
        None => stored,
    }
}

pub fn apply<const N: usize>(op: StoryOp, operands: [Expr; N]) -> Expr {
    Expr::Apply(Op::Story(op), operands.into())
}

pub fn coalesce(first: Expr, second: Expr) -> Expr {
    Expr::Coalesce(Box::new(first), Box::new(second))
}

pub fn arithmetic(operator: Arithmetic, left: Expr, right: Expr) -> Expr {
    Expr::Arithmetic(Dialect::Story, operator, Box::new(left), Box::new(right))
}

fn as_constant(expr: &Expr) -> Option<Value> {
    if let Expr::Constant(value) = expr { Some(value.clone()) } else { None }
}

/// A list, which is built only once if its items are constant.
pub fn list(items: Vec<Expr>) -> Expr {
    items.iter().map(as_constant).collect::<Option<Vec<_>>>().map_or(Expr::List(items), constant)
}

/// An object, which is built only once if its fields are constant.
pub fn object(fields: Vec<(Text, Expr)>) -> Expr {
    let values = fields.iter().map(|(name, value)| Some((name.clone(), as_constant(value)?)));
    values.collect::<Option<Map>>().map_or(Expr::Map(fields), constant)
}
