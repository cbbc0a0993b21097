//! Diagrams as Mermaid and DOT.

use crate::Diagram;
use crate::model::{Node, Role};

/// An arrow of a graph.
struct Arrow<'a> {
    from: usize,
    to: usize,
    label: &'a str,
    /// Whether it is a jump or a signal, and not part of the structure.
    is_dotted: bool,
}

/// `diagram` as a Mermaid flowchart.
pub fn mermaid(diagram: &Diagram) -> String {
    let mut text = String::from("flowchart TD\n");
    for (index, node) in drawn_nodes(diagram) {
        let (open, close) = match node.role {
            Role::Test => ("{{", "}}"),
            Role::State => ("([", "])"),
            Role::Action => ("(", ")"),
            Role::Group | Role::Transition => ("[", "]"),
        };
        text += &format!("  n{index}{open}\"{}\"{close}\n", mermaid_text(&node.label()));
    }
    for Arrow { from, to, label, is_dotted } in arrows(diagram) {
        let line = if is_dotted { "-.->" } else { "-->" };
        let label = if label.is_empty() { String::new() } else { format!("|\"{}\"|", mermaid_text(label)) };
        text += &format!("  n{from} {line}{label} n{to}\n");
    }
    text
}

/// `diagram` in Graphviz's language.
pub fn dot(diagram: &Diagram) -> String {
    let mut text = format!("digraph \"{}\" {{\n  ordering=out;\n", dot_text(&diagram.name));
    for (index, node) in drawn_nodes(diagram) {
        let shape = match node.role {
            Role::Test => "shape=hexagon",
            Role::State => "shape=ellipse",
            Role::Action => "shape=box, style=rounded",
            Role::Group | Role::Transition => "shape=box",
        };
        text += &format!("  n{index} [label=\"{}\", {shape}];\n", dot_text(&node.label()));
    }
    for Arrow { from, to, label, is_dotted } in arrows(diagram) {
        let style = if is_dotted { ", style=dashed" } else { "" };
        text += &format!("  n{from} -> n{to} [label=\"{}\"{style}];\n", dot_text(label));
    }
    text + "}\n"
}

fn drawn_nodes(diagram: &Diagram) -> impl Iterator<Item = (usize, &Node)> {
    diagram.nodes.iter().enumerate().filter(|(_, node)| node.role != Role::Transition)
}

fn arrows(diagram: &Diagram) -> impl Iterator<Item = Arrow<'_>> {
    let structure = drawn_nodes(diagram)
        .filter_map(|(to, node)| Some(Arrow { from: node.follows?, to, label: "", is_dotted: false }));
    structure.chain(diagram.edges.iter().map(|edge| {
        let node = &diagram.nodes[edge.from];
        let state = node.parent.filter(|_| node.role == Role::Transition);
        Arrow {
            from: state.unwrap_or(edge.from),
            to: edge.to,
            label: &edge.label,
            is_dotted: node.role == Role::Action,
        }
    }))
}

/// Mermaid reads HTML, Markdown, maths and directives inside quotes, so most punctuation becomes an entity.
fn mermaid_text(text: &str) -> String {
    let escape = |character: char| match character {
        _ if character.is_control() => " ".to_owned(),
        _ if character.is_ascii_punctuation() && !"_.,()=!?+-/'".contains(character) => {
            format!("#{};", u32::from(character))
        }
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

fn dot_text(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
}
