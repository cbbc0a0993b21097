//! What fits where in ABML.

use behavior_compiler::abml::SECTIONS;
use behavior_runtime::program::NeedKind;

use super::{Offers, last_word};

#[rustfmt::skip]
const ACTIONS: [&str; 31] = [
    "cond", "switch", "for_each", "repeat", "parallel", "goto", "call", "branch", "return",
    "set", "local", "global", "clear", "increment", "decrement", "state_update",
    "wait", "wait_for", "sync", "continuation_point",
    "log", "emit", "publish", "emit_event", "emit_perception", "schedule_event", "emit_intent",
    "query_options", "trigger_goap_replan", "run_behavior", "choice",
];

pub(super) fn offer(offers: &mut Offers) {
    let (line, file) = (offers.line(), offers.cursor.file.id());
    let own = offers.in_file(file);
    if line.starts_with('#') || line.contains(" # ") {
        return;
    }
    // The key whose value is being typed, and the part of that value before the word.
    let (key, value) = line.rsplit_once(": ").map_or(("", ""), |(key, value)| (last_word(key, "").1, value));
    let is_open = |opening, closing| line.rfind(opening) > line.rfind(closing);
    if is_open("${", "}")
        || is_open("{{", "}}")
        || is_open("{%", "%}")
        || matches!(key, "when" | "if" | "condition")
    {
        offers.add(own, &["variable", "function"]);
        offers.add_needs(NeedKind::Input);
        offers.add_needs(NeedKind::Function);
        return;
    }
    match key {
        "goto" | "call" | "flow" | "handler" | "on_error" | "default_flow" if value.ends_with('.') => {
            let imports = offers.cursor.project.outlines.get(&file).into_iter().flat_map(|it| &it.imports);
            imports.for_each(|import| offers.add(offers.in_file(*import), &["flow"]));
        }
        "goto" | "call" | "flow" | "handler" | "on_error" | "default_flow" => offers.add(own, &["flow"]),
        "branch" | "channel" | "wait_for" => offers.add(own, &["channel"]),
        "variable" | "result_variable" | "set" | "clear" | "increment" | "decrement" => {
            offers.add(own, &["variable"])
        }
        "run_behavior" | "behavior" => {
            let all = offers.cursor.project.outlines.values().flat_map(|outline| &outline.definitions);
            offers.add(all.filter(|it| it.parent.is_none()), &["behavior", "option", "document"]);
        }
        _ if line.is_empty() => offers.add_keywords(&SECTIONS),
        _ if line.trim() == "-" => {
            offers.add_keywords(&ACTIONS);
            offers.add_needs(NeedKind::Action);
        }
        _ => {}
    }
}
