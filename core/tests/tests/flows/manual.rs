//! The examples of the reference page load without a warning, and do what it says.

use std::sync::Arc;

use behavior_compiler::{Options, Sources, compile};
use behavior_runtime::*;

use crate::support::{NOTHING, Stage};

const PAGE: &str = include_str!("../../../../docs/abml.md");

fn stage() -> Stage {
    let mut sources = Sources::default();
    for block in PAGE.split("```yaml\n# ").skip(1) {
        let (name, rest) = block.split_once('\n').unwrap();
        sources.add(name, rest.split_once("```").unwrap().0.as_bytes());
    }
    assert_eq!(sources.files().count(), PAGE.matches("```yaml").count());
    let compilation = compile(&mut sources, &Options::default());
    let problems: String = compilation.diagnostics.iter().map(|it| it.render(&sources, "", false)).collect();
    assert_eq!(problems, "");
    Stage::of(Arc::new(compilation.program.unwrap()), Config::default())
}

#[test]
fn every_example_ticks_without_an_error() {
    let stage = stage();
    for spawnable in stage.runtime.program().spawnables.iter().filter(|it| it.by_default) {
        stage.spawn(&spawnable.name);
    }
    let errors = (0..5).flat_map(|_| stage.tick()).filter(|line| line.starts_with("error"));
    assert_eq!(errors.collect::<Vec<_>>(), NOTHING);
}

#[test]
fn the_baker_drops_the_dough_for_a_customer() {
    let stage = stage();
    let baker = stage.spawn("baker");
    baker.set("loaves", 1).unwrap();
    assert_eq!(stage.tick(), ["start knead"]);
    baker
        .post(Message { name: "shop.bell".into(), data: Map::from_iter([("who", "Ann".into())]).into() })
        .unwrap();
    assert_eq!(stage.tick(), ["cancel knead", r#"start speak{"value":"Still warm, Ann!"}"#]);
}
