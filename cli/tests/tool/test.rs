//! `behavior test`: above all, that each kind of case can fail.

use std::fs;

use crate::sandbox::Sandbox;

fn project(cases: &str) -> Sandbox {
    Sandbox::with(&[("a.sb", "behavior B { then { Dig Rest } }"), ("a.test.yaml", cases)])
}

#[test]
fn a_failed_case_shows_its_first_difference() {
    let cases = "- name: digs\n  run:\n  - {type: call, name: Dig}\n  - {type: call, name: Sleep}\n";
    let expected = "FAIL digs (a.test.yaml:4)
     event 2 differs in `name`
     expected  {type: call, name: Sleep}
     actual    {tick: 1, agent: B, type: call, name: Rest, args: {}, first: true, reply: success}

0 passed, 1 failed
";
    assert_eq!(project(cases).run("test").exits(1).stdout, expected);
}

#[test]
fn every_unmet_expectation_fails() {
    let unmet = [
        ("run: [{type: call}]", "event 2 is one too many"),
        ("run: [{type: done}, {type: done}]", "event 2 is missing"),
        ("run: [{type: done}], types: [call]", "event 1 differs in `type`"),
        ("run: [{type: done}], files: {a.sb: 'behavior B { Go(x: 1 / 0) }'}", "type: error"),
        ("run: [{type: done}], files: {a.sb: 'behavior {'}", "--> a.sb:1:"),
        ("run: []", "some events"),
        ("check: {ok: true}, files: {a.sb: 'behavior {'}", "--> a.sb:1:"),
        ("check: {error: {}}", "no diagnostic"),
        ("check: {warning: {}}", "no diagnostic"),
        ("check: {error: {line: 2}}, files: {a.sb: 'behavior {'}", "a.sb:1: error"),
        ("check: {error: {mentions: [zebra]}}, files: {a.sb: 'behavior {'}", "a.sb:1: error"),
        ("check: {error: {}}, path: gone.sb", "cannot read"),
        ("check: {ok: true}, files: {../a.sb: ''}", "no `..`"),
        ("eval: {lang: storybook, text: '1 + 1', value: 3}", "the value differs"),
        ("eval: {lang: storybook, text: '1 + 1', error: true}", "it did not fail"),
        ("eval: {lang: storybook, text: '1 / 0', value: 3}", "it failed"),
        ("query: {text: actor, actor: a, value: [b]}, scenario: {entities: {a: {}}}", "the value differs"),
        ("chek: {ok: true}", "did you mean `check`?"),
    ];
    for (case, complaint) in unmet {
        project(&format!("- {{name: case, {case}}}")).run("test").exits(1).says(complaint);
    }
}

#[test]
fn finding_no_case_is_no_success() {
    let sandbox = project("- {name: loads, check: {ok: true}}");
    sandbox.run("test -k load -v").exits(0).says("ok   loads");
    sandbox.run("test -k other").exits(1).says("no case");
}

#[test]
fn a_corpus_is_found_above_the_test_file() {
    let cases = "- {name: loads, corpus: camp, path: a.sb, check: {ok: true}}";
    let sandbox = Sandbox::with(&[("corpus/camp/a.sb", "behavior B { Dig }"), ("tests/plain.yaml", cases)]);
    sandbox.run("test tests").exits(0).says("1 passed");
}

#[test]
fn junit_keeps_markup_as_text() {
    let sandbox = project("- {name: 'a<&\"b', check: {ok: true}}\n- {name: fails, check: {error: {}}}");
    assert_eq!(sandbox.run("test --junit out/junit.xml --format json").exits(1).json()[1]["passed"], false);
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="2" failures="1">
  <testsuite name="a.test.yaml" tests="2" failures="1">
    <testcase name="a&lt;&amp;&quot;b" classname="a.test.yaml" file="a.test.yaml" line="1"/>
    <testcase name="fails" classname="a.test.yaml" file="a.test.yaml" line="2">
      <failure message="no diagnostic fits">no diagnostic fits
expected  {severity: error}
actual    no diagnostic</failure>
    </testcase>
  </testsuite>
</testsuites>
"#;
    assert_eq!(fs::read_to_string(sandbox.path("out/junit.xml")).unwrap(), expected);
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 1, "no draft is left behind");
}
