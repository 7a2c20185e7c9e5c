//! A window on a packed forest: each node once, with its alternatives packed beneath it.
//!
//! A small forest is shown whole. A large one is folded along one tree, and only the nodes that the
//! user unfolds are asked for their alternatives.

mod crown;
mod layout;
mod routing;

pub(crate) use crown::Crown;

use super::entries::NodeItem;
use super::shown::{Choice, choices};
use crate::forest::{Forest, NodeId, Tree};
use crate::grammar::Kind;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

/// A forest with no more analyses than this opens whole.
const WHOLE_ANALYSES: usize = 48;
/// Past this many nodes, the rest stay folded.
const MOST_NODES: usize = 1_200;
/// Folded alternatives are counted up to here.
const MOST_COUNTED: usize = 10;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Alternative {
    pub(crate) choice: Choice,
    /// The children's places in the window.
    pub(crate) children: Vec<usize>,
    pub(crate) on_tree: bool,
    /// The log probability of the best tree that begins so.
    pub(crate) logprob: f64,
    /// Where its branches start.
    pub(crate) x: f32,
    pub(crate) y: f32,
    /// The lines to its children, as SVG path data.
    pub(crate) branches: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct WindowNode {
    pub(crate) item: NodeItem,
    pub(crate) on_tree: bool,
    pub(crate) alternatives: Vec<Alternative>,
    /// How many more alternatives it has; 10 stands for that many or more.
    pub(crate) folded: usize,
    /// Stands for the words of a phrase of the tree that is left closed.
    pub(crate) gloss: Option<String>,
    /// The node and the alternative through which it was first reached, by their places.
    pub(crate) via: Option<(usize, usize)>,
    /// The middle of its label, and the label's width.
    pub(crate) x: f32,
    pub(crate) y: f32,
    pub(crate) width: f32,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ForestWindow {
    /// The root comes first.
    pub(crate) nodes: Vec<WindowNode>,
    pub(crate) width: f32,
    pub(crate) height: f32,
}

impl ForestWindow {
    /// `unfolded` gives nodes with the number of alternatives to show for each.
    pub(crate) fn new(forest: &Forest, shown: &Tree, unfolded: &[(NodeId, usize)]) -> Self {
        Self::within(forest, shown, unfolded, None)
    }

    /// With a `crown`, a large forest of a long sentence stops short of the words.
    pub(crate) fn within(forest: &Forest, shown: &Tree, unfolded: &[(NodeId, usize)], crown: Option<Crown>) -> Self {
        let Some(root) = forest.root() else { return Self::default() };
        let mut on_tree = FxHashMap::<_, Vec<Choice>>::default();
        for choice in choices(shown) {
            let taken = on_tree.entry(choice.node).or_default();
            if !taken.iter().any(|other| other.is_same(&choice)) {
                taken.push(choice);
            }
        }
        // Trees leave out a hidden root with one child, but the forest has to start somewhere.
        let top = shown.nodes.first().and_then(|node| node.source).filter(|&top| top != root);
        let above = top.and_then(|top| forest.analyses(root).into_iter().find(|one| one.children[..] == [top]));
        on_tree.extend(above.map(|analysis| (root, vec![Choice::new(root, analysis)])));
        let root = top.filter(|_| forest.analyses(root).len() == 1).unwrap_or(root);

        let unfolded: FxHashMap<_, _> = unfolded.iter().copied().collect();
        let by_default = if is_small(forest, root) { WHOLE_ANALYSES } else { 0 };
        let mut crown = crown.filter(|_| by_default == 0 && Crown::suits(forest.words()));
        let (mut window, mut depths) = (Self::default(), vec![0]);
        let mut places = FxHashMap::from_iter([(root, 0)]);
        window.nodes.push(WindowNode::new(forest, root, None));
        for place in 0.. {
            let Some(node) = window.nodes.get(place) else { break };
            let id = node.item.node;
            if node.item.word {
                continue;
            }
            let taken = on_tree.get(&id).map_or(&[][..], Vec::as_slice);
            let opens = |crown: &mut Crown| {
                taken.first().is_none_or(|choice| crown.opens(&node.item, depths[place], choice.children.len()))
            };
            let closed = !crown.as_mut().is_none_or(opens) && !unfolded.contains_key(&id);
            let (listed, folded) = match window.nodes.len() {
                _ if closed => alternatives(forest, id, &[], 0),
                ..MOST_NODES => alternatives(forest, id, taken, unfolded.get(&id).copied().unwrap_or(by_default)),
                _ => (Vec::new(), count_alternatives(forest, id, MOST_COUNTED)),
            };
            if closed && listed.is_empty() {
                window.nodes[place].gloss = Some(crown::gloss(&window.nodes[place].item, forest.words()));
            }
            for (index, choice) in listed.into_iter().enumerate() {
                let mut place_of = |&child: &NodeId| {
                    *places.entry(child).or_insert_with(|| {
                        window.nodes.push(WindowNode::new(forest, child, Some((place, index))));
                        depths.push(depths[place] + 1);
                        window.nodes.len() - 1
                    })
                };
                let children = choice.children.iter().map(&mut place_of).collect();
                let logprob = choice.logprob + choice.children.iter().map(|&id| forest.best_score(id)).sum::<f64>();
                let on_tree = taken.iter().any(|other| other.is_same(&choice));
                window.nodes[place].alternatives.push(Alternative {
                    choice,
                    children,
                    on_tree,
                    logprob,
                    x: 0.0,
                    y: 0.0,
                    branches: String::new(),
                });
            }
            (window.nodes[place].folded, window.nodes[place].on_tree) = (folded, !taken.is_empty());
        }
        layout::place(&mut window, forest.words(), 0.0);
        window
    }

    /// The same window with its layers moved apart, within reason, towards this ratio of height to width.
    pub(crate) fn stretched(mut self, forest: &Forest, aspect: f32) -> Self {
        let spare = self.width * aspect - self.height;
        if spare > 0.0 {
            layout::place(&mut self, forest.words(), spare);
        }
        self
    }
}

impl WindowNode {
    fn new(forest: &Forest, id: NodeId, via: Option<(usize, usize)>) -> Self {
        let mut item = NodeItem::brief(forest, id, 0);
        if item.label.is_empty() {
            item.label = "start".into();
        }
        Self { item, on_tree: false, alternatives: Vec::new(), folded: 0, gloss: None, via, x: 0.0, y: 0.0, width: 0.0 }
    }
}

fn is_small(forest: &Forest, root: NodeId) -> bool {
    let (mut pending, mut seen, mut room) = (vec![root], FxHashSet::from_iter([root]), WHOLE_ANALYSES);
    while let Some(id) = pending.pop() {
        if forest.node(id).kind == Kind::Word {
            continue;
        }
        let Some(left) = room.checked_sub(count_alternatives(forest, id, room + 1)) else { return false };
        room = left;
        let children = forest.flat_analyses(id).flat_map(|analysis| analysis.children);
        pending.extend(children.filter(|&child| seen.insert(child)));
    }
    true
}

/// The alternatives to draw, which are the best `wanted` and those `taken`, and the number left out.
fn alternatives(forest: &Forest, id: NodeId, taken: &[Choice], wanted: usize) -> (Vec<Choice>, usize) {
    let best = |most| forest.flat_analyses(id).take(most).map(|analysis| Choice::new(id, analysis)).collect();
    let mut listed: Vec<Choice> = if wanted > 0 { best(wanted) } else { Vec::new() };
    for choice in taken {
        if !listed.iter().any(|other| other.is_same(choice)) {
            listed.push(choice.clone());
        }
    }
    let total = count_alternatives(forest, id, listed.len() + MOST_COUNTED);
    if listed.is_empty() && total == 1 {
        // A tag is shown with its word, which costs no further node.
        listed = best(1);
        listed.retain(|only| only.children.iter().all(|&child| forest.node(child).kind == Kind::Word));
    }
    let folded = total.saturating_sub(listed.len());
    (listed, folded)
}

/// The number of a node's analyses in the author's rules, up to `most`.
fn count_alternatives(forest: &Forest, id: NodeId, most: usize) -> usize {
    // Each of the engine's analyses stands for at least one, which spares ranking thousands.
    if forest.analyses(id).len() >= most { most } else { forest.flat_analyses(id).take(most).count() }
}
