//! Finds a project's files among all else that gathers in its folder.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::reader::real_path;
use crate::{ReadError, Reader};

pub(crate) fn files_under(
    reader: &Reader,
    folder: &Path,
    wanted: &dyn Fn(&str) -> bool,
) -> Result<Vec<PathBuf>, ReadError> {
    let real_root = real_path(folder)?;
    let mut walk = Walk { wanted, seen: HashSet::new(), links: BTreeSet::new(), files: Vec::new() };
    walk.descend(folder.to_owned(), real_root.clone())?;
    // Links come last, so that a file which is reached both ways goes by its real name.
    while let Some(link) = walk.links.pop_first() {
        let Ok(target) = real_path(&link) else { continue };
        let leads_back_up = real_root.starts_with(&target);
        if leads_back_up || reader.admit(&target).is_err() {
            continue;
        }
        if target.is_dir() {
            walk.descend(link, target)?;
        } else if target.is_file() {
            walk.offer(link, target);
        }
    }
    walk.files.sort();
    Ok(walk.files)
}

struct Walk<'a> {
    wanted: &'a dyn Fn(&str) -> bool,
    /// The real paths of the folders and files taken so far.
    seen: HashSet<PathBuf>,
    /// The links that are still to be followed.
    links: BTreeSet<PathBuf>,
    files: Vec<PathBuf>,
}

impl Walk<'_> {
    fn descend(&mut self, folder: PathBuf, real_folder: PathBuf) -> Result<(), ReadError> {
        let mut pending = vec![(folder, real_folder)];
        while let Some((folder, real_folder)) = pending.pop() {
            if !self.seen.insert(real_folder.clone()) {
                continue;
            }
            for entry in fs::read_dir(&folder).map_err(ReadError::at(&folder))? {
                let entry = entry.map_err(ReadError::at(&folder))?;
                let (name, path) = (entry.file_name(), entry.path());
                if is_clutter(&name.to_string_lossy()) {
                    continue;
                }
                let kind = entry.file_type().map_err(ReadError::at(&path))?;
                if kind.is_symlink() {
                    self.links.insert(path);
                } else if kind.is_dir() {
                    pending.push((path, real_folder.join(name)));
                } else if kind.is_file() {
                    self.offer(path, real_folder.join(name));
                }
            }
        }
        Ok(())
    }

    fn offer(&mut self, file: PathBuf, real_file: PathBuf) {
        let is_wanted =
            |path: &Path| path.file_name().is_some_and(|name| (self.wanted)(&name.to_string_lossy()));
        // A link that is named like a source could lead to any file, whose lines diagnostics would then quote.
        if is_wanted(&file) && is_wanted(&real_file) && self.seen.insert(real_file) {
            self.files.push(file);
        }
    }
}

/// Whether an editor, a package manager or the system made this, rather than an author.
fn is_clutter(name: &str) -> bool {
    name.starts_with(['.', '~', '#']) || name.ends_with('~') || matches!(name, "__MACOSX" | "node_modules")
}
