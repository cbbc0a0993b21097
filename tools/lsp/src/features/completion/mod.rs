//! Completion. The place is read from the text before the cursor, since a half-typed line has no tree.

mod abml;
mod scope;
mod storybook;
mod xabsl;

use std::collections::HashSet;

use behavior_compiler::index::Definition;
use behavior_compiler::{FileId, Language};
use behavior_runtime::program::NeedKind;
use serde_json::{Value as Json, json};

use super::{Cursor, icons, markdown};
use crate::position::Range;
use crate::project::is_foreign;

/// The names that fit one place.
struct Offers<'a> {
    cursor: Cursor<'a>,
    /// The text up to the word that is being typed.
    before: &'a str,
    /// Name, kind and description.
    items: Vec<(&'a str, &'a str, &'a str)>,
}

pub fn complete(cursor: Cursor) -> Json {
    let mut offers = Offers { cursor, before: &cursor.file.text()[..cursor.offset], items: Vec::new() };
    offers.begin_word_with("");
    match cursor.file.language().filter(|_| !is_foreign(cursor.file)) {
        Some(Language::Storybook | Language::Abml) if scope::is_in_call(&offers) => {
            scope::queries(&mut offers)
        }
        Some(Language::Storybook) => storybook::offer(&mut offers),
        Some(Language::Abml) => abml::offer(&mut offers),
        Some(Language::Xabsl) => xabsl::offer(&mut offers),
        Some(Language::Scope) => scope::offer(&mut offers),
        None => {}
    }
    let range = json!(Range::of(cursor.file, cursor.file.span(offers.before.len()..cursor.offset)));
    let mut seen = HashSet::new();
    let items = offers.items.into_iter().filter(|(name, ..)| seen.insert(*name)).map(|(name, kind, about)| {
        let edit = json!({"range": range, "newText": name});
        json!({"label": name, "kind": icons(kind).1, "detail": kind, "documentation": markdown(about), "textEdit": edit})
    });
    items.collect()
}

impl<'a> Offers<'a> {
    /// Lets the word that is being typed reach back over `marks`, which names may hold here.
    fn begin_word_with(&mut self, marks: &str) {
        self.before = self.before.trim_end_matches(|next| is_word_part(next) || marks.contains(next));
    }

    /// The cursor's line, up to the word.
    fn line(&self) -> &'a str {
        self.before.rsplit('\n').next().unwrap_or_default()
    }

    /// Whether the cursor is in a string or a comment of a language that writes them as C does.
    fn is_in_string_or_comment(&self) -> bool {
        let mut rest = self.before;
        while let Some(at) = rest.find(['"', '/']) {
            let (opening, closing) = match &rest.as_bytes()[at..] {
                [b'"', ..] => (1, "\""),
                [b'/', b'/', ..] => (2, "\n"),
                [b'/', b'*', ..] => (2, "*/"),
                _ => (1, ""),
            };
            let inside = &rest[at + opening..];
            let end = if closing == "\"" { string_end(inside) } else { inside.find(closing) };
            let Some(end) = end else { return true };
            rest = &inside[end + closing.len()..];
        }
        false
    }

    /// The definitions of a file, even if it does not parse just now.
    fn in_file(&self, file: FileId) -> &'a [Definition] {
        self.cursor.project.outlines.get(&file).map_or(&[], |outline| &outline.definitions)
    }

    /// The definitions in all files of `language`.
    fn all(&self, language: Language) -> impl Iterator<Item = &'a Definition> + use<'a> {
        let project = self.cursor.project;
        let outlines = project.outlines.iter();
        let outlines = outlines.filter(move |(file, _)| project.sources[**file].language() == Some(language));
        outlines.flat_map(|(_, outline)| &outline.definitions)
    }

    /// The declaration that the cursor is in. One that is not closed yet reaches up to the next.
    fn enclosing(&self) -> Option<&'a Definition> {
        let mut earlier = self.in_file(self.cursor.file.id()).iter().rev();
        earlier.find(|it| it.parent.is_none() && it.span.end as usize <= self.before.len())
    }

    fn add(&mut self, definitions: impl IntoIterator<Item = &'a Definition>, kinds: &[&str]) {
        let wanted = definitions.into_iter().filter(|it| kinds.contains(&it.kind));
        self.items.extend(wanted.map(|it| (it.name.as_str(), it.kind, it.description.as_str())));
    }

    fn add_all(&mut self, language: Language, kinds: &[&str]) {
        self.add(self.all(language), kinds);
    }

    fn add_members(&mut self, owners: impl IntoIterator<Item = &'a Definition>, kinds: &[&str]) {
        for owner in owners {
            self.add(self.in_file(owner.span.file).iter().filter(|it| it.parent == Some(owner.span)), kinds);
        }
    }

    fn add_keywords(&mut self, words: &[&'a str]) {
        self.items.extend(words.iter().map(|word| (*word, "keyword", "")));
    }

    /// Adds what the sources already ask of the host.
    fn add_needs(&mut self, kind: NeedKind) {
        let noun = match kind {
            NeedKind::Action => "action",
            NeedKind::Input => "input",
            NeedKind::Function => "function",
        };
        // The half-typed word is itself such a need.
        let typed = &self.cursor.file.text()[self.before.len()..self.cursor.offset];
        let needs = self.cursor.project.needs.iter().filter(|need| need.kind == kind && &*need.name != typed);
        self.items.extend(needs.map(|need| (need.name.as_str(), noun, "The game supplies it.")));
    }
}

/// Where a string ends: at its closing quote, or at the end of its line if it has none.
fn string_end(inside: &str) -> Option<usize> {
    let mut is_escaped = false;
    inside.find(|next| {
        let ends = next == '\n' || (next == '"' && !is_escaped);
        is_escaped = next == '\\' && !is_escaped;
        ends
    })
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Splits the last word off `text`, after any white space. Names hold `marks` besides letters and digits.
fn last_word<'a>(text: &'a str, marks: &str) -> (&'a str, &'a str) {
    let text = text.trim_end();
    text.split_at(text.trim_end_matches(|next| is_word_part(next) || marks.contains(next)).len())
}
