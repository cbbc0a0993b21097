//! Module paths: `a::b` is a file, or a folder that stands for the files directly in it.

use indexmap::IndexMap;

use crate::storybook::syntax::Name;

/// A set of files in which a name can be looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Project,
    /// The file at this position in project order.
    File(usize),
    /// A module, by its position in [`Modules`].
    Module(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Anchor {
    /// The path starts at the project's root.
    Root,
    /// The path is the end of longer ones.
    End,
}

/// Every way to spell a module, and the files that it covers.
#[derive(Default)]
pub struct Modules {
    files: IndexMap<(Anchor, String), Vec<usize>>,
    file_paths: Vec<String>,
}

impl Modules {
    /// Adds the next file, and gives all the places that hold it.
    pub fn add_file(&mut self, name: &str) -> Vec<Place> {
        let file = self.file_paths.len();
        let parts: Vec<&str> = name.rsplit_once('.').map_or(name, |(stem, _)| stem).split('/').collect();
        let mut places = vec![Place::Project, Place::File(file)];
        for module in [&parts[..], &parts[..parts.len() - 1]] {
            for start in 0..module.len() {
                let anchor = if start == 0 { Anchor::Root } else { Anchor::End };
                let entry = self.files.entry((anchor, module[start..].join("::")));
                let place = Place::Module(entry.index());
                if !places.contains(&place) {
                    entry.or_default().push(file);
                    places.push(place);
                }
            }
        }
        self.file_paths.push(parts.join("::"));
        places
    }

    /// The module at `path` from the root, or else all whose paths end so.
    pub fn find(&self, path: &[Name]) -> Option<Place> {
        if path.is_empty() {
            return Some(Place::Project);
        }
        let position = |anchor| self.files.get_index_of(&(anchor, spell(path)));
        position(Anchor::Root).or_else(|| position(Anchor::End)).map(Place::Module)
    }

    /// The module path of a file.
    pub fn of_file(&self, file: usize) -> &str {
        &self.file_paths[file]
    }

    /// Each module's spelling and files, by position.
    pub fn all(&self) -> impl Iterator<Item = (&str, &[usize])> {
        self.files.iter().map(|((_, path), files)| (path.as_str(), files.as_slice()))
    }
}

/// `a::b`
pub fn spell(path: &[Name]) -> String {
    path.iter().map(|part| part.text.as_str()).collect::<Vec<_>>().join("::")
}
