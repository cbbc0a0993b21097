//! Storybook: declarations and relationships
//!
//! A declaration is named by its name or its path. Where an entity is meant, an agent's name will do too.

use behavior_runtime::Runtime;
use behavior_runtime::program::story::DeclarationKind;
use behavior_runtime::story::{Declared, View};

use super::*;
use crate::boundary::{Arena, Result, enter};

/// What a declaration is.
pub type bhv_declaration_kind = u32;
/// `character`
pub const BHV_DECLARATION_CHARACTER: bhv_declaration_kind = 0;
/// `institution`
pub const BHV_DECLARATION_INSTITUTION: bhv_declaration_kind = 1;
/// `location`
pub const BHV_DECLARATION_LOCATION: bhv_declaration_kind = 2;
/// `relationship`
pub const BHV_DECLARATION_RELATIONSHIP: bhv_declaration_kind = 3;
/// `template`
pub const BHV_DECLARATION_TEMPLATE: bhv_declaration_kind = 4;
/// `species`
pub const BHV_DECLARATION_SPECIES: bhv_declaration_kind = 5;
/// `enum`
pub const BHV_DECLARATION_ENUM: bhv_declaration_kind = 6;
/// `behavior`
pub const BHV_DECLARATION_BEHAVIOR: bhv_declaration_kind = 7;
/// `life_arc`
pub const BHV_DECLARATION_LIFE_ARC: bhv_declaration_kind = 8;
/// `schedule`
pub const BHV_DECLARATION_SCHEDULE: bhv_declaration_kind = 9;

/// What the sources say of a declaration.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_declaration {
    /// What it is.
    pub kind: bhv_declaration_kind,
    /// Its name.
    pub name: bhv_string,
    /// Its name after its file's path, such as "village::people::Ann".
    pub path: bhv_string,
    /// Where it is written.
    pub origin: bhv_origin,
    /// Its prose by tag. That of a state or a participant is under "part.tag".
    pub prose: bhv_map,
    /// An enum's variants.
    pub variants: bhv_strings,
    /// A relationship's participants.
    pub participants: bhv_strings,
}

/// An array of declarations.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_declarations {
    /// The first declaration.
    pub items: *const bhv_declaration,
    /// The number of declarations.
    pub count: u32,
}

/// Lists all declarations in project order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_declarations(
    runtime: *mut bhv_runtime,
    out: *mut bhv_declarations,
) -> bhv_status {
    enter(runtime, |runtime| {
        runtime.lend(out, |arena| {
            let core = runtime.core();
            let (items, count) = arena.array(core.declarations().map(|it| describe(it, core, arena)));
            bhv_declarations { items, count }
        })
    })
}

/// Describes one declaration. Of several kinds with one name, an entity comes first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_declaration_describe(
    runtime: *mut bhv_runtime,
    declaration: bhv_string,
    out: *mut bhv_declaration,
) -> bhv_status {
    enter(runtime, |runtime| {
        let declared = find(runtime, declaration)?;
        runtime.lend(out, |arena| describe(declared, runtime.core(), arena))
    })
}

/// Reads a field; null if it is unset. Those of an entity or a relationship are live. Those of a template or
/// a species are its defaults, with a range as a map of "min" and "max".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_declaration_get(
    runtime: *mut bhv_runtime,
    declaration: bhv_string,
    field: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, find(runtime, declaration)?.get(field.read("field")?)?))
}

/// Writes a field of an entity, or a shared field of a relationship, such as its "bond".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_declaration_set(
    runtime: *mut bhv_runtime,
    declaration: bhv_string,
    field: bhv_string,
    value: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        Ok(find(runtime, declaration)?.set(field.read("field")?, runtime.read(value, "value")?)?)
    })
}

/// Gives all fields as a map, in the order of their names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_declaration_fields(
    runtime: *mut bhv_runtime,
    declaration: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, find(runtime, declaration)?.fields()))
}

/// Lists the relationships that `entity` has a part in.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_relationships_of(
    runtime: *mut bhv_runtime,
    entity: bhv_string,
    out: *mut bhv_strings,
) -> bhv_status {
    enter(runtime, |runtime| {
        let views = runtime.core().relationships_of(entity.read("entity")?)?;
        runtime.lend(out, |arena| {
            arena.texts(views.iter().map(|view| &view.relationship().shared().source().id))
        })
    })
}

/// Names the first relationship that two entities share. The name is empty if they share none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_relationship_between(
    runtime: *mut bhv_runtime,
    entity: bhv_string,
    other: bhv_string,
    out: *mut bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| {
        let view = runtime.core().perspective(entity.read("entity")?, other.read("other")?)?;
        runtime.lend(out, |arena| {
            arena.optional_text(view.map(|view| &view.relationship().shared().source().id))
        })
    })
}

/// Reads a field as one participant sees it: its own, such as "role", else the shared one, else null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_perspective_get(
    runtime: *mut bhv_runtime,
    relationship: bhv_string,
    participant: bhv_string,
    field: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        runtime.lend_value(out, view(runtime, relationship, participant)?.get(field.read("field")?)?)
    })
}

/// Writes a field for one participant alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_perspective_set(
    runtime: *mut bhv_runtime,
    relationship: bhv_string,
    participant: bhv_string,
    field: bhv_string,
    value: *const bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| {
        Ok(view(runtime, relationship, participant)?
            .set(field.read("field")?, runtime.read(value, "value")?)?)
    })
}

/// Gives all fields as one participant sees them, as a map in the order of their names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_perspective_fields(
    runtime: *mut bhv_runtime,
    relationship: bhv_string,
    participant: bhv_string,
    out: *mut bhv_value,
) -> bhv_status {
    enter(runtime, |runtime| runtime.lend_value(out, view(runtime, relationship, participant)?.fields()))
}

unsafe fn find(runtime: &bhv_runtime, declaration: bhv_string) -> Result<Declared<'_>> {
    Ok(runtime.core().declaration(declaration.read("declaration")?)?)
}

unsafe fn view(runtime: &bhv_runtime, relationship: bhv_string, participant: bhv_string) -> Result<View<'_>> {
    Ok(runtime
        .core()
        .relationship(relationship.read("relationship")?)?
        .view(participant.read("participant")?)?)
}

fn describe(declared: Declared, core: &Runtime, arena: &Arena) -> bhv_declaration {
    let (source, all) = (declared.source(), &core.program().story.declarations);
    let participants: Vec<_> =
        source.participants.iter().filter_map(|it| all.get(it.entity as usize)).collect();
    bhv_declaration {
        kind: match source.kind {
            DeclarationKind::Character => BHV_DECLARATION_CHARACTER,
            DeclarationKind::Institution => BHV_DECLARATION_INSTITUTION,
            DeclarationKind::Location => BHV_DECLARATION_LOCATION,
            DeclarationKind::Relationship => BHV_DECLARATION_RELATIONSHIP,
            DeclarationKind::Template => BHV_DECLARATION_TEMPLATE,
            DeclarationKind::Species => BHV_DECLARATION_SPECIES,
            DeclarationKind::Enum => BHV_DECLARATION_ENUM,
            DeclarationKind::Behavior => BHV_DECLARATION_BEHAVIOR,
            DeclarationKind::LifeArc => BHV_DECLARATION_LIFE_ARC,
            DeclarationKind::Schedule => BHV_DECLARATION_SCHEDULE,
        },
        name: arena.text(&source.name),
        path: arena.text(&source.path),
        origin: arena.origin(&source.origin),
        prose: arena.map(source.prose.iter().map(|(tag, text)| (tag.clone(), text.clone().into())).collect()),
        variants: arena.texts(source.variants.iter()),
        participants: arena.texts(participants.iter().map(|entity| &entity.id)),
    }
}
