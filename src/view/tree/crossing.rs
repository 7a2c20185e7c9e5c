//! Places a tree with crossing branches over the words in their real order.
//!
//! Each leaf has a column. A phrase without gaps is centred over its children; a phrase with gaps
//! stands over its largest child, so that no other phrase's branch runs through its label. Each
//! phrase then takes the lowest level on which its crossbar meets no other.

use super::{DrawnKind, Shape};

/// Sets each node's `x`, `y` and `gapped`, and returns the width.
pub(super) fn place(shape: &mut Shape) -> f32 {
    let count = shape.nodes.len();
    let mut leaves = shape.leaves.clone();
    leaves.sort_by_key(|&leaf| (shape.nodes[leaf].begin, shape.nodes[leaf].end));
    let mut columns = vec![Vec::new(); count];
    for (column, &leaf) in leaves.iter().enumerate() {
        columns[leaf].push(column);
    }

    // The child that a phrase with gaps stands over, and the columns between which a label lies.
    let mut stands_over = vec![None; count];
    let mut between = vec![[0, 0]; count];
    let mut widths = vec![0.0_f32; leaves.len()];
    for index in (0..count).rev() {
        let children = &shape.children[index];
        let mut own = std::mem::take(&mut columns[index]);
        own.extend(children.iter().flat_map(|&child| &columns[child]));
        own.sort_unstable();
        between[index] = [own[0], own[own.len() - 1]];
        if between[index][1] - between[index][0] >= own.len() {
            let largest = children.iter().copied().max_by_key(|&child| columns[child].len());
            stands_over[index] = largest;
            between[index] = largest.map_or(between[index], |child| between[child]);
            let covered = own.iter().map(|&column| &shape.nodes[leaves[column]]);
            let words = covered.filter(|leaf| leaf.kind == DrawnKind::Word).map(|leaf| leaf.begin);
            shape.nodes[index].gapped = Some(words.collect());
        }
        for column in between[index] {
            widths[column] = widths[column].max(shape.nodes[index].room());
        }
        columns[index] = own;
    }

    let mut width = 0.0;
    for (&leaf, column_width) in leaves.iter().zip(widths) {
        shape.nodes[leaf].x = width + column_width / 2.0;
        width += column_width;
    }
    for index in (0..count).rev().filter(|&index| !shape.children[index].is_empty()) {
        let over_child = stands_over[index].map(|child| shape.nodes[child].x);
        shape.nodes[index].x = over_child.unwrap_or_else(|| shape.middle_of_children(index));
    }
    stack(shape);
    width
}

fn stack(shape: &mut Shape) {
    let mut levels = vec![0; shape.nodes.len()];
    let mut taken: Vec<Vec<(f32, f32)>> = vec![Vec::new()];
    for index in (0..shape.nodes.len()).rev() {
        let children = &shape.children[index];
        let Some(lowest) = children.iter().map(|&child| levels[child] + 1).max() else { continue };
        let node = &shape.nodes[index];
        let half = node.room() / 2.0 - 1.0;
        let xs = children.iter().map(|&child| shape.nodes[child].x);
        let (left, right) = xs.fold((node.x - half, node.x + half), |(l, r), x| (l.min(x), r.max(x)));
        let free = |bars: &Vec<(f32, f32)>| bars.iter().all(|bar| bar.1 < left || right < bar.0);
        let level = (lowest..).find(|&level| taken.get(level).is_none_or(free)).unwrap_or(lowest);
        taken.resize(taken.len().max(level + 1), Vec::new());
        taken[level].push((left, right));
        levels[index] = level;
    }
    for (node, level) in shape.nodes.iter_mut().zip(levels) {
        node.y = (taken.len() - 1 - level) as f32 * shape.pitch;
    }
}
