//! One tree, stored flat so that no depth overflows a stack.

use super::NodeId;
use crate::grammar::RuleId;

/// A parse tree in the author's symbols. It prints in brackets: `(S (NP she) runs (E))`.
///
/// Node 0 is the root, and the nodes are in preorder.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    pub(crate) nodes: Vec<TreeNode>,
    pub(crate) logprob: f64,
    /// Whether branches may cross, so that words print with their positions.
    pub(crate) discontinuous: bool,
}

/// A phrase or a word.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TreeNode {
    /// The category, or the word.
    pub label: String,
    /// The places of the children in [`Tree::nodes`].
    pub children: Vec<usize>,
    /// A word's position in the sentence, from 0. A phrase has none.
    pub position: Option<usize>,
    /// A fuller label, with a model's annotations or with features.
    pub annotation: Option<String>,
    /// The position of the head word, in a lexicalised tree.
    pub head: Option<usize>,
    /// The log probability of this node's own rule.
    pub logprob: f64,
    pub(crate) rule: Option<RuleId>,
    /// The node of the forest that this one came from.
    pub(crate) source: Option<NodeId>,
}

impl TreeNode {
    pub(crate) fn phrase(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub(crate) fn word(word: impl Into<String>, position: usize) -> Self {
        Self { position: Some(position), ..Self::phrase(word) }
    }

    pub(crate) fn is_word(&self) -> bool {
        self.position.is_some()
    }
}

impl Tree {
    /// The nodes in preorder.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The natural log of the tree's probability.
    pub fn logprob(&self) -> f64 {
        self.logprob
    }

    /// The words in the order of the sentence.
    pub fn words(&self) -> Vec<&str> {
        let mut words: Vec<_> = self.nodes.iter().filter(|node| node.is_word()).collect();
        words.sort_by_key(|word| word.position);
        words.into_iter().map(|word| word.label.as_str()).collect()
    }

    /// The same tree with its annotations as its labels.
    pub fn annotated(mut self) -> Self {
        for node in &mut self.nodes {
            if let Some(annotation) = node.annotation.take() {
                node.label = annotation;
            }
        }
        self
    }

    /// Adds the last child of `parent`, or the root, and returns its place. Call it in preorder.
    pub(crate) fn add(&mut self, parent: Option<usize>, node: TreeNode) -> usize {
        let place = self.nodes.len();
        self.nodes.push(node);
        if let Some(parent) = parent {
            self.nodes[parent].children.push(place);
        }
        place
    }

    /// Adds a whole tree as the last child of `parent`, with its probability.
    pub(crate) fn graft(&mut self, parent: usize, branch: Tree) {
        let offset = self.nodes.len();
        self.nodes[parent].children.push(offset);
        self.logprob += branch.logprob;
        for mut node in branch.nodes {
            node.children.iter_mut().for_each(|child| *child += offset);
            self.nodes.push(node);
        }
    }

    /// For each node, its first position and one past its last. An empty node lies between its neighbours.
    pub(crate) fn spans(&self) -> Vec<(usize, usize)> {
        let mut next = self.nodes.iter().find_map(|node| node.position).unwrap_or(0);
        let empty_at = |node: &TreeNode| {
            next = node.position.map_or(next, |position| position + 1);
            next
        };
        let gaps: Vec<usize> = self.nodes.iter().map(empty_at).collect();
        self.extents().into_iter().zip(gaps).map(|(extent, gap)| extent.unwrap_or((gap, gap))).collect()
    }

    fn extents(&self) -> Vec<Option<(usize, usize)>> {
        let mut extents = vec![None; self.nodes.len()];
        for (place, node) in self.nodes.iter().enumerate().rev() {
            let own = node.position.map(|position| (position, position + 1));
            let parts = node.children.iter().filter_map(|&child| extents[child]).chain(own);
            extents[place] = parts.reduce(|a: (usize, usize), b| (a.0.min(b.0), a.1.max(b.1)));
        }
        extents
    }

    /// The same tree with each node's children in the order of their first words.
    pub(crate) fn ordered_by_first_word(mut self) -> Self {
        let extents = self.extents();
        let mut ordered = Self { nodes: Vec::new(), ..self };
        let mut pending = vec![(0, None)];
        while let Some((place, parent)) = pending.pop() {
            let mut node = std::mem::take(&mut self.nodes[place]);
            // An empty child stays behind the sister that it followed.
            let mut first = 0;
            let keyed = |child: usize| {
                first = extents[child].map_or(first, |(begin, _)| begin);
                (first, child)
            };
            let mut children: Vec<_> = node.children.drain(..).map(keyed).collect();
            children.sort_unstable();
            let added = ordered.add(parent, node);
            pending.extend(children.into_iter().rev().map(|(_, child)| (child, Some(added))));
        }
        ordered
    }
}
