//! JSON Logic's corners, and that the fast ways to filter agree with the VM.

use behavior_runtime::{Config, Runtime, Value};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value as Json, json};

use super::{ask, world};
use crate::scope::lower_rule;
use crate::{Context, Options, Sources};

fn evaluate(rule: &Json, data: &Json) -> Json {
    let (mut sources, options, text) = (Sources::default(), Options::default(), rule.to_string());
    let file = sources.add("rule", text.as_bytes());
    let span = sources[file].span(0..text.len());
    let expression = lower_rule(&mut Context::new(&mut sources, &options), span).unwrap();
    let data: Value = serde_json::from_value(data.clone()).unwrap();
    let value = Runtime::new(Default::default(), Config::default()).evaluate(&expression.expr, None, &[data]);
    value.map_or_else(|error| json!(error.message), |value| json!(value))
}

#[test]
fn rules_follow_javascript() {
    let data = json!({"list": [1, [2, null]], "word": "a😀b", "nil": null, "map": {"k": 1}, "key": "k"});
    for (rule, value) in [
        (json!({"var": ["nil", 5]}), json!(null)),
        (json!({"var": ["nil.x", 5]}), json!(5)),
        (
            json!([{"var": "list.length"}, {"var": "word.length"}, {"var": "word.0"}, {"var": "list.01"}]),
            json!([2, 4, "a", null]),
        ),
        (json!({"var": {"cat": ["map.", {"var": "key"}]}}), json!(1)),
        (
            json!({"cat": [null, true, {"var": "list"}, {"var": "map"}, 0.5]}),
            json!("true1,2,[object Object]0.5"),
        ),
        (json!({"substr": [{"var": "word"}, 1, -1]}), json!("😀")),
        (
            json!([{"+": ["1px", 2]}, {"-": ["1px", 2]}, {"+": [null, 1]}, {"-": [null, 1]}]),
            json!([3, null, null, -1]),
        ),
        (json!([{"%": [1, 0]}, {"%": [-7, 2]}, {"max": [1, "x"]}, {"+": []}]), json!([null, -1, null, 0])),
        (
            json!([{"==": [[1], [1]]}, {"==": [[1], 1]}, {"==": [{"var": "map"}, {"var": "map"}]}]),
            json!([false, true, true]),
        ),
        (
            json!([{"==": [true, "1"]}, {"==": [[], false]}, {"<": [1]}, {"==": [null]}]),
            json!([true, true, false, true]),
        ),
        (json!([{"in": [1, ["1"]]}, {"in": [1, "a1"]}, {"in": ["", ""]}]), json!([false, true, false])),
        (json!({"<=": [1, {"+": [1, 1]}, {"or": [0, 2]}]}), json!(true)),
        (json!({"if": [0, 1, "", 2, {"and": [1, "x"]}, {"or": [0, 3]}]}), json!(3)),
        (
            json!({"map": [[1, 2], {"reduce": [[3], {"var": ""}, {"var": ""}]}]}),
            json!([{"current": 3, "accumulator": 1}, {"current": 3, "accumulator": 2}]),
        ),
        (json!({"all": [[[1], [0, 2]], {"some": [{"var": ""}, {"or": [0, {"var": ""}]}]}]}), json!(true)),
        (
            json!([{"some": ["text", true]}, {"none": [5, true]}, {"map": [{"var": "map"}, 1]}]),
            json!([false, true, []]),
        ),
        (json!({"a": {"var": "key"}, "b": 2}), json!({"a": {"var": "key"}, "b": 2})),
    ] {
        assert_eq!(evaluate(&rule, &data), value, "{rule}");
    }
}

#[test]
fn long_chains_are_not_deep_and_growth_is_bounded() {
    let zeros_then = |last: i32| [vec![0; 5000], vec![last]].concat();
    let chains = json!([{"or": zeros_then(1)}, {"if": zeros_then(2)}, {"+": zeros_then(3)}]);
    assert_eq!(evaluate(&chains, &json!(null)), json!([1, 2, 3]));
    let doubling =
        json!({"reduce": [vec![0; 99], {"cat": [{"var": "accumulator"}, {"var": "accumulator"}]}, "x"]});
    assert!(evaluate(&doubling, &json!(null)).to_string().contains("limit exceeded"));
}

#[test]
fn computed_paths_see_all_that_a_filter_sees() {
    let runtime = world(&[], json!({"me": {"g:hp": {"now": 3}}, "you": {}}));
    runtime.set_world_variable("stat", "now").unwrap();
    for rule in [
        json!({"var": {"cat": ["g:hp.", {"var": "context.stat"}]}}),
        json!({"!": {"missing": ["entity.components.g:hp", "target.id", "context.stat"]}}),
        json!({"some": [[{"var": ""}], {"and": [{"var": "g:hp.now"}, {"var": "targets.primary.id"}]}]}),
        json!({"==": [{"var": "entity"}, {"var": "actor"}]}),
    ] {
        assert_eq!(ask(&runtime, &format!("entities(entity)[{rule}]")), json!(["me"]), "{rule}");
    }
}

fn scalar() -> impl Strategy<Value = Json> {
    select(json!([null, true, 0, 1, "1", "", "me", "you", "hall", ["hall"], {}]).as_array().unwrap().clone())
}

fn rule() -> impl Strategy<Value = Json> {
    let paths = "id entity entity.id actor.id target.id location.id g:a g:a.n actor.components.g:a.n context.n \
                 entity.components.core:position.locationId";
    let path = select(Vec::from_iter(paths.split_whitespace()));
    let operand = prop_oneof![
        2 => scalar(),
        5 => path.clone().prop_map(|path| json!({"var": path})),
        1 => (path, scalar()).prop_map(|(path, default)| json!({"var": [path, default]})),
    ];
    let operator = select(vec!["==", "==", "===", "!=", "<", ">=", "in", "!!"]);
    let clause = prop_oneof![
        9 => (operator, operand.clone(), operand).prop_map(|(operator, left, right)| json!({operator: [left, right]})),
        1 => Just(json!({"has_component": [".", "g:a"]})),
    ];
    clause.prop_recursive(2, 6, 3, |inner| {
        let operator = select(vec!["and", "and", "or", "!"]);
        (operator, prop::collection::vec(inner, 1..4)).prop_map(|(operator, parts)| json!({operator: parts}))
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1000))]

    /// An `if` around a rule keeps it from the indexes and the direct tests.
    #[test]
    fn a_filter_keeps_what_the_vm_keeps(
        rule in rule(),
        entities in prop::collection::vec((prop_oneof![3 => Just(json!("hall")), 1 => scalar()], scalar()), 5),
        source in select(vec!["entities(g:a)", "entities(!g:b)", "entities(g:a).g:a.n"]),
    ) {
        let components = |(place, n)| json!({"core:position": {"locationId": place}, "g:a": {"n": n}});
        let entities = ["a", "me", "1", "you", "hall"].into_iter().zip(entities.into_iter().map(components));
        let runtime = world(&[], entities.collect());
        runtime.set_world_variable("n", 1).unwrap();
        let on_vm = ask(&runtime, &format!(r#"{source}[{{"if": [{rule}, true, false]}}]"#));
        prop_assert!(on_vm.is_array(), "{}", on_vm);
        prop_assert_eq!(ask(&runtime, &format!("{source}[{rule}]")), on_vm);
    }
}
