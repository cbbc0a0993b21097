//! The `.meta` files without which Unity ignores a package's files and folders.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::files;

/// Gives all in `package` that has no `.meta` one. Those that exist keep their GUIDs, by which scenes refer to them.
pub fn write_missing(package: &Path) -> Result<()> {
    for asset in assets(package)?.iter().filter(|asset| !meta_of(asset).exists()) {
        write(package, asset, default_settings(asset))?;
    }
    Ok(())
}

/// Writes the `.meta` of `asset`, with a GUID that follows from its path in `package`.
pub fn write(package: &Path, asset: &Path, settings: &str) -> Result<()> {
    let name = asset.strip_prefix(package)?.to_string_lossy().replace('\\', "/");
    let guid = xxhash_rust::xxh3::xxh3_128(format!("{}/{name}", super::NAME).as_bytes());
    files::write(&meta_of(asset), format!("fileFormatVersion: 2\nguid: {guid:032x}\n{settings}"))
}

/// Fails if a `.meta` is missing or left over, or shares its GUID.
pub fn check(package: &Path) -> Result<()> {
    let assets = assets(package)?;
    let mut owners = HashMap::new();
    for asset in &assets {
        let name = asset.display();
        ensure!(meta_of(asset).exists(), "{name} has no .meta; run `cargo xtask csharp generate`");
        let meta = files::read(&meta_of(asset))?;
        let guid = meta.lines().find_map(|line| line.strip_prefix("guid: ")).filter(|guid| guid.len() == 32);
        let other =
            owners.insert(guid.with_context(|| format!("{name}.meta has no GUID"))?.to_owned(), asset);
        ensure!(other.is_none(), "{name} has the GUID of {}", other.unwrap_or(asset).display());
    }
    for meta in files::with_extension(package, "meta")? {
        ensure!(assets.contains(&meta.with_extension("")), "{} belongs to nothing", meta.display());
    }
    Ok(())
}

/// The files and folders that need a `.meta`. A folder such as `Samples~` does not, but what is in it does.
fn assets(package: &Path) -> Result<BTreeSet<PathBuf>> {
    let files = files::under(package)?;
    let content = files.iter().filter(|file| file.extension().is_none_or(|it| it != "meta"));
    let all = content.flat_map(|file| file.ancestors().take_while(|path| *path != package));
    Ok(all.filter(|path| !path.to_string_lossy().ends_with('~')).map(Path::to_owned).collect())
}

fn meta_of(asset: &Path) -> PathBuf {
    asset.with_added_extension("meta")
}

/// Unity fills in an importer's defaults.
fn default_settings(asset: &Path) -> &'static str {
    if asset.is_dir() { "folderAsset: yes\n" } else { "" }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fault(package: &Path) -> String {
        check(package).unwrap_err().to_string()
    }

    #[test]
    fn missing_shared_and_left_over_metas_are_found() -> Result<()> {
        let folder = tempfile::tempdir()?;
        let package = folder.path();
        files::write(&package.join("Runtime/A.cs"), "")?;
        files::write(&package.join("Samples~/B.cs"), "")?;
        assert!(fault(package).contains("Runtime has no .meta"));

        write_missing(package)?;
        check(package)?;
        assert!(!package.join("Samples~.meta").exists());

        std::fs::copy(package.join("Runtime/A.cs.meta"), package.join("Samples~/B.cs.meta"))?;
        write_missing(package)?;
        assert!(fault(package).contains("B.cs has the GUID of"));

        std::fs::remove_file(package.join("Samples~/B.cs"))?;
        assert!(fault(package).contains("B.cs.meta belongs to nothing"));
        Ok(())
    }
}
