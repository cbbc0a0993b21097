//! Options as a host sees them.

use behavior_runtime::{Input, Time};

use super::*;

const STROLL: &str = "option stroll { float @x; enum mood @how;
    initial state out { decision { if (state_time >= 200) goto home; else stay; } action { walk(x = @x, how = @how); } }
    target state home { action { wave(); } }
}";

fn decimal(agent: Agent, name: &str) -> f64 {
    agent.get(name).unwrap().as_number().unwrap()
}

#[test]
fn the_activation_path_has_depths_and_times() {
    let stage = Stage::new(project(&[&doing("stroll();"), STROLL]));
    let agent = stage.spawn("main");
    assert_eq!(agent.activation_path(), []);
    (0..4).for_each(|_| drop(stage.tick(0.1)));
    let milliseconds = Time::whole_milliseconds;
    let runs = agent.activation_path();
    let runs: Vec<_> = runs
        .iter()
        .map(|it| (it.depth, it.is_target, milliseconds(it.option_time), milliseconds(it.state_time)))
        .collect();
    assert_eq!(runs, [(0, false, 300, 300), (1, true, 300, 100)]);
}

#[test]
fn a_switched_root_keeps_what_it_still_calls() {
    let other = "option other { initial state s { action { stroll(x = 2); speed = option_time; } } }";
    let agents = r#"include "z00000.xabsl"; include "z00001.xabsl"; include "z00002.xabsl"; include "symbols.xabsl";
        include "moves.xabsl"; agent npc("", main);"#;
    let stage = Stage::new(project(&[&doing("wave(); stroll(x = 1);"), STROLL, other, agents]));
    let (agent, bystander) = (stage.spawn("npc"), stage.spawn("npc"));
    bystander.set_paused(true);
    stage.tick(0.1);
    agent.set_root_option("other").unwrap();
    assert_eq!(
        (agent.root_option().unwrap().as_str(), bystander.root_option().unwrap().as_str()),
        ("other", "main")
    );
    assert_eq!(stage.tick(0.1), ["update walk(2, calm)", "cancel wave()"]);
    stage.tick(0.1);
    assert_eq!((path(agent), decimal(agent, "speed")), (vec!["other/s".into(), "stroll/home".into()], 100.0));
    assert!(agent.set_root_option("nowhere").unwrap_err().message.contains("`nowhere`"));
    agent.set_root_option("npc").unwrap();
    stage.tick(0.1);
    assert_eq!(path(agent), ["main/s", "stroll/home"]);
}

#[test]
fn a_tree_runs_an_option_until_it_is_in_a_target_state() {
    let mut sources = project(&[STROLL]);
    sources
        .add("a.sb", br#"behavior Day { then { run_behavior(name: "stroll", x: 3, how: "wary") Sleep } }"#);
    let stage = Stage::new(sources);
    let agent = stage.spawn("Day");
    assert_eq!(stage.tick(0.2), ["start walk(3, wary)"]);
    assert_eq!(path(agent), ["stroll/out"]);
    assert_eq!(stage.tick(0.2), ["start wave()", "cancel walk()", "cancel wave()", "start Sleep()"]);
    assert_eq!(agent.activation_path(), []);
}

#[test]
fn despawning_cancels_in_the_order_of_the_last_calls() {
    let stage = Stage::new(project(&[&doing("wave(); walk(); wave();")]));
    let agent = stage.spawn("main").id();
    stage.tick(0.1);
    stage.runtime.despawn(agent).unwrap();
    assert_eq!(stage.tick(0.1), ["cancel wave()", "cancel walk()"]);
}

#[test]
fn an_unbound_behavior_is_an_error_until_it_is_bound() {
    let stage = Stage::new(project(&[&doing("wave(); speed = speed + 1;")]));
    let agent = stage.spawn("main");
    stage.runtime.bind_catch_all(None).unwrap();
    for _ in 0..2 {
        assert_eq!(stage.tick(0.1), ["error z00000.xabsl:1:42: the action `wave` is not bound by the host"]);
    }
    stage.runtime.bind_action("wave", Some(ActionBinding::handler(stage.log.clone()))).unwrap();
    assert_eq!((stage.tick(0.1), decimal(agent, "speed")), (vec!["start wave()".into()], 3.0));
}

#[test]
fn a_bad_value_from_the_host_is_an_error_and_zero() {
    let stage = Stage::new(project(&[&doing("speed = 1 + dist + gap(); lamp = !seen && order == calm;")]));
    let agent = stage.spawn("main");
    agent.set("dist", "far").unwrap();
    agent.set("order", "purple").unwrap();
    stage.runtime.bind_input("seen", Some(Input::closure(|_| Err("blind".into())))).unwrap();
    let errors = stage.tick(0.1);
    let named: Vec<_> = errors.iter().map(|error| error.split('`').nth(1).unwrap()).collect();
    assert_eq!(named, ["dist", "gap", "seen", "order"]);
    assert_eq!(
        errors[3],
        "error z00000.xabsl:1:75: `order` must be an element of `mood`, but is `purple`, which is text"
    );
    assert_eq!((decimal(agent, "speed"), agent.get("lamp").unwrap()), (1.0, true.into()));
}

#[test]
fn a_function_can_stand_for_a_plain_input() {
    let stage = Stage::new(project(&[&doing("speed = dist;")]));
    let agent = stage.spawn("main");
    agent.set("dist", 1).unwrap();
    stage.runtime.bind_function("dist", |_| Ok(2.into())).unwrap();
    stage.tick(0.1);
    assert_eq!(decimal(agent, "speed"), 2.0);
    stage.runtime.unbind_function("dist").unwrap();
    stage.tick(0.1);
    assert_eq!(decimal(agent, "speed"), 1.0);
}

#[test]
fn enums_may_cross_as_numbers() {
    let stage = Stage::new(project(&[&doing("face = order;")]));
    let agent = stage.spawn("main");
    stage.runtime.bind_input("order", Some(Input::closure(|_| Ok(1.into())))).unwrap();
    stage.tick(0.1);
    assert_eq!(agent.get("face").unwrap(), "wary".into());
    let options = &stage.runtime.program().options;
    assert_eq!(options.labels_of("face", None), ["calm", "wary"]);
    assert_eq!(options.labels_of("walk", Some("how")), ["calm", "wary"]);
    assert!(options.labels_of("walk", Some("x")).is_empty());
}

#[test]
fn arithmetic_holds_at_the_edges() {
    for (expression, dist, expected) in [
        ("dist % 10", 1e12, 7.0),
        ("dist % -1", -1e12, 0.0),
        ("dist * dist", 1e200, f64::INFINITY),
        ("dist + 2", 9_007_199_254_740_992.0, 9_007_199_254_740_994.0),
        ("dist != dist && !(dist < 1) && !(dist >= 1) ? 1 : 0", f64::NAN, 1.0),
    ] {
        let stage = Stage::new(project(&[&doing(&format!("speed = {expression};"))]));
        let agent = stage.spawn("main");
        agent.set("dist", dist).unwrap();
        assert_eq!((stage.tick(0.1), decimal(agent, "speed")), (vec![], expected), "{expression}");
    }
}

#[test]
fn the_clock_is_rounded_before_subtracting_and_may_count_seconds() {
    for (xabsl_seconds, expected) in [(false, [0.0, 17.0, 33.0, 50.0]), (true, [0.0, 0.017, 0.033, 0.05])] {
        let stage = Stage::with(
            project(&[&doing("speed = state_time;")]),
            &Options { xabsl_seconds, ..Options::default() },
        );
        let agent = stage.spawn("main");
        let time = |_| {
            stage.tick(1.0 / 60.0);
            decimal(agent, "speed")
        };
        assert_eq!([0; 4].map(time), expected);
    }
}

#[test]
fn the_previous_tick_is_the_agents_own() {
    let stage = Stage::new(project(&[&doing("wave(); speed = option_time;")]));
    let agent = stage.spawn("main");
    agent.set_interval(3);
    let calls: Vec<_> = (0..6).flat_map(|_| stage.tick(0.1)).collect();
    assert_eq!(
        (calls, decimal(agent, "speed")),
        (vec!["start wave()".into(), "update wave()".into()], 300.0)
    );
}

#[test]
fn options_that_double_their_calls_end_at_the_step_limit() {
    let link = |n| format!("option o{n} {{ initial state s {{ action {{ o{0}(); o{0}(); }} }} }}", n + 1);
    let chain: Vec<_> = (0..60).map(link).chain(["option o60 { initial state s {} }".to_owned()]).collect();
    let stage = Stage::new(project(&chain.iter().map(String::as_str).collect::<Vec<_>>()));
    let agent = stage.spawn("o0");
    let errors = stage.tick(0.1);
    assert!(errors.last().unwrap().contains("step limit"));
    assert_eq!(agent.activation_path().len(), 61 + errors.len() - 1);
}

#[test]
fn the_deepest_expressions_run_on_a_small_stack() {
    let run = || {
        for (opening, closing) in [("gap(a = ", ")"), ("seen ? 0 : ", ""), ("0 + (", ")")] {
            let depth = if opening.starts_with('0') { 60 } else { 125 };
            let stage = Stage::new(project(&[&doing(&format!(
                "speed = {}7{};",
                opening.repeat(depth),
                closing.repeat(depth)
            ))]));
            stage.runtime.bind_function("gap", |call| Ok(call.arguments.values[0].clone())).unwrap();
            let agent = stage.spawn("main");
            assert_eq!((stage.tick(0.1), decimal(agent, "speed")), (vec![], 7.0));
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}
