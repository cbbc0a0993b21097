//! Expressions, by precedence climbing.

use super::cursor::{Parsed, Parser};
use crate::Span;
use crate::xabsl::syntax::lexer::{Kind, Token};
use crate::xabsl::syntax::{Call, Expression, ExpressionKind, Name, Operator};

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Loosest,
    Conditional,
    Or,
    And,
    Comparison,
    Sum,
    Product,
}

/// An expression with the height of its tree, which a chain of operators raises without any recursion here.
type Measured = (Expression, usize);

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        Ok(self.tighter_than(Level::Loosest)?.0)
    }

    /// `(name = value, ...)`, and the height of the highest value.
    pub(super) fn arguments(&mut self) -> Parsed<(Vec<(Name, Expression)>, usize)> {
        self.advance();
        let (mut arguments, mut highest) = (Vec::new(), 0);
        while !self.eat(")") {
            let name = self.argument_name()?;
            let (value, height) = self.tighter_than(Level::Loosest)?;
            arguments.push((name, value));
            highest = highest.max(height);
            if !self.eat(",") && !self.is_at(")") {
                return Err(self.expected("`,` or `)`"));
            }
        }
        Ok((arguments, highest))
    }

    fn argument_name(&mut self) -> Parsed<Name> {
        if self.peek().kind == Kind::Parameter && self.peek_at(1).text == "=" {
            return Err(self.complain(format!("write the argument `{}` without `@`", self.peek().text)));
        }
        let name = self.name("an argument, as in `name = value`")?;
        self.expect("=")?;
        Ok(name)
    }

    fn tighter_than(&mut self, floor: Level) -> Parsed<Measured> {
        self.deeper()?;
        let start = self.peek().span;
        let mut left = self.operand()?;
        while let Some(level) = self.level().filter(|level| *level > floor) {
            left = match level {
                Level::Conditional => self.conditional(start, left),
                Level::Or | Level::And => self.junction(start, left, level),
                _ => self.binary(start, left, level),
            }?;
        }
        self.shallower();
        Ok(left)
    }

    /// The level of the current token, if it is an operator that follows an operand.
    fn level(&self) -> Option<Level> {
        Some(match (self.peek().kind, self.peek().text) {
            (_, "+" | "-") => Level::Sum,
            (Kind::Operator(Operator::Comparison(_)), _) => Level::Comparison,
            (Kind::Operator(_), _) => Level::Product,
            (_, "&&") => Level::And,
            (_, "||") => Level::Or,
            (_, "?") => Level::Conditional,
            _ => return None,
        })
    }

    fn conditional(&mut self, start: Span, condition: Measured) -> Parsed<Measured> {
        self.advance();
        let then = self.tighter_than(Level::Loosest)?;
        self.expect(":")?;
        let otherwise = self.tighter_than(Level::Loosest)?;
        let highest = condition.1.max(then.1).max(otherwise.1);
        self.node(start, ExpressionKind::Conditional(condition.0, then.0, otherwise.0), highest)
    }

    fn junction(&mut self, start: Span, first: Measured, level: Level) -> Parsed<Measured> {
        let (mut operands, mut highest) = (vec![first.0], first.1);
        while self.level() == Some(level) {
            self.advance();
            let (operand, height) = self.tighter_than(level)?;
            operands.push(operand);
            highest = highest.max(height);
        }
        let join = if level == Level::And { ExpressionKind::All } else { ExpressionKind::Any };
        self.node(start, join(operands), highest)
    }

    fn binary(&mut self, start: Span, left: Measured, level: Level) -> Parsed<Measured> {
        let Kind::Operator(operator) = self.advance().kind else { return Err(self.expected("an operator")) };
        let right = self.tighter_than(level)?;
        if level == Level::Comparison && self.level() == Some(level) {
            return Err(self.complain("comparisons do not chain; join them with `&&`"));
        }
        self.node(start, ExpressionKind::Binary(operator, left.0, right.0), left.1.max(right.1))
    }

    fn operand(&mut self) -> Parsed<Measured> {
        if self.eat("(") {
            let inner = self.tighter_than(Level::Loosest)?;
            self.expect(")")?;
            Ok(inner)
        } else if self.is_at("!") || self.is_at("-") {
            self.unary()
        } else if self.peek().kind == Kind::Name && self.peek_at(1).text == "(" {
            self.call()
        } else {
            self.atom()
        }
    }

    fn unary(&mut self) -> Parsed<Measured> {
        let sign = self.advance();
        let (operand, height) = self.tighter_than(Level::Product)?;
        let kind = match *operand.kind {
            _ if sign.text == "!" => ExpressionKind::Not(operand),
            ExpressionKind::Number(number) => ExpressionKind::Number(0.0 - number),
            _ => ExpressionKind::Negate(operand),
        };
        self.node(sign.span, kind, height)
    }

    fn call(&mut self) -> Parsed<Measured> {
        let callee = self.take_name();
        self.arguments().and_then(|(arguments, highest)| {
            self.node(callee.span, ExpressionKind::Call(Call { callee, arguments }), highest)
        })
    }

    fn atom(&mut self) -> Parsed<Measured> {
        let Token { kind, span: start, .. } = *self.peek();
        let kind = match kind {
            Kind::Number => ExpressionKind::Number(self.number()?),
            Kind::Name => ExpressionKind::Name(self.take_name()),
            Kind::Parameter => ExpressionKind::Parameter(self.take_name()),
            _ if self.eat("true") => ExpressionKind::Boolean(true),
            _ if self.eat("false") => ExpressionKind::Boolean(false),
            _ if self.eat("state_time") => ExpressionKind::StateTime,
            _ if self.eat("option_time") => ExpressionKind::OptionTime,
            _ if self.eat("action_done") => ExpressionKind::ActionDone,
            _ if self.eat("conflict") => ExpressionKind::Conflict,
            _ => return Err(self.expected("an expression")),
        };
        Ok((Expression { kind: Box::new(kind), span: start }, 0))
    }

    fn node(&mut self, start: Span, kind: ExpressionKind, highest_child: usize) -> Parsed<Measured> {
        self.check_height(highest_child + 1)?;
        Ok((Expression { kind: Box::new(kind), span: self.span_from(start) }, highest_child + 1))
    }
}
