//! Storybook's truth, arithmetic, comparisons and operations, where the VM's common cases end.

use std::slice;

use super::owner::{Owner, Reader};
use crate::program::story::{ClockPart, StoryOp};
use crate::program::{Arithmetic, Comparison};
use crate::vm::{Context, Operands};
use crate::{Agent, Calendar, Fault, Text, TimeOfDay, Value};

pub fn truth(value: &Value) -> Result<bool, Fault> {
    match value {
        Value::Bool(flag) => Ok(*flag),
        Value::Null => Ok(false),
        other => Err(Fault::new(format!("a condition must be a bool, but this is {}", other.kind()))),
    }
}

/// The VM has already settled two numbers with a finite result.
pub fn arithmetic(operator: Arithmetic, left: &Value, right: &Value, _: &Context) -> Result<Value, Fault> {
    let symbol = operator.symbol();
    let problem = match (operator, left.as_number().and(right.as_number())) {
        _ if left.is_null() || right.is_null() => return Ok(Value::Null),
        (_, None) => format!("`{symbol}` needs two numbers, but has {} and {}", left.kind(), right.kind()),
        (Arithmetic::Divide | Arithmetic::Remainder, Some(0.0)) => {
            format!("division by zero in {left} {symbol} 0")
        }
        // Only the quotient of the least integer and -1 overflows.
        (Arithmetic::Remainder, _) if matches!((left, right), (Value::Int(_), Value::Int(_))) => {
            return Ok(0.into());
        }
        _ => format!("overflow in {left} {symbol} {right}"),
    };
    Err(Fault::new(problem))
}

pub fn compare(operator: Comparison, left: &Value, right: &Value) -> Result<bool, Fault> {
    let is_unequal = operator == Comparison::Unequal;
    if left.is_null() || right.is_null() {
        return Ok(is_unequal);
    }
    if let Some(order) = left.compare_numbers(right).or_else(|| times(left, right).map(|(a, b)| a.cmp(&b))) {
        return Ok(operator.accepts(order));
    }
    if left.kind() != right.kind() {
        return Err(Fault::new(format!("cannot compare {} with {}", left.kind(), right.kind())));
    }
    match operator {
        Comparison::Equal | Comparison::Unequal => Ok((left == right) != is_unequal),
        // A host's NaN is in no order.
        _ if left.as_number().is_some() => Ok(false),
        _ => Err(Fault::new(format!(
            "`{}` needs numbers or times, but has {}",
            operator.symbol(),
            left.kind()
        ))),
    }
}

/// Two times, if one is a time and the other is one too or spells one.
fn times(left: &Value, right: &Value) -> Option<(TimeOfDay, TimeOfDay)> {
    match (left, right) {
        (Value::Time(left), Value::Time(right)) => Some((*left, *right)),
        (Value::Time(left), Value::Text(right)) => Some((*left, TimeOfDay::parse(right)?)),
        (Value::Text(left), Value::Time(right)) => Some((TimeOfDay::parse(left)?, *right)),
        _ => None,
    }
}

pub fn is_pure(op: &StoryOp) -> bool {
    matches!(op, StoryOp::This | StoryOp::AgentNamed(_) | StoryOp::EqualsWord(_))
}

pub fn apply(op: &StoryOp, operands: Operands, context: &Context) -> Result<Value, Fault> {
    let reader = Reader { runtime: context.runtime, agent: context.agent };
    let first = &operands[0];
    let write =
        |owner, field, value: &Value| reader.write(&owner, field, value.clone()).map(|()| Value::Null);
    match op {
        StoryOp::This => Ok(context.agent.map(id_as_value).unwrap_or_default()),
        StoryOp::AgentNamed(name) => {
            Ok(context.runtime.agent_by_text(name).map_or(Value::Null, |_| name.clone().into()))
        }
        StoryOp::Clock(part) => Ok(clock(*part, &context.runtime.calendar()).unwrap_or_default()),
        StoryOp::EqualsWord(word) => equals_word(first, word, &operands[1], context).map(Value::Bool),
        StoryOp::Read(fields) => reader.read(reader.owner(first), fields),
        StoryOp::ReadSide(side, field) => {
            reader.read(reader.side(*side, field, first), slice::from_ref(field))
        }
        StoryOp::Write(field) => write(reader.owner(first), field, &operands[1]),
        StoryOp::WriteSide(side, field) => write(reader.side(*side, field, first), field, &operands[1]),
        StoryOp::WriteView(field) => write(view(reader, first, &operands[1]), field, &operands[2]),
        StoryOp::Draw => {
            Ok(context.agent.map_or_else(|| first.clone(), |agent| agent.random_between(first, &operands[1])))
        }
    }
}

/// An agent that the host gave no id goes by the name that it was spawned from.
fn id_as_value(agent: Agent) -> Value {
    agent.name().unwrap_or_else(|| agent.spawnable().name.clone()).into()
}

fn clock(part: ClockPart, calendar: &Calendar) -> Option<Value> {
    let time = calendar.time_of_day();
    Some(match part {
        ClockPart::Time => time.into(),
        ClockPart::Hour => Value::Int(time.hour().into()),
        ClockPart::Minute => Value::Int(time.minute().into()),
        ClockPart::Day => calendar.day.clone()?.into(),
        ClockPart::DayOfMonth => Value::Int(calendar.day_of_month?.into()),
        ClockPart::Month => calendar.month.clone()?.into(),
        ClockPart::Season => calendar.season.clone()?.into(),
    })
}

fn equals_word(left: &Value, word: &Text, variable: &Value, context: &Context) -> Result<bool, Fault> {
    let runtime = context.runtime;
    match (left, variable) {
        (Value::Text(left), _) => Ok(left == variable.as_text().unwrap_or(word)),
        (Value::Null, _) => Ok(false),
        (_, Value::Null)
            if runtime.agent_by_text(word).is_some() || runtime.cast.owner_named(word).is_some() =>
        {
            compare(Comparison::Equal, left, &word.clone().into())
        }
        _ => compare(Comparison::Equal, left, variable),
    }
}

fn view<'a>(reader: Reader<'a>, relationship: &Value, participant: &Value) -> Owner<'a> {
    let seat =
        || reader.seat(reader.runtime.cast.owner_named(relationship.as_text()?)?, participant.as_text()?);
    seat().map_or(Owner::Value(Value::Null), Owner::View)
}
