//! What the program and the index hold.

use behavior_runtime::Value;
use behavior_runtime::program::{Initial, NeedKind};

use super::{compile_files, program};
use crate::Options;

#[test]
fn prose_loses_only_its_shared_indentation() {
    let program = program("location Q {\n  ---a\n    one\n\n      two --- three\n  ---\n  ---b short --- }");
    let prose = [("a".into(), "one\n\n  two --- three".into()), ("b".into(), "short".into())];
    assert_eq!(program.story.declarations[0].prose, prose);
}

#[test]
fn the_least_integer_can_be_written() {
    let program = program("character C { n: -9223372036854775808 }");
    assert_eq!(program.spawnables[0].variables[0].1, Initial::Value(Value::Int(i64::MIN)));
}

#[test]
fn the_host_is_asked_only_for_what_the_sources_lack() {
    let program = program(
        "location Quay {} character Ida { hp: 1 } life_arc A { state s { on enter { glad: true } } }
         behavior B { if(hp > depth(at: hour) and glad and leak and Quay.open and mood is calm) Go(to: north) }",
    );
    let needs: Vec<_> = program.needs.iter().map(|need| (need.kind, need.name.as_str())).collect();
    let inputs = [(NeedKind::Input, "leak"), (NeedKind::Input, "mood")];
    assert_eq!(needs, [[(NeedKind::Function, "depth"), (NeedKind::Action, "Go")], inputs].concat());
}

#[test]
fn the_index_leads_from_each_use_to_its_definition() {
    let source = "enum E { calm } template T { hp: 1 } character Ida from T { mood: calm }
        life_arc A { state s { on Ida.hp > 0 -> s } }";
    let (_, compilation) = compile_files(&[("a.sb", source)], &Options { index: true, ..Options::default() });
    let index = compilation.index;
    let target = |span| index.definitions.iter().find(|it| it.span == span).unwrap();
    let targets: Vec<_> =
        index.references.iter().map(|it| (&source[it.span.range()], target(it.target).kind)).collect();
    assert_eq!(targets, [("T", "template"), ("calm", "variant"), ("Ida", "character"), ("s", "state")]);
    assert!(target(index.references[2].target).description.contains("hp: 1\n  mood: calm"));
}
