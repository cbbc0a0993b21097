//! ABML: locales and translated lines
//!
//! A line's wording comes from the host's table, else its translator, else the sources. All may change at
//! any time; the next line follows.

use std::ffi::c_void;

use behavior_runtime::flow::dialogue::table::StringTable;
use behavior_runtime::{Arguments, Text, Value};

use super::*;
use crate::boundary::{Failure, borrow, enter, slice, status_of};

/// A text that can be translated.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_line {
    /// Its key in a string table. Edits to wordings do not change it.
    pub id: bhv_string,
    /// Its wording, with "{0}", "{1}" and so on where values go, and "{{" and "}}" for braces.
    pub pattern: bhv_string,
    /// The source text of each placeholder.
    pub placeholders: bhv_strings,
    /// Where it is written.
    pub origin: bhv_origin,
}

/// An array of lines.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct bhv_lines {
    /// The first line.
    pub items: *const bhv_line,
    /// The number of lines.
    pub count: u32,
}

/// Lists every line that can be translated, in the order of the sources.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_program_lines(program: *const bhv_program, out: *mut bhv_lines) -> bhv_status {
    status_of(|| {
        let program = borrow(program, "program")?;
        program.list(&program.lines, out, |arena| {
            let (items, count) = arena.array(program.core.lines().into_iter().map(|line| bhv_line {
                id: arena.text(&line.id),
                pattern: arena.text(&line.pattern),
                placeholders: arena.texts(line.placeholders.iter()),
                origin: arena.origin(&line.origin),
            }));
            bhv_lines { items, count }
        })
    })
}

/// Gives the locale that lines are said in; "en" at first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_locale(runtime: *mut bhv_runtime, out: *mut bhv_string) -> bhv_status {
    enter(runtime, |runtime| runtime.lend(out, |arena| arena.text(&runtime.core().locale())))
}

/// Says all further lines in `locale`, a tag such as "pt-BR".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_set_locale(runtime: *mut bhv_runtime, locale: bhv_string) -> bhv_status {
    enter(runtime, |runtime| locale.read("locale").map(|locale| runtime.core().set_locale(locale)))
}

/// Sets the pattern of a line in a locale or a whole language, or with a null `pattern` removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_set_translation(
    runtime: *mut bhv_runtime,
    locale: bhv_string,
    line_id: bhv_string,
    pattern: *const bhv_string,
) -> bhv_status {
    enter(runtime, |runtime| {
        let pattern = pattern.as_ref().map(|pattern| pattern.read("pattern")).transpose()?;
        runtime.core().set_translation(locale.read("locale")?, line_id.read("line_id")?, pattern);
        Ok(())
    })
}

/// Adds the translations in a CSV or PO file from `behavior strings` to a locale or a whole language.
///
/// A file with faults changes nothing and gives BHV_ERROR_BAD_DATA; the message has a line for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_load_translations(
    runtime: *mut bhv_runtime,
    locale: bhv_string,
    bytes: *const c_void,
    length: u64,
) -> bhv_status {
    enter(runtime, |runtime| {
        let table = StringTable::read(slice(bytes.cast(), length, "bytes")?).map_err(|errors| {
            let lines: Vec<_> = errors.iter().map(|it| format!("line {}: {}", it.line, it.message)).collect();
            Failure::new(BHV_ERROR_BAD_DATA, lines.join("\n"))
        })?;
        runtime.core().load_translations(locale.read("locale")?, &table);
        Ok(())
    })
}

/// Has `translator`, or with null no one, asked for each line that the table lacks. The call's `name` is the
/// line's id, and its argument "locale" is the locale. It sets the pattern as its result, or fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bhv_runtime_set_translator(
    runtime: *mut bhv_runtime,
    translator: bhv_call_fn,
    user: *mut c_void,
    finalize: bhv_finalize_fn,
) -> bhv_status {
    enter(runtime, |runtime| {
        Owner::bind(runtime, user, finalize, |owner| {
            let (translator, names) = (translator.map(|it| (it, owner)), [Text::from("locale")]);
            runtime.core().set_translator(move |locale, id| {
                let ((translator, owner), locale) = (translator.as_ref()?, [Value::from(locale.clone())]);
                owner.ask(*translator, None, id, Arguments::new(&names, &locale)).ok()?.as_text().cloned()
            });
            Ok(())
        })
    })
}
