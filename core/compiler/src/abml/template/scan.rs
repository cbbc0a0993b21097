//! Cuts a template into text, expressions and tags.

use std::ops::Range;

use crate::Diagnostic;
use crate::abml::expression::codes;
use crate::abml::expression::parser::{Parsed, word_length};
use crate::yaml::Scalar;

/// A stretch of a template. Ranges are of the scalar's text, without delimiters.
#[derive(Clone)]
pub enum Piece {
    Text(Range<usize>),
    /// `${...}`
    Expression(Range<usize>),
    /// `{{ ... }}`
    Output(Range<usize>),
    /// `{% ... %}`
    Tag(Tag),
}

/// A tag's name, and what follows it.
#[derive(Clone)]
pub struct Tag {
    pub name: Range<usize>,
    pub rest: Range<usize>,
}

/// Where the first `${`, `{{` or `{%` of `text` starts.
pub fn find_opening(text: &str) -> Option<usize> {
    text.as_bytes().windows(2).position(|pair| matches!(pair, b"${" | b"{{" | b"{%"))
}

/// Whether `text` opens `{{` or `{%` outside any string or other brace, so that it is no bare expression.
pub fn has_liquid(text: &str) -> bool {
    find_outside_strings(text, 0, |rest| rest.starts_with(b"{{") || rest.starts_with(b"{%")).is_some()
}

/// The pieces of `scalar`, with comments dropped, `raw` blocks as text, and `-` trimming done.
pub fn scan(scalar: &Scalar) -> Parsed<Vec<Piece>> {
    let mut scanner = Scanner { scalar, text: scalar.text(), at: 0, pieces: Vec::new() };
    while let Some(offset) = find_opening(&scanner.text[scanner.at..]) {
        scanner.delimited(scanner.at + offset)?;
    }
    scanner.text_until(scanner.text.len());
    Ok(scanner.pieces)
}

struct Scanner<'a> {
    scalar: &'a Scalar,
    text: &'a str,
    at: usize,
    pieces: Vec<Piece>,
}

impl Scanner<'_> {
    fn delimited(&mut self, start: usize) -> Parsed<()> {
        self.text_until(start);
        match &self.text[start..start + 2] {
            "${" => {
                let end = self.closing(start, "}")?;
                self.pieces.push(Piece::Expression(start + 2..end));
                self.at = end + 1;
            }
            "{{" => {
                let inside = self.liquid(start, "}}")?;
                self.pieces.push(Piece::Output(inside));
            }
            _ => {
                let tag = self.tag(start)?;
                match &self.text[tag.name.clone()] {
                    "raw" => self.verbatim(&tag, "endraw", true)?,
                    "comment" => self.verbatim(&tag, "endcomment", false)?,
                    _ => self.pieces.push(Piece::Tag(tag)),
                }
            }
        }
        Ok(())
    }

    /// Takes the text before `end`, less its last blanks if a `{{-` or `{%-` stands there.
    fn text_until(&mut self, end: usize) {
        let trims = self.text[end..].starts_with("{{-") || self.text[end..].starts_with("{%-");
        let end = if trims { self.at + self.text[self.at..end].trim_end().len() } else { end };
        if end > self.at {
            self.pieces.push(Piece::Text(self.at..end));
        }
    }

    fn closing(&self, start: usize, closing: &str) -> Parsed<usize> {
        // Where strings or braces are unbalanced, the expression's own error will say more.
        let found = find_outside_strings(self.text, start + 2, |rest| rest.starts_with(closing.as_bytes()));
        found.or_else(|| self.text[start + 2..].rfind(closing).map(|offset| start + 2 + offset)).ok_or_else(
            || {
                let message = format!("this `{}` has no closing `{closing}`", &self.text[start..start + 2]);
                Diagnostic::error(codes::TEMPLATE, self.scalar.span_of(start..start + 2), message).into()
            },
        )
    }

    /// Passes the output or tag at `start`, and gives what is inside it.
    fn liquid(&mut self, start: usize, closing: &str) -> Parsed<Range<usize>> {
        let end = self.closing(start, closing)?;
        let first = start + 2 + usize::from(self.text[start + 2..end].starts_with('-'));
        let trims = self.text[first..end].ends_with('-');
        self.at = if trims { skip_blanks(self.text, end + 2) } else { end + 2 };
        Ok(first..end - usize::from(trims))
    }

    fn tag(&mut self, start: usize) -> Parsed<Tag> {
        let inside = self.liquid(start, "%}")?;
        let name = word_at(self.text, inside.clone());
        Ok(Tag { rest: name.end..inside.end, name })
    }

    /// Passes all up to the tag `end_name`, without looking for expressions in it.
    fn verbatim(&mut self, opening: &Tag, end_name: &str, keep: bool) -> Parsed<()> {
        let is_end = |start: &usize| {
            let inside = &self.text[start + 2..];
            let inside = inside.strip_prefix('-').unwrap_or(inside).trim_start();
            inside.starts_with(end_name) && word_length(inside) == end_name.len()
        };
        let mut starts = self.text[self.at..].match_indices("{%").map(|(offset, _)| self.at + offset);
        let start = starts.find(is_end).ok_or_else(|| unclosed(self.scalar, opening))?;
        if keep {
            self.text_until(start);
        }
        self.tag(start).map(drop)
    }
}

/// The error for a block that `opening` starts and nothing ends.
pub fn unclosed(scalar: &Scalar, opening: &Tag) -> Box<Diagnostic> {
    let name = &scalar.text()[opening.name.clone()];
    let message = format!("this `{name}` has no `{{% end{name} %}}`");
    Diagnostic::error(codes::TEMPLATE, scalar.span_of(opening.name.clone()), message).into()
}

/// The word that `range` of `text` starts with, after any blanks; empty if there is none.
pub fn word_at(text: &str, range: Range<usize>) -> Range<usize> {
    let start = skip_blanks(&text[..range.end], range.start);
    start..start + word_length(&text[start..range.end])
}

/// The first place from `at` on that is no blank.
pub fn skip_blanks(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_start().len()
}

/// The first place from `at` on, in no string or inner brace, whose remaining bytes are `wanted`.
fn find_outside_strings(text: &str, mut at: usize, wanted: impl Fn(&[u8]) -> bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut quote, mut depth) = (None, 0usize);
    while let Some(&byte) = bytes.get(at) {
        match (quote, byte) {
            (Some(_), b'\\') => at += 1,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            _ if depth == 0 && wanted(&bytes[at..]) => return Some(at),
            (_, b'"' | b'\'') => quote = Some(byte),
            (_, b'{') => depth += 1,
            (_, b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    None
}
