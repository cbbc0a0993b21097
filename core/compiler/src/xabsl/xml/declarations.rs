//! The XML of namespaces and of the options' signatures.

use super::writer::Writer;
use super::{XMLNS, XMLNS_XSI, holds_behaviors};
use crate::xabsl::syntax::{
    Enumeration, Heading, Item, Namespace, OptionDefinition, Parameter, Role, Symbol, TypeName,
};

pub(super) fn namespace(namespace: &Namespace) -> Vec<u8> {
    let mut out = Writer::new();
    let tag = if holds_behaviors(namespace) { "basic-behaviors" } else { "symbols" };
    let Heading { name, doc, .. } = &namespace.heading;
    out.open(tag, &[XMLNS, XMLNS_XSI, ("id", &name.text), ("title", &namespace.title), ("description", doc)]);
    for item in &namespace.items {
        match item {
            Item::Enumeration(it) => enumeration(&mut out, it),
            Item::Symbol(it) => symbol(&mut out, it),
            Item::Behavior(it) => prototype(&mut out, "basic-behavior", &it.heading, &it.parameters),
        }
    }
    out.finish()
}

pub(super) fn signatures(options: &[&OptionDefinition]) -> Vec<u8> {
    let mut out = Writer::new();
    out.open("option-definitions", &[XMLNS, XMLNS_XSI]);
    for option in options {
        prototype(&mut out, "option-definition", &option.heading, &option.parameters);
    }
    out.finish()
}

/// The start of the tags that concern a symbol, as in `decimal-input-symbol`.
pub(super) fn symbol_tag(symbol: &Symbol) -> String {
    match symbol.role {
        Role::Constant(_) => "constant".to_owned(),
        Role::Input => format!("{}-input-symbol", type_word(&symbol.quantity.kind)),
        Role::Output | Role::Internal => format!("{}-output-symbol", type_word(&symbol.quantity.kind)),
    }
}

/// A member's name with its owner's before it.
pub(super) fn qualified(owner: &Heading, member: &Heading) -> String {
    format!("{}.{}", owner.name.text, member.name.text)
}

fn type_word(kind: &TypeName) -> &'static str {
    match kind {
        TypeName::Decimal => "decimal",
        TypeName::Boolean => "boolean",
        TypeName::Enumerated(_) => "enumerated",
    }
}

fn enumeration(out: &mut Writer, enumeration: &Enumeration) {
    let heading = &enumeration.heading;
    let mut attributes = vec![("name", heading.name.text.as_str()), ("description", &heading.doc)];
    attributes.extend(enumeration.internal.then_some(("internal", "true")));
    out.open("enumeration", &attributes);
    for element in &enumeration.elements {
        out.empty("enum-element", &[("name", &qualified(heading, element))]);
    }
    out.close();
}

fn symbol(out: &mut Writer, symbol: &Symbol) {
    let quantity = &symbol.quantity;
    let (name, description) = (("name", &*symbol.heading.name.text), ("description", &*symbol.heading.doc));
    let measure = ("measure", &*quantity.measure);
    if let Role::Constant(value) = symbol.role {
        return out.empty("constant", &[name, ("value", &value.to_string()), measure, description]);
    }
    let mut attributes = match &quantity.kind {
        TypeName::Decimal => vec![name, description, measure, ("range", &quantity.range)],
        TypeName::Boolean => vec![name, description],
        TypeName::Enumerated(enumeration) => vec![name, ("enumeration", &enumeration.text), description],
    };
    attributes.extend((symbol.role == Role::Internal).then_some(("internal", "true")));
    out.open(&symbol_tag(symbol), &attributes);
    parameters(out, &symbol.heading, &symbol.parameters);
    out.close();
}

fn prototype(out: &mut Writer, tag: &str, heading: &Heading, declared: &[Parameter]) {
    out.open(tag, &[("name", &heading.name.text), ("description", &heading.doc)]);
    parameters(out, heading, declared);
    out.close();
}

fn parameters(out: &mut Writer, owner: &Heading, parameters: &[Parameter]) {
    for Parameter { heading, quantity } in parameters {
        let name = qualified(owner, heading);
        let mut attributes = vec![("name", name.as_str())];
        match &quantity.kind {
            TypeName::Decimal => {
                attributes.extend([("measure", &*quantity.measure), ("range", &*quantity.range)])
            }
            TypeName::Boolean => {}
            TypeName::Enumerated(enumeration) => attributes.push(("enumeration", &enumeration.text)),
        }
        attributes.push(("description", &heading.doc));
        out.empty(&format!("{}-parameter", type_word(&quantity.kind)), &attributes);
    }
}
