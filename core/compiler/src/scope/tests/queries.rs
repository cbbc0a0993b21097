//! Sources, steps, the host's part and the limits.

use std::sync::Arc;

use behavior_runtime::scope::EntityChange;
use behavior_runtime::{Config, Limits, Runtime, SpawnOptions, Value};
use serde_json::json;

use super::{ask, compiled, world, world_within};

#[test]
fn a_short_name_takes_its_best_fit() {
    let mut me =
        json!({"bag": 1, "core:bag": 2, "b:bag": 4, "a:bag": 3, "z:z": {"bag": 6}, "y:y": {"bag": 5}});
    for (best, component) in ["bag", "core:bag", "a:bag", "b:bag", "y:y", "z:z"].into_iter().enumerate() {
        let runtime = world(&[], json!({"me": me}));
        runtime.bind_function("bag", |_| Ok(7.into())).unwrap();
        assert_eq!(ask(&runtime, "actor.bag"), json!([best + 1]));
        me.as_object_mut().unwrap().remove(component);
    }
}

#[test]
fn items_keep_their_order_and_the_first_of_equals() {
    let at = |place| json!({"core:position": {"locationId": place}});
    let things = json!([{"a": 1, "b": 2}, 1, "1", {"b": 2, "a": 1.0}, 1.0, true, {"id": "me"}]);
    let runtime = world(
        &[],
        json!({"a": at("x"), "b": at("y"), "c": at("x"), "me": {"places": ["y", "x"], "things": things}}),
    );
    assert_eq!(ask(&runtime, "actor.places.entities(entity)"), json!(["a", "b", "c"]));
    assert_eq!(ask(&runtime, "actor.things"), json!([{"a": 1, "b": 2}, 1, "1", true, {"id": "me"}]));
    assert_eq!(ask(&runtime, "actor.things.places + entities(!core:entity)"), json!([]));
    assert_eq!(
        ask(&runtime, "location(entities(position)) | targets"),
        json!(["x", "y", {"primary": "you"}])
    );
}

#[test]
fn a_host_edge_gives_its_object_or_the_values() {
    let runtime = world(&[], json!({"me": {}}));
    assert_eq!(ask(&runtime, "actor.worn[]"), json!([]));
    assert!(ask(&runtime, "actor.underwear").to_string().contains("<query>:1:7: `me` has no `underwear`"));
    let worn: Value = serde_json::from_value(json!({"head": "cap", "hands": ["left", "right"]})).unwrap();
    runtime.bind_function("worn", move |_| Ok(worn.clone())).unwrap();
    assert_eq!(ask(&runtime, "actor.worn[]"), json!(["cap", "left", "right"]));
    assert_eq!(ask(&runtime, "actor.worn.head"), json!(["cap"]));
    assert_eq!(ask(&runtime, "target.worn"), json!([]));
}

#[test]
fn a_host_operator_gets_entities_as_ids() {
    let runtime = world(&[], json!({"me": {"core:position": {"locationId": "hall"}}, "you": {}}));
    let expected = r#"["me","you","hall","me","me",["you",2],"targets"]"#;
    let check = move |call: &behavior_runtime::FunctionCall| {
        let arguments = Value::from(call.arguments.values.to_vec()).to_string();
        if arguments == expected { Ok(true.into()) } else { Err(arguments) }
    };
    runtime.bind_function("f", check).unwrap();
    let arguments = r#"[".", "target", "location", {"var": "entity"}, {"or": [0, {"var": "actor"}]},
        [{"var": "targets.primary"}, 2], "targets"]"#;
    assert_eq!(ask(&runtime, &format!(r#"actor[{{"f": {arguments}}}]"#)), json!(["me"]));
    assert_eq!(ask(&runtime, r#"actor[{"or": [true, {"unbound": []}]}]"#), json!(["me"]));
}

#[test]
fn a_function_may_query_but_not_change_entities() {
    let runtime = world(&[], json!({"me": {}, "you": {}}));
    runtime
        .bind_function("all", |call| {
            Ok(serde_json::from_value(ask(call.runtime, "entities(entity)")).unwrap())
        })
        .unwrap();
    assert_eq!(ask(&runtime, "target + actor.all"), json!(["you", "me"]));
    runtime
        .bind_function("meddle", |call| {
            let changed = call.runtime.change_entity(&"me".into(), &EntityChange::Remove);
            changed.map(|()| Value::Null).map_err(|error| error.message)
        })
        .unwrap();
    assert!(ask(&runtime, "actor.meddle").to_string().contains("while the entities are being read"));
}

#[test]
fn without_a_compiler_only_what_the_program_holds_runs() {
    let files = [
        ("a.scope", "g:me := actor"),
        ("a.sb", r#"character C { fixed: scope("g:me") text: "g:me" late: scope(text) }"#),
    ];
    let runtime = Runtime::new(Arc::new(compiled(&files).1.program.unwrap()), Config::default());
    assert_eq!(ask(&runtime, "g:me"), json!(["me"]));
    let id =
        runtime.spawn("C", &SpawnOptions { name: Some("ida".into()), ..SpawnOptions::default() }).unwrap();
    let read = |name| runtime.agent(id).unwrap().get(name).map_or_else(|it| it.message, |it| it.to_string());
    assert_eq!(read("fixed"), r#"["ida"]"#);
    assert!(read("late").contains("has no query compiler"));
    runtime.set_query_compiler(crate::scope::compile_query);
    assert_eq!(read("late"), r#"["ida"]"#);
}

#[test]
fn a_prepared_query_follows_the_program_that_runs_it() {
    let first = world(&[("a.scope", "g:a := none\ng:b := actor")], json!({}));
    let second = world(&[("a.scope", "g:b := actor | target")], json!({}));
    let query = first.prepare_query("g:b[]").unwrap();
    let count = |runtime: &Runtime| runtime.query(&query, &"me".into(), Some(&"you".into())).unwrap().len();
    assert_eq!([count(&first), count(&second), count(&first)], [1, 2, 1]);
}

#[test]
fn scopes_that_double_stay_cheap() {
    let links = (0..100).map(|n| format!("g:s{n} := g:s{0} | g:s{0}\n", n + 1));
    let runtime = world(&[("a.scope", &(String::from_iter(links) + "g:s100 := actor"))], json!({}));
    assert_eq!(ask(&runtime, "g:s0"), json!(["me"]));
}

/// The step limit shows how much a query looked at.
#[test]
fn the_indexes_keep_a_query_from_the_rest_of_the_world() {
    let ids = (0..4000).map(|n| format!("e{n}")).chain(["me".into()]);
    let entities =
        ids.enumerate().map(|(n, id)| (id, json!({"core:position": {"locationId": format!("r{}", n / 3)}})));
    let here = r#"{"id": "g:here", "logic": {"==": [{"var": "location.id"}, {"var": "components.core:position.locationId"}]}}"#;
    let limits = Limits { steps: 20, ..Limits::default() };
    let runtime = world_within(limits, &[("a.condition.json", here)], entities.collect());
    assert!(ask(&runtime, "entities(core:position)").to_string().contains("step limit"));
    assert_eq!(ask(&runtime, "location.entities(position)"), json!(["e3999", "me"]));
    assert_eq!(
        ask(&runtime, r#"entities(entity)[{"and": [true, {"condition_ref": "g:here"}]}]"#),
        json!(["e3999", "me"])
    );
    assert_eq!(ask(&runtime, r#"entities(!g:x)[{"===": [{"var": "entity.id"}, "e7"]}]"#), json!(["e7"]));
}
