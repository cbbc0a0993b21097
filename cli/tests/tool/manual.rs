//! The examples in the tool's pages of the manual.

use std::fs;

use crate::sandbox::{Sandbox, repository};

/// The fenced blocks of `language` on a page.
fn examples(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(repository().join("docs").join(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language));
    let blocks: Vec<_> = blocks.map(|block| block.trim_start().to_owned()).collect();
    assert!(!blocks.is_empty(), "{page} has no {language} example");
    blocks
}

/// Splits at blanks, except within single quotes.
pub fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(|(index, part)| if index % 2 == 0 { part.split_whitespace().collect() } else { vec![part] })
        .collect()
}

#[test]
fn every_command_works() {
    let sandbox = Sandbox::with(&[]);
    for line in [examples("cli.md", "sh"), examples("tools.md", "sh")].concat().concat().lines() {
        let words = words(line);
        assert_eq!(words[0], "behavior");
        sandbox.run_with(&words[1..], "").exits(0);
    }
}

#[test]
fn the_scenario_plays_and_the_cases_pass() {
    let [scenario, cases] = examples("testing.md", "yaml").try_into().unwrap();
    let sandbox = Sandbox::with(&[("a.scenario.yaml", &scenario), ("a.test.yaml", &cases)]);
    sandbox.run("new .").exits(0);
    sandbox.run("run . --scenario a.scenario.yaml").exits(0).says("south  Retreat(to: \"barracks\") fails");
    sandbox.run("test a.test.yaml").exits(0).says("4 passed");
}
