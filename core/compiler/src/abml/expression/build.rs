//! Short ways to make the [`Expr`]s that ABML lowers to.

use behavior_runtime::program::flow::{Builtin, FlowOp};
use behavior_runtime::program::{Arithmetic, Comparison, Dialect, Expr, Op};
use behavior_runtime::{Text, Value};

pub const NULL: Expr = Expr::Constant(Value::Null);

pub fn constant(value: impl Into<Value>) -> Expr {
    Expr::Constant(value.into())
}

pub fn apply(op: FlowOp, operands: impl Into<Vec<Expr>>) -> Expr {
    Expr::Apply(Op::Flow(op), operands.into())
}

pub fn builtin(builtin: Builtin, operands: impl Into<Vec<Expr>>) -> Expr {
    apply(FlowOp::Builtin(builtin), operands)
}

pub fn arithmetic(operator: Arithmetic, left: Expr, right: Expr) -> Expr {
    Expr::Arithmetic(Dialect::Flow, operator, left.into(), right.into())
}

pub fn compare(comparison: Comparison, left: Expr, right: Expr) -> Expr {
    Expr::Compare(Dialect::Flow, comparison, left.into(), right.into())
}

pub fn branch(test: Expr, yes: Expr, no: Expr) -> Expr {
    Expr::If(Dialect::Flow, test.into(), yes.into(), no.into())
}

/// A list, made once at load if it can be.
pub fn list(items: Vec<Expr>) -> Expr {
    let fixed = items.iter().map(fixed).collect::<Option<_>>();
    fixed.map_or(Expr::List(items), |list| Expr::Constant(Value::List(list)))
}

/// A map, made once at load if it can be.
pub fn map(entries: Vec<(Text, Expr)>) -> Expr {
    let fixed = entries.iter().map(|(key, value)| Some((key.clone(), fixed(value)?))).collect::<Option<_>>();
    fixed.map_or(Expr::Map(entries), |map| Expr::Constant(Value::Map(map)))
}

fn fixed(expr: &Expr) -> Option<Value> {
    if let Expr::Constant(value) = expr { Some(value.clone()) } else { None }
}

/// The levels of `expr`, a leaf being one.
pub fn height(expr: &Expr) -> usize {
    let mut below = 0;
    expr.for_each_operand(|operand| below = below.max(height(operand)));
    below + 1
}
