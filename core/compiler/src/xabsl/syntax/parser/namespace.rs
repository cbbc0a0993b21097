//! Namespaces: enums, symbols, constants and the prototypes of basic behaviors.

use super::cursor::{Parsed, Parser};
use crate::Diagnostic;
use crate::xabsl::codes;
use crate::xabsl::syntax::lexer::{Kind, Token};
use crate::xabsl::syntax::{
    Behavior, Enumeration, Heading, Item, Name, Namespace, Parameter, Quantity, Role, Symbol, TypeName,
};

impl Parser<'_> {
    pub(super) fn namespace(&mut self) -> Parsed<Namespace> {
        let first = self.advance();
        let name = self.name("the namespace's name")?;
        self.expect("(")?;
        let title = self.string("the namespace's title in quotes")?;
        self.expect(")")?;
        self.expect("{")?;
        let items = self.declarations(&["}"], Self::item);
        self.expect("}").ok();
        Ok(Namespace { heading: self.heading(first, name), title, items })
    }

    fn item(&mut self) -> Parsed<Item> {
        let first = *self.peek();
        if self.eat("behavior") {
            return self.behavior(first).map(Item::Behavior);
        }
        let opens_elements =
            |parser: &Self| parser.peek_at(usize::from(parser.is_at("internal"))).text == "{";
        match self.type_name()? {
            TypeName::Enumerated(name) if opens_elements(self) => {
                self.enumeration(first, name).map(Item::Enumeration)
            }
            TypeName::Decimal if self.eat("const") => self.constant(first).map(Item::Symbol),
            _ if self.is_at("const") => Err(self.complain("a `const` is always a `float`")),
            kind => self.symbol(first, kind).map(Item::Symbol),
        }
    }

    fn type_name(&mut self) -> Parsed<TypeName> {
        let is_long_enum = self.is_at("enumeration") && self.peek_at(1).kind == Kind::Name;
        if is_long_enum || self.is_at("enum") {
            self.advance();
            return self.name("the enum's name").map(TypeName::Enumerated);
        }
        if self.eat("bool") {
            return Ok(TypeName::Boolean);
        }
        self.eat("float");
        Ok(TypeName::Decimal)
    }

    fn quantity(&mut self, kind: TypeName) -> Quantity {
        let range = self.enclosed(Kind::Range).unwrap_or_default();
        Quantity { kind, range, measure: self.enclosed(Kind::String).unwrap_or_default() }
    }

    fn enumeration(&mut self, first: Token, name: Name) -> Parsed<Enumeration> {
        let internal = self.eat("internal");
        self.expect("{")?;
        let mut elements = vec![self.element()?];
        while !self.eat("}") {
            if !self.eat(",") {
                return Err(self.expected("`,` or `}`"));
            }
            elements.push(self.element()?);
        }
        self.semicolon()?;
        Ok(Enumeration { heading: self.heading(first, name), internal, elements })
    }

    fn element(&mut self) -> Parsed<Heading> {
        let first = *self.peek();
        let name = self.name("an element's name")?;
        Ok(self.heading(first, name))
    }

    fn constant(&mut self, first: Token) -> Parsed<Symbol> {
        let name = self.name("the constant's name")?;
        self.expect("=")?;
        let value = if self.eat("-") { 0.0 - self.number()? } else { self.number()? };
        let quantity = self.quantity(TypeName::Decimal);
        self.semicolon()?;
        Ok(Symbol {
            heading: self.heading(first, name),
            role: Role::Constant(value),
            quantity,
            parameters: vec![],
        })
    }

    fn symbol(&mut self, first: Token, kind: TypeName) -> Parsed<Symbol> {
        let roles = [("input", Role::Input), ("output", Role::Output), ("internal", Role::Internal)];
        let role = roles.into_iter().find(|(word, _)| self.eat(word)).map_or(Role::Input, |(_, role)| role);
        let name = self.name("the symbol's name")?;
        let quantity = self.quantity(kind);
        let mut parameters = Vec::new();
        if self.is_at("(") {
            if role != Role::Input {
                self.complain(format!(
                    "only inputs take parameters, and `{}` is an {}",
                    name.text,
                    role.noun()
                ));
            }
            self.advance();
            parameters = self.declarations(&["}", ")"], |parser| parser.parameter(false));
            self.expect(")")?;
        }
        self.semicolon()?;
        Ok(Symbol { heading: self.heading(first, name), role, quantity, parameters })
    }

    fn behavior(&mut self, first: Token) -> Parsed<Behavior> {
        let name = self.name("the behavior's name")?;
        let mut parameters = Vec::new();
        if !self.eat(";") {
            self.expect("{")?;
            parameters = self.declarations(&["}"], |parser| parser.parameter(false));
            self.expect("}")?;
            self.eat(";");
        }
        Ok(Behavior { heading: self.heading(first, name), parameters })
    }

    pub(super) fn parameter(&mut self, of_option: bool) -> Parsed<Parameter> {
        let first = *self.peek();
        let kind = self.type_name()?;
        let is_marked = of_option && self.peek().kind == Kind::Parameter;
        let name = if is_marked { self.take_name() } else { self.name("a parameter's name")? };
        let quantity = self.quantity(kind);
        self.semicolon()?;
        if of_option && !is_marked {
            let message = format!("the option parameter `{0}` should be declared as `@{0}`", name.text);
            self.report(Diagnostic::warning(codes::PARAMETER_MARK, name.span, message));
        }
        Ok(Parameter { heading: self.heading(first, name), quantity })
    }
}
