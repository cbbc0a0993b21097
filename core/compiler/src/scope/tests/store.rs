//! The store's indexes, saving and limits.

use behavior_runtime::scope::{Entities, EntityChange};
use behavior_runtime::{ErrorKind, Limits, Text, Value};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use super::{ask, world, world_within};

fn keys(path: &str) -> Vec<Text> {
    path.split('.').map(Text::from).collect()
}

#[test]
fn each_kind_of_change_does_what_it_says() {
    let runtime = world(&[], json!({"a": {"g:x": 1}, "b": {}, "c": {"g:x": {"n": 1, "m": 2}, "g:y": {}}}));
    let map = |json| serde_json::from_value(json).unwrap();
    for (id, change) in [
        ("a", EntityChange::Remove),
        ("a", EntityChange::SetField(keys("g:x.deep.n"), 5.into())),
        ("b", EntityChange::Set(map(json!({"g:y": 1, "g:z": 2})))),
        ("b", EntityChange::Merge(map(json!({"g:y": null, "g:w": 3})))),
        ("c", EntityChange::RemoveField(keys("g:x.n"))),
        ("c", EntityChange::RemoveField(keys("g:x.absent.n"))),
        ("c", EntityChange::RemoveComponent("g:y".into())),
        ("nobody", EntityChange::RemoveComponent("g:y".into())),
    ] {
        runtime.change_entity(&id.into(), &change).unwrap();
    }
    let saved = r#"{"b":{"g:z":2,"g:w":3},"c":{"g:x":{"m":2}},"a":{"g:x":{"deep":{"n":5}}}}"#;
    assert_eq!(serde_json::to_string(&*runtime.entities()).unwrap(), saved);
}

#[test]
fn a_change_past_a_limit_changes_nothing_and_removing_makes_room() {
    let runtime =
        world_within(Limits { memory_bytes: 1000, nesting: 4, ..Limits::default() }, &[], json!({}));
    let change =
        |id: &str, change: &EntityChange| runtime.change_entity(&id.into(), change).map_err(|it| it.kind);
    let big = EntityChange::SetComponent("g:x".into(), "x".repeat(600).into());
    assert_eq!(change("a", &EntityChange::SetField(keys("a.b.c.d.e"), Value::Null)), Err(ErrorKind::Limit));
    assert_eq!(
        change("a", &EntityChange::SetField(Vec::new(), Value::Null)),
        Err(ErrorKind::InvalidArgument)
    );
    assert_eq!(
        (change("a", &big), change("b", &big), runtime.entities().len()),
        (Ok(()), Err(ErrorKind::Limit), 1)
    );
    assert_eq!((change("a", &EntityChange::Remove), change("b", &big)), (Ok(()), Ok(())));
}

fn change() -> impl Strategy<Value = EntityChange> {
    let component = || select(vec!["x", "a:x", "b:x", "core:position"]).prop_map(Text::from);
    let place = select(vec![Value::from("p"), "q".into(), 1.into(), Value::Null]);
    prop_oneof![
        Just(EntityChange::Remove),
        component().prop_map(|name| EntityChange::Set([(name, true.into())].into_iter().collect())),
        component().prop_map(|name| EntityChange::SetComponent(name, Value::Null)),
        component().prop_map(EntityChange::RemoveComponent),
        place.prop_map(|place| EntityChange::SetField(keys("core:position.locationId"), place)),
        Just(EntityChange::RemoveField(keys("core:position.locationId"))),
    ]
}

proptest! {
    #[test]
    fn a_store_that_was_changed_answers_as_one_made_afresh(changes in prop::collection::vec(("[a-d]", change()), 0..40)) {
        let changed = world(&[], json!({"me": {"places": ["p", 1]}}));
        for (id, change) in changes {
            changed.change_entity(&id.into(), &change).unwrap();
        }
        let saved = json!(*changed.entities());
        let loaded: Entities = serde_json::from_value(saved.clone()).unwrap();
        prop_assert_eq!(loaded.weight(), changed.entities().weight());
        let fresh = world(&[], saved);
        for text in ["entities(x)", "entities(a:x)", "entities(!x)", "entities(position)", "actor.places.entities(entity)"] {
            prop_assert_eq!(ask(&changed, text), ask(&fresh, text), "{}", text);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    /// A hundred entities are enough for a filter to use columns, and an `if` around a rule keeps it from them.
    #[test]
    fn columns_follow_every_change(changes in prop::collection::vec(("[1-9]?[1-3]", change()), 0..30)) {
        let components = |n| json!({"a:x": {"n": n}, "core:position": {"locationId": "p"}});
        let runtime = world(&[], (0..100).map(|n| (n.to_string(), components(n))).collect());
        let rule = json!({"and": [
            {"!=": [{"var": "entity.components.core:position.locationId"}, "q"]},
            {"or": [{"var": "x"}, {"<": [0, {"var": "a:x.n"}, 20]}, {"!": {"var": "components.core:position"}}]},
        ]});
        for (id, change) in changes {
            runtime.change_entity(&id.into(), &change).unwrap();
            let on_vm = ask(&runtime, &format!(r#"entities(entity)[{{"if": [{rule}, true, false]}}]"#));
            prop_assert!(on_vm.is_array());
            prop_assert_eq!(ask(&runtime, &format!("entities(entity)[{rule}]")), on_vm);
        }
    }
}
