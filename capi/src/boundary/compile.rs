//! Runs the compiler for a loader.

use std::path::Path;
use std::{panic, thread};

use behavior_compiler::{Diagnostic, Options, Severity, Sources};
use behavior_project::Project;
use behavior_runtime::Program;

use super::{Arena, Failure, Result};
use crate::api::*;

/// The compiler recurses, and the host's thread may have little stack. This is ample for a debug build too.
const STACK_BYTES_PER_LEVEL: usize = 64 << 10;
const LEAST_LEVELS: usize = 128;

/// Compiles on a thread of its own, which has ended when this returns.
pub fn compile(inputs: &Inputs, report: &mut Report) -> Result<Program> {
    let stack = inputs.limits.nesting.max(LEAST_LEVELS).saturating_mul(STACK_BYTES_PER_LEVEL);
    // `thread::scope` would leave a handle on the host's thread, to be freed when that ends, maybe after an unload.
    // SAFETY: the thread is joined before what it borrows goes away.
    let worker = unsafe { thread::Builder::new().stack_size(stack).spawn_unchecked(|| run(inputs, report)) };
    let refused = |cause| Failure::new(BHV_ERROR_IO, format!("cannot start the compiler's thread: {cause}"));
    worker.map_err(refused)?.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
}

fn run(inputs: &Inputs, report: &mut Report) -> Result<Program> {
    let (mut sources, root) = gather(inputs)?;
    let options =
        Options { limits: inputs.limits, xabsl_seconds: inputs.xabsl_seconds, ..Options::default() };
    let compilation = behavior_compiler::compile(&mut sources, &options);
    let mut errors = Vec::new();
    for diagnostic in &compilation.diagnostics {
        let rendered = diagnostic.render(&sources, &root, false);
        report.diagnostics.push(convert(diagnostic, &rendered, &sources, &report.arena));
        if diagnostic.is_error() {
            errors.push(rendered);
        }
    }
    compilation.program.ok_or_else(|| Failure::new(BHV_ERROR_COMPILE, errors.join("\n\n")))
}

/// The sources, and what to put before their names in messages.
fn gather(inputs: &Inputs) -> Result<(Sources, String)> {
    let (mut sources, root) = if inputs.paths.is_empty() {
        Default::default()
    } else {
        let project =
            Project::read_all(&inputs.paths, &inputs.limits, inputs.confine_to.as_deref().map(Path::new))
                .map_err(|error| Failure::new(BHV_ERROR_IO, error.to_string()))?;
        let root = project.prefix();
        (project.sources, root)
    };
    for (name, bytes) in &inputs.buffers {
        sources.add(name, bytes);
    }
    Ok((sources, root))
}

fn convert(diagnostic: &Diagnostic, rendered: &str, sources: &Sources, arena: &Arena) -> bhv_diagnostic {
    let span = diagnostic.span;
    let end = sources[span.file].origin(span.end as usize);
    bhv_diagnostic {
        severity: match diagnostic.severity {
            Severity::Error => BHV_SEVERITY_ERROR,
            Severity::Warning => BHV_SEVERITY_WARNING,
        },
        code: arena.copy(diagnostic.code.id),
        message: arena.copy(&diagnostic.message),
        help: arena.copy(diagnostic.help.as_deref().unwrap_or_default()),
        rendered: arena.copy(rendered),
        origin: arena.origin(&sources.origin(span)),
        end_line: end.line,
        end_column: end.column,
    }
}
