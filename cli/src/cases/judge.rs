//! Compares what happened with what a case expects.

use std::fmt::Display;

use behavior_runtime::Value;
use serde_json::{Value as Json, json};

use super::pattern::{AsYaml, Pattern, same};
use super::{Answer, Difference};
use crate::report::{Failure, Outcome, Report};

type Judgement = Result<(), Difference>;

/// `reports` must have no error unless `wanted` is one, and must have one like `wanted`.
pub fn diagnostics(wanted: Option<&Pattern>, reports: Vec<Report>) -> Judgement {
    let wants_error = wanted.is_some_and(|wanted| wanted.fields["severity"] == "error");
    if !wants_error && reports.iter().any(Report::is_error) {
        return Err(Failure { reports }.into());
    }
    let Some(wanted) = wanted else { return Ok(()) };
    if reports.iter().any(|report| wanted.first_misfit(&json!(report)).is_none()) {
        return Ok(());
    }
    let summary = |it: &Report| format!("{}:{}: {}: {}", it.file, it.line, it.severity, it.message);
    let found: Vec<_> = reports.iter().map(summary).collect();
    let found = if found.is_empty() { "no diagnostic".to_owned() } else { found.join("\n          ") };
    Err(Difference { span: Some(wanted.span), ..contrast("no diagnostic fits", wanted, found) })
}

/// `actual` must be the `wanted` value, or fail if none is wanted.
pub fn value(wanted: &Answer, actual: Outcome<Value>) -> Judgement {
    answer(wanted, actual, same)
}

/// As [`value`], but lists may be in any order.
pub fn set(wanted: &Answer, actual: Outcome<Value>) -> Judgement {
    answer(wanted, actual, |wanted, actual| match (wanted, actual) {
        (Json::Array(wanted), Json::Array(actual)) => {
            wanted.len() == actual.len()
                && wanted.iter().all(|item| actual.iter().any(|other| same(item, other)))
        }
        _ => false,
    })
}

fn answer(wanted: &Answer, actual: Outcome<Value>, agree: fn(&Json, &Json) -> bool) -> Judgement {
    match (wanted, actual.map(|value| json!(value))) {
        (None, Err(_)) => Ok(()),
        (None, Ok(actual)) => Err(contrast("it did not fail", "an error", AsYaml(&actual))),
        (Some(wanted), Err(failure)) => Err(contrast("it failed", AsYaml(wanted), failure.message())),
        (Some(wanted), Ok(actual)) if agree(wanted, &actual) => Ok(()),
        (Some(wanted), Ok(actual)) => Err(contrast("the value differs", AsYaml(wanted), AsYaml(&actual))),
    }
}

/// The events must be those `wanted`, in order.
pub fn trace(wanted: &[Pattern], actual: &[Json]) -> Judgement {
    for (index, pattern) in wanted.iter().enumerate() {
        let number = index + 1;
        let difference = match actual.get(index).map(|event| (event, pattern.first_misfit(event))) {
            Some((_, None)) => continue,
            Some((event, Some(field))) => {
                contrast(format!("event {number} differs in `{field}`"), pattern, AsYaml(event))
            }
            None => contrast(format!("event {number} is missing"), pattern, "the end of the run"),
        };
        return Err(Difference { span: Some(pattern.span), ..difference });
    }
    match actual.get(wanted.len()) {
        Some(extra) => {
            Err(contrast(format!("event {} is one too many", wanted.len() + 1), "no more", AsYaml(extra)))
        }
        None => Ok(()),
    }
}

fn contrast(headline: impl Display, expected: impl Display, actual: impl Display) -> Difference {
    Difference { span: None, description: format!("{headline}\nexpected  {expected}\nactual    {actual}") }
}

impl From<Failure> for Difference {
    fn from(failure: Failure) -> Self {
        let errors: Vec<_> =
            failure.reports.iter().filter(|it| it.is_error()).map(Report::to_string).collect();
        let description = anstream::adapter::strip_str(errors.join("\n").trim_end()).to_string();
        Self { span: None, description }
    }
}
