//! What loading says about documents.

use behavior_runtime::program::NeedKind;

use crate::{Compilation, Options, Sources, compile};

const HEADER: &str = "version: 2.0\nmetadata: {id: npc}\n";

fn compiled(body: &str, others: &[(&str, &str)]) -> (Compilation, Sources) {
    let mut sources = Sources::default();
    sources.add("npc.yml", format!("{HEADER}{body}").as_bytes());
    for (name, text) in others {
        sources.add(name, text.as_bytes());
    }
    (compile(&mut sources, &Options { index: true, ..Options::default() }), sources)
}

/// Each diagnostic as its code and the text that it points at.
fn findings(body: &str, others: &[(&str, &str)]) -> Vec<String> {
    let (compilation, sources) = compiled(body, others);
    let spelled =
        |it: &crate::Diagnostic| format!("{} {}", it.code.id, &sources[it.span.file].text()[it.span.range()]);
    compilation.diagnostics.iter().map(spelled).collect()
}

#[test]
fn one_run_finds_all_errors() {
    let body = "flows:\n  start:\n  - set: {variable: x}\n  - API_CALL\n  - {a: 1, b: 2}\n  - wait: {}\n  - goto: {}";
    assert_eq!(findings(body, &[]), ["AB002 set", "AB005 API_CALL", "AB004 b", "AB002 wait", "AB002 goto"]);
}

#[test]
fn a_slip_in_a_key_is_pointed_out() {
    assert_eq!(findings("flows:\n  start: {actons: [wave]}", &[]), ["AB015 actons"]);
}

#[test]
fn fixed_values_are_held_against_declared_types() {
    let schema = "openapi: 3.0.0\ncomponents:\n  schemas:\n    Mood: {type: string, enum: [glad, sad]}\n    \
                  Pet: {type: object, properties: {mood: {$ref: '#/components/schemas/Mood'}}}";
    let body = "imports: [{schema: api.yaml, types: [Pet, Pest]}]
context:
  variables:
    age: {type: int, default: 1.5}
    pace: {type: float, default: 2}
    tags: {type: 'map<string, list<int>>', default: {a: [x]}}
    way: {type: 'enum(up, down)', default: up}
    pet: {type: Pet}
    odd: 3
flows:
  start:
  - set: {variable: way, value: left}
  - set: {variable: pet.mood, value: glad}
  - set: {variable: pet.mood, value: mad}";
    let expected = ["AB013 Pest", "AB012 1.5", "AB012 {a: [x]}", "AB011 odd", "AB012 left", "AB012 mad"];
    assert_eq!(findings(body, &[("api.yaml", schema)]), expected);
}

#[test]
fn a_local_that_is_read_only_outside_is_a_warning() {
    let body = "variables: {kept: 0}
flows:
  start:
  - call: look
  - for_each: {as: n, collection: [1], do: [{set: last = n}]}
  - set: own = 1
  - log: '${lost} ${kept} ${used} ${last} ${own}'
  look: [{set: lost = 1}, {set: kept = 1}, {set: used = 1}, {set: own = 2}, {log: '${used}'}]";
    assert_eq!(findings(body, &[]), ["AB014 last", "AB014 lost"]);
}

#[test]
fn the_host_is_asked_only_for_what_the_sources_lack() {
    let body = "variables: {own: 1}
functions: {twice: {params: [{name: n}], body: return n * 2}}
flows:
  start: [{walk: {to: '${twice(own) + far(mood.fear) + foes.length + time.hour + event.x}', await: completion}}]";
    let needs = compiled(body, &[]).0.program.unwrap().needs;
    let names =
        |kind| needs.iter().filter(|it| it.kind == kind).map(|it| it.name.as_str()).collect::<Vec<_>>();
    assert_eq!((names(NeedKind::Input), names(NeedKind::Function)), (vec!["mood.fear", "foes"], vec!["far"]));
    assert_eq!(needs.iter().find(|it| it.name == "walk").unwrap().parameters, ["to"]);
}

#[test]
fn an_editor_can_follow_a_flow_into_an_import() {
    let library = "version: 2\nmetadata: {id: kit}\nflows: {dig: []}";
    let (compilation, sources) =
        compiled("imports: [{file: kit.yml}]\nflows: {start: [{call: kit.dig}]}", &[("kit.yml", library)]);
    let text = |span: crate::Span| &sources[span.file].text()[span.range()];
    assert!(
        compilation.index.references.iter().any(|it| (text(it.span), text(it.target)) == ("kit.dig", "dig"))
    );
}

#[test]
fn a_long_chain_of_imports_needs_no_stack() {
    let link = |n: usize| {
        format!("version: 2\nmetadata: {{id: d{n}}}\nimports: [{{file: d{}.yml}}]", (n + 1) % 3000)
    };
    let files: Vec<_> = (0..3000).map(|n| (format!("d{n}.yml"), link(n))).collect();
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    assert_eq!(findings("", &files), ["AB007 d0.yml"]);
}
