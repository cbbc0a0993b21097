//! Programs at run time, as the host sees them.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use behavior_runtime::scope::EntityChange;
use behavior_runtime::{
    ActionBinding, AgentId, Calendar, Config, ErrorKind, Map, Runtime, SpawnOptions, Status, Time, Value,
};

use super::{compile_files, program};

const MATES: &str = "
    template Hand { age: 16..60, ship: \"Tern\" }
    character Ida from Hand { other: Bo, felt: self.bond + 0, seen: other.trust + 0 }
    character Bo { ---past A cook. --- }
    location Quay { boats: 3..9, full: boats > 2 }
    relationship Mates {
        Ida as skipper self { double: bond * 2 }
        Bo as cook { trust: 0.25 ---view Content. --- }
        bond: 0.5
    }
    relationship Moorings { Quay Ida }";

fn runtime(source: &str) -> Runtime {
    Runtime::new(Arc::new(program(source)), Config::default())
}

fn spawn(runtime: &Runtime, spawnable: &str, name: &str) -> AgentId {
    runtime.spawn(spawnable, &SpawnOptions { name: Some(name.into()), ..SpawnOptions::default() }).unwrap()
}

fn field(runtime: &Runtime, declaration: &str, name: &str) -> Value {
    runtime.declaration(declaration).unwrap().get(name).unwrap()
}

#[test]
fn the_host_reads_fields_and_prose() {
    let runtime = runtime(MATES);
    let hand = runtime.declaration("a::Hand").unwrap();
    assert_eq!(Value::from(hand.fields()).to_string(), r#"{"age":{"min":16,"max":60},"ship":"Tern"}"#);
    assert_eq!(hand.set("ship", "Auk").unwrap_err().kind, ErrorKind::InvalidArgument);
    assert_eq!(field(&runtime, "Quay", "full"), true.into());
    assert_eq!(runtime.declaration("Bo").unwrap().prose("past").unwrap(), &"A cook.");
    assert_eq!(runtime.declaration("Mates").unwrap().prose("Bo.view").unwrap(), &"Content.");
    assert_eq!(runtime.declaration("Nemo").err().unwrap().kind, ErrorKind::NotFound);
}

#[test]
fn behaviors_see_what_the_host_does_to_a_relationship() {
    let runtime = runtime(MATES);
    let ida = runtime.agent(spawn(&runtime, "Ida", "skipper")).unwrap();
    let views = runtime.relationships_of("skipper").unwrap();
    let names: Vec<_> =
        views.iter().map(|view| view.relationship().shared().source().name.as_str()).collect();
    assert_eq!(names, ["Mates", "Moorings"]);

    let mates = runtime.relationship("Mates").unwrap();
    mates.shared().set("bond", 0.25).unwrap();
    mates.view("Bo").unwrap().set("trust", 1).unwrap();
    assert_eq!([ida.get("felt"), ida.get("seen")], [Ok(0.25.into()), Ok(1.into())]);
    assert_eq!(Value::from(views[0].fields()).to_string(), r#"{"bond":0.25,"double":0.5,"role":"skipper"}"#);

    runtime.perspective("Ida", "Bo").unwrap().unwrap().set("bond", 0.75).unwrap();
    assert_eq!([ida.get("felt"), mates.view("Bo").unwrap().get("bond")], [Ok(0.75.into()), Ok(0.25.into())]);
    assert_eq!(mates.shared().set("bond", 2).unwrap_err().kind, ErrorKind::InvalidArgument);
    assert!(runtime.perspective("Bo", "Quay").unwrap().is_none());
}

#[test]
fn an_entity_is_its_first_living_agent_and_else_a_record() {
    let runtime = runtime("character Bo { n: 0, mine: Bo.n + 0 }");
    runtime.declaration("Bo").unwrap().set("n", 7).unwrap();
    let twins = [("one", 1), ("two", 2)].map(|(name, n)| {
        let id = spawn(&runtime, "Bo", name);
        runtime.agent(id).unwrap().set("n", n).unwrap();
        id
    });
    assert_eq!(runtime.agent(twins[1]).unwrap().get("mine"), Ok(2.into()));
    for (twin, n) in twins.into_iter().zip([1, 2]) {
        assert_eq!(field(&runtime, "Bo", "n"), n.into());
        runtime.despawn(twin).unwrap();
    }
    assert_eq!(field(&runtime, "Bo", "n"), 7.into());
}

#[test]
fn a_range_inside_an_object_is_drawn_once_and_its_siblings_see_it() {
    let runtime = runtime(
        "template Kit { rope: 1..1000000, spare: 1, total: rope + spare + load }
         character Ida { load: 100, spare: 10, pack: Kit with { spare: spare * 2 } }",
    );
    let pack = field(&runtime, "Ida", "pack");
    let number = |name| pack.as_map().unwrap().field(name).unwrap().as_int().unwrap();
    assert_eq!(number("total"), number("rope") + 120);
    assert_eq!(field(&runtime, "Ida", "pack"), pack);
    assert_eq!(runtime.declaration("Ida").unwrap().fields().len(), 3);
}

#[test]
fn entities_that_share_a_name_stay_apart() {
    let files = [
        ("north.sb", "location Quay { boats: 1 } character Ida { home: Quay, n: home.boats + 0 }"),
        ("south.sb", "location Quay { boats: 2 } character Bo { n: Quay.boats + north::Quay.boats }"),
    ];
    let program = compile_files(&files, &Default::default()).1.program.unwrap();
    let runtime = Runtime::new(Arc::new(program), Config::default());
    assert_eq!([field(&runtime, "Ida", "n"), field(&runtime, "Bo", "n")], [1.into(), 3.into()]);
    assert!(runtime.declaration("Quay").err().unwrap().message.contains("`north::Quay` or `south::Quay`"));
}

#[test]
fn a_dot_reads_the_components_of_the_hosts_entities() {
    let runtime = runtime("character Ida { tool: oar, length: tool.size + 0, worth: tool.price + 0 }");
    let components = [("size", 3), ("core:size", 4), ("a:price", 8), ("core:price", 9)];
    let components = components.into_iter().map(|(id, data)| (id, data.into())).collect();
    runtime.change_entity(&"oar".into(), &EntityChange::Set(components)).unwrap();
    assert_eq!([field(&runtime, "Ida", "length"), field(&runtime, "Ida", "worth")], [3.into(), 9.into()]);
}

#[test]
fn a_dotted_variable_is_read_by_its_whole_name() {
    let runtime = runtime("character Ida { gap: ball.distance + 0 }");
    runtime.set_world_variable("ball.distance", 3).unwrap();
    assert_eq!(field(&runtime, "Ida", "gap"), 3.into());
}

#[test]
fn an_object_supplies_the_dotted_inputs_inside_it() {
    let runtime = runtime("character Ida { gap: ball.distance + goal.distance }");
    runtime.set_world_variable("ball", Map::from_iter([("distance", 3.into())])).unwrap();
    assert_eq!(runtime.unbound().map(|need| need.name.as_str()).collect::<Vec<_>>(), ["goal.distance"]);
}

#[test]
fn a_computed_field_may_test_for_a_word_spelt_like_itself() {
    let runtime = runtime("character Ida { mood: tired, tired: mood is tired }");
    assert_eq!(field(&runtime, "Ida", "tired"), true.into());
}

#[test]
fn the_herder_of_the_village_has_an_eventful_day() {
    let files = [
        ("folk.sb", include_str!("../../../../../examples/village/folk.sb")),
        ("days.sb", include_str!("../../../../../examples/village/days.sb")),
        ("flock.scope", include_str!("../../../../../examples/village/flock.scope")),
        ("routines.sb", include_str!("../../../../../examples/village/routines.sb")),
    ];
    let runtime = Runtime::new(
        Arc::new(compile_files(&files, &Default::default()).1.program.unwrap()),
        Config::default(),
    );
    let doings = Rc::new(RefCell::new(Vec::new()));
    let log = doings.clone();
    let binding = ActionBinding::on_start(move |call| {
        log.borrow_mut().extend(call.arguments.iter().map(|(_, value)| value.to_string()));
        if *call.name == "work" || *call.name == "rest" { Status::Running } else { Status::Success }
    });
    runtime.bind_catch_all(Some(binding)).unwrap();
    runtime.set_calendar(Calendar { time: Time::from_seconds(7.0 * 3600.0), ..Calendar::default() }).unwrap();
    spawn(&runtime, "Tansy", "Tansy");
    for hour in 7..20 {
        runtime.set_world_variable("storm", (10..13).contains(&hour)).unwrap();
        runtime.set_world_variable("wolf_near", hour == 11).unwrap();
        runtime.tick(3600.0).unwrap();
    }
    assert_eq!(
        doings.borrow().join("; "),
        "Pasture; watches the sheep; Here comes the rain.; Mill; waits out the storm; Get away from them!; \
         pelts the wolf with stones; Mill; waits out the storm; Pasture; watches the sheep; Square; \
         trades gossip; Inn; You will never guess what I chased off today!; eats supper"
    );
    assert_eq!(runtime.perspective("Maren", "Tansy").unwrap().unwrap().get("trust"), Ok(0.8.into()));
}
