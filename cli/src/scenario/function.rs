//! Host functions that a scenario writes as ABML expressions.

use std::rc::Rc;

use behavior_compiler::Span;
use behavior_compiler::abml::expression::{Lowering, Names, PlainNames};
use behavior_compiler::yaml::Entry;
use behavior_runtime::program::Expr;
use behavior_runtime::{Error, FunctionCall, Runtime, Text, Value};

use crate::data::Form;

pub struct Function {
    name: Text,
    body: Expr,
    parameters: Parameters,
}

/// The dotted names that a body reads, by their [`Expr::Parameter`] number.
///
/// Which of them are parameters shows only at a call; the rest are the calling agent's variables.
#[derive(Default)]
struct Parameters(Vec<Vec<Text>>);

impl Names for Parameters {
    fn path(&mut self, path: &[Text], _: Span) -> (Expr, usize) {
        self.0.push(path.to_vec());
        (Expr::Parameter(self.0.len() as u32 - 1), path.len())
    }

    fn call(&mut self, name: &Text, arguments: Vec<Expr>, span: Span) -> Expr {
        PlainNames.call(name, arguments, span)
    }
}

impl Function {
    pub fn compile(form: &mut Form, entry: &Entry) -> Self {
        let mut parameters = Parameters::default();
        let body = Lowering::new(form.context(), &mut parameters).condition(&entry.value).expr;
        // Such a query was compiled into a program other than the one that will run.
        if form.context().program.scopes.literals.drain(..).count() > 0 {
            form.expected::<()>(&entry.value, "an expression that does not call `scope`");
        }
        Self { name: entry.key.text().clone(), body, parameters }
    }

    pub fn bind(self: Rc<Self>, runtime: &Runtime) -> Result<(), Error> {
        runtime.bind_function(&self.name.clone(), move |call| self.call(call).map_err(|error| error.message))
    }

    fn call(&self, call: &FunctionCall) -> Result<Value, Error> {
        let values: Result<Vec<_>, _> = self.parameters.0.iter().map(|path| read(call, path)).collect();
        call.runtime.evaluate(&self.body, call.agent.map(|agent| agent.id()), &values?)
    }
}

fn read(call: &FunctionCall, path: &[Text]) -> Result<Value, Error> {
    read_path(path, |name| match (call.arguments.get(name), call.agent) {
        (Some(argument), _) => Ok(argument.clone()),
        (None, _) if name == "args" => Ok(call.arguments.values.to_vec().into()),
        (None, Some(agent)) => agent.get(name),
        (None, None) => Ok(call.runtime.world_variable(name)),
    })
}

/// The value of a dotted name: its longest start that `get` knows as one name, and fields of that.
pub fn read_path(path: &[Text], get: impl Fn(&str) -> Result<Value, Error>) -> Result<Value, Error> {
    for length in (1..=path.len()).rev() {
        let (name, fields) = path.split_at(length);
        let value = get(&name.iter().map(Text::as_str).collect::<Vec<_>>().join("."))?;
        if !value.is_null() {
            return Ok(fields.iter().try_fold(value, member).unwrap_or_default());
        }
    }
    Ok(Value::Null)
}

fn member(value: Value, name: &Text) -> Option<Value> {
    match value {
        Value::List(list) if *name == "length" => Some(Value::Int(list.len() as i64)),
        Value::Text(text) if *name == "length" => Some(Value::Int(text.chars().count() as i64)),
        _ => value.as_map()?.get(name).cloned(),
    }
}
