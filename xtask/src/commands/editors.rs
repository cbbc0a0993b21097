//! `cargo xtask editors`: the VS Code extension and the Tree-sitter grammar.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::Subcommand;
use serde_json::Value as Json;

use crate::dist::{self, VERSION};
use crate::files;
use crate::process::{Run, cargo, command, root};
use crate::tools::{self, Tool};

const NODE: &[Tool] = &[Tool { program: "node", package: "nodejs" }];
const NPM: Tool = Tool { program: "npm", package: "npm" };

#[derive(Subcommand)]
pub enum Task {
    /// Write the VS Code extension to dist/behavior-VERSION.vsix
    Package,
    /// Write the Tree-sitter parser from its grammar.js
    Generate,
}

pub fn run(task: &Task) -> Result<()> {
    match task {
        Task::Package => package(&dist::folder()),
        Task::Generate => {
            tools::require(NODE)?;
            cargo().args(["run", "--package=tree-sitter-storybook", "--features=generate"]).run()
        }
    }
}

/// Checks the types of the extension, the grammar and the trace viewer, and lints them.
pub fn lint() -> Result<()> {
    script("lint")?.run()
}

/// Tests the TextMate grammars, and that the extension can be packaged.
pub fn test() -> Result<()> {
    script("test")?.run()?;
    package(&extension().join("build"))
}

/// Writes the `.vsix` into `folder`.
pub fn package(folder: &Path) -> Result<()> {
    let mut packager = script("package")?;
    files::write(&extension().join("out/LICENSES.txt"), licenses()?)?;
    std::fs::create_dir_all(folder)?;
    packager.args(["--", VERSION, "--no-update-package-json", "--no-git-tag-version", "--out"]);
    packager.arg(folder.join(format!("behavior-{VERSION}.vsix"))).run()
}

fn extension() -> PathBuf {
    root().join("editors/vscode")
}

/// One of package.json's scripts, with the locked packages installed.
fn script(name: &str) -> Result<Command> {
    tools::require(NODE)?;
    if !npm().arg("--version").succeeds() {
        tools::require(&[NPM])?;
    }
    let lock = files::read(&extension().join("package-lock.json"))?;
    let installed = extension().join("node_modules/.installed-lock.json");
    if !files::read(&installed).is_ok_and(|it| it == lock) {
        npm().arg("ci").run()?;
        files::write(&installed, lock)?;
    }
    let mut script = npm();
    script.args(["run", "--silent", name]);
    Ok(script)
}

fn npm() -> Command {
    let mut npm = command(if cfg!(windows) { "npm.cmd" } else { NPM.program });
    npm.current_dir(extension());
    npm
}

/// Our licences, and those of the packages that are bundled into the extension.
fn licenses() -> Result<String> {
    let mut text = files::read(&root().join("LICENSE-MIT"))? + &files::read(&root().join("LICENSE-APACHE"))?;
    let lock: Json = serde_json::from_str(&files::read(&extension().join("package-lock.json"))?)?;
    let packages = lock["packages"].as_object().context("package-lock.json lists no packages")?;
    for (folder, _) in packages.iter().filter(|(folder, it)| !folder.is_empty() && it["dev"] != true) {
        let is_license =
            |path: &PathBuf| path.file_stem().is_some_and(|it| it.eq_ignore_ascii_case("license"));
        let license = files::under(&extension().join(folder))?.into_iter().find(is_license);
        let license = files::read(&license.with_context(|| format!("{folder} has no licence file"))?)?;
        text += &format!("\n\n==== {} ====\n\n{license}", folder.replace("node_modules/", ""));
    }
    Ok(text)
}
