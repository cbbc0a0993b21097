//! Compiling C# with `mcs`, and running it on Mono against the library.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::Result;

use crate::files;
use crate::process::{Run, command};
use crate::tools::{self, Tool};

/// The assembly of NUnit's attributes and assertions.
pub const NUNIT: &str = "nunit.framework";

const NUNIT_FILE: &str = "/usr/lib/cli/nunit.framework-2.6.3/nunit.framework.dll";
const TOOLS: &[Tool] = &[
    Tool { program: "mcs", package: "mono-mcs" },
    Tool { program: "nunit-console", package: "nunit-console" },
    Tool { program: NUNIT_FILE, package: "libnunit-cil-dev" },
];

/// With no JIT, Mono loads all that an assembly refers to, used or not.
const FRAMEWORK: &[&str] = &[
    "mscorlib.dll",
    "Mono.Security.dll",
    "System.dll",
    "System.Configuration.dll",
    "System.Core.dll",
    "System.Numerics.dll",
    "System.Security.dll",
    "System.Xml.dll",
];

/// A folder of assemblies, with the native library beside them, where Mono finds it.
pub struct Mono {
    pub folder: PathBuf,
}

impl Mono {
    /// Sets `folder` up with the shared library from `library_folder`.
    pub fn new(folder: PathBuf, library_folder: &Path) -> Result<Self> {
        tools::require(TOOLS)?;
        files::empty_folder(&folder)?;
        let library = format!("{DLL_PREFIX}behavior{DLL_SUFFIX}");
        fs::copy(library_folder.join(&library), folder.join(&library))?;
        fs::copy(NUNIT_FILE, folder.join(NUNIT).with_added_extension("dll"))?;
        Ok(Self { folder })
    }

    /// Compiles the bindings, whose every public item must be documented.
    pub fn compile_bindings(&self) -> Result<()> {
        let documentation = format!("-doc:{}.xml", self.folder.join(super::ASSEMBLY).display());
        let mut mcs = self.compiler(&format!("{}.dll", super::ASSEMBLY), &[&super::sources()], &[]);
        mcs.arg("-unsafe").arg(documentation).run()
    }

    /// The command that makes `output`, a `.dll` or an `.exe`, from C# files and folders of them.
    pub fn compiler(&self, output: &str, sources: &[&Path], references: &[&str]) -> Command {
        let mut mcs = command("mcs");
        mcs.args(["-langversion:7.2", "-warnaserror", "-optimize"]);
        mcs.arg(if output.ends_with(".exe") { "-target:exe" } else { "-target:library" });
        mcs.arg(format!("-out:{}", self.folder.join(output).display()));
        mcs.arg(format!("-lib:{}", self.folder.display()));
        mcs.args(references.iter().map(|assembly| format!("-r:{assembly}.dll")));
        for source in sources {
            if source.is_dir() {
                mcs.arg(format!("-recurse:{}", source.join("*.cs").display()));
            } else {
                mcs.arg(source);
            }
        }
        mcs
    }

    /// A command that starts in the folder.
    pub fn command(&self, program: &str) -> Command {
        let mut inside = command(program);
        inside.current_dir(&self.folder);
        inside
    }

    /// Runs the NUnit tests of an assembly.
    pub fn nunit(&self, assembly: &str) -> Result<()> {
        self.command("nunit-console").args(["-nologo", "-noshadow", "-noresult", "-nodots", assembly]).run()
    }

    /// Compiles .NET's core and `assemblies` ahead of time, and runs the last of them with no JIT, as IL2CPP would.
    pub fn run_without_jit(&self, assemblies: &[&str]) -> Result<()> {
        for assembly in FRAMEWORK {
            fs::copy(Path::new("/usr/lib/mono/4.5").join(assembly), self.folder.join(assembly))?;
        }
        let mono = || {
            let mut mono = self.command("mono");
            mono.env("MONO_PATH", &self.folder);
            mono
        };
        mono().arg("--aot=full,nodebug").args(FRAMEWORK).args(assemblies).stdout(Stdio::null()).run()?;
        mono().arg("--full-aot").args(assemblies.last()).run()
    }
}
