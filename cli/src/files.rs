//! Writing files so that no reader, and no crash, ever sees half of one.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::report::{Failure, Outcome};

/// Replaces `path` with `contents` in one step, making its folder if need be.
pub fn write_atomically(path: &Path, contents: impl AsRef<[u8]>) -> Outcome {
    replace(path, contents.as_ref()).map_err(|error| Failure::unwritable(path, &error))
}

/// What to call the project or recording at `path`, without giving away where it is.
pub fn title_of(path: &Path) -> String {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A pipe or a device such as /dev/stdout is written to, not replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, contents);
    }
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut draft =
        tempfile::Builder::new().prefix(".behavior").make_in(folder, |path| fs::File::create_new(path))?;
    draft.write_all(contents)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
