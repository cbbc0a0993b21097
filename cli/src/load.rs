//! From paths on the command line to a compiled project.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use behavior_compiler::{Compilation, Options};
use behavior_project::{Project, Reader};
use behavior_runtime::{Limits, Program};
use clap::Args;

use crate::report::{Failure, Outcome, Report};

/// The flags of every command that loads sources.
#[derive(Args, Clone)]
#[command(next_help_heading = "Loading")]
pub struct LoadFlags {
    /// Count XABSL's `state_time` and `option_time` in seconds, not milliseconds
    #[arg(long)]
    xabsl_seconds: bool,
    /// Open no source outside this folder
    #[arg(long, value_name = "FOLDER")]
    confine: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
}

/// The flags that set the limits.
#[derive(Args, Clone)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// Bytes in one source file
    #[arg(long, value_name = "N", default_value_t = Limits::default().source_bytes)]
    max_source_bytes: usize,
    /// Depth of trees, expressions and values
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting)]
    max_nesting: usize,
    /// Nodes in one declaration, after includes and YAML aliases
    #[arg(long, value_name = "N", default_value_t = Limits::default().nodes)]
    max_nodes: usize,
    /// Steps of one agent in one tick
    #[arg(long, value_name = "N", default_value_t = Limits::default().steps)]
    max_steps: usize,
    /// Bytes in one value
    #[arg(long, value_name = "N", default_value_t = Limits::default().value_bytes)]
    max_value_bytes: usize,
    /// Events waiting for one agent
    #[arg(long, value_name = "N", default_value_t = Limits::default().queued_events)]
    max_queued_events: usize,
    /// Bytes in all stored values
    #[arg(long, value_name = "N", default_value_t = Limits::default().memory_bytes)]
    max_memory_bytes: usize,
}

impl LimitFlags {
    /// How to compile within the limits that the flags set.
    pub fn options(&self) -> Options {
        let limits = Limits {
            source_bytes: self.max_source_bytes,
            nesting: self.max_nesting,
            nodes: self.max_nodes,
            steps: self.max_steps,
            value_bytes: self.max_value_bytes,
            queued_events: self.max_queued_events,
            memory_bytes: self.max_memory_bytes,
        };
        Options { limits, ..Options::default() }
    }
}

impl LoadFlags {
    /// How the flags say to compile.
    pub fn options(&self) -> Options {
        Options { xabsl_seconds: self.xabsl_seconds, ..self.limits.options() }
    }

    /// The limits that the flags set.
    pub fn limits(&self) -> Limits {
        self.options().limits
    }

    /// Reads `paths` as one project.
    pub fn read(&self, paths: &[impl AsRef<Path>]) -> Outcome<Project> {
        Ok(Project::read_all(paths, &self.limits(), self.confine.as_deref())?)
    }

    /// Reads `paths` as one project and compiles it with `options`. Only a path that cannot be read fails.
    pub fn compile(&self, paths: &[impl AsRef<Path>], options: &Options) -> Outcome<Compiled> {
        let mut project = self.read(paths)?;
        let compilation = behavior_compiler::compile(&mut project.sources, options);
        Ok(Compiled { project, compilation })
    }

    /// The bytes of a bundle or a recording, which may be larger than a source.
    pub fn read_whole(&self, path: &Path) -> Outcome<Vec<u8>> {
        let limits = Limits { source_bytes: usize::MAX, ..self.limits() };
        Ok(Reader::new(&limits, self.confine.as_deref())?.read(path)?)
    }

    /// The program in the sources or the bundle at `path`, or its errors.
    pub fn load(&self, path: &Path) -> Outcome<Loaded> {
        if is_bundle(path) {
            let refusal = |error| Failure::about(path, format!("cannot load `{}`: {error}", path.display()));
            let program = Program::from_bundle(&self.read_whole(path)?, &self.limits()).map_err(refusal)?;
            return Ok(Loaded { program: Arc::new(program), warnings: Vec::new(), prefix: String::new() });
        }
        let compiled = self.compile(&[path], &self.options())?;
        let (reports, prefix) = (compiled.reports(), compiled.project.prefix());
        match compiled.compilation.program {
            Some(program) => Ok(Loaded { program: Arc::new(program), warnings: reports, prefix }),
            None => Err(Failure { reports }),
        }
    }
}

/// Whether `path` is named as a bundle is.
pub fn is_bundle(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("bhvr")) && !path.is_dir()
}

/// A program that is ready to run.
pub struct Loaded {
    /// The program.
    pub program: Arc<Program>,
    /// What compiling it warned of.
    pub warnings: Vec<Report>,
    /// What to put before a source's name to get a path that opens.
    pub prefix: String,
}

/// A project and what compiling it found.
pub struct Compiled {
    /// The sources, with those that were imported.
    pub project: Project,
    /// The program, diagnostics and index.
    pub compilation: Compilation,
}

impl Compiled {
    /// The errors and warnings, with paths that the user can open.
    pub fn reports(&self) -> Vec<Report> {
        Report::all(&self.compilation.diagnostics, &self.project.sources, &self.project.prefix())
    }

    /// The paths of all files that were read.
    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.project.sources.files().map(|file| self.project.root.join(file.name()))
    }
}
