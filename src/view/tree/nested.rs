//! Places a tree whose branches do not cross. Each subtree reaches down to the baseline, so it
//! gets a vertical strip of its own.

use super::{DrawnKind, Shape};

/// Sets each node's `x` and `y`, and returns the width.
pub(super) fn place(shape: &mut Shape) -> f32 {
    let count = shape.nodes.len();
    // A strip's width, and its left edge within its parent's strip. `x` is within the own strip.
    let mut widths = vec![0.0; count];
    let mut lefts = vec![0.0; count];
    for index in (0..count).rev() {
        let children = &shape.children[index];
        let inner = line_up(children, &widths, &mut lefts);
        let centre = |child: &usize| lefts[*child] + shape.nodes[*child].x;
        let ends = children.first().zip(children.last());
        let middle = ends.map_or(0.0, |(first, last)| (centre(first) + centre(last)) / 2.0);
        let half = shape.nodes[index].room() / 2.0;
        let overhang = (half - middle).max(0.0);
        for &child in children {
            lefts[child] += overhang;
        }
        shape.nodes[index].x = middle + overhang;
        widths[index] = inner.max(middle + half) + overhang;
    }
    let width = line_up(&shape.roots, &widths, &mut lefts);

    let baseline = shape.nodes.iter().map(|node| node.depth).max().unwrap_or(0);
    for (index, node) in shape.nodes.iter_mut().enumerate() {
        lefts[index] += node.parent.map_or(0.0, |parent| lefts[parent as usize]);
        node.x += lefts[index];
        let level = if node.kind == DrawnKind::Category { node.depth } else { baseline };
        node.y = level as f32 * shape.pitch;
    }
    width
}

fn line_up(strips: &[usize], widths: &[f32], lefts: &mut [f32]) -> f32 {
    strips.iter().fold(0.0, |left, &strip| {
        lefts[strip] = left;
        left + widths[strip]
    })
}
