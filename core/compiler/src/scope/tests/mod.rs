//! Scope-DSL from its sources to its results.

mod actions;
mod diagnostics;
mod queries;
mod rules;
mod store;

use std::sync::Arc;

use behavior_runtime::scope::EntityChange;
use behavior_runtime::{Config, Limits, Runtime, Text};
use serde_json::{Value as Json, json};

use crate::{Compilation, Options, Sources, compile};

fn compiled<N: AsRef<str>, T: AsRef<str>>(files: &[(N, T)]) -> (Sources, Compilation) {
    let mut sources = Sources::default();
    for (name, text) in files {
        sources.add(name.as_ref(), text.as_ref().as_bytes());
    }
    let compilation = compile(&mut sources, &Options { index: true, ..Options::default() });
    (sources, compilation)
}

/// A runtime with the program of `files`, and `entities` as a scenario has them.
fn world(files: &[(&str, &str)], entities: Json) -> Runtime {
    world_within(Limits::default(), files, entities)
}

fn world_within(limits: Limits, files: &[(&str, &str)], entities: Json) -> Runtime {
    let Compilation { program, diagnostics, .. } = compiled(files).1;
    let program = program.unwrap_or_else(|| panic!("{diagnostics:#?}"));
    let runtime = Runtime::new(Arc::new(program), Config { limits, ..Config::default() });
    runtime.set_query_compiler(super::compile_query);
    for (id, components) in entities.as_object().unwrap() {
        let change = EntityChange::Set(serde_json::from_value(components.clone()).unwrap());
        runtime.change_entity(&id.as_str().into(), &change).unwrap();
    }
    runtime
}

/// The items of `text` for the actor `me` and the target `you`, or the error's message.
fn ask(runtime: &Runtime, text: &str) -> Json {
    let (me, you) = (Text::from("me"), Text::from("you"));
    let items = runtime.prepare_query(text).and_then(|query| runtime.query(&query, &me, Some(&you)));
    items.map_or_else(|error| json!(error.message), |items| json!(items))
}
