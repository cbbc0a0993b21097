//! The states of life arcs.

use super::{Parsed, Parser};
use crate::storybook::syntax::{Assignment, Path, State, Transition};

impl Parser<'_> {
    pub(super) fn state(&mut self) -> Parsed<State> {
        let start = self.peek().span;
        if !self.eat("state") {
            return Err(self.expected_among("`state`", &["state"]));
        }
        let name = self.name("the state's name")?;
        let mut state =
            State { name, on_enter: Vec::new(), transitions: Vec::new(), prose: Vec::new(), span: start };
        self.items("{}", |parser| parser.state_item(&mut state))?;
        Ok(State { span: self.since(start), ..state })
    }

    fn state_item(&mut self, state: &mut State) -> Parsed<()> {
        if self.eat_prose(&mut state.prose) {
            return Ok(());
        }
        if !self.eat("on") {
            return Err(self.expected("`on enter { ... }` or `on condition -> state`"));
        }
        if self.ahead(1).text == "{" && self.eat("enter") {
            state.on_enter.extend(self.list("{}", Self::assignment)?);
        } else {
            let condition = self.expression()?;
            self.expect("->")?;
            state.transitions.push(Transition { condition, target: self.name("a state's name")? });
        }
        Ok(())
    }

    fn assignment(&mut self) -> Parsed<Assignment> {
        if self.at_field() {
            let field = self.field()?;
            return Ok(Assignment { owner: None, participant: None, field: field.name, value: field.value });
        }
        let owner = if self.at("self") {
            Path { module: Vec::new(), name: self.take_name() }
        } else {
            self.path("a field to set")?
        };
        if !self.eat(".") {
            return Err(self.expected("`:` or `.`"));
        }
        let participant = (self.ahead(1).text == ".").then(|| self.name("a participant")).transpose()?;
        self.eat(".");
        let field = self.field()?;
        Ok(Assignment { owner: Some(owner), participant, field: field.name, value: field.value })
    }
}
