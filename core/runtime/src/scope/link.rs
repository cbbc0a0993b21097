//! Makes a program's queries and actions runnable, each when it is first needed.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use super::query::Rule;
use crate::program::scope::{Action, Prerequisite, Query, Source, Step, Target, Term};
use crate::value::TextMap;
use crate::{Fault, Program, Runtime, Text};

/// Texts that behaviors compute can be without number, so no more than this many stay compiled.
const MOST_KEPT_TEXTS: usize = 1024;

/// The runnable forms of one program's queries and actions.
pub(super) struct Linked {
    program: Arc<Program>,
    named: Vec<OnceCell<Query<Rule>>>,
    literals: Vec<OnceCell<Query<Rule>>>,
    actions: OnceCell<Vec<Action<Rule>>>,
    computed: RefCell<TextMap<Rc<Query<Rule>>>>,
    /// The name of a host edge's positional argument.
    pub no_name: Text,
}

impl Linked {
    /// The forms for the program that `runtime` has now.
    pub fn of(runtime: &Runtime) -> Rc<Self> {
        let mut linked = runtime.scopes.linked.borrow_mut();
        linked.take_if(|linked| !Arc::ptr_eq(&linked.program, runtime.program()));
        linked.get_or_insert_with(|| Rc::new(Self::new(runtime.program().clone()))).clone()
    }

    fn new(program: Arc<Program>) -> Self {
        let cells = |count| std::iter::repeat_with(OnceCell::new).take(count).collect();
        Self {
            named: cells(program.scopes.named.len()),
            literals: cells(program.scopes.literals.len()),
            actions: OnceCell::new(),
            computed: RefCell::default(),
            no_name: Text::default(),
            program,
        }
    }

    pub fn named(&self, position: u32, runtime: &Runtime) -> Result<&Query<Rule>, Fault> {
        let (_, query) = self.program.scopes.named.get_index(position as usize).ok_or_else(damaged)?;
        Ok(self.named[position as usize].get_or_init(|| link_query(query, runtime)))
    }

    pub fn literal(&self, position: u32, runtime: &Runtime) -> Result<&Query<Rule>, Fault> {
        let query = self.program.scopes.literals.get(position as usize).ok_or_else(damaged)?;
        Ok(self.literals[position as usize].get_or_init(|| link_query(query, runtime)))
    }

    pub fn actions(&self, runtime: &Runtime) -> &[Action<Rule>] {
        self.actions
            .get_or_init(|| self.program.scopes.actions.iter().map(|it| link_action(it, runtime)).collect())
    }

    /// Compiles `text` through the host's hook, unless that was done lately.
    pub fn computed(&self, text: &Text, runtime: &Runtime) -> Result<Rc<Query<Rule>>, Fault> {
        if let Some(known) = self.computed.borrow().get(text) {
            return Ok(known.clone());
        }
        let compile = runtime.scopes.compiler.get().ok_or_else(|| {
            Fault::new(format!(
                "the scope text `{text}` was not compiled with the program, and this runtime has no query compiler"
            ))
        })?;
        let query = compile(text, &self.program.scopes, runtime.limits()).map_err(Fault::new)?;
        let query = Rc::new(link_query(&query, runtime));
        let mut computed = self.computed.borrow_mut();
        if computed.len() >= MOST_KEPT_TEXTS {
            computed.clear();
        }
        computed.insert(text.clone(), query.clone());
        Ok(query)
    }

    /// The query that is just the scope `name`, if there is one. It needs no compiler.
    pub fn by_name(&self, name: &Text) -> Option<Query<Rule>> {
        let source = Source::Scope(self.program.scopes.named.get_index_of(name)? as u32);
        Some(Query { terms: vec![Term { source, text: name.clone(), steps: Vec::new() }] })
    }
}

fn damaged() -> Fault {
    Fault::new("the program refers to a scope that it does not hold")
}

fn link_query(query: &Query, runtime: &Runtime) -> Query<Rule> {
    let mut terms = Vec::with_capacity(query.terms.len());
    for term in &query.terms {
        let source = match &term.source {
            Source::Bound(binding) => Source::Bound(*binding),
            Source::Entities(selector) => Source::Entities(selector.clone()),
            Source::Location(of) => Source::Location(link_query(of, runtime)),
            Source::Scope(position) => Source::Scope(*position),
            Source::Inline(query) => Source::Inline(link_query(query, runtime)),
        };
        terms.push(Term { source, text: term.text.clone(), steps: link_steps(&term.steps, runtime) });
    }
    Query { terms }
}

fn link_steps(steps: &[Step], runtime: &Runtime) -> Vec<Step<Rule>> {
    let link = |step: &Step| match step {
        Step::Edge(edge) => Step::Edge(edge.clone()),
        Step::Entities { selector, text } => {
            Step::Entities { selector: selector.clone(), text: text.clone() }
        }
        Step::Filter(rule) => Step::Filter(Rule::new(rule, runtime)),
    };
    steps.iter().map(link).collect()
}

fn link_action(action: &Action, runtime: &Runtime) -> Action<Rule> {
    let targets = action.targets.iter().map(|target| Target {
        role: target.role,
        scope: link_query(&target.scope, runtime),
        context_from: target.context_from,
        placeholder: target.placeholder.clone(),
        components: target.components.clone(),
    });
    let prerequisites = action.prerequisites.iter().map(|prerequisite| Prerequisite {
        logic: Rule::new(&prerequisite.logic, runtime),
        failure_message: prerequisite.failure_message.clone(),
    });
    Action {
        id: action.id.clone(),
        template: action.template.clone(),
        actor_components: action.actor_components.clone(),
        targets: targets.collect(),
        prerequisites: prerequisites.collect(),
    }
}
