//! The answers to the editor's questions.

pub mod completion;
pub mod diagnostics;
pub mod navigation;
pub mod symbols;

use behavior_compiler::SourceFile;
use serde_json::{Value as Json, json};

use crate::project::Project;

/// The place that a question is about.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub project: &'a Project,
    pub file: &'a SourceFile,
    pub offset: usize,
}

/// Markdown in which an author's `<tags>` stay text.
fn markdown(text: &str) -> Json {
    let mut is_fenced = false;
    let lines = text.trim_end().split_inclusive('\n').map(|line| {
        is_fenced ^= line.starts_with("```");
        if is_fenced { line.to_owned() } else { line.replace('<', "&lt;") }
    });
    json!({"kind": "markdown", "value": lines.collect::<String>()})
}

/// The protocol's `SymbolKind` and `CompletionItemKind` for a kind of definition, which pick its icon.
fn icons(kind: &str) -> (u8, u8) {
    match kind {
        "namespace" | "document" => (3, 9),
        "behavior" | "option" | "flow" | "channel" | "function" | "action" => (12, 3),
        "enum" => (10, 13),
        "variant" | "element" => (22, 20),
        "field" | "parameter" => (8, 5),
        "variable" | "input" | "output" | "internal symbol" => (13, 6),
        "constant" | "scope" | "condition" => (14, 21),
        "state" | "goal" => (24, 23),
        "keyword" => (20, 14),
        _ => (5, 7),
    }
}
