//! The Tree-sitter grammar of Storybook, for editors. The compiler has a parser of its own.

#[cfg(test)]
mod tests;

use tree_sitter_language::LanguageFn;

/// The grammar, for `tree_sitter::Parser::set_language`.
#[allow(unsafe_code, reason = "the parser is generated C")]
pub const LANGUAGE: LanguageFn = {
    unsafe extern "C" {
        fn tree_sitter_storybook() -> *const ();
    }
    // SAFETY: Tree-sitter generated this function, and it returns a static language.
    unsafe { LanguageFn::from_raw(tree_sitter_storybook) }
};

/// The query that colours a file.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../queries/highlights.scm");
