//! Places a forest window in layers, each node as near as it can be to the middle of its words.
//!
//! A general graph layout would lose the order of the words, which is what makes a forest readable.

use super::{ForestWindow, WindowNode};
use crate::view::text::{right_to_left, text_width};

const MARGIN: f32 = 18.0;
const GAP: f32 = 10.0;
pub(super) const HALF_HEIGHT: f32 = 11.0;
const PITCH: f32 = 44.0;
/// The dots of packed alternatives: their spacing, and how far they hang beneath their node.
const DOT_PITCH: f32 = 20.0;
const DOT_DROP: f32 = 23.0;
/// The room for the button that unfolds a node, on either side so that the label stays centred.
const FOLD_WIDTH: f32 = 30.0;

/// Up to `spare` more height is shared out between the layers.
pub(super) fn place(window: &mut ForestWindow, words: &[String], spare: f32) {
    let nodes = &mut window.nodes;
    for node in nodes.iter_mut() {
        let span = node.item.place();
        node.width = match node.item.word {
            true => text_width(&node.item.label, 16.0),
            false => text_width(&node.item.label, 14.0) + text_width(&span, 9.5) + 16.0,
        };
    }
    let gaps = gap_positions(nodes, words);
    let middle = |node: &WindowNode| (gaps[node.item.begin] + gaps[node.item.end]) / 2.0;

    let mut y = MARGIN;
    let mut layers = layers(nodes);
    let pitch = PITCH + (spare / layers.len() as f32).min(PITCH * 0.6);
    for (height, layer) in layers.iter_mut().enumerate().rev() {
        layer.sort_by(|&a, &b| middle(&nodes[a]).total_cmp(&middle(&nodes[b])));
        let wishes: Vec<_> = layer.iter().map(|&place| (middle(&nodes[place]), room(&nodes[place]))).collect();
        for (&place, x) in layer.iter().zip(spread(&wishes)) {
            (nodes[place].x, nodes[place].y) = (x, y);
        }
        window.height = y + MARGIN;
        y += if height > 1 { pitch } else { PITCH }
            + if layer.iter().any(|&place| is_packed(&nodes[place])) { DOT_DROP - HALF_HEIGHT + 6.0 } else { 0.0 };
    }

    let left = nodes.iter().map(|node| node.x - room(node) / 2.0).fold(f32::MAX, f32::min) - MARGIN / 2.0;
    let right = nodes.iter().map(|node| node.x + room(node) / 2.0).fold(f32::MIN, f32::max) + MARGIN / 2.0;
    let mirrored = right_to_left(words.iter().map(String::as_str));
    nodes.iter_mut().for_each(|node| node.x = if mirrored { right - node.x } else { node.x - left });
    window.width = right - left;
    hang_alternatives(nodes);
    super::routing::route(nodes);
}

fn is_packed(node: &WindowNode) -> bool {
    node.alternatives.len() > 1
}

fn room(node: &WindowNode) -> f32 {
    let label = node.width + if node.folded > 0 { 2.0 * FOLD_WIDTH - GAP } else { 0.0 };
    let gloss = node.gloss.as_ref().map_or(0.0, |words| text_width(words, 16.0));
    label.max(gloss).max(node.alternatives.len() as f32 * DOT_PITCH) + GAP
}

/// The x of each gap between words. A word's column is as wide as the widest node over it alone.
fn gap_positions(nodes: &[WindowNode], words: &[String]) -> Vec<f32> {
    let mut widths = vec![2.0 * GAP; words.len()];
    for node in nodes.iter().filter(|node| node.gloss.is_some()) {
        let covered = &mut widths[node.item.begin..node.item.end];
        covered.fill(room(node) / covered.len() as f32);
    }
    for node in nodes.iter().filter(|node| node.item.end == node.item.begin + 1) {
        widths[node.item.begin] = widths[node.item.begin].max(room(node));
    }
    let ends = widths.into_iter().scan(0.0, |x, width| {
        *x += width;
        Some(*x)
    });
    std::iter::once(0.0).chain(ends).collect()
}

/// The nodes by their height above the words. A branch that closes a cycle is left out of account.
fn layers(nodes: &[WindowNode]) -> Vec<Vec<usize>> {
    let children = |place: usize| nodes[place].alternatives.iter().flat_map(|one| one.children.iter().copied());
    let (mut heights, mut entered) = (vec![0; nodes.len()], vec![false; nodes.len()]);
    let mut pending = vec![(0, false)];
    while let Some((place, leaving)) = pending.pop() {
        if leaving {
            let item = &nodes[place].item;
            // A folded phrase floats a little above the tags, so that it is not taken for one.
            let most = if nodes[place].gloss.is_some() { 1 } else { 2 };
            let least = if item.word { 0 } else { (item.end - item.begin).clamp(1, most) };
            heights[place] = children(place).map(|child| heights[child] + 1).fold(least, usize::max);
        } else if !std::mem::replace(&mut entered[place], true) {
            pending.push((place, true));
            pending.extend(children(place).map(|child| (child, false)));
        }
    }
    let mut layers = vec![Vec::new(); heights.iter().max().map_or(0, |top| top + 1)];
    heights.iter().enumerate().for_each(|(place, &height)| layers[height].push(place));
    layers.retain(|layer| !layer.is_empty());
    if !nodes.iter().any(|node| node.item.word) && nodes.iter().any(|node| node.gloss.is_some()) {
        layers.insert(0, Vec::new());
    }
    layers
}

/// Centres for boxes of `(wished centre, width)` that keep their order, do not overlap, and move as
/// little as they can: boxes that collide are pooled into a block, which is centred on their wishes.
fn spread(wishes: &[(f32, f32)]) -> Vec<f32> {
    struct Block {
        boxes: usize,
        width: f32,
        /// The sum of the left edges that its boxes wish for it.
        wished: f32,
    }
    let left = |block: &Block| block.wished / block.boxes as f32;
    let mut blocks: Vec<Block> = Vec::new();
    for &(centre, width) in wishes {
        let mut block = Block { boxes: 1, width, wished: centre - width / 2.0 };
        while let Some(before) = blocks.pop_if(|before| left(before) + before.width > left(&block)) {
            let wished = before.wished + block.wished - before.width * block.boxes as f32;
            block = Block { boxes: before.boxes + block.boxes, width: before.width + block.width, wished };
        }
        blocks.push(block);
    }
    let (mut centres, mut wishes) = (Vec::new(), wishes.iter());
    for block in &blocks {
        let mut x = left(block);
        for (_, width) in wishes.by_ref().take(block.boxes) {
            centres.push(x + width / 2.0);
            x += width;
        }
    }
    centres
}

/// Orders a node's dots by where their children lie, so that few of their branches cross.
fn hang_alternatives(nodes: &mut [WindowNode]) {
    let xs: Vec<f32> = nodes.iter().map(|node| node.x).collect();
    for node in nodes {
        let (count, drop) = (node.alternatives.len(), if is_packed(node) { DOT_DROP } else { HALF_HEIGHT });
        let lean = |children: &[usize]| children.iter().map(|&child| xs[child] - node.x).sum::<f32>();
        let mut dots: Vec<_> = node.alternatives.iter_mut().collect();
        dots.sort_by(|a, b| lean(&a.children).total_cmp(&lean(&b.children)));
        for (slot, dot) in dots.into_iter().enumerate() {
            (dot.x, dot.y) = (node.x + (slot as f32 - (count - 1) as f32 / 2.0) * DOT_PITCH, node.y + drop);
        }
    }
}
