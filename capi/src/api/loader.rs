//! Loading
//!
//! A loader gathers sources and makes programs. A source's ending picks its language: `.sb`; `.abml`, `.yml`,
//! `.yaml`; `.xabsl`; `.scope`, `.condition.json`, `.action.json`.

use std::collections::BTreeMap;

use behavior_runtime::{Limits, Text};

use super::*;
#[cfg(feature = "compiler")]
use crate::boundary::compile::compile;
use crate::boundary::{Arena, Failure, LastError, Options, Out, Result, catch, destroy, slice, status_of};

/// Makes programs, and says what is wrong with their sources.
pub struct bhv_loader {
    pub(crate) inputs: Inputs,
    report: Report,
    error: LastError,
}

/// What there is to compile.
#[cfg_attr(not(feature = "compiler"), expect(dead_code, reason = "only the compiler reads the options"))]
pub(crate) struct Inputs {
    pub limits: Limits,
    pub xabsl_seconds: bool,
    pub confine_to: Option<Text>,
    pub paths: Vec<String>,
    pub buffers: BTreeMap<String, Vec<u8>>,
}

/// What the last compilation found.
#[derive(Default)]
pub(crate) struct Report {
    pub diagnostics: Vec<bhv_diagnostic>,
    pub arena: Arena,
}

// SAFETY: the diagnostics point only into the arena, which moves with them.
unsafe impl Send for Report {}

/// How a loader is set up.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct bhv_loader_options {
    /// The `sizeof` this struct.
    pub size: u32,
    /// If not 0, XABSL's `state_time` and `option_time` count seconds, not milliseconds.
    pub xabsl_seconds: u32,
    /// Null for the defaults.
    pub limits: *const bhv_limits,
    /// If not empty, a folder outside which no file is opened, whatever imports and links say.
    pub confine_to: bhv_string,
}

// SAFETY: it has the required shape.
unsafe impl Options for bhv_loader_options {}

/// Whether a diagnostic stops the program from loading.
pub type bhv_severity = u32;
/// The program does not load.
pub const BHV_SEVERITY_ERROR: bhv_severity = 0;
/// The program loads, but probably does not do what was meant.
pub const BHV_SEVERITY_WARNING: bhv_severity = 1;

/// An error or a warning at a place in the sources.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_diagnostic {
    /// Error or warning.
    pub severity: bhv_severity,
    /// Its kind, such as "SB012". A code never changes its meaning.
    pub code: bhv_string,
    /// What is wrong.
    pub message: bhv_string,
    /// How to fix it. It may be empty.
    pub help: bhv_string,
    /// All of it for people, in several lines, with the source and related places.
    pub rendered: bhv_string,
    /// Where the offending text starts.
    pub origin: bhv_origin,
    /// The line on which it ends.
    pub end_line: u32,
    /// The column just after its end.
    pub end_column: u32,
}

/// An array of diagnostics.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_diagnostics {
    /// The first diagnostic.
    pub items: *const bhv_diagnostic,
    /// The number of diagnostics.
    pub count: u32,
}

/// Fills `out`, whose `sizeof` is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_options_default(out: *mut bhv_loader_options, size: u32) -> bhv_status {
    status_of(|| bhv_loader_options::default().write(out, size))
}

/// Makes a loader with no sources. `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_create(
    options: *const bhv_loader_options,
    out: *mut *mut bhv_loader,
) -> bhv_status {
    status_of(|| {
        let (out, options) = (Out::object(out, "out")?, bhv_loader_options::read_or_default(options)?);
        let inputs = Inputs {
            limits: read_limits(options.limits)?,
            xabsl_seconds: options.xabsl_seconds != 0,
            confine_to: options.confine_to.read_optional("confine_to")?,
            paths: Vec::new(),
            buffers: BTreeMap::new(),
        };
        out.put_new(bhv_loader { inputs, report: Report::default(), error: LastError::default() })
    })
}

/// Destroys `loader`, which may be null. Its programs live on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_destroy(loader: *mut bhv_loader) -> bhv_status {
    destroy(loader)
}

/// The message of the last call on `loader` that failed. It lasts until the next one fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_error(loader: *mut bhv_loader) -> bhv_string {
    loader.as_ref().map_or(bhv_status_text(BHV_ERROR_NULL), |loader| loader.error.view())
}

/// Adds a copy of a source file, in place of any other of that name. `name` is its path within the project,
/// such as "village/folk.sb".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_add_source(
    loader: *mut bhv_loader,
    name: bhv_string,
    bytes: *const std::ffi::c_void,
    length: u64,
) -> bhv_status {
    with_loader(loader, |loader| {
        let (name, bytes) = (name.read("name")?, slice(bytes.cast::<u8>(), length, "bytes")?);
        #[cfg(feature = "compiler")]
        if !behavior_project::is_source(name) {
            let error =
                behavior_project::ReadError { path: name.into(), cause: behavior_project::Cause::NotASource };
            return Err(Failure::invalid(error.to_string()));
        }
        loader.inputs.buffers.insert(name.to_owned(), bytes.to_owned());
        Ok(())
    })
}

/// Adds a source file, or a folder with all the sources under it. Each `bhv_loader_compile` reads it afresh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_add_path(loader: *mut bhv_loader, path: bhv_string) -> bhv_status {
    with_loader(loader, |loader| {
        loader.inputs.paths.push(path.read("path")?.to_owned());
        Ok(())
    })
}

/// Compiles all that was added, as one project, on a thread of its own that has ended when this returns.
///
/// With `BHV_ERROR_COMPILE`, the loader's message has every error, rendered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_compile(
    loader: *mut bhv_loader,
    out: *mut *mut bhv_program,
) -> bhv_status {
    with_loader(loader, |loader| {
        let out = Out::object(out, "out")?;
        loader.report.diagnostics.clear();
        loader.report.arena.clear();
        out.put_new(bhv_program::new(compile(&loader.inputs, &mut loader.report)?))
    })
}

/// Lists the errors and warnings of the last `bhv_loader_compile`. They last until the next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_loader_diagnostics(
    loader: *mut bhv_loader,
    out: *mut bhv_diagnostics,
) -> bhv_status {
    with_loader(loader, |loader| {
        let found = &loader.report.diagnostics;
        Out::required(out, "out")?.put(bhv_diagnostics { items: found.as_ptr(), count: found.len() as u32 })
    })
}

/// The whole of an exported function on a loader.
pub(crate) unsafe fn with_loader(
    loader: *mut bhv_loader,
    work: impl FnOnce(&mut bhv_loader) -> Result,
) -> bhv_status {
    let Some(loader) = loader.as_mut() else { return BHV_ERROR_NULL };
    catch(|| work(loader)).map_or_else(|failure| loader.error.record(failure), |()| BHV_OK)
}

#[cfg(not(feature = "compiler"))]
fn compile(_: &Inputs, _: &mut Report) -> Result<behavior_runtime::Program> {
    Err(Failure::new(BHV_ERROR_UNSUPPORTED, "this build of libbehavior has no compiler; load a bundle"))
}
