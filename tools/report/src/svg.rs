//! Draws a diagram as an outline, a node to a row, with its edges as arcs in the margin.

use crate::Diagram;
use crate::html::Escaped;
use crate::model::{Edge, Node, Role};

const ROW: usize = 28;
const BOX_HEIGHT: usize = 22;
const INDENT: usize = 22;
const PADDING: usize = 8;
/// The advance of the style sheet's 12px monospace font.
const CHARACTER: f64 = 7.25;
/// A longer label is cut, and shown whole on hover.
const MOST_CHARACTERS: usize = 76;
const LANE: usize = 7;
const MOST_LANES: usize = 12;

/// Each node is a `g.node`, in the diagram's order.
pub fn draw(diagram: &Diagram) -> String {
    let margin = 2 + diagram.edges.len().min(MOST_LANES) * LANE;
    let (mut lefts, mut lines, mut boxes, mut width) = (Vec::new(), String::new(), String::new(), 0);
    for (index, node) in diagram.nodes.iter().enumerate() {
        let left = node.parent.map_or(margin, |parent| lefts[parent] + INDENT);
        if let Some(parent) = node.parent {
            let (x, top) = (lefts[parent] + INDENT / 2, middle(parent) + BOX_HEIGHT / 2);
            lines += &format!("<path class=\"twig\" d=\"M{x} {top}V{}H{left}\"/>", middle(index));
        }
        let (drawn, box_width) = draw_node(node, left, middle(index));
        boxes += &drawn;
        width = width.max(left + box_width + 2);
        lefts.push(left);
    }
    for (number, Edge { from, to, label }) in diagram.edges.iter().enumerate() {
        let (lane, start, end) =
            (margin - (1 + number % MOST_LANES) * LANE, middle(*from) + 4, middle(*to) - 4);
        lines += &format!(
            "<path class=\"edge\" d=\"M{} {start}H{lane}V{end}H{}m-5 -3l5 3l-5 3\"><title>{}</title></path>",
            lefts[*from],
            lefts[*to],
            Escaped(label)
        );
    }
    let (height, name) = (diagram.nodes.len() * ROW, Escaped(&diagram.name));
    format!(
        "<svg class=\"diagram\" aria-label=\"{name}\" width=\"{width}\" height=\"{height}\">{lines}{boxes}</svg>"
    )
}

fn middle(row: usize) -> usize {
    row * ROW + ROW / 2
}

/// The node, and its width.
fn draw_node(node: &Node, left: usize, middle: usize) -> (String, usize) {
    let title = shortened(&node.title, MOST_CHARACTERS);
    let detail = shortened(&node.detail, MOST_CHARACTERS.saturating_sub(title.chars().count()));
    // Beyond the alphabets, most characters are twice as wide.
    let cells: usize =
        format!("{title} {detail}").trim().chars().map(|it| 1 + usize::from(it >= '\u{2e80}')).sum();
    let width = (cells as f64 * CHARACTER) as usize + 2 * PADDING;
    let (class, radius) = match node.role {
        Role::Group => ("group", 3),
        Role::Test => ("test", 3),
        Role::Action => ("action", 6),
        Role::State => ("state", BOX_HEIGHT / 2),
        Role::Transition => ("transition", 3),
    };
    let drawn = format!(
        "<g class=\"node {class}\" transform=\"translate({left} {})\"><title>{}</title>\
         <rect width=\"{width}\" height=\"{BOX_HEIGHT}\" rx=\"{radius}\"/>\
         <text x=\"{PADDING}\" y=\"15\"><tspan>{}</tspan> {}</text></g>",
        middle - BOX_HEIGHT / 2,
        Escaped(node.label()),
        Escaped(title),
        Escaped(detail)
    );
    (drawn, width)
}

fn shortened(text: &str, most: usize) -> String {
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
