//! `cargo xtask ctest`

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::library::{self, Build};
use crate::process::{Run, cargo, command};
use crate::tools::{self, Tool};

const TOOLS: &[Tool] = &[
    Tool { program: "cc", package: "build-essential" },
    Tool { program: "c++", package: "build-essential" },
    Tool { program: "make", package: "build-essential" },
    Tool { program: "cmake", package: "cmake" },
];
const VALGRIND: Tool = Tool { program: "valgrind", package: "valgrind" };

#[derive(clap::Args, Default)]
pub struct Args {
    /// Run only the tests whose names match this regular expression
    filter: Option<String>,
    /// Leave out the release and shipping builds of the library
    #[arg(long)]
    debug_only: bool,
    /// Leave out valgrind
    #[arg(long)]
    no_valgrind: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let valgrind = cfg!(target_os = "linux") && !args.no_valgrind;
    tools::require(TOOLS)?;
    tools::require(valgrind.then_some(VALGRIND).as_slice())?;
    let folder = library::target_folder().join("ctest");
    let mut configure = command("cmake");
    configure.args(["-S", "ctest", "-B"]).arg(&folder).arg(format!("-DBEHAVIOR_VALGRIND={valgrind}"));
    // The debug build comes last, since it takes the shipping one's place.
    for (name, build) in [("SHIPPING", Build::Shipping), ("RELEASE", Build::Release), ("DEBUG", Build::Debug)]
    {
        let built = match build {
            Build::Shipping | Build::Release if args.debug_only => PathBuf::new(),
            Build::Shipping => set_aside(&library::build(build)?, &folder.join("shipping"))?,
            Build::Release | Build::Debug => library::build(build)?,
        };
        configure.arg(format!("-DBEHAVIOR_{name}={}", built.display()));
    }
    cargo().args(["build", "--package=behavior-cxx"]).run()?;
    let bridge = library::target_folder().join("debug");
    configure.arg("-DBEHAVIOR_CPP=ON").arg(format!("-DBEHAVIOR_CXX={}", bridge.display())).run()?;

    let jobs = std::thread::available_parallelism().map_or(1, NonZero::get).to_string();
    command("cmake").arg("--build").arg(&folder).args(["--parallel", &jobs]).run()?;
    let mut ctest = command("ctest");
    ctest.current_dir(&folder).args(["--output-on-failure", "--no-tests=error", "--parallel", &jobs]);
    ctest.args(args.filter.iter().flat_map(|filter| ["--tests-regex", filter])).run()
}

/// Copies the shared library from one folder to another, and gives that.
fn set_aside(from: &Path, to: &Path) -> Result<PathBuf> {
    let name = format!("{DLL_PREFIX}behavior{DLL_SUFFIX}");
    fs::create_dir_all(to)?;
    fs::copy(from.join(&name), to.join(&name))?;
    Ok(to.to_owned())
}
