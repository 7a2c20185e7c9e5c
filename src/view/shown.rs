//! The one tree that all the views mark: the best, a lower rank, or one picked from the forest.

use super::{SketchNode, sketch};
use crate::forest::{Analysis, Forest, NodeId, Tree};
use crate::{Error, grammar::RuleId};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// One analysis of one node, in the author's own rules.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Choice {
    pub(crate) node: NodeId,
    pub(crate) rule: Option<RuleId>,
    /// The log probability of the rule alone.
    pub(crate) logprob: f64,
    pub(crate) children: Vec<NodeId>,
}

impl Choice {
    pub(crate) fn new(node: NodeId, analysis: Analysis) -> Self {
        Self { node, rule: analysis.rule, logprob: analysis.logprob, children: analysis.children.to_vec() }
    }

    /// Trees and analyses may order the children of a discontinuous phrase differently.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.rule == other.rule
            && self.children.len() == other.children.len()
            && self.children.iter().all(|child| other.children.contains(child))
    }
}

/// The tree that takes these choices, and the best analysis everywhere else.
pub(crate) fn picked_tree(forest: &Forest, picks: &[Choice]) -> Result<Option<Tree>, Error> {
    let mut picks: FxHashMap<_, _> = picks.iter().map(|pick| (pick.node, pick)).collect();
    // Each choice is used once, so that one which closes a cycle goes round once.
    let choose = |id| match picks.remove(&id) {
        Some(pick) => Analysis::new(pick.rule, pick.logprob, &pick.children),
        None => forest.best_analysis(id),
    };
    forest.root().map(|root| forest.tree_by(root, choose)).transpose()
}

/// The choices that a tree makes, in preorder. Nodes that came from no forest make none.
pub(crate) fn choices(tree: &Tree) -> impl Iterator<Item = Choice> {
    tree.nodes.iter().filter(|node| !node.is_word()).filter_map(|node| {
        let children = node.children.iter().map(|&child| tree.nodes[child].source).collect::<Option<_>>()?;
        Some(Choice { node: node.source?, rule: node.rule, logprob: node.logprob, children })
    })
}

/// The tree's sketch with the grammar's symbols, which tie its nodes to the chart and the editor.
pub(crate) fn linked_sketch(forest: &Forest, tree: &Tree, probabilities: bool) -> Vec<SketchNode> {
    let mut nodes = sketch(tree);
    for (node, source) in nodes.iter_mut().zip(&tree.nodes).filter(|(_, source)| !source.is_word()) {
        node.symbol = source.source.map(|id| super::entries::symbol_name(forest, id));
        node.logprob = probabilities.then_some(source.logprob);
    }
    nodes
}

/// The places of the phrases that `tree` has and `other` lacks.
///
/// Where the two have the same brackets, these are the phrases that are built in another way.
pub(crate) fn differences(tree: &Tree, other: &Tree) -> Vec<usize> {
    let brackets = |of: &Tree| -> Vec<_> {
        let labels = of.nodes.iter().map(|node| node.annotation.as_ref().unwrap_or(&node.label).clone());
        labels.zip(of.spans()).collect()
    };
    let mut unmatched = FxHashMap::<_, usize>::default();
    brackets(other).into_iter().for_each(|bracket| *unmatched.entry(bracket).or_default() += 1);
    let mut places = Vec::new();
    for (place, bracket) in brackets(tree).into_iter().enumerate() {
        match unmatched.get_mut(&bracket) {
            Some(count @ 1..) => *count -= 1,
            _ => places.push(place),
        }
    }
    if places.is_empty() && unmatched.values().all(|&count| count == 0) {
        let step = |of: &Tree, place: usize| {
            let node = &of.nodes[place];
            (node.source, node.rule, node.children.iter().map(|&child| of.nodes[child].source).collect::<Vec<_>>())
        };
        let steps: FxHashSet<_> = (0..other.nodes.len()).map(|place| step(other, place)).collect();
        places.extend((0..tree.nodes.len()).filter(|&place| !steps.contains(&step(tree, place))));
    }
    places
}
