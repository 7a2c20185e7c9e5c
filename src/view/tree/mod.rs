//! A tree laid out as in a linguistics textbook: words on one baseline and no label on another.
//!
//! The page and the SVG export both draw from this layout. It takes time linear in the tree, or
//! nodes times words where branches cross, and never recurses.

mod crossing;
mod nested;
mod sketch;

pub(crate) use sketch::{side_by_side, sketch};

use serde::{Deserialize, Serialize};

use super::text::{right_to_left, text_width};

/// The font sizes, in pixels, that the layout leaves room for.
pub(crate) const LABEL_SIZE: f32 = 15.0;
pub(crate) const WORD_SIZE: f32 = 16.0;
pub(crate) const HEAD_SIZE: f32 = 13.0;
pub(crate) const NOTE_SIZE: f32 = 10.5;

const MARGIN: f32 = 16.0;
const GAP: f32 = 12.0;
/// The distance between levels, which lie closer in a deep tree so that more of it is in sight.
const PITCH: f32 = 42.0;
const CLOSE_PITCH: f32 = 34.0;
const DEEP: u32 = 8;
/// From the middle of a label to where its branches start.
const CLEARANCE: f32 = 11.0;
/// What a second line adds to a node's height.
const NOTE_HEIGHT: f32 = 13.0;
/// The room for a probability such as `1.23 × 10⁻⁴⁵`.
const PROBABILITY_WIDTH: f32 = 66.0;

/// A node to be drawn. A tree is a list of these in preorder; several roots stand side by side.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct SketchNode {
    /// The category or the word.
    pub(crate) label: String,
    /// The index of the parent, which comes earlier in the list.
    pub(crate) parent: Option<u32>,
    /// For a word, its position in the sentence.
    pub(crate) position: Option<u32>,
    /// The head word, shown in brackets after the label.
    pub(crate) head: Option<String>,
    /// Whether the branch to the parent is on the head path.
    pub(crate) is_head: bool,
    /// Small text beneath the label.
    pub(crate) note: Option<String>,
    /// A log probability, for which the layout leaves room beneath the label.
    pub(crate) logprob: Option<f64>,
    /// The grammar's name for the symbol, where the label differs from it.
    pub(crate) symbol: Option<String>,
    /// The node's id in the forest.
    pub(crate) node: Option<u32>,
    /// The index of the rule that built the node.
    pub(crate) rule: Option<u32>,
}

/// What a drawn node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum DrawnKind {
    /// An inner node.
    Category,
    /// A word of the sentence.
    Word,
    /// The ε beneath a category without children.
    Empty,
}

/// A node with its place. Fields that it shares with [`SketchNode`] mean the same.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct DrawnNode {
    pub(crate) kind: DrawnKind,
    pub(crate) label: String,
    pub(crate) parent: Option<u32>,
    pub(crate) head: Option<String>,
    pub(crate) is_head: bool,
    pub(crate) note: Option<String>,
    pub(crate) logprob: Option<f64>,
    pub(crate) symbol: Option<String>,
    pub(crate) node: Option<u32>,
    pub(crate) rule: Option<u32>,
    pub(crate) depth: u32,
    /// The gap before the first word that the node covers, and the gap after the last.
    pub(crate) begin: u32,
    pub(crate) end: u32,
    /// The positions covered, if others lie between them.
    pub(crate) gapped: Option<Vec<u32>>,
    /// The middle of the label, and its width.
    pub(crate) x: f32,
    pub(crate) y: f32,
    pub(crate) width: f32,
    /// The line from the parent, as SVG path data.
    pub(crate) branch: String,
}

/// A tree ready to draw, in pixels from the top left.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct TreeDrawing {
    /// The nodes in the order given, then an ε for each category without children.
    pub(crate) nodes: Vec<DrawnNode>,
    /// The width, margins included.
    pub(crate) width: f32,
    /// The height, margins included.
    pub(crate) height: f32,
}

/// The nodes with their links in both directions.
struct Shape {
    nodes: Vec<DrawnNode>,
    children: Vec<Vec<usize>>,
    roots: Vec<usize>,
    /// The leaves in the order of the tree, which is not the sentence's where branches cross.
    leaves: Vec<usize>,
    /// The distance between levels.
    pitch: f32,
}

impl TreeDrawing {
    /// Lays out `sketch`. A node whose parent does not come before it is taken as a root.
    pub(crate) fn new(sketch: Vec<SketchNode>) -> Self {
        let mut shape = Shape::new(sketch);
        shape.find_spans();
        let words = shape.leaves.iter().map(|&leaf| &shape.nodes[leaf]);
        let words: Vec<_> = words.filter(|leaf| leaf.kind == DrawnKind::Word).collect();
        let crosses = !words.is_sorted_by_key(|word| word.begin);
        let mirrored = right_to_left(words.iter().map(|word| word.label.as_str()));

        let place = if crosses { crossing::place } else { nested::place };
        let width = place(&mut shape) + 2.0 * MARGIN;
        let mut nodes = shape.nodes;
        for node in &mut nodes {
            node.x = if mirrored { width - MARGIN - node.x } else { MARGIN + node.x };
            node.y += MARGIN;
        }
        for index in 0..nodes.len() {
            if let Some(parent) = nodes[index].parent {
                nodes[index].branch = branch(&nodes[parent as usize], &nodes[index], crosses);
            }
        }
        let height = nodes.iter().map(DrawnNode::foot).fold(0.0, f32::max) + MARGIN / 2.0;
        Self { nodes, width, height }
    }
}

/// Square branches stay readable where they cross. Others slope to the next level, then drop.
fn branch(parent: &DrawnNode, child: &DrawnNode, square: bool) -> String {
    let [from, top, to, bottom] = [parent.x, parent.foot(), child.x, child.y - CLEARANCE].map(|v| v.round() as i32);
    let bend = if square { top + 7 } else { bottom.min(top + 20) };
    match (square, child.kind) {
        (true, _) => format!("M{from} {top}V{bend}H{to}V{bottom}"),
        (false, DrawnKind::Category) => format!("M{from} {top}L{to} {bottom}"),
        (false, _) => format!("M{from} {top}L{to} {bend}V{bottom}"),
    }
}

impl DrawnNode {
    fn new(sketch: SketchNode, depth: u32) -> Self {
        let (kind, size) = match sketch.position {
            Some(_) => (DrawnKind::Word, WORD_SIZE),
            None => (DrawnKind::Category, LABEL_SIZE),
        };
        let head = sketch.head.as_ref().map_or(0.0, |head| text_width(head, HEAD_SIZE) + 10.0);
        Self {
            kind,
            depth,
            begin: sketch.position.unwrap_or(0),
            end: sketch.position.map_or(0, |position| position.saturating_add(1)),
            gapped: None,
            x: 0.0,
            y: 0.0,
            width: text_width(&sketch.label, size) + head,
            branch: String::new(),
            label: sketch.label,
            parent: sketch.parent,
            head: sketch.head,
            is_head: sketch.is_head,
            note: sketch.note,
            logprob: sketch.logprob,
            symbol: sketch.symbol,
            node: sketch.node,
            rule: sketch.rule,
        }
    }

    fn has_second_line(&self) -> bool {
        self.note.is_some() || self.logprob.is_some()
    }

    fn foot(&self) -> f32 {
        self.y + CLEARANCE + if self.has_second_line() { NOTE_HEIGHT } else { 0.0 }
    }

    /// The width that the node keeps to itself.
    fn room(&self) -> f32 {
        let note = self.note.as_ref().map_or(0.0, |note| text_width(note, NOTE_SIZE));
        let probability = self.logprob.map_or(0.0, |_| PROBABILITY_WIDTH);
        self.width.max(note).max(probability) + GAP
    }
}

impl Shape {
    fn new(sketch: Vec<SketchNode>) -> Self {
        let (nodes, children, roots, leaves) = Default::default();
        let mut shape = Self { nodes, children, roots, leaves, pitch: PITCH };
        let given = sketch.len();
        for node in sketch {
            shape.push(node);
        }
        for index in 0..given {
            if shape.nodes[index].kind == DrawnKind::Word {
                shape.leaves.push(index);
            } else if shape.children[index].is_empty() {
                let parent = Some(index as u32);
                let empty = shape.push(SketchNode { label: "ε".into(), parent, ..Default::default() });
                shape.nodes[empty].kind = DrawnKind::Empty;
                shape.leaves.push(empty);
            }
        }
        if shape.nodes.iter().any(|node| node.depth > DEEP) {
            shape.pitch = CLOSE_PITCH;
        }
        if shape.nodes.iter().any(DrawnNode::has_second_line) {
            shape.pitch += NOTE_HEIGHT;
        }
        shape
    }

    fn push(&mut self, mut node: SketchNode) -> usize {
        let index = self.nodes.len();
        let above = node.parent.and_then(|parent| self.nodes.get(parent as usize));
        let depth = above.filter(|up| up.kind == DrawnKind::Category).map(|up| up.depth + 1);
        node.parent = depth.and(node.parent);
        match node.parent {
            Some(parent) => self.children[parent as usize].push(index),
            None => self.roots.push(index),
        }
        self.nodes.push(DrawnNode::new(node, depth.unwrap_or(0)));
        self.children.push(Vec::new());
        index
    }

    fn find_spans(&mut self) {
        let mut gap = 0;
        for &leaf in &self.leaves {
            let leaf = &mut self.nodes[leaf];
            if leaf.kind == DrawnKind::Empty {
                (leaf.begin, leaf.end) = (gap, gap);
            }
            gap = leaf.end;
        }
        for index in (0..self.nodes.len()).rev() {
            let spans = self.children[index].iter().map(|&c| (self.nodes[c].begin, self.nodes[c].end));
            let filled = spans.clone().filter(|(begin, end)| begin < end);
            let span = filled.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).or(spans.clone().next());
            if let Some(span) = span {
                (self.nodes[index].begin, self.nodes[index].end) = span;
            }
        }
    }

    /// Halfway between the outermost children.
    fn middle_of_children(&self, index: usize) -> f32 {
        let xs = self.children[index].iter().map(|&child| self.nodes[child].x);
        (xs.clone().fold(f32::MAX, f32::min) + xs.fold(f32::MIN, f32::max)) / 2.0
    }
}
