//! The nodes, states and flows that no run reached.

use std::path::{Component, Path, PathBuf};

use behavior_runtime::Runtime;
use behavior_runtime::inspect::Observation;
use behavior_runtime::program::Origin;
use indexmap::IndexMap;
use serde::Serialize;

use crate::Atlas;
use crate::model::Key;

/// What any number of runs, of any number of projects, have reached.
#[derive(Default)]
pub struct Coverage {
    /// By keys whose files are paths that open.
    places: IndexMap<Key, Entry>,
}

struct Entry {
    label: String,
    within: String,
    /// The position of the place around it.
    parent: Option<usize>,
    is_reached: bool,
}

/// A place that was not reached, though the one around it was.
#[derive(Serialize)]
pub struct Gap<'a> {
    /// Where it was written.
    #[serde(flatten)]
    pub origin: &'a Origin,
    /// Its text.
    pub label: &'a str,
    /// The declaration that holds it.
    pub within: &'a str,
}

impl Coverage {
    /// Counts the places of a project, whose sources open with `prefix` before their names.
    pub fn add_project(&mut self, atlas: &Atlas, prefix: &str) {
        // A block is in force or not by the calendar, so no agent can be said to reach it.
        for diagram in atlas.diagrams().iter().filter(|diagram| diagram.kind != "schedule") {
            let mut positions: Vec<Option<usize>> = Vec::new();
            for node in &diagram.nodes {
                let parent = node.parent.and_then(|parent| positions[parent]);
                let own = node.key.clone().map(|key| {
                    let entry = self.places.entry(with_prefix(key, prefix));
                    let (position, within) = (entry.index(), format!("{} {}", diagram.kind, diagram.name));
                    entry.or_insert(Entry { label: node.label(), within, parent, is_reached: false });
                    position
                });
                positions.push(own.or(parent));
            }
        }
    }

    /// Takes the observations of an inspecting `runtime`, which runs the project at `prefix`.
    pub fn take_from(&mut self, runtime: &Runtime, prefix: &str) {
        for (_, observation) in runtime.take_observations() {
            let Observation::Reached(place) = observation else { continue };
            let mut next = self.places.get_index_of(&with_prefix(Key::of(&place), prefix));
            while let Some(entry) = next.map(|at| &mut self.places[at]).filter(|entry| !entry.is_reached) {
                entry.is_reached = true;
                next = entry.parent;
            }
        }
    }

    /// How many places were reached, and how many there are.
    pub fn counts(&self) -> (usize, usize) {
        (self.places.values().filter(|entry| entry.is_reached).count(), self.places.len())
    }

    /// The outermost places that were not reached, by file and line.
    pub fn gaps(&self) -> Vec<Gap<'_>> {
        let is_outermost = |entry: &Entry| entry.parent.is_none_or(|parent| self.places[parent].is_reached);
        let missed = self.places.iter().filter(|(_, entry)| !entry.is_reached && is_outermost(entry));
        let mut gaps: Vec<_> = missed
            .map(|(key, it)| Gap { origin: &key.origin, label: &it.label, within: &it.within })
            .collect();
        gaps.sort_by_key(|gap| (gap.origin.file.as_str(), gap.origin.line));
        gaps
    }
}

/// `key` with one spelling of its file's path, so that cases which load it from different roots agree.
fn with_prefix(mut key: Key, prefix: &str) -> Key {
    let mut path = PathBuf::new();
    for part in Path::new(&format!("{prefix}{}", key.origin.file)).components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if path.file_name().is_some() => _ = path.pop(),
            _ => path.push(part),
        }
    }
    key.origin.file = path.display().to_string().into();
    key
}
