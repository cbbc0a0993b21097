//! Reads the small part of C that our headers use, and refuses the rest.

use anyhow::{Context, Result, bail, ensure};

use super::Abi;

/// Structs with no `size` that may still grow, since only the library makes them, one at a time.
const LENT_BY_POINTER: &[&str] = &["bhv_call"];
/// A macro that differs between compilers, and changes no signature.
const EXPORT: &str = "BHV_PLUGIN_EXPORT";

impl Abi {
    /// The promises of a header.
    pub fn from_header(header: &str) -> Result<Self> {
        let mut abi = Self::default();
        let code = abi.take_directives(&without_comments(header))?;
        let mut rest = code.trim();
        while !rest.is_empty() {
            // Inline helpers are compiled into the program.
            let is_helper = rest.starts_with("static inline");
            let end = find_outside_brackets(rest, if is_helper { '}' } else { ';' });
            let (declaration, after) = rest.split_at(end.with_context(|| format!("`{rest}` has no end"))?);
            if !is_helper {
                abi.declare(declaration, &code).with_context(|| format!("cannot read `{declaration}`"))?;
            }
            rest = after[1..].trim_start();
        }
        Ok(abi)
    }

    /// Notes the constants, and gives the code that C sees between the directives.
    fn take_directives(&mut self, header: &str) -> Result<String> {
        let (mut code, mut is_cpp) = (String::new(), false);
        for line in header.lines() {
            match *line.split_whitespace().collect::<Vec<_>>() {
                ["#ifdef", condition] => is_cpp = condition == "__cplusplus",
                ["#endif" | "#else"] => is_cpp = false,
                ["#include" | "#ifndef", _] | ["#define", _] | ["#define", EXPORT, ..] => {}
                ["#define", name, ref value @ ..] => self.note("constant", name, value.join(" ")),
                _ if line.trim_start().starts_with('#') => bail!("cannot read `{line}`"),
                _ if !is_cpp => code.extend([line, " "]),
                _ => {}
            }
        }
        Ok(code)
    }

    fn declare(&mut self, declaration: &str, code: &str) -> Result<()> {
        match declaration.strip_prefix("typedef ") {
            Some(record) if record.contains('{') => self.declare_record(record, code)?,
            Some(alias) => {
                let (name, kind) = split_declarator(alias)?;
                self.note("type", name, if kind == name { "opaque".into() } else { kind });
            }
            None => {
                ensure!(declaration.ends_with(')'), "it is neither a type nor a function");
                let (name, signature) = split_declarator(declaration.trim_start_matches(EXPORT))?;
                self.note("function", name, signature);
            }
        }
        Ok(())
    }

    fn declare_record(&mut self, record: &str, code: &str) -> Result<()> {
        let (head, body) = record.split_once('{').context("no body")?;
        let [keyword @ ("struct" | "union"), name] = *head.split_whitespace().collect::<Vec<_>>() else {
            bail!("it is neither a struct nor a union");
        };
        let fields = declarators(body.rsplit_once('}').context("no end")?.0, ';')?;
        for (position, (field, kind)) in fields.iter().enumerate() {
            self.note("field", &format!("{name}.{position:02}"), format!("{field} {kind}"));
        }
        let is_sized = keyword == "struct" && fields.first().is_some_and(|(field, _)| *field == "size");
        let grows = (is_sized || LENT_BY_POINTER.contains(&name)) && !is_held_by_value(name, code);
        self.note(keyword, name, if grows { "may grow".into() } else { format!("{} fields", fields.len()) });
        Ok(())
    }

    fn note(&mut self, kind: &str, name: &str, fact: String) {
        self.0.insert(format!("{kind} {name}"), fact);
    }
}

/// Whether a field, a parameter or a result has the type `name` itself, whose size then cannot change.
fn is_held_by_value(name: &str, code: &str) -> bool {
    code.split(&format!("{name} ")).skip(1).any(|after| after.starts_with(char::is_alphabetic))
}

fn without_comments(mut text: &str) -> String {
    let mut code = String::new();
    while let Some(start) = [text.find("//"), text.find("/*")].into_iter().flatten().min() {
        let (before, comment) = text.split_at(start);
        let terminator = if comment.starts_with("//") { "\n" } else { "*/" };
        code.extend([before, "\n"]);
        text = comment.split_once(terminator).map_or("", |(_, after)| after);
    }
    code + text
}

/// Where `wanted` first is with no bracket open after it.
fn find_outside_brackets(text: &str, wanted: char) -> Option<usize> {
    let mut depth = 0;
    text.find(|character| {
        depth += i32::from(matches!(character, '(' | '{')) - i32::from(matches!(character, ')' | '}'));
        depth == 0 && character == wanted
    })
}

/// The name and the type of each field or parameter.
fn declarators(mut list: &str, separator: char) -> Result<Vec<(&str, String)>> {
    let mut found = Vec::new();
    while !matches!(list.trim(), "" | "void") {
        let end = find_outside_brackets(list, separator).unwrap_or(list.len());
        found.push(split_declarator(&list[..end])?);
        list = list.get(end + 1..).unwrap_or_default();
    }
    Ok(found)
}

/// Splits `const char *data` into its name and its type, in which parameters have no names.
fn split_declarator(text: &str) -> Result<(&str, String)> {
    let Some((head, tail)) = text.trim().split_once('(') else { return split_name(text) };
    let ((name, result), pointer, parameters) = match tail.strip_prefix('*') {
        Some(pointer) => {
            let (name, parameters) = pointer.split_once(")(").context("no parameters")?;
            ((name, spell(head)), "(*)", parameters)
        }
        None => (split_name(head)?, "", tail),
    };
    let parameters = declarators(parameters.strip_suffix(')').context("no closing bracket")?, ',')?;
    let kinds: Vec<_> = parameters.into_iter().map(|(_, kind)| kind).collect();
    Ok((name, format!("{result} {pointer}({})", kinds.join(", "))))
}

/// An array's length stays with its name.
fn split_name(text: &str) -> Result<(&str, String)> {
    let text = text.trim();
    let (kind, name) = text.split_at(text.rfind([' ', '*']).context("no name")? + 1);
    Ok((name, spell(kind)))
}

/// One spelling for each type.
fn spell(kind: &str) -> String {
    let spaced = kind.replace('*', " * ");
    let words = spaced.split_whitespace().filter(|word| !matches!(*word, "struct" | "union"));
    words.collect::<Vec<_>>().join(" ")
}
