//! Runaway documents end in an error that names the limit, on a small stack.

use behavior_runtime::*;

use super::{documents, event, only_agent};
use crate::support::Stage;

/// The first error in the first tick of the document `a`, to which `events` events are posted.
fn first_error(body: &'static str, events: usize) -> String {
    let play = move || {
        let limits = Limits { steps: 20_000, ..Limits::default() };
        let stage = Stage::of(documents(&[("a", body)]), Config { limits, ..Config::default() });
        stage.spawn("a");
        (0..events).for_each(|_| only_agent(&stage).post(event("poke")).unwrap());
        stage.tick().into_iter().find(|line| line.starts_with("error")).unwrap_or_default()
    };
    // Unoptimized frames are several times the size of those that the 256 KiB promise is about.
    let stack = if cfg!(debug_assertions) { 1 << 20 } else { 256 << 10 };
    std::thread::Builder::new().stack_size(stack).spawn(play).unwrap().join().unwrap()
}

#[test]
fn each_runaway_names_its_limit_and_its_place() {
    let runaways = [
        (
            "flows: {start: {actions: [{repeat: {times: 1e15, do: []}}], on_error: [{log: caught}]}}",
            "step limit",
        ),
        ("flows: {start: [{call: start}]}", "64 nested calls"),
        ("flows: {start: [{parallel: [{call: start}]}]}", "`parallel` limit"),
        ("flows: {start: [{run_behavior: a}]}", "nesting limit"),
        ("functions: {f: {body: return f()}}\nflows: {start: [{log: '${f()}'}]}", "nesting limit"),
        (
            "options: {x: [{actionId: '${state.memories}', preference: 1, available: true}]}\nflows: {start: [{log: '${state.memories}'}]}",
            "nesting limit",
        ),
        (
            "flows: {start: [{repeat: {times: 999, do: [{set: {variable: x.y, value: '${x}'}}]}}]}",
            "nesting limit",
        ),
    ];
    for (body, limit) in runaways {
        let error = first_error(body, 0);
        assert!(error.starts_with("error a.yml:") && error.contains(limit), "{body}: {error}");
    }
}

#[test]
fn handlers_cannot_pile_up_without_end() {
    let body = "events: [{pattern: poke, handler: nap, interrupt: false}]\nflows: {nap: [{wait: 1h}]}";
    assert_eq!(first_error(body, 4096), "");
    assert!(first_error(body, 4097).contains("run limit"));
}
