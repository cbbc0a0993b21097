//! The languages' own cases, in `tests/cases`.

use crate::sandbox::{Sandbox, repository};

fn all_pass(flags: &[&str]) {
    let cases = repository().join("tests/cases");
    Sandbox::with(&[]).run_with(&[&["test", cases.to_str().unwrap()], flags].concat(), "").exits(0);
}

#[test]
fn as_written() {
    all_pass(&[]);
}

#[test]
fn saved_with_crlf() {
    all_pass(&["--via", "crlf"]);
}

#[test]
fn saved_with_a_byte_order_mark() {
    all_pass(&["--via", "bom"]);
}

#[test]
fn saved_as_utf16() {
    all_pass(&["--via", "utf16"]);
}

#[test]
fn the_village_has_cases_of_its_own() {
    let village = repository().join("examples/village");
    Sandbox::with(&[]).run_with(&["test", village.to_str().unwrap()], "").exits(0);
}

#[test]
fn with_a_checkpoint_after_every_tick() {
    all_pass(&["--via", "checkpoint"]);
}

#[test]
fn while_inspected() {
    all_pass(&["--coverage"]);
}

#[test]
fn from_a_bundle() {
    all_pass(&["--via", "bundle"]);
}

#[test]
fn recorded_and_replayed() {
    all_pass(&["--via", "replay"]);
}
