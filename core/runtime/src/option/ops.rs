//! XABSL's operators, and reading its symbols. What goes wrong here is reported, and gives zero.

use std::rc::Rc;

use crate::program::option::{Direction, OptionOp, Options, Symbol, Type};
use crate::program::{Arithmetic, Comparison, Expr, Lookup, Op, part};
use crate::variables::Variable;
use crate::vm::{Context, Operands};
use crate::{Agent, Arguments, Fault, Text, Value};

/// What the reference engine divides by in place of zero.
const TINY_DIVISOR: f64 = 0.000_000_1;

pub(crate) fn truth(value: &Value) -> Result<bool, Fault> {
    Err(Fault::new(format!("expected a bool, but found {}", value.kind())))
}

pub(crate) fn arithmetic(
    operator: Arithmetic,
    left: &Value,
    right: &Value,
    context: &Context,
) -> Result<Value, Fault> {
    let (left, right) = (decimal(left)?, decimal(right)?);
    Ok(Value::Float(match operator {
        Arithmetic::Divide if right == 0.0 => left / TINY_DIVISOR,
        Arithmetic::Remainder if right as i32 == 0 => {
            report(Fault::new(format!("`%` by zero: the divisor {right} is cut to 0")), context);
            0.0
        }
        Arithmetic::Remainder => (left as i32).wrapping_rem(right as i32).into(),
        _ => operator.on_floats(left, right),
    }))
}

/// Only NaN gets here, which is unequal to everything.
pub(crate) fn compare(operator: Comparison, left: &Value, right: &Value) -> Result<bool, Fault> {
    decimal(left).and(decimal(right)).map(|_| operator == Comparison::Unequal)
}

pub(crate) fn is_pure(_: &OptionOp) -> bool {
    false
}

/// An enum value comes out as its position.
pub(crate) fn apply(op: &OptionOp, operands: Operands, context: &Context) -> Result<Value, Fault> {
    let (OptionOp::Read(symbol), Some(agent)) = (op, context.agent) else {
        return Err(Fault::new("this expression has a value only while its option runs"));
    };
    let options = &context.runtime.program.options;
    let symbol = part(&options.symbols, *symbol)?;
    let number = read(symbol, operands, agent).unwrap_or_else(|fault| {
        report(fault, context);
        0.0
    });
    Ok(if symbol.kind == Type::Boolean { Value::Bool(number != 0.0) } else { Value::Float(number) })
}

/// The variable that `expr` reads, and its type, if that is all that it does.
pub(crate) fn plain_read<'a>(expr: &Expr, options: &'a Options) -> Option<(&'a Text, Type)> {
    let Expr::Apply(Op::Option(OptionOp::Read(symbol)), _) = expr else { return None };
    let symbol = options.symbols.get(*symbol as usize)?;
    symbol.parameters.names.is_empty().then_some((&symbol.name, symbol.kind))
}

/// The number that stands for `value`, which the host gave for `name`.
pub(super) fn number_of(name: &Text, value: &Value, kind: Type, options: &Options) -> Result<f64, Fault> {
    let number = match kind {
        Type::Decimal => value.as_number(),
        Type::Boolean => value.as_bool().map(f64::from),
        Type::Enumerated(_) => options.position(kind, value).map(|position| position as f64),
    };
    number.ok_or_else(|| {
        let wanted = match kind {
            Type::Decimal => "a number".to_owned(),
            Type::Boolean => "a bool".to_owned(),
            Type::Enumerated(enumeration) => {
                let name = options.enumerations.get(enumeration as usize).map_or("", |it| &it.name);
                format!("an element of `{name}`")
            }
        };
        Fault::new(format!("`{name}` must be {wanted}, but is `{value}`, which is {}", value.kind()))
    })
}

fn read(symbol: &Symbol, operands: Operands, agent: Agent) -> Result<f64, Fault> {
    let (runtime, name, parameters) = (agent.runtime, &symbol.name, &symbol.parameters);
    let options = &runtime.program.options;
    let variable = parameters.names.is_empty().then(|| agent.group.variable(runtime, name));
    let is_function = |variable: &Rc<Variable>| {
        symbol.direction == Direction::Input && !variable.is_bound() && runtime.function(name).is_bound()
    };
    let value = match variable.filter(|variable| !is_function(variable)) {
        None => runtime.registers.lend(|values| {
            for (index, kind) in parameters.kinds.iter().enumerate() {
                values.push(match (kind, &operands[index]) {
                    (Type::Enumerated(_), position) => options.label(*kind, decimal(position)? as usize),
                    (_, value) => value.clone(),
                });
            }
            runtime.function(name).call(runtime, Some(agent), Arguments::new(&parameters.names, values))
        })?,
        Some(variable) => match variable.read(Some(agent), Lookup::FirstSet)? {
            Value::Null => return Ok(0.0),
            value => value,
        },
    };
    number_of(name, &value, symbol.kind, options)
}

fn decimal(value: &Value) -> Result<f64, Fault> {
    value.as_number().ok_or_else(|| Fault::new(format!("expected a number, but found {}", value.kind())))
}

#[cold]
fn report(mut fault: Fault, context: &Context) {
    if let Some(origin) = context.frame.origin() {
        fault = fault.at(origin);
    }
    context.runtime.report(context.agent.map_or(crate::AgentId::NONE, Agent::id), fault);
}
