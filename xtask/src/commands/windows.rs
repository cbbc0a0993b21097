//! `cargo xtask windows`: cross-builds `behavior.dll`, and runs the C tests on it under Wine.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::dist::{self, Builder, Flavor, Platform};
use crate::process::{Run, command, root};
use crate::tools::{self, MINGW, Tool};
use crate::{files, library};

const TOOLS: &[Tool] = &[
    MINGW,
    Tool { program: "wine", package: "wine" },
    Tool { program: "/usr/lib/wine/wine64", package: "wine64" },
];
const DLL: &str = "behavior.dll";

#[derive(clap::Args)]
pub struct Args {
    /// Do not optimise the library, and leave out the test of a small stack
    #[arg(long)]
    debug: bool,
}

pub fn run(args: &Args) -> Result<()> {
    tools::require(TOOLS)?;
    let builder = Builder::new(Platform::named("x86_64-pc-windows-gnu")?, args.debug)?;
    builder.shared_library(Flavor::Full)?;
    let wine = Wine::with(&builder.output().join(DLL))?;

    let mut tests = files::with_extension(&root().join("ctest/api"), "c")?;
    tests.extend(files::with_extension(&root().join("ctest/games"), "c")?);
    tests.extend((!args.debug).then(|| root().join("ctest/builds/small_stack.c")));
    let mut outcomes: Vec<_> = tests.iter().map(|test| wine.play(test, &[]).map(drop)).collect();
    outcomes.push(wine.play(&root().join("examples/village/game.c"), &["../../examples/village"]).map(drop));
    outcomes.push(check_parity(&wine));

    let failures: Vec<_> = outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect();
    failures.iter().for_each(|failure| eprintln!("{failure:#}"));
    println!("{} passed, {} failed", outcomes.len() - failures.len(), failures.len());
    ensure!(failures.is_empty(), "tests failed under Wine");
    Ok(())
}

fn check_parity(wine: &Wine) -> Result<()> {
    let folder = root().join("bindings/parity");
    let trace = wine.play(&folder.join("parity.c"), &["../../bindings/parity/sources"])?;
    ensure!(trace == files::read(&folder.join("output.txt"))?, "the parity trace differs:\n{trace}");
    println!("The parity trace is the same: {}", trace.lines().last().unwrap_or_default());
    Ok(())
}

/// A folder of Windows programs beside the library, and a Wine prefix of their own.
struct Wine {
    programs: PathBuf,
    prefix: PathBuf,
}

impl Wine {
    fn with(dll: &Path) -> Result<Self> {
        let folder = library::target_folder().join("windows");
        let wine = Self { programs: folder.join("tests"), prefix: folder.join("wine") };
        files::empty_folder(&wine.programs)?;
        dist::copy(dll, &wine.programs.join(DLL))?;
        let shim = ["-shared", "packaging/wine/bcryptprimitives.c", "-ladvapi32"];
        gcc(&wine.programs.join("bcryptprimitives.dll")).args(shim).run()?;
        gcc(&wine.programs.join("support.o")).args(["-c", "ctest/support/support.c"]).run()?;
        Ok(wine)
    }

    /// Builds a program, runs it in ctest/sources, and gives what it printed.
    fn play(&self, source: &Path, arguments: &[&str]) -> Result<String> {
        let source = source.strip_prefix(root())?;
        let program = self.programs.join(source.to_string_lossy().replace('/', "-")).with_extension("exe");
        let mut gcc = gcc(&program);
        gcc.arg(source).args(source.starts_with("ctest").then(|| self.programs.join("support.o")));
        gcc.arg(self.programs.join(DLL)).arg("-l:libwinpthread.a").printed()?;

        eprintln!("running {}", source.display());
        let mut wine = command("wine");
        wine.current_dir(root().join("ctest/sources")).env("WINEPREFIX", &self.prefix);
        // No installer of .NET or of a browser, no menu entries, and no debugger that waits after a crash.
        wine.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=");
        wine.env("WINEDEBUG", "-all").arg(program).args(arguments).printed()
    }
}

fn gcc(output: &Path) -> Command {
    let mut gcc = command(MINGW.program);
    gcc.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-Iinclude", "-Ictest/support", "-o"]).arg(output);
    gcc
}
