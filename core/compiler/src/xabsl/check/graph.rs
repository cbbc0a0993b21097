//! Checks the graph of option calls for cycles and depth, without recursion.

use behavior_runtime::Limit;

use super::Checker;
use crate::diagnostic::codes::LIMIT;
use crate::xabsl::codes;
use crate::xabsl::model::{Meaning, Model};
use crate::xabsl::syntax::{Action, Name, OptionDefinition};
use crate::{Diagnostic, Severity, Span};

/// A longer cycle is shortened in its message.
const MOST_NAMES: usize = 32;

#[derive(Clone, Copy, Default)]
enum Visit {
    #[default]
    Unseen,
    /// On the current path, at this position.
    Open(usize),
    Closed,
}

#[derive(Clone, Default)]
struct Node {
    /// The options that it calls, and where.
    calls: Vec<(usize, Span)>,
    next_call: usize,
    visit: Visit,
    /// The calls on the longest path down from it.
    depth: usize,
    reaches_cycle: bool,
}

impl Checker<'_, '_, '_> {
    pub(super) fn option_graph(&mut self) {
        let model = &self.model;
        let node = |option| Node { calls: calls(model, option), ..Node::default() };
        let mut nodes: Vec<_> = model.options.values().copied().map(node).collect();
        let roots: Vec<_> = model.agents.values().filter_map(|agent| option_at(model, &agent.root)).collect();
        // Agents go first, so a cycle that is found later is one that none of them reaches.
        for root in roots {
            self.explore(&mut nodes, root, Severity::Error);
        }
        for root in 0..nodes.len() {
            self.explore(&mut nodes, root, Severity::Warning);
        }
        self.model.reaches_cycle = nodes.iter().map(|node| node.reaches_cycle).collect();
    }

    fn explore(&mut self, nodes: &mut [Node], root: usize, severity: Severity) {
        if !matches!(nodes[root].visit, Visit::Unseen) {
            return;
        }
        nodes[root].visit = Visit::Open(0);
        let mut path = vec![root];
        while let Some(&caller) = path.last() {
            let Some(&(callee, span)) = nodes[caller].calls.get(nodes[caller].next_call) else {
                nodes[caller].visit = Visit::Closed;
                self.limit_depth(caller, nodes[caller].depth);
                path.pop();
                continue;
            };
            match nodes[callee].visit {
                Visit::Unseen => {
                    nodes[callee].visit = Visit::Open(path.len());
                    path.push(callee);
                    continue;
                }
                Visit::Open(position) => {
                    self.report_cycle(&path[position..], span, severity);
                    nodes[caller].reaches_cycle = true;
                }
                Visit::Closed => {
                    nodes[caller].reaches_cycle |= nodes[callee].reaches_cycle;
                    nodes[caller].depth = nodes[caller].depth.max(nodes[callee].depth + 1);
                }
            }
            nodes[caller].next_call += 1;
        }
    }

    /// Reports only the lowest option that is too deep, since its callers would repeat that.
    fn limit_depth(&mut self, option: usize, depth: usize) {
        let limits = &self.context.options.limits;
        if depth == limits.nesting {
            let name = &self.model.options[option].heading.name;
            let message = format!("{} in the options below `{}`", limits.exceeded(Limit::Nesting), name.text);
            self.context.report(Diagnostic::error(LIMIT, name.span, message));
        }
    }

    fn report_cycle(&mut self, cycle: &[usize], call: Span, severity: Severity) {
        let name = |option: &usize| format!("`{}`", self.model.options[*option].heading.name.text);
        let mut names: Vec<_> = cycle.iter().take(MOST_NAMES).map(name).collect();
        if cycle.len() > MOST_NAMES {
            names.push("...".to_owned());
        }
        names.push(name(&cycle[0]));
        let error =
            Diagnostic::error(codes::CYCLE, call, format!("cycle of options: {}", names.join(" -> ")));
        self.context.report(match severity {
            Severity::Error => error,
            Severity::Warning => {
                Diagnostic { severity, ..error }.help("no option that reaches it can be spawned")
            }
        });
    }
}

fn calls(model: &Model, option: &OptionDefinition) -> Vec<(usize, Span)> {
    let call = |action: &Action| match action {
        Action::Call(call, _) => Some((option_at(model, &call.callee)?, call.callee.span)),
        Action::Assign(..) => None,
    };
    option.actions().filter_map(call).collect()
}

fn option_at(model: &Model, name: &Name) -> Option<usize> {
    match model.meaning(name)? {
        Meaning::Option(_, position) => Some(position),
        _ => None,
    }
}
