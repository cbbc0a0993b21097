//! Saving and reloading random characters at every tick.

use proptest::prelude::*;

use crate::support::{program, seeded};
use crate::trees::generate::{Chance, character};
use crate::trees::world::{Setup, World};
use crate::trees::{actions, inputs};

fn setup() -> impl Strategy<Value = Setup> {
    (inputs(), actions(), any::<bool>(), prop::bool::weighted(0.2)).prop_map(
        |(inputs, actions, rough, crowd)| Setup {
            agents: if crowd { 70 } else { 5 },
            crowd,
            inputs,
            actions,
            rough,
            ..Setup::default()
        },
    )
}

/// The same declarations in the opposite order, among comments and blank lines.
fn reshuffled(source: &str) -> String {
    let marked = ["behavior T", "schedule Day {", "character "]
        .iter()
        .fold(source.to_owned(), |text, start| text.replace(&format!("\n{start}"), &format!("\0{start}")));
    marked.split('\0').rev().map(|declaration| format!("// A note.\n\n{declaration}\n")).collect()
}

/// Errors name their lines, which an edit moves.
fn without_errors(mut traces: Vec<Vec<(u64, String)>>) -> Vec<Vec<(u64, String)>> {
    traces.iter_mut().for_each(|trace| trace.retain(|(_, what)| !what.starts_with("Error")));
    traces
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_checkpoint_changes_no_trace(character in character(Chance::Allowed), setup in setup()) {
        let source = character.source();
        let unbroken = World::new(&source, setup).play(24);
        prop_assert_eq!(World::new(&source, setup).play_with(24, |world, _| world.checkpoint()), unbroken, "{}", source);
    }

    #[test]
    fn an_edit_with_no_meaning_changes_no_trace(character in character(Chance::Allowed), setup in setup()) {
        let source = character.source();
        let editions = [reshuffled(&source), source.clone()].map(|text| program(&[("random.sb", &text)]));
        let reloaded = World::new(&source, setup).play_with(24, |world, tick| {
            assert_eq!(world.runtime.reload(editions[tick as usize % 2].clone()).unwrap(), []);
        });
        prop_assert_eq!(without_errors(reloaded), without_errors(World::new(&source, setup).play(24)), "{}", source);
    }

    /// Random characters share the names of their behaviors and actions, so many places survive, in new
    /// surroundings. `play_with` checks that every started action ends exactly once.
    #[test]
    fn every_action_ends_once_through_random_edits(
        characters in [character(Chance::Allowed), character(Chance::Allowed), character(Chance::Allowed)],
        setup in setup(),
    ) {
        let editions = characters.each_ref().map(|character| program(&[("random.sb", &character.source())]));
        World::new(&characters[0].source(), setup).play_with(24, |world, tick| {
            if tick % 4 != 0 {
                world.runtime.reload(editions[tick as usize % 3].clone()).unwrap();
            }
            if tick % 5 == 0 {
                world.checkpoint();
            }
        });
    }
}
