//! `cargo xtask header`
//!
//! cbindgen is run on each module of the C API, so that the header has sections in a chosen order.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

use crate::process::root;

const HEADER: &str = "include/behavior.h";
const FUNCTION_TABLE: &str = "bindings/cpp/include/behavior/detail/functions.inc";

pub fn run() -> Result<()> {
    files()?.iter().try_for_each(|(path, text)| Ok(fs::write(root().join(path), text)?))
}

/// Fails if a committed file is not what the sources give.
pub fn check() -> Result<()> {
    for (path, text) in files()? {
        ensure!(read(&root().join(path))? == text, "{path} is stale; run `cargo xtask header`");
    }
    Ok(())
}

fn files() -> Result<[(&'static str, String); 2]> {
    let header = generate()?;
    Ok([(FUNCTION_TABLE, function_table(&header)), (HEADER, header)])
}

/// Names each function that `header` declares. Its inline helpers and callback types start with a keyword.
fn function_table(header: &str) -> String {
    let starts = header.lines().filter(|line| line.starts_with("bhv_") || line.starts_with("uint"));
    let names = starts.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next());
    let entries: String = names.map(|name| format!("BHV_FUNCTION({name})\n")).collect();
    format!("// `cargo xtask header` writes this file from behavior.h; do not edit it.\n{entries}")
}

fn generate() -> Result<String> {
    let (parts, api) = (root().join("capi/header"), root().join("capi/src/api"));
    let config = cbindgen::Config::from_file(parts.join("cbindgen.toml")).map_err(|cause| anyhow!(cause))?;
    let mut sections = vec![read(&parts.join("opening.h"))?];
    for module in read(&api.join("mod.rs"))?.lines().filter_map(|line| line.trim().strip_suffix("::*,")) {
        sections.push(section(&api.join(module).with_extension("rs"), config.clone())?);
    }
    sections.push(read(&parts.join("closing.h"))?);
    Ok(sections.join("\n"))
}

fn section(module: &Path, mut config: cbindgen::Config) -> Result<String> {
    let source = read(module)?;
    // Left alone, cbindgen drops the types that only other sections use.
    config.export.include = source.lines().filter_map(declared_type).map(String::from).collect();
    let mut declarations = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src(module).generate()?.write(&mut declarations);
    Ok(format!("{}\n\n{}\n", heading(&source), String::from_utf8(declarations)?.trim()))
}

fn declared_type(line: &str) -> Option<&str> {
    let mut words = line.strip_prefix("pub ")?.split([' ', '(']);
    words.next().filter(|keyword| ["struct", "union", "type"].contains(keyword)).and(words.next())
}

/// The module's doc comment, whose first line is the section's title.
fn heading(source: &str) -> String {
    let mut lines = source.lines().map_while(|line| line.strip_prefix("//!"));
    let title = lines.next().unwrap_or_default();
    let text: String = lines.map(|line| format!("\n *{line}")).collect();
    format!("/* ----{title} ----{text}{} */", if text.is_empty() { "" } else { "\n" })
}

fn read(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(text.replace("\r\n", "\n"))
}
