//! The XML export, in the format of the reference XABSL compiler.

mod declarations;
mod option;
mod writer;

use std::collections::HashMap;

use self::writer::{DECLARATION, Writer};
use super::check;
use super::includes::{self, Unit};
use super::model::Model;
use super::syntax::{Header, Item, Namespace, OptionDefinition};
use crate::{Context, Diagnostic, Options, Sources};

const XMLNS: (&str, &str) = ("xmlns", "http://www.xabsl.de");
const XMLNS_XSI: (&str, &str) = ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
const XMLNS_XI: (&str, &str) = ("xmlns:xi", "http://www.w3.org/2003/XInclude");
/// The DTD's name, without its ending.
const DTD: &str = "symbol-and-basic-behavior-files";

/// A project as XML.
pub struct XmlExport {
    /// Each file's relative path and its bytes. There are none if there were errors.
    pub files: Vec<(String, Vec<u8>)>,
    /// Errors and warnings, by file and position.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks the XABSL files of `sources` and exports them. Several programs get a folder each.
pub fn export_xml(sources: &mut Sources, options: &Options) -> XmlExport {
    let mut context = Context::new(sources, options);
    let units = includes::units(&mut context);
    let models: Vec<_> = units.iter().map(|unit| check::check(&mut context, unit)).collect();
    let diagnostics = context.finish().diagnostics;
    let mut files = Vec::new();
    if !diagnostics.iter().any(Diagnostic::is_error) {
        for (unit, model) in units.iter().zip(&models) {
            let folder = if units.len() > 1 { folder_of(unit) } else { String::new() };
            files.extend(
                program(unit, model).into_iter().map(|(path, bytes)| (folder.clone() + &path, bytes)),
            );
        }
    }
    XmlExport { files, diagnostics }
}

/// The root file's path without its ending, and without any part that could lead out of the export.
fn folder_of(unit: &Unit) -> String {
    let stem = unit.root.rsplit_once('.').map_or("", |(stem, _)| stem);
    let parts = stem.split('/').filter(|part| !matches!(*part, "" | "..") && !part.contains(':'));
    parts.flat_map(|part| [part, "/"]).collect()
}

fn program(unit: &Unit, model: &Model) -> Vec<(String, Vec<u8>)> {
    let mut options: Vec<_> = model.options.values().copied().collect();
    options.sort_by_key(|option| &option.heading.name.text);
    let mut namespaces: Vec<_> =
        model.namespaces.values().copied().filter(|it| !it.items.is_empty()).collect();
    namespaces.sort_by_cached_key(|namespace| entity_order(namespace));
    let homes: HashMap<_, _> = namespaces.iter().map(|it| (it.heading.name.span.file, *it)).collect();
    let no_header = Header::default();
    let header =
        unit.files.iter().find(|file| !file.agents.is_empty()).map_or(&no_header, |file| &file.header);

    let mut files = vec![
        ("agents.xml".to_owned(), agents(header, model, &options)),
        ("options.xml".to_owned(), declarations::signatures(&options)),
        (format!("{DTD}.dtd"), dtd(&namespaces)),
    ];
    files.extend(namespaces.iter().map(|it| (namespace_path(it), declarations::namespace(it))));
    files.extend(options.iter().map(|it| (option_path(it), option::option(model, &homes, it))));
    files
}

fn holds_behaviors(namespace: &Namespace) -> bool {
    matches!(namespace.items.first(), Some(Item::Behavior(_)))
}

/// Symbols come before behaviors, each by name.
fn entity_order(namespace: &Namespace) -> (bool, String, &str) {
    let id = &namespace.heading.name.text;
    (holds_behaviors(namespace), id.to_ascii_lowercase(), id)
}

fn namespace_path(namespace: &Namespace) -> String {
    let folder = if holds_behaviors(namespace) { "BasicBehaviors" } else { "Symbols" };
    format!("{folder}/{}.xml", namespace.heading.name.text)
}

fn option_path(option: &OptionDefinition) -> String {
    format!("Options/{}.xml", option.heading.name.text)
}

fn dtd(namespaces: &[&Namespace]) -> Vec<u8> {
    let entity = |name: &str, path: &str| format!("<!ENTITY {name} SYSTEM \"{path}\">\n");
    let entities: String =
        namespaces.iter().map(|it| entity(&it.heading.name.text, &namespace_path(it))).collect();
    format!("{DECLARATION}\n{entities}{}", entity("options", "options.xml")).into_bytes()
}

fn agents(header: &Header, model: &Model, options: &[&OptionDefinition]) -> Vec<u8> {
    let mut out = Writer::new();
    for line in ["<!DOCTYPE options [", r#"    <!ENTITY options SYSTEM "options.xml">"#, "]>"] {
        out.line(line);
    }
    out.open("agent-collection", &[XMLNS, XMLNS_XSI, XMLNS_XI]);
    out.text("title", &header.title);
    out.text("platform", &header.platform);
    out.text("software-environment", &header.software_environment);
    for (id, agent) in &model.agents {
        let (title, doc, root) = (&agent.title, &agent.heading.doc, &agent.root.text);
        out.empty("agent", &[("id", id), ("title", title), ("description", doc), ("root-option", root)]);
    }
    out.line("&options;");
    out.open("options", &[]);
    for option in options {
        out.empty("xi:include", &[("href", &option_path(option))]);
    }
    out.finish()
}
