//! Finds out which of the things that the executor supplies are read at all, so that it can skip the rest.

use std::collections::HashSet;

use crate::program::flow::{Ambient, Dialogue, FlowOp, Flows};
use crate::program::{Expr, Op};

#[derive(Default)]
pub struct Reads {
    pub args: bool,
    pub event: bool,
    pub result: bool,
    pub tick_count: bool,
    functions: HashSet<u32>,
    dialogues: HashSet<Option<u32>>,
}

impl Reads {
    pub fn scan<'a>(&mut self, expr: &'a Expr, flows: &'a Flows) {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            expr.for_each_operand(|operand| pending.push(operand));
            match expr {
                Expr::Scoped(name, _) => {
                    self.args |= *name == "args";
                    self.event |= *name == "event";
                    self.result |= *name == "_result";
                }
                Expr::Apply(Op::Flow(FlowOp::Ambient(Ambient::TickCount)), _) => self.tick_count = true,
                Expr::Apply(Op::Flow(FlowOp::Ambient(Ambient::Function(index))), _)
                    if self.functions.insert(*index) =>
                {
                    pending.extend(flows.functions.get(*index as usize).map(|function| &function.body.expr));
                }
                _ => {}
            }
        }
    }

    /// Scans the dialogue at `index`, or with `None` all of them.
    pub fn scan_dialogues(&mut self, index: Option<u32>, flows: &Flows) {
        if !self.dialogues.insert(index) {
            return;
        }
        let one = |index: u32| flows.dialogues.get(index as usize..=index as usize).unwrap_or_default();
        let dialogues: &[Dialogue] = index.map_or(&flows.dialogues, one);
        for variant in dialogues.iter().flat_map(|dialogue| &dialogue.variants) {
            let wordings = variant.wordings.iter().map(|(_, wording)| wording);
            wordings
                .chain(&variant.condition)
                .chain([&variant.source])
                .for_each(|it| self.scan(&it.expr, flows));
        }
    }
}
