//! Listing and writing files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// All files in `folder` and below, in the order of their paths.
pub fn under(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() { files.extend(under(&path)?) } else { files.push(path) }
    }
    files.sort();
    Ok(files)
}

/// Those of [`under`] that end in `.EXTENSION`.
pub fn with_extension(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    Ok(under(folder)?.into_iter().filter(|path| path.extension().is_some_and(|it| it == extension)).collect())
}

/// A file's text, with Unix line ends.
pub fn read(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(text.replace("\r\n", "\n"))
}

/// Writes a file, and makes the folders that lead to it.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let written = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, contents));
    written.with_context(|| format!("cannot write {}", path.display()))
}

/// Copies all that is in `from` into `to`.
pub fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    under(from)?.iter().try_for_each(|file| write(&to.join(file.strip_prefix(from)?), fs::read(file)?))
}

/// Makes `folder` exist, and be empty.
pub fn empty_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}
