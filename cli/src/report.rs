//! Errors and warnings, ready to print.

use std::fmt;
use std::path::Path;

use behavior_compiler::{Code, Diagnostic, Sources};
use behavior_project::ReadError;
use serde::Serialize;

use crate::output::BAD;

const FILE: Code = Code { id: "CLI001", summary: "A file or folder cannot be read or written" };

/// A diagnostic that no longer needs its sources. It displays for people and serializes for scripts.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    /// `error` or `warning`.
    pub severity: &'static str,
    /// The stable id of its kind.
    pub code: &'static str,
    /// What is wrong, with the help if there is any.
    pub message: String,
    /// A path that opens from the working directory.
    pub file: String,
    /// The line, from 1.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
    #[serde(skip)]
    rendered: String,
}

impl Report {
    /// Reports `diagnostic`, with `prefix` before the names of files.
    pub fn new(diagnostic: &Diagnostic, sources: &Sources, prefix: &str) -> Self {
        let origin = sources.origin(diagnostic.span);
        let prefix = if Path::new(origin.file.as_str()).has_root() { "" } else { prefix };
        Self {
            severity: if diagnostic.is_error() { "error" } else { "warning" },
            code: diagnostic.code.id,
            message: diagnostic.full_message(),
            file: format!("{prefix}{}", origin.file),
            line: origin.line,
            column: origin.column,
            rendered: diagnostic.render(sources, prefix, true) + "\n",
        }
    }

    /// Whether this is an error rather than a warning.
    pub fn is_error(&self) -> bool {
        self.severity == "error"
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.rendered)
    }
}

/// Why a command ends with status 1.
#[derive(Debug)]
pub struct Failure {
    /// What is still to be told.
    pub reports: Vec<Report>,
}

/// What a command, or a step of one, comes to.
pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    /// A failure that the output has already described.
    pub const SHOWN: Self = Self { reports: Vec::new() };

    /// An error about a whole file or folder. `message` should name it.
    pub fn about(path: &Path, message: impl fmt::Display) -> Self {
        let code = FILE.id;
        let report = Report {
            severity: "error",
            code,
            message: message.to_string(),
            file: path.display().to_string(),
            line: 1,
            column: 1,
            rendered: format!("{BAD}error[{code}]{BAD:#}: {message}"),
        };
        Self { reports: vec![report] }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::about(&error.path, &error)
    }
}
