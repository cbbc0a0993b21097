//! Writes the C API's P/Invoke declarations from its Rust sources.
//!
//! An integer type with constants becomes a public enum. All else keeps its C name, and is internal.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context, Result, bail};
use heck::ToUpperCamelCase;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, Field, FnArg, Item, ItemConst, Lit, Pat, ReturnType, Type, Visibility};

use crate::files;
use crate::process::root;

const NOTICE: &str = "// `cargo xtask csharp generate` writes this file from capi/; do not edit it.\n";

const LIBRARY_NAME: &str = r#"#if (UNITY_IOS || UNITY_TVOS) && !UNITY_EDITOR
const string Library = "__Internal";
#else
const string Library = "behavior";
#endif
"#;

/// Enums whose C names would clash with .NET's or Unity's, or say too little.
const RENAMED: &[(&str, &str)] = &[("bhv_type", "ValueKind"), ("bhv_category", "LayerCategory")];

const KEYWORDS: &[&str] = &["as", "base", "event", "in", "object", "out", "params", "ref", "string"];

/// The name and text of each generated file.
pub fn generate() -> Result<[(&'static str, String); 3]> {
    let mut items = Vec::new();
    for path in files::under(&root().join("capi/src/api"))? {
        let file = syn::parse_file(&fs::read_to_string(&path)?);
        items.extend(file.with_context(|| format!("cannot parse {}", path.display()))?.items);
    }
    let api = Api::new(&items);
    let functions = format!("{LIBRARY_NAME}\n{}", each(&items, |item| api.function(item))?);
    let functions = block("internal static unsafe class Native", &functions);
    let usings = "using System;\nusing System.Runtime.InteropServices;\n";
    Ok([
        ("Enums.g.cs", file("using System;\n", &each(&items, |item| api.enumeration(item))?)),
        ("Structs.g.cs", file(usings, &each(&items, |item| api.structure(item))?)),
        ("Functions.g.cs", file(usings, &functions)),
    ])
}

fn file(usings: &str, body: &str) -> String {
    format!("{NOTICE}\n{usings}\n{}", block("namespace LibBehavior", body))
}

fn each(items: &[Item], declare: impl Fn(&Item) -> Result<Option<String>>) -> Result<String> {
    let declared: Result<Vec<_>> = items.iter().filter_map(|item| declare(item).transpose()).collect();
    Ok(declared?.join("\n"))
}

fn block(heading: &str, body: &str) -> String {
    let indent = |line: &str| if line.is_empty() || line.starts_with('#') { "" } else { "    " };
    let lines: String = body.lines().map(|line| format!("{}{line}\n", indent(line))).collect();
    format!("{heading}\n{{\n{lines}}}\n")
}

/// What the API's type names stand for.
#[derive(Default)]
struct Api<'a> {
    aliases: HashMap<String, &'a Type>,
    /// By the name of their type.
    constants: HashMap<String, Vec<&'a ItemConst>>,
}

impl<'a> Api<'a> {
    fn new(items: &'a [Item]) -> Self {
        let mut api = Self::default();
        for item in items {
            match item {
                Item::Type(alias) => drop(api.aliases.insert(alias.ident.to_string(), &alias.ty)),
                Item::Const(constant) if is_public(&constant.vis) => {
                    let owner = name_of(&constant.ty).filter(|name| name.starts_with("bhv_"));
                    api.constants.entry(owner.unwrap_or_default()).or_default().push(constant);
                }
                _ => {}
            }
        }
        api
    }

    fn enumeration(&self, item: &Item) -> Result<Option<String>> {
        let Item::Type(alias) = item else { return Ok(None) };
        let Some(constants) = self.constants.get(&alias.ident.to_string()) else { return Ok(None) };
        let names: Vec<_> = constants.iter().map(|constant| constant.ident.to_string()).collect();
        let mut members = String::new();
        for (constant, name) in constants.iter().zip(without_common_words(&names)) {
            let (name, value) = (name.to_upper_camel_case(), value(&constant.expr)?);
            members += &format!("{}{name} = {value},\n", summary(&constant.attrs));
        }
        let flags = if members.contains("<<") { "[Flags]\n" } else { "" };
        let (name, integer) = (enum_name(&alias.ident.to_string()), self.spell(&alias.ty)?);
        Ok(Some(block(&format!("{}{flags}public enum {name} : {integer}", summary(&alias.attrs)), &members)))
    }

    fn structure(&self, item: &Item) -> Result<Option<String>> {
        Ok(Some(match item {
            Item::Struct(it) if is_public(&it.vis) => {
                let is_opaque = !it.attrs.iter().any(|attribute| attribute.path().is_ident("repr"));
                let fields = if is_opaque { String::new() } else { self.fields(it.fields.iter(), "")? };
                let layout = "[StructLayout(LayoutKind.Sequential)]";
                block(&format!("{layout}\ninternal unsafe struct {}", it.ident), &fields)
            }
            Item::Union(it) if is_public(&it.vis) => block(
                &format!("[StructLayout(LayoutKind.Explicit)]\ninternal unsafe struct {}", it.ident),
                &self.fields(it.fields.named.iter(), "[FieldOffset(0)] ")?,
            ),
            Item::Type(alias) if is_public(&alias.vis) => {
                let Some(callback) = callback(&alias.ty) else { return Ok(None) };
                let parameters = callback.inputs.iter().map(|input| {
                    let (name, _) = input.name.as_ref().context("a callback's parameter has no name")?;
                    Ok(format!("{} {}", self.spell(&input.ty)?, identifier(name)))
                });
                let signature = self.signature(&alias.ident, parameters, &callback.output)?;
                format!(
                    "[UnmanagedFunctionPointer(CallingConvention.Cdecl)]\ninternal unsafe delegate {signature};\n"
                )
            }
            _ => return Ok(None),
        }))
    }

    fn fields<'f>(&self, fields: impl Iterator<Item = &'f Field>, attribute: &str) -> Result<String> {
        let declare = |field: &Field| {
            let name = identifier(field.ident.as_ref().context("a field has no name")?);
            Ok(format!("{attribute}public {} {name};\n", self.spell(&field.ty)?))
        };
        fields.map(declare).collect()
    }

    fn function(&self, item: &Item) -> Result<Option<String>> {
        Ok(Some(match item {
            Item::Const(it) if is_public(&it.vis) && self.constants[""].contains(&it) => {
                format!("public const {} {} = {};\n", self.spell(&it.ty)?, it.ident, value(&it.expr)?)
            }
            Item::Fn(it) if is_public(&it.vis) && it.sig.abi.is_some() => {
                let parameters = it.sig.inputs.iter().map(|input| self.parameter(input));
                let signature = self.signature(&it.sig.ident, parameters, &it.sig.output)?;
                let import =
                    "[DllImport(Library, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]";
                format!("{import}\npublic static extern {signature};\n")
            }
            _ => return Ok(None),
        }))
    }

    fn parameter(&self, input: &FnArg) -> Result<String> {
        let FnArg::Typed(typed) = input else { bail!("a C function has no `self`") };
        let Pat::Ident(pattern) = &*typed.pat else { bail!("a parameter has no name") };
        match &*typed.ty {
            Type::Ptr(to) if pattern.ident == "out" => Ok(format!("out {} answer", self.spell(&to.elem)?)),
            other => Ok(format!("{} {}", self.spell(other)?, identifier(&pattern.ident))),
        }
    }

    fn signature(
        &self,
        name: &syn::Ident,
        parameters: impl Iterator<Item = Result<String>>,
        output: &ReturnType,
    ) -> Result<String> {
        let parameters: Result<Vec<_>> = parameters.collect();
        let parameters = parameters.with_context(|| format!("cannot declare `{name}` in C#"))?.join(", ");
        let returned = match output {
            ReturnType::Default => "void".into(),
            ReturnType::Type(_, returned) => self.spell(returned)?,
        };
        Ok(format!("{returned} {name}({parameters})"))
    }

    /// A type in C#. Each is blittable, so that nothing is marshalled.
    fn spell(&self, ty: &Type) -> Result<String> {
        if let Type::Ptr(pointer) = ty {
            return Ok(self.spell(&pointer.elem)? + "*");
        }
        let name = name_of(ty).context("only named types and pointers cross")?;
        let primitive = match name.as_str() {
            "c_void" => "void",
            "c_char" | "u8" => "byte",
            "u16" => "ushort",
            "i32" => "int",
            "u32" => "uint",
            "i64" => "long",
            "u64" => "ulong",
            "f32" => "float",
            "f64" => "double",
            _ if callback(ty).is_some() => "IntPtr",
            _ if self.constants.contains_key(&name) => return Ok(enum_name(&name)),
            _ if self.aliases.contains_key(&name) => return self.spell(self.aliases[&name]),
            _ if name.starts_with("bhv_") => &name,
            _ => bail!("`{name}` has no C# type"),
        };
        Ok(primitive.into())
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn name_of(ty: &Type) -> Option<String> {
    let Type::Path(path) = ty else { return None };
    Some(path.path.segments.last()?.ident.to_string())
}

/// The function in `Option<extern "C" fn(..)>`.
fn callback(ty: &Type) -> Option<&syn::TypeBareFn> {
    let Type::Path(path) = ty else { return None };
    let syn::PathArguments::AngleBracketed(generic) = &path.path.segments.last()?.arguments else {
        return None;
    };
    let syn::GenericArgument::Type(Type::BareFn(function)) = generic.args.first()? else { return None };
    Some(function)
}

fn enum_name(c_name: &str) -> String {
    let renamed = RENAMED.iter().find(|(from, _)| *from == c_name);
    renamed.map_or_else(|| c_name.trim_start_matches("bhv_").to_upper_camel_case(), |(_, to)| (*to).into())
}

fn without_common_words(names: &[String]) -> impl Iterator<Item = &str> {
    let mut word_ends = names[0].rmatch_indices('_').map(|(at, _)| at + 1);
    let common = word_ends.find(|&end| names.iter().all(|name| name.starts_with(&names[0][..end])));
    names.iter().map(move |name| &name[common.unwrap_or(0)..])
}

fn identifier(name: &syn::Ident) -> String {
    let name = name.unraw().to_string();
    if KEYWORDS.contains(&name.as_str()) { format!("@{name}") } else { name }
}

fn value(expression: &Expr) -> Result<String> {
    match expression {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => Ok(number.base10_digits().into()),
        Expr::Binary(shift) if matches!(shift.op, syn::BinOp::Shl(_)) => {
            Ok(format!("{} << {}", value(&shift.left)?, value(&shift.right)?))
        }
        _ => bail!("a constant must be a number or a shift"),
    }
}

/// A doc comment as C# has it.
fn summary(attributes: &[Attribute]) -> String {
    let lines =
        attributes.iter().filter_map(|attribute| match &attribute.meta.require_name_value().ok()?.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) => Some(line.value()),
            _ => None,
        });
    let text = lines.collect::<String>().trim().replace('&', "&amp;").replace('<', "&lt;");
    let in_code = |(index, part)| if index % 2 == 1 { format!("<c>{part}</c>") } else { String::from(part) };
    format!("/// <summary>{}</summary>\n", text.split('`').enumerate().map(in_code).collect::<String>())
}
