//! What the conformance cases do not show.

mod diagnostics;
mod files;
mod xml;

use crate::{Compilation, Options, Sources};

const SYMBOLS: &str = r#"namespace symbols("Symbols") {
    enum mood { calm, wary };
    float input dist; bool input seen; enum mood input order; float input gap(float a; bool b;);
    float output speed; bool output lamp; enum mood output face; const far = 9;
}"#;
const BEHAVIORS: &str =
    r#"namespace moves("Moves") { behavior walk { float x; enum mood how; } behavior wave {} }"#;

fn sources(files: &[(&str, &str)]) -> Sources {
    let mut sources = Sources::default();
    for (name, text) in files {
        sources.add(name, text.as_bytes());
    }
    sources
}

/// The usual symbols and behaviors, and a file for each of `definitions`.
fn project(definitions: &[&str]) -> Sources {
    let mut sources = sources(&[("symbols.xabsl", SYMBOLS), ("moves.xabsl", BEHAVIORS)]);
    for (number, text) in definitions.iter().enumerate() {
        sources.add(&format!("z{number:05}.xabsl"), text.as_bytes());
    }
    sources
}

/// An option `main` with one state that does `actions`.
fn doing(actions: &str) -> String {
    format!("option main {{ initial state s {{ action {{ {actions} }} }} }}")
}

fn compile(sources: &mut Sources) -> Compilation {
    crate::compile(sources, &Options::default())
}

/// Each diagnostic as `line: message`.
fn problems(mut sources: Sources) -> Vec<String> {
    let diagnostics = compile(&mut sources).diagnostics;
    diagnostics.iter().map(|it| format!("{}: {}", sources.origin(it.span).line, it.full_message())).collect()
}

#[track_caller]
fn assert_problems(sources: Sources, expected: &[&str]) {
    let found = problems(sources);
    let fits =
        found.len() == expected.len() && found.iter().zip(expected).all(|(found, part)| found.contains(part));
    assert!(fits, "expected {expected:#?}, found {found:#?}");
}
