//! From a parse tree to the nodes that the layout takes.

use super::{SketchNode, TreeDrawing};
use crate::forest::Tree;

/// One node for each of the tree's, in the same order. Head words are shown where the tree has them.
pub(crate) fn sketch(tree: &Tree) -> Vec<SketchNode> {
    let words = tree.nodes.iter().filter_map(|node| Some((node.position?, &node.label)));
    let words: rustc_hash::FxHashMap<_, _> = words.collect();
    let above_word = |children: &[usize]| matches!(children, &[only] if tree.nodes[only].is_word());
    let sketches = tree.nodes.iter().map(|node| SketchNode {
        label: node.label.clone(),
        position: node.position.map(|position| position as u32),
        head: node
            .head
            .filter(|_| !node.is_word() && !above_word(&node.children))
            .and_then(|at| words.get(&at))
            .map(|&word| word.clone()),
        node: node.source.map(|id| id.0),
        rule: node.rule.map(|id| id.0),
        ..SketchNode::default()
    });
    let mut sketches: Vec<_> = sketches.collect();
    for (place, node) in tree.nodes.iter().enumerate() {
        for &child in &node.children {
            sketches[child].parent = Some(place as u32);
            sketches[child].is_head =
                node.head.is_some() && tree.nodes[child].head == node.head && !tree.nodes[child].is_word();
        }
    }
    sketches
}

/// Several sketches as one, side by side.
pub(crate) fn side_by_side(sketches: impl IntoIterator<Item = Vec<SketchNode>>) -> Vec<SketchNode> {
    let mut all = Vec::new();
    for sketch in sketches {
        let offset = all.len() as u32;
        all.extend(sketch.into_iter().map(|node| SketchNode { parent: node.parent.map(|up| up + offset), ..node }));
    }
    all
}

impl TreeDrawing {
    /// The plain drawing of a tree. Its first nodes are the tree's, in the same order.
    pub(crate) fn of(tree: &Tree) -> Self {
        Self::new(sketch(tree))
    }
}
