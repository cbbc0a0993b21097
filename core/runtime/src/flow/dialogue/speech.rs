//! Saying a line.

use crate::flow::ops::{Unknown, fill};
use crate::program::flow::{Dialogue, Variant};
use crate::program::{Dialect, Expression, Origin};
use crate::vm::{CodeBuilder, Context, Entry, Operands, Script};
use crate::{Fault, Text, Value};

/// The host's translation of the line `id`, or else its own `pattern`, filled in with `operands`.
pub(crate) fn say(id: &Text, pattern: &Text, operands: Operands, context: &Context) -> Result<Value, Fault> {
    let translated = context.runtime.translation(id);
    let pattern = translated.as_ref().unwrap_or(pattern);
    if !pattern.contains(['{', '}']) {
        return Ok(pattern.clone().into());
    }
    fill(pattern, |index| operands.get(index), Unknown::Shows, context.runtime)
}

/// A [`Dialogue`] whose expressions are in a script.
pub(crate) struct Speech(Vec<CompiledVariant>);

struct CompiledVariant {
    id: Text,
    condition: Option<Entry>,
    locale: Option<Text>,
    source: Wording,
    any_locale: bool,
    wordings: Vec<(Text, Wording)>,
}

struct Wording {
    entry: Entry,
    origin: Origin,
}

impl Wording {
    fn new(text: &Expression, code: &mut CodeBuilder) -> Self {
        Self { entry: code.add(&text.expr), origin: text.origin.clone() }
    }
}

impl Speech {
    /// Adds the expressions of `dialogue` to `code`.
    pub fn new(dialogue: &Dialogue, code: &mut CodeBuilder) -> Self {
        let compile = |variant: &Variant| CompiledVariant {
            id: variant.id.clone(),
            condition: variant.condition.as_ref().map(|condition| code.add(&condition.expr)),
            locale: variant.locale.clone(),
            source: Wording::new(&variant.source, code),
            any_locale: variant.any_locale,
            wordings: variant
                .wordings
                .iter()
                .map(|(locale, text)| (locale.clone(), Wording::new(text, code)))
                .collect(),
        };
        Self(dialogue.variants.iter().map(compile).collect())
    }

    /// The text of the first variant that fits; `None` leaves the line to its action's own text.
    ///
    /// The frame should offer the action's other arguments as scoped variables.
    pub fn text(&self, script: &Script, context: &Context) -> Result<Option<Value>, Fault> {
        for variant in &self.0 {
            let Some(wording) = variant.wording(context) else { continue };
            match variant.condition.map_or(Ok(true), |test| script.test(test, Dialect::Flow, context)) {
                Ok(true) => {
                    return script
                        .evaluate(wording.entry, context)
                        .map(Some)
                        .map_err(|fault| fault.at(&wording.origin));
                }
                Err(fault) if fault.is_limit() => return Err(fault),
                // A condition that fails is just false.
                Ok(false) | Err(_) => {}
            }
        }
        Ok(None)
    }
}

impl CompiledVariant {
    /// What it says in the locale in force, if it fits that.
    fn wording(&self, context: &Context) -> Option<&Wording> {
        let translations = &context.runtime.translations;
        if self.locale.as_ref().is_some_and(|only| !translations.locale.borrow().fitting.contains(only)) {
            return None;
        }
        if context.runtime.translation(&self.id).is_some() {
            return Some(&self.source);
        }
        let own =
            |wanted: &Text| self.wordings.iter().find(|(locale, _)| locale == wanted).map(|(_, text)| text);
        translations.locale.borrow().fitting.iter().find_map(own).or(self.any_locale.then_some(&self.source))
    }
}
