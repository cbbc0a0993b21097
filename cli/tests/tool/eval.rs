//! `behavior eval`

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn each_language_reads_the_variables() {
    let sandbox = Sandbox::with(&[("v.json", r#"{"a": 4}"#)]);
    for (lang, text) in
        [("abml", "${a/8}"), ("storybook", "self.a/8"), ("jsonlogic", r#"{"/":[{"var":"a"},8]}"#)]
    {
        let ran = sandbox.run(&format!("eval --format json --lang {lang} --vars v.json -- {text}"));
        assert_eq!(ran.exits(0).json(), [json!({"value": 0.5})]);
    }
}

#[test]
fn json_escapes_in_variables_are_read_as_json_does() {
    let sandbox = Sandbox::with(&[("v.json", r#"{"a": "\ud83d\ude00\/\u00e9@", "b": 1e-07}"#)]);
    let ran = sandbox.run("eval --format json --vars v.json ${[a,b]}");
    assert_eq!(ran.exits(0).json(), [json!({"value": ["😀/é@", 1e-7]})]);
}

#[test]
fn every_failure_is_one_error_line() {
    for arguments in ["${1+}", "${1/0}", "--vars gone.json 1"] {
        let lines = Sandbox::with(&[]).run(&format!("eval --format json {arguments}")).exits(1).json();
        assert!(matches!(&lines[..], [line] if line["error"].as_str().unwrap().len() > 5), "{lines:?}");
    }
}

#[test]
fn explain_shows_the_registers_and_then_the_value() {
    let ran = Sandbox::with(&[("v.yaml", "a: 3")]).run("eval --explain --vars v.yaml ${a*2+1}").exits(0);
    assert!(ran.says("load a").says("=3").says("=6").stdout.ends_with("\n7\n"));
}
