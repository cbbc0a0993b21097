//! A filter or prerequisite, ready to run.
//!
//! The usual clauses, which test what an item holds against something fixed, are tried on the store in place,
//! with the same operators that the VM calls. All other parts of a rule run on the VM.

use crate::program::scope::{Binding, Operator, Path, Root, ScopeOp};
use crate::program::{Comparison, Dialect, Expr, Expression, Op, Origin};
use crate::scope::store::LOCATION;
use crate::vm::Script;
use crate::{Runtime, Text, Value};

const ITEM: Expr = Expr::Parameter(Binding::Item as u32);

pub struct Rule {
    pub text: Text,
    pub(super) origin: Origin,
    pub(super) test: Test,
    /// How many tests there are in `test`.
    pub(super) size: usize,
    pub(super) fixed: Vec<Fixed>,
    /// The paths into the item that start at a component, which a column can answer.
    pub(super) fields: Vec<Vec<Text>>,
    pub uses_vm: bool,
    /// Says that only items whose id or location equals the value at this position of `fixed` can pass.
    pub shortcut: Option<(Shortcut, usize)>,
}

/// What the store can find entities by.
#[derive(Clone, Copy)]
pub enum Shortcut {
    Id,
    Location,
}

pub(super) enum Test {
    All(Vec<Test>),
    Any(Vec<Test>),
    Not(Box<Test>),
    Truthy(Operand),
    Compare(Comparison, Operand, Operand),
    Identical(Operand, Operand),
    In(Operand, Operand),
    HasComponent(Text),
    Vm(Script),
}

pub(super) enum Operand {
    /// A path into the item, its default, and its position in [`Rule::fields`] if it is there.
    OfItem(Path, Value, Option<usize>),
    /// The value at this position of [`Rule::fixed`].
    Fixed(usize),
}

/// A value that is the same for every item: what is at a path, if there is one, and else the constant.
pub(super) struct Fixed(pub Option<Path>, pub Value);

impl Rule {
    pub fn new(expression: &Expression, runtime: &Runtime) -> Self {
        let Expression { expr, text, origin } = expression;
        let mut rule = Self {
            text: text.clone(),
            origin: origin.clone(),
            test: Test::All(Vec::new()),
            size: 0,
            fixed: Vec::new(),
            fields: Vec::new(),
            uses_vm: false,
            shortcut: None,
        };
        rule.test = rule.test_of(expr, true, runtime);
        rule
    }

    /// `is_needed` says that the whole rule fails if `expr` does.
    fn test_of(&mut self, expr: &Expr, is_needed: bool, runtime: &Runtime) -> Test {
        self.size += 1;
        match expr {
            Expr::And(Dialect::Logic, parts) => Test::All(self.tests_of(parts, is_needed, runtime)),
            Expr::Or(Dialect::Logic, parts) => Test::Any(self.tests_of(parts, false, runtime)),
            Expr::Not(Dialect::Logic, inner) => Test::Not(self.test_of(inner, false, runtime).into()),
            _ => self.leaf(expr, is_needed, runtime),
        }
    }

    fn tests_of(&mut self, exprs: &[Expr], is_needed: bool, runtime: &Runtime) -> Vec<Test> {
        exprs.iter().map(|expr| self.test_of(expr, is_needed, runtime)).collect()
    }

    fn leaf(&mut self, expr: &Expr, is_needed: bool, runtime: &Runtime) -> Test {
        let Some(test) = self.direct(expr) else {
            self.uses_vm = true;
            return Test::Vm(Script::single(expr, runtime, None));
        };
        if is_needed && !self.uses_vm && self.shortcut.is_none() {
            self.shortcut = test.shortcut();
        }
        test
    }

    fn direct(&mut self, expr: &Expr) -> Option<Test> {
        Some(match expr {
            Expr::Compare(Dialect::Logic, comparison, left, right) => {
                Test::Compare(*comparison, self.operand(left)?, self.operand(right)?)
            }
            Expr::Apply(Op::Scope(op), operands) => match (op, operands.as_slice()) {
                (ScopeOp::Pure(Operator::Identical), [left, right]) => {
                    Test::Identical(self.operand(left)?, self.operand(right)?)
                }
                (ScopeOp::Pure(Operator::In), [part, whole]) => {
                    Test::In(self.operand(part)?, self.operand(whole)?)
                }
                (ScopeOp::HasComponent, [entity, Expr::Constant(Value::Text(id))]) if *entity == ITEM => {
                    Test::HasComponent(id.clone())
                }
                _ => Test::Truthy(self.operand(expr)?),
            },
            _ => Test::Truthy(self.operand(expr)?),
        })
    }

    fn operand(&mut self, expr: &Expr) -> Option<Operand> {
        let (path, constant) = match expr {
            Expr::Constant(value) => (None, value.clone()),
            Expr::Apply(Op::Scope(ScopeOp::Read(path)), operands) => match operands.as_slice() {
                [data] if *data == ITEM => (Some(path.clone()), Value::Null),
                [data, Expr::Constant(default)] if *data == ITEM => (Some(path.clone()), default.clone()),
                _ => return None,
            },
            _ => return None,
        };
        Some(match path {
            Some(path @ Path { root: Root::Bound(Binding::Item) | Root::Own | Root::Data, .. }) => {
                let field = below_components(&path).filter(|_| constant.is_null()).map(|keys| {
                    self.fields.push(keys.to_vec());
                    self.fields.len() - 1
                });
                Operand::OfItem(path, constant, field)
            }
            path => {
                self.fixed.push(Fixed(path, constant));
                Operand::Fixed(self.fixed.len() - 1)
            }
        })
    }
}

impl Test {
    fn shortcut(&self) -> Option<(Shortcut, usize)> {
        let (Self::Compare(Comparison::Equal, left, right) | Self::Identical(left, right)) = self else {
            return None;
        };
        let ((Operand::OfItem(path, Value::Null, _), Operand::Fixed(fixed))
        | (Operand::Fixed(fixed), Operand::OfItem(path, Value::Null, _))) = (left, right)
        else {
            return None;
        };
        if path.root != Root::Data && path.keys == ["id"] {
            return Some((Shortcut::Id, *fixed));
        }
        (*below_components(path)? == LOCATION).then_some((Shortcut::Location, *fixed))
    }
}

/// The keys of a path into an entity from the component on, if it leads into one.
fn below_components(path: &Path) -> Option<&[Text]> {
    match (path.root, path.keys.as_slice()) {
        (Root::Data, _) => None,
        (_, [first, rest @ ..]) if *first == "components" => Some(rest).filter(|rest| !rest.is_empty()),
        (Root::Own, keys @ [first, ..]) if *first != "id" => Some(keys),
        _ => None,
    }
}
