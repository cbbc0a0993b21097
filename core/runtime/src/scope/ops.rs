//! Scope-DSL's operators.

use crate::program::{Arithmetic, Comparison};
use crate::vm::{Context, Operands};
use crate::{Fault, Value};

pub(crate) fn truth(value: &Value) -> Result<bool, Fault> {
    if value.is_null() {
        Ok(false)
    } else {
        Err(Fault::new(format!("expected a bool, but found {}", value.kind())))
    }
}

pub(crate) fn arithmetic(operator: Arithmetic, _: &Value, _: &Value, _: &Context) -> Result<Value, Fault> {
    Err(Fault::new(format!("cannot apply {} here", operator.symbol())))
}

pub(crate) fn compare(operator: Comparison, _: &Value, _: &Value) -> Result<bool, Fault> {
    Err(Fault::new(format!("cannot apply {} here", operator.symbol())))
}

pub(crate) fn is_pure(_: &crate::program::scope::ScopeOp) -> bool {
    false
}

pub(crate) fn apply(op: &crate::program::scope::ScopeOp, _: Operands, _: &Context) -> Result<Value, Fault> {
    Err(Fault::new(format!("cannot apply {op:?} here")))
}
