//! The prose, fields and goals of declarations and documents.

use behavior_runtime::program::Initial;
use behavior_runtime::program::flow::Document;
use behavior_runtime::program::story::Declaration;
use behavior_runtime::{Program, Text, Value};

use super::{Site, table};
use crate::html::Escaped;

pub fn of_declaration(site: &Site, program: &Program, declaration: &Declaration) -> String {
    let prose = |(tag, text): &(Text, Text)| {
        format!("<h2>{}</h2><p class=\"prose\">{}</p>", Escaped(tag), Escaped(text))
    };
    let mut html: String = declaration.prose.iter().map(prose).collect();
    html += &fields(site, "Fields", declaration.fields.in_program(program));
    html += &table("Variants", ["Name"], declaration.variants.iter().map(|it| [Escaped(it).to_string()]));
    for participant in &declaration.participants {
        if let Some(entity) = program.story.declarations.get(participant.entity as usize) {
            html += &fields(site, &format!("As {} sees it", entity.name), &participant.view);
        }
    }
    html
}

pub fn of_document(site: &Site, document: &Document) -> String {
    let goals = document.goals.iter().map(|goal| {
        let tests = goal
            .conditions
            .iter()
            .map(|it| format!("{} {} {}", it.subject.text, it.comparison.symbol(), it.value.text));
        [goal.name.to_string(), Vec::from_iter(tests).join(", ")].map(|cell| Escaped(cell).to_string())
    });
    fields(site, "Variables", &document.variables) + &table("Goals", ["Name", "Met when"], goals)
}

fn fields(site: &Site, heading: &str, fields: &[(Text, Initial)]) -> String {
    let row = |(name, initial): &(Text, Initial)| {
        let value = match initial {
            Initial::Value(Value::Text(text)) => site.mention(text),
            Initial::Value(value) => Escaped(value).to_string(),
            Initial::Range(low, high) => Escaped(format!("{low}..{high}")).to_string(),
            Initial::Computed { expression, .. } | Initial::Sourced { source: expression, .. } => {
                Escaped(&expression.text).to_string()
            }
        };
        [Escaped(name).to_string(), value]
    };
    table(heading, ["Name", "Value"], fields.iter().map(row))
}
