//! Finding an actor's actions.

use behavior_runtime::scope::Candidate;
use behavior_runtime::{ErrorKind, Limits, Value};
use serde_json::json;

use super::{world, world_within};

#[test]
fn candidates_come_in_order_with_their_commands_and_reasons() {
    let give = json!({
        "id": "g:give",
        "template": "{actor} gives {gift} to {target}, {how} {",
        "targets": {
            "secondary": {"scope": "actor.bag[{\"!=\": [{\"var\": \"id\"}, {\"var\": \"targets.primary.components.has\"}]}] + target", "placeholder": "gift"},
            "primary": {"scope": "entities(g:friend)"},
        },
        "required_components": {"target": ["g:awake"]},
        "prerequisites": [
            {"logic": {"!=": [{"var": "targets.secondary.id"}, "ring"]}, "failure_message": "Not that."},
            {"logic": {"==": [{"var": "entity.id"}, {"var": "target.id"}]}},
        ],
    });
    let files = [
        (
            "a.action.json",
            r#"{"id": "g:wait", "targets": "none", "prerequisites": [{"logic": {"!": {"var": "target"}}}]}"#,
        ),
        ("b.action.json", &give.to_string()),
        (
            "c.action.json",
            r#"{"id": "g:fly", "target_domain": "actor.body_parts", "forbidden_components": {"actor": ["bag"]}}"#,
        ),
        ("d.action.json", r#"{"id": "g:ride", "targets": "entities(g:horse)"}"#),
    ];
    let ann = json!({"g:friend": {}, "g:awake": {}, "has": "pie", "core:name": {"text": "Ann {gift}"}});
    let runtime =
        world(&files, json!({"me": {"bag": ["pie", "ring", "nut"]}, "ann": ann, "bob": {"g:friend": {}}}));
    let describe = |it: &Candidate| {
        let refusal = it.refusal.as_ref().map_or("valid".into(), ToString::to_string);
        format!("{} {} {refusal}", it.action, Value::from(it.targets.clone()))
    };
    assert_eq!(
        Vec::from_iter(runtime.explain_actions(&"me".into()).unwrap().iter().map(describe)),
        [
            "g:fly {} `me` must not have `bag`",
            r#"g:give {"primary":"ann","secondary":"ring"} Not that."#,
            r#"g:give {"primary":"ann","secondary":"nut"} valid"#,
            r#"g:give {"primary":"bob"} `bob` lacks `g:awake`"#,
            "g:ride {} the scope of `primary` is empty",
            "g:wait {} valid",
        ]
    );
    let commands = runtime.available_actions(&"me".into()).unwrap().into_iter().map(|it| it.command);
    assert_eq!(Vec::from_iter(commands), [Some("me gives nut to Ann {gift}, {how} {".into()), None]);
}

#[test]
fn too_many_candidates_end_at_the_step_limit() {
    let action =
        r#"{"id": "g:a", "targets": {"primary": "actor.n", "secondary": "actor.n", "tertiary": "actor.n"}}"#;
    let limits = Limits { steps: 10_000, ..Limits::default() };
    let runtime =
        world_within(limits, &[("a.action.json", action)], json!({"me": {"n": Vec::from_iter(0..1000)}}));
    assert_eq!(runtime.available_actions(&"me".into()).unwrap_err().kind, ErrorKind::Limit);
}
