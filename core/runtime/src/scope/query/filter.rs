//! Tries a rule on items.

use std::borrow::Cow;

use super::bindings::ItemFrame;
use super::rule::{Fixed, Operand, Rule, Test};
use super::{ITEMS_PER_STEP, Run};
use crate::program::Dialect;
use crate::scope::item::{Item, Subject};
use crate::scope::logic::{Reader, coerce, operators};
use crate::vm::{Context, Entry, Script};
use crate::{Fault, Value};

/// One rule being tried on items.
struct Trial<'a> {
    run: &'a Run<'a>,
    fixed: &'a [Value],
    /// Its frame has no item, which no direct test asks it for.
    reader: Reader<'a>,
}

impl Trial<'_> {
    #[inline]
    fn passes(&self, test: &Test, subject: Subject) -> Result<bool, Fault> {
        let value = |operand| self.value(operand, subject);
        match test {
            Test::Truthy(operand) => Ok(coerce::is_truthy(&value(operand))),
            Test::Compare(comparison, left, right) => {
                Ok(operators::compare(*comparison, &value(left), &value(right)))
            }
            Test::Identical(left, right) => Ok(coerce::strictly_equal(&value(left), &value(right))),
            Test::In(part, whole) => Ok(operators::is_in(&value(part), &value(whole))),
            Test::HasComponent(id) => {
                Ok(subject.entity().is_some_and(|entity| entity.component(id).is_some()))
            }
            Test::All(parts) => self.any_is(false, parts, subject).map(|one_fails| !one_fails),
            Test::Any(parts) => self.any_is(true, parts, subject),
            Test::Not(inner) => self.any_is(false, std::slice::from_ref(inner), subject),
            Test::Vm(script) => self.on_vm(script, subject),
        }
    }

    #[inline(never)]
    fn any_is(&self, outcome: bool, tests: &[Test], subject: Subject) -> Result<bool, Fault> {
        for test in tests {
            if self.passes(test, subject)? == outcome {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline(never)]
    fn on_vm(&self, script: &Script, subject: Subject) -> Result<bool, Fault> {
        let Run { runtime, agent, ref bindings, .. } = *self.run;
        let context = Context { runtime, agent, frame: &ItemFrame { bindings, item: subject.value() } };
        runtime.at_discount(ITEMS_PER_STEP, || script.test(Entry::FIRST, Dialect::Logic, &context))
    }

    #[inline]
    fn value<'v>(&'v self, operand: &'v Operand, subject: Subject<'v>) -> Cow<'v, Value> {
        match operand {
            Operand::OfItem(path, default) => {
                self.reader.read_from(path, subject).unwrap_or(Cow::Borrowed(default))
            }
            Operand::Fixed(position) => Cow::Borrowed(&self.fixed[*position]),
        }
    }
}

impl Run<'_> {
    /// Keeps the items that pass `rule`.
    pub(super) fn filter(&mut self, rule: &Rule, items: &mut Vec<Item>) -> Result<(), Fault> {
        self.try_rule(rule, items.len(), |trial| {
            let mut kept = 0;
            for position in 0..items.len() {
                let passes = trial.passes(&rule.test, trial.run.entities.subject(&items[position]))?;
                // Swapping whatever the outcome saves a jump that cannot be predicted.
                items.swap(kept, position);
                kept += usize::from(passes);
            }
            items.truncate(kept);
            Ok(())
        })
    }

    /// Whether `rule` holds with the target as its item.
    pub(in crate::scope) fn holds_for_target(&mut self, rule: &Rule) -> Result<bool, Fault> {
        self.try_rule(rule, 1, |trial| {
            trial.passes(&rule.test, trial.run.entities.subject_of(&trial.run.bindings.target))
        })
    }

    fn try_rule<R>(
        &mut self,
        rule: &Rule,
        items: usize,
        work: impl FnOnce(&Trial) -> Result<R, Fault>,
    ) -> Result<R, Fault> {
        let mut fixed = std::mem::take(&mut self.scratch().fixed);
        fixed.extend((0..rule.fixed.len()).map(|position| self.fixed_value(rule, position)));
        let frame = ItemFrame { bindings: &self.bindings, item: &Value::Null };
        let reader = Reader { runtime: self.runtime, entities: self.entities, frame: &frame };
        let outcome = self
            .spend_on(items.saturating_mul(rule.size))
            .and_then(|()| work(&Trial { run: self, fixed: &fixed, reader }));
        fixed.clear();
        self.scratch().fixed = fixed;
        outcome.map_err(|fault| fault.at(&rule.origin))
    }

    pub(super) fn fixed_value(&self, rule: &Rule, position: usize) -> Value {
        let Fixed(path, constant) = &rule.fixed[position];
        let frame = ItemFrame { bindings: &self.bindings, item: &Value::Null };
        let reader = Reader { runtime: self.runtime, entities: self.entities, frame: &frame };
        let found = path.as_ref().and_then(|path| reader.read(path, &Value::Null));
        found.map_or_else(|| constant.clone(), Cow::into_owned)
    }
}
