//! Expressions as flows evaluate them. The commonest shapes skip the register machine.

use crate::flow::ops;
use crate::flow::state::Local;
use crate::host::Caller;
use crate::inspect::{Question, readings};
use crate::program::flow::FlowOp;
use crate::program::{Comparison, Dialect, Expr, Expression, Lookup, Op, Origin};
use crate::vm::{CodeBuilder, Context, Entry, Frame, Script};
use crate::{Agent, Fault, Runtime, Text, Time, Value};

/// For whom formulas are evaluated, and with which script.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub agent: Agent<'a>,
    pub script: &'a Script,
    pub config: &'a Value,
    caller: Caller,
}

impl<'a> Scene<'a> {
    #[inline]
    pub fn new(agent: Agent<'a>, script: &'a Script, config: &'a Value) -> Self {
        Self { agent, script, config, caller: agent.caller() }
    }

    /// Lets `work` use the register machine, with `locals` in scope.
    #[inline]
    pub fn with_context<R>(&self, locals: &[Local], work: impl FnOnce(&Context) -> R) -> R {
        work(&Context { frame: &Surroundings { locals, config: self.config }, ..Context::of(self.agent) })
    }
}

struct Surroundings<'a> {
    locals: &'a [Local],
    config: &'a Value,
}

impl Frame for Surroundings<'_> {
    fn parameter(&self, _: u32) -> Value {
        self.config.clone()
    }

    fn scoped(&self, name: &Text) -> Option<Value> {
        Local::find(self.locals, name).cloned()
    }
}

pub struct Formula {
    shape: Shape,
    /// The whole expression, for the cases that its shape cannot settle.
    entry: Entry,
    origin: Origin,
}

enum Shape {
    Constant(Value),
    Read(Path),
    Compare(Path, Comparison, Value),
    Other,
    /// Any shape, while the host inspects.
    Inspected(Box<Question<Entry>>),
}

/// A variable and a chain of members. Each member has the slot of the dotted name up to it.
struct Path {
    name: Text,
    slot: u32,
    members: Vec<(Text, u32)>,
}

impl Path {
    fn of(expr: &Expr, code: &mut CodeBuilder) -> Option<Self> {
        match expr {
            Expr::Scoped(name, outer) => match &**outer {
                Expr::Variable(variable, Lookup::Nearest) => {
                    Some(Self { name: name.clone(), slot: code.variable(variable), members: Vec::new() })
                }
                _ => None,
            },
            Expr::BoundInput(dotted, access) => {
                let Expr::Apply(Op::Flow(FlowOp::Member(member, _)), operands) = &**access else {
                    return None;
                };
                let mut path = Self::of(operands.first()?, code)?;
                path.members.push((member.clone(), code.variable(dotted)));
                Some(path)
            }
            _ => None,
        }
    }

    /// Looks at the value in place. `None` leaves it to the register machine.
    #[inline(always)]
    fn peek<R>(&self, scene: &Scene, locals: &[Local], look: impl Fn(&Value) -> Option<R>) -> Option<R> {
        let variables = scene.script.variables();
        let bound = self.members.iter().rposition(|(_, slot)| variables[*slot as usize].is_bound());
        let (slot, members) =
            bound.map_or((self.slot, &self.members[..]), |at| (self.members[at].1, &self.members[at + 1..]));
        let walk =
            |value: &Value| look(members.iter().try_fold(value, |value, (key, _)| value.as_map()?.get(key))?);
        match Local::find(locals, &self.name).filter(|_| bound.is_none()) {
            Some(local) => walk(local),
            None => variables[slot as usize].peek(scene.agent, scene.caller, walk),
        }
    }
}

impl Formula {
    pub fn new(expr: &Expr, origin: &Origin, code: &mut CodeBuilder) -> Self {
        let shape = match expr {
            Expr::Constant(value) => Some(Shape::Constant(value.clone())),
            Expr::Compare(Dialect::Flow, comparison, left, right) => match &**right {
                Expr::Constant(value) => {
                    Path::of(left, code).map(|path| Shape::Compare(path, *comparison, value.clone()))
                }
                _ => None,
            },
            _ => Path::of(expr, code).map(Shape::Read),
        };
        Self { shape: shape.unwrap_or(Shape::Other), entry: code.add(expr), origin: origin.clone() }
    }

    /// A whole expression. If it is ever a condition, an inspecting host hears how it was decided.
    pub fn of(whole: &Expression, runtime: &Runtime, code: &mut CodeBuilder) -> Self {
        let mut formula = Self::new(&whole.expr, &whole.origin, code);
        if runtime.is_inspecting() && formula.constant().is_none() {
            let readings = readings(&whole.expr, &runtime.program.options, &[]).into_iter();
            let question = Question::new(whole, readings.map(|(name, expr)| (name, code.add(&expr))));
            formula.shape = Shape::Inspected(question.into());
        }
        formula
    }

    pub fn constant(&self) -> Option<&Value> {
        if let Shape::Constant(value) = &self.shape { Some(value) } else { None }
    }

    #[inline]
    pub fn value(&self, scene: &Scene, locals: &[Local]) -> Result<Value, Fault> {
        let quick = match &self.shape {
            Shape::Constant(value) => return Ok(value.clone()),
            Shape::Read(path) => path.peek(scene, locals, |value| Some(value.clone())),
            Shape::Compare(..) | Shape::Other | Shape::Inspected(_) => None,
        };
        quick.map_or_else(|| self.evaluate(scene, locals), Ok)
    }

    #[inline(always)]
    pub fn holds(&self, scene: &Scene, locals: &[Local]) -> Result<bool, Fault> {
        let quick = match &self.shape {
            Shape::Read(path) => path.peek(scene, locals, |value| Some(ops::is_true(value))),
            Shape::Compare(path, comparison, other) => {
                path.peek(scene, locals, |value| Dialect::Flow.compare(*comparison, value, other).ok())
            }
            Shape::Constant(_) | Shape::Other => None,
            Shape::Inspected(question) => return self.decide_openly(question, scene, locals),
        };
        quick.map_or_else(|| Ok(ops::is_true(&self.evaluate(scene, locals)?)), Ok)
    }

    /// As [`Formula::holds`], but failing is false, unless a limit was passed.
    pub fn holds_leniently(&self, scene: &Scene, locals: &[Local]) -> Result<bool, Fault> {
        self.holds(scene, locals).or_else(|fault| if fault.is_limit() { Err(fault) } else { Ok(false) })
    }

    /// As [`Formula::value`], but failing gives null, unless a limit was passed.
    pub fn value_leniently(&self, scene: &Scene, locals: &[Local]) -> Result<Value, Fault> {
        self.value(scene, locals).or_else(|fault| if fault.is_limit() { Err(fault) } else { Ok(Value::Null) })
    }

    /// The value as text.
    pub fn text(&self, scene: &Scene, locals: &[Local]) -> Result<Text, Fault> {
        let value = self.value(scene, locals)?;
        if let Value::List(_) | Value::Map(_) = value {
            scene.agent.runtime.spend_on_making(value.weight())?;
        }
        Ok(spelling(value))
    }

    /// The value as a number; `None` for null.
    pub fn number(&self, scene: &Scene, locals: &[Local]) -> Result<Option<f64>, Fault> {
        match self.value(scene, locals)? {
            Value::Null => Ok(None),
            value => Ok(ops::number(&value).map_err(|fault| fault.at(&self.origin))?.as_number()),
        }
    }

    /// The moment at which this many seconds will have passed; `None` for null.
    pub fn deadline(&self, scene: &Scene, locals: &[Local]) -> Result<Option<Time>, Fault> {
        Ok(self.number(scene, locals)?.map(|seconds| scene.agent.now().deadline(Time::from_seconds(seconds))))
    }

    #[cold]
    fn decide_openly(
        &self,
        question: &Question<Entry>,
        scene: &Scene,
        locals: &[Local],
    ) -> Result<bool, Fault> {
        let holds = ops::is_true(&self.evaluate(scene, locals)?);
        scene.with_context(locals, |context| {
            question.decided(scene.agent, holds, |entry| scene.script.evaluate(*entry, context));
        });
        Ok(holds)
    }

    #[inline(never)]
    fn evaluate(&self, scene: &Scene, locals: &[Local]) -> Result<Value, Fault> {
        let value = scene.with_context(locals, |context| scene.script.evaluate(self.entry, context));
        value.map_err(|fault| fault.at(&self.origin))
    }
}

/// `value` as text.
pub fn spelling(value: Value) -> Text {
    if let Value::Text(text) = value { text } else { value.to_string().into() }
}
