//! Why a path could not be read.

use std::path::{Path, PathBuf};
use std::{fmt, io};

const ENDINGS: &str = ".sb, .abml, .yml, .yaml, .xabsl, .scope, .condition.json or .action.json";

/// A path that could not be read.
#[derive(Debug)]
pub struct ReadError {
    /// The file or folder.
    pub path: PathBuf,
    /// What was wrong with it.
    pub cause: Cause,
}

/// What was wrong with a path.
#[derive(Debug)]
pub enum Cause {
    /// The system refused.
    Io(io::Error),
    /// It is a folder, a pipe, a socket or a device where a file is needed.
    NotAFile,
    /// Its ending belongs to none of the four languages.
    NotASource,
    /// It is a folder with no source file in it.
    NoSources,
    /// It lies outside this folder, to which loading is confined.
    Outside(PathBuf),
}

impl ReadError {
    pub(crate) fn new(path: &Path, cause: Cause) -> Self {
        Self { path: path.to_owned(), cause }
    }

    pub(crate) fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        |error| Self::new(path, Cause::Io(error))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path.display();
        match &self.cause {
            Cause::Io(error) => write!(out, "cannot read `{path}`: {error}"),
            Cause::NotAFile => write!(out, "cannot read `{path}`: it is not a regular file"),
            Cause::NotASource => write!(
                out,
                "`{path}` is not a source file: those end in {ENDINGS}, and are no scenario or test"
            ),
            Cause::NoSources => write!(out, "`{path}` holds no source file: those end in {ENDINGS}"),
            Cause::Outside(folder) => {
                write!(out, "`{path}` lies outside `{}`, to which loading is confined", folder.display())
            }
        }
    }
}

impl std::error::Error for ReadError {}
