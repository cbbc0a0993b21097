//! Installing the programs that a task needs, or saying how to.

use std::env;
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::process::{Run, cargo, command};

/// A program that a task runs.
#[derive(Clone, Copy)]
pub struct Tool {
    /// Its name on the `PATH`, or the full path of a file that shows its presence.
    pub program: &'static str,
    /// The Debian and Ubuntu package that has it.
    pub package: &'static str,
}

/// The C compiler for Windows.
pub const MINGW: Tool = Tool { program: "x86_64-w64-mingw32-gcc", package: "gcc-mingw-w64-x86-64-win32" };

/// Installs whichever of `tools` are missing where apt is usable, and otherwise names their packages.
pub fn require(tools: &[Tool]) -> Result<()> {
    install(&missing_packages(tools))
}

/// As [`require`], for a package that has no file with a known name.
pub fn require_package(package: &str) -> Result<()> {
    let is_there = command("dpkg").args(["--status", package]).succeeds();
    install((!is_there).then_some(package).as_slice())
}

fn install(packages: &[&str]) -> Result<()> {
    if packages.is_empty() {
        return Ok(());
    }
    let advice = format!("tools are missing; install them with `apt-get install {}`", packages.join(" "));
    let (Some(mut update), Some(mut install)) = (apt_get(), apt_get()) else { bail!(advice) };
    // One unreachable package source fails the update, yet the others may well have what we need.
    if let Err(error) = update.arg("update").run() {
        eprintln!("warning: {error}");
    }
    install.args(["install", "--yes", "--no-install-recommends"]).args(packages).run().context(advice)
}

/// Adds the rustup `component` unless `cargo SUBCOMMAND` already works.
pub fn require_rust_component(component: &str, subcommand: &str) -> Result<()> {
    if cargo().args([subcommand, "--version"]).succeeds() {
        return Ok(());
    }
    let added = command("rustup").args(["component", "add", component]).run();
    added.with_context(|| {
        format!("{component} is missing; install it with `rustup component add {component}`")
    })
}

fn missing_packages(tools: &[Tool]) -> Vec<&'static str> {
    tools.iter().filter(|tool| !is_installed(tool.program)).map(|tool| tool.package).collect()
}

fn is_installed(program: &str) -> bool {
    let name = format!("{program}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| folder.join(&name).is_file())
}

/// `apt-get` with the right to install, if that is to be had without asking for a password.
fn apt_get() -> Option<Command> {
    if !is_installed("apt-get") {
        return None;
    }
    let is_root = command("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let mut launcher = if is_root {
        command("env")
    } else {
        command("sudo").args(["-n", "true"]).succeeds().then_some(())?;
        let mut sudo = command("sudo");
        sudo.args(["-n", "env"]);
        sudo
    };
    launcher.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet"]);
    Some(launcher)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_absent_programs_have_their_package_named() {
        let tools =
            [Tool { program: "cargo", package: "here" }, Tool { program: "no such tool", package: "absent" }];
        assert_eq!(missing_packages(&tools), ["absent"]);
    }
}
