//! The promises of saving, on a project in all four languages under random games.

use behavior_runtime::{Limits, Program};
use proptest::prelude::*;

use super::fort::*;
use crate::support::seeded;

const TICKS: u64 = 16;

pub fn rules() -> impl Strategy<Value = Rules> {
    // A crowd runs by column from 64 members on.
    let members = prop_oneof![5 => Just(2), 1 => Just(66)];
    (any::<u64>(), any::<bool>(), members, any::<bool>())
        .prop_map(|(seed, buffered, members, meddles)| Rules { seed, buffered, members, meddles })
}

fn unbroken(rules: Rules) -> Vec<String> {
    Game::new(fort(), rules).play(TICKS, |_, _| ())
}

/// The same project with comments, blank lines, and its declarations and files in another order.
fn reshuffled() -> Files {
    let reshuffle = |(name, text): (String, String)| match name.rsplit('.').next() {
        Some("sb") => (name, text.rsplit("\n\n").map(|part| format!("// A note.\n{part}\n\n")).collect()),
        Some("abml") => (format!("moved/{name}"), text.replace('\n', "\n\n# A note.\n")),
        _ => (name, format!("// A note.\n\n{}", text.replace('\n', "\n\n"))),
    };
    files().into_iter().rev().map(reshuffle).collect()
}

/// Drops, repeats or swaps lines, or changes a digit.
fn mutate(files: &mut Files, (file, line, how): (usize, usize, u8)) {
    let count = files.len();
    let text = &mut files[file % count].1;
    let mut lines: Vec<_> = text.lines().map(String::from).collect();
    let (at, next) = (line % lines.len(), (line + 1) % lines.len());
    match how {
        0 if lines.len() > 1 => drop(lines.remove(at)),
        1 => lines.insert(at, lines[at].clone()),
        2 => lines.swap(at, next),
        _ => lines[at] = lines[at].replace(['2', '3'], "1"),
    }
    *text = lines.join("\n");
}

const RENAMES: [(&str, &str); 8] = [
    ("rounds", "laps_of_the_wall"),
    ("parley", "bargain"),
    ("casting", "nosing"),
    ("sniff", "snuffle"),
    ("band", "pipers"),
    ("reap", "scythe"),
    ("Errands", "Chores"),
    ("chasing", "coursing"),
];

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_checkpoint_changes_no_trace(rules in rules()) {
        assert_same(&Game::new(fort(), rules).play(TICKS, |game, _| game.checkpoint()), &unbroken(rules));
    }

    #[test]
    fn a_bundle_acts_as_its_sources(rules in rules()) {
        let program = Program::from_bundle(&fort().to_bundle(), &Limits::default()).unwrap();
        assert_same(&Game::new(program.into(), rules).play(TICKS, |_, _| ()), &unbroken(rules));
    }

    #[test]
    fn an_edit_with_no_meaning_changes_no_trace(rules in rules()) {
        let editions = [try_compile(&reshuffled()).unwrap(), fort(), fort()];
        let reloaded = Game::new(fort(), rules).play(TICKS, |game, tick| {
            assert_eq!(game.runtime.reload(editions[tick as usize % 3].clone()).unwrap(), []);
        });
        assert_same(&reloaded, &unbroken(rules));
    }

    #[test]
    fn every_action_ends_once_through_random_edits(
        rules in rules(),
        edits in prop::collection::vec((0..100usize, 0..100usize, 0..6u8), TICKS as usize),
    ) {
        let mut sources = files();
        let mut game = Game::new(fort(), Rules { meddles: false, ..rules });
        game.play(TICKS, |game, tick| {
            let (mut draft, edit) = (sources.clone(), edits[tick as usize - 1]);
            if edit.2 < 4 {
                mutate(&mut draft, edit);
            } else {
                let (old, new) = RENAMES[edit.0 % RENAMES.len()];
                draft.iter_mut().for_each(|(_, text)| *text = text.replace(old, new));
            }
            if let Some(program) = try_compile(&draft) {
                game.runtime.reload(program).unwrap();
                sources = draft;
            }
            if tick % 5 == 0 {
                game.checkpoint();
            }
        });
        game.end();
    }
}
