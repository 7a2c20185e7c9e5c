//! A tree as a picture and as LaTeX for the `forest` package.

use super::svg::{FOUND, Font, INK, Svg, WORD};
use super::{Request, escape, latex};
use crate::Tree;
use crate::view::Probability;
use crate::view::tree::{DrawnKind, LABEL_SIZE, NOTE_SIZE, WORD_SIZE};
use crate::view::{TreeDrawing, sketch};

/// Deeper levels share one indent, which keeps the text's size linear in the tree's.
const MOST_INDENT: usize = 30;

pub(super) fn svg(tree: &Tree, request: &Request) -> String {
    let mut nodes = sketch(tree);
    for (node, logprob) in nodes.iter_mut().zip(shown_logprobs(tree, request)) {
        node.logprob = logprob;
    }
    let drawing = TreeDrawing::new(nodes);
    let mut svg = Svg::default();
    for (on_head_path, width) in [(false, 1.0), (true, 2.5)] {
        let branches = drawing.nodes.iter().filter(|node| node.is_head == on_head_path);
        svg.line(&branches.map(|node| node.branch.as_str()).collect::<String>(), INK, width);
    }
    for node in &drawing.nodes {
        let font = match node.kind {
            DrawnKind::Category => Font::plain(LABEL_SIZE, INK),
            _ => Font { size: WORD_SIZE, colour: INK, attributes: WORD },
        };
        match &node.head {
            Some(head) => {
                svg.text(node.x, node.y, &format!("{}({head})", node.label), Font { size: font.size - 1.5, ..font })
            }
            None => svg.text(node.x, node.y, &node.label, font),
        }
        if let Some(note) = node.logprob.map(|logprob| Probability::new(logprob).to_string()).or(node.note.clone()) {
            svg.text(node.x, node.y + LABEL_SIZE, &note, Font::plain(NOTE_SIZE, FOUND));
        }
    }
    svg.finish(&format!("A tree of: {}", tree.words().join(" ")), drawing.width, drawing.height)
}

pub(super) fn latex(tree: &Tree, request: &Request) -> String {
    let mut text = String::from("\\begin{forest}\nfor tree={parent anchor=south, child anchor=north}");
    let mut children_left: Vec<usize> = Vec::new();
    for ((node, sketched), logprob) in tree.nodes.iter().zip(sketch(tree)).zip(shown_logprobs(tree, request)) {
        let label = escape::latex(&node.label);
        if let Some(left) = children_left.last_mut() {
            *left -= 1;
        }
        if let Some(position) = node.position {
            // The package cannot cross branches, so each word shows its place in the sentence.
            let place = if tree.discontinuous { format!("$_{{{position}}}$") } else { String::new() };
            text += &format!(" [{{\\textit{{{label}}}{place}}}, tier=words]");
        } else {
            let head = sketched.head.map(|head| format!("({})", escape::latex(&head))).unwrap_or_default();
            let score = logprob.map(|logprob| format!(" {{\\scriptsize {}}}", latex::probability(logprob)));
            let indent = "  ".repeat(children_left.len().min(MOST_INDENT));
            text += &format!("\n{indent}[{{{label}{head}{}}}", score.unwrap_or_default());
            if node.children.is_empty() {
                text += " [{$\\varepsilon$}, tier=words]";
            }
            children_left.push(node.children.len());
        }
        while children_left.pop_if(|left| *left == 0).is_some() {
            text.push(']');
        }
    }
    latex::wrap(&(text + "\n\\end{forest}\n"), "forest", request)
}

/// For each phrase, the log probability of its own rule, if that was asked for.
fn shown_logprobs(tree: &Tree, request: &Request) -> impl Iterator<Item = Option<f64>> {
    tree.nodes.iter().map(|node| (request.probabilities && !node.is_word()).then_some(node.logprob))
}
