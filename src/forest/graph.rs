//! What an engine gives the forest: a hypergraph whose edges may be found on demand.

use super::Coverage;
use crate::error::Error;
use crate::grammar::{Kind, RuleId, Symbol};
use smallvec::SmallVec;

/// A node of a forest. Ids are below [`Graph::id_bound`], but not every id is a node.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd, serde::Deserialize, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NodeId(pub(crate) u32);

impl NodeId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol over some words.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    /// `None` if the grammar has no such symbol: an unknown word, or an engine's invention.
    pub(crate) symbol: Option<Symbol>,
    pub(crate) kind: Kind,
    pub(crate) coverage: Coverage,
    /// The position of the head word, in a lexicalised forest.
    pub(crate) head: Option<usize>,
}

/// One way to build a node. A word has exactly one, with no children.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Analysis {
    /// The author's rule that this step completes.
    pub(crate) rule: Option<RuleId>,
    /// The log probability of this step alone, at most 0.
    pub(crate) logprob: f64,
    pub(crate) children: SmallVec<[NodeId; 4]>,
}

impl Analysis {
    pub(crate) fn new(rule: Option<RuleId>, logprob: f64, children: &[NodeId]) -> Self {
        Self { rule, logprob, children: SmallVec::from_slice(children) }
    }

    /// The step's log probability plus a score for each child.
    pub(crate) fn score(&self, mut of_child: impl FnMut(NodeId) -> f64) -> f64 {
        self.children.iter().fold(self.logprob, |sum, &child| sum + of_child(child))
    }
}

/// Everything that an engine found, whether or not it is part of a parse.
///
/// Cycles are allowed, but every node must have a finite tree. The `known_` methods let an engine
/// answer from tables of its own; the two about best trees answer for all nodes or for none.
pub(crate) trait Graph: Send {
    fn id_bound(&self) -> usize;

    /// The node of the whole sentence. An engine with several gives a hidden node above them.
    fn root(&self) -> Option<NodeId>;

    fn node(&self, id: NodeId) -> Node;

    /// Appends the node's analyses, always in the same order.
    fn analyses(&self, id: NodeId, out: &mut Vec<Analysis>);

    /// The nodes, hidden ones and words included, whose coverage begins and ends here.
    fn spanning(&self, begin: usize, end: usize) -> Vec<NodeId>;

    /// The same, but an engine may leave out the symbols that it invented, which can be most of them.
    fn spanning_written(&self, begin: usize, end: usize) -> Vec<NodeId> {
        self.spanning(begin, end)
    }

    /// What trees show for the node, where that is not its symbol's label.
    fn label(&self, _id: NodeId) -> Option<String> {
        None
    }

    /// A fuller label than the symbol's, such as its features. It names a node that has no symbol.
    fn annotation(&self, _id: NodeId) -> Option<String> {
        None
    }

    /// The log probability of the node's best tree.
    fn known_best(&self, _id: NodeId) -> Option<f64> {
        None
    }

    /// The top of that tree. Following these down must end.
    fn known_best_analysis(&self, _id: NodeId) -> Option<Analysis> {
        None
    }

    /// Does the work behind [`Graph::known_inside`], where that can pass a limit.
    fn prepare_inside(&self) -> Result<(), Error> {
        Ok(())
    }

    fn known_inside(&self, _id: NodeId) -> Option<f64> {
        None
    }

    fn known_posterior(&self, _id: NodeId) -> Option<f64> {
        None
    }

    /// The categories whose posterior is at least `least`, with it.
    fn known_likely(&self, _least: f64) -> Option<Vec<(NodeId, f64)>> {
        None
    }

    fn known_useful(&self, _id: NodeId) -> Option<bool> {
        None
    }
}

/// A graph's analyses of one node, as a new list.
pub(super) fn analyses_of(graph: &dyn Graph, id: NodeId) -> Vec<Analysis> {
    let mut analyses = Vec::new();
    graph.analyses(id, &mut analyses);
    analyses
}
