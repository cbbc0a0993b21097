//! Whatever could change a sleeping agent's next turn wakes it.

use behavior_runtime::*;

use crate::support::{NOTHING, Stage};

fn asleep(source: &str) -> Stage {
    let stage = Stage::new(source);
    stage.spawn_as("B", "b");
    (0..3).for_each(|_| drop(stage.tick()));
    stage
}

#[test]
fn the_worlds_variable_wakes_it() {
    let stage = asleep("behavior B { if(alarm) { Run } }");
    stage.runtime.set_world_variable("alarm", true).unwrap();
    assert_eq!(stage.tick(), ["b start Run"]);
}

#[test]
fn a_new_binding_wakes_it() {
    let stage = asleep("behavior B { if(alarm) { Run } }");
    stage.runtime.bind_input("alarm", Some(Input::closure(|_| Ok(true.into())))).unwrap();
    assert_eq!(stage.tick(), ["b start Run"]);
}

#[test]
fn a_write_within_a_tick_is_seen_by_later_agents_in_it_and_by_earlier_ones_in_the_next() {
    let stage = asleep("behavior B { if(alarm) { Run } } behavior Crier { then { wait(3s) Cry Rest } }");
    stage.spawn("Crier");
    stage.spawn_as("B", "later");
    let cry = |call: &Call| {
        call.agent.runtime().set_world_variable("alarm", true).unwrap();
        Status::Success
    };
    stage.runtime.bind_action("Cry", Some(ActionBinding::on_start(cry))).unwrap();
    (0..3).for_each(|_| assert_eq!(stage.tick(), NOTHING));
    assert_eq!(stage.tick(), ["start Rest", "later start Run"]);
    assert_eq!(stage.tick(), ["b start Run"]);
}

#[test]
fn the_calendar_wakes_it_on_the_very_tick() {
    let stage = Stage::new(
        "behavior Work { Dig } schedule Day { block work { 08:00 - 09:00 action: Work } }
         character B { uses schedule: Day }",
    );
    stage.runtime.set_calendar(Calendar { rate: 60.0, ..Calendar::default() }).unwrap();
    stage.spawn("B");
    let busy_ticks: Vec<_> = (0..2000).filter(|_| !stage.tick().is_empty()).collect();
    assert_eq!(busy_ticks, [480, 540, 1920, 1980]);
}
