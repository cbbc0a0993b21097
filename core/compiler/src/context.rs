//! What the four front ends share while they compile one project.

use std::sync::Arc;

use behavior_runtime::Program;
use behavior_runtime::program::Origin;

use crate::{Compilation, Diagnostic, Index, Language, Options, SourceFile, Sources, Span};

/// One compilation in progress.
pub struct Context<'a> {
    /// The project's files.
    pub sources: &'a mut Sources,
    /// How to compile.
    pub options: &'a Options,
    /// The program so far. Each front end adds its own part.
    pub program: Program,
    /// Errors and warnings so far.
    pub diagnostics: Vec<Diagnostic>,
    /// Definitions and references so far.
    pub index: Index,
}

impl<'a> Context<'a> {
    /// Starts with an empty program.
    pub fn new(sources: &'a mut Sources, options: &'a Options) -> Self {
        let index = Index::new(options.index);
        Self { sources, options, program: Program::default(), diagnostics: Vec::new(), index }
    }

    /// The files of `language` that the host handed over, in path order.
    pub fn files(&self, language: Language) -> Vec<Arc<SourceFile>> {
        let mut files: Vec<_> =
            self.sources.roots().filter(|file| file.language() == Some(language)).cloned().collect();
        files.sort_by(|left, right| left.name().split('/').cmp(right.name().split('/')));
        files
    }

    /// Adds an error or a warning.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// The file, line and column at which `span` starts.
    pub fn origin(&self, span: Span) -> Origin {
        self.sources.origin(span)
    }

    pub(crate) fn finish(mut self) -> Compilation {
        let sources = &*self.sources;
        self.diagnostics.extend(sources.files().flat_map(|file| file.problems(&self.options.limits)));
        self.diagnostics.sort_by(|left, right| {
            let key = |it: &Diagnostic| (sources[it.span.file].name(), it.span.start, it.code.id);
            key(left).cmp(&key(right)).then_with(|| left.message.cmp(&right.message))
        });
        self.diagnostics.dedup_by(|left, right| left.span == right.span && left.message == right.message);
        let usable = !self.options.syntax_only && !self.diagnostics.iter().any(Diagnostic::is_error);
        Compilation {
            program: usable.then_some(self.program),
            diagnostics: self.diagnostics,
            index: self.index,
        }
    }
}
