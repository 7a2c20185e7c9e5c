//! The packed parse forest that every engine answers with, and all that is computed from it.
//!
//! Each score is found when it is first asked for, and kept.

mod best;
mod brackets;
mod count;
mod coverage;
mod flat;
mod fragments;
mod graph;
mod inside;
mod outside;
mod packed;
mod pick;
mod ranking;
mod tree;
mod walk;

pub use count::Count;
pub(crate) use coverage::Coverage;
pub(crate) use flat::ForestArrays;
pub(crate) use fragments::{Piece, Prefer};
pub(crate) use graph::{Analysis, Graph, Node, NodeId};
pub(crate) use inside::log_sum;
pub(crate) use packed::PackedBuilder;
pub(crate) use pick::tree_list;
pub use tree::{Tree, TreeNode};

use crate::error::Error;
use crate::grammar::{Grammar, Kind};
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

/// All the trees of one sentence, packed so that each constituent is stored once.
pub struct Forest {
    graph: Box<dyn Graph>,
    grammar: Arc<Grammar>,
    words: Vec<String>,
    /// Whether branches may cross.
    pub(crate) discontinuous: bool,
    best: RefCell<best::Best>,
    counts: RefCell<count::Counts>,
    inside: RefCell<inside::Inside>,
    ranking: RefCell<ranking::Ranking>,
    posteriors: OnceCell<Vec<f64>>,
    useful: OnceCell<bitvec::vec::BitVec>,
}

impl Forest {
    /// The words of the sentence.
    pub fn words(&self) -> &[String] {
        &self.words
    }

    /// Whether the start symbol derives the sentence.
    pub fn accepted(&self) -> bool {
        self.root().is_some()
    }

    /// The exact number of trees.
    pub fn count(&self) -> Result<Count, Error> {
        self.root().map_or(Ok(Count::Finite(0u8.into())), |root| self.count_of(root))
    }

    /// The natural log of the summed probability of all trees, or `None` if there are none.
    pub fn inside(&self) -> Result<Option<f64>, Error> {
        self.root().map(|root| self.graph.prepare_inside().map(|()| self.inside_of(root))).transpose()
    }

    /// The probability, given the sentence, that a constituent with this label spans these words.
    ///
    /// One that a cycle repeats within a tree counts each time, so the result can pass 1.
    pub fn posterior(&self, label: &str, begin: usize, end: usize) -> Result<f64, Error> {
        self.inside()?;
        let matches = |&id: &NodeId| self.node(id).kind == Kind::Category && self.label(id) == label;
        Ok(self.spanning(begin, end).into_iter().filter(matches).fold(0.0, |sum, id| sum + self.posterior_of(id)))
    }

    pub(crate) fn new(graph: impl Graph + 'static, grammar: Arc<Grammar>, words: Vec<String>) -> Self {
        Self {
            graph: Box::new(graph),
            grammar,
            words,
            discontinuous: false,
            best: RefCell::default(),
            counts: RefCell::default(),
            inside: RefCell::default(),
            ranking: RefCell::default(),
            posteriors: OnceCell::new(),
            useful: OnceCell::new(),
        }
    }

    /// The forest of a graph that is made from this one's.
    pub(crate) fn transformed<G: Graph + 'static>(self, transform: impl FnOnce(Box<dyn Graph>) -> G) -> Self {
        Self { discontinuous: self.discontinuous, ..Self::new(transform(self.graph), self.grammar, self.words) }
    }

    pub(crate) fn grammar(&self) -> &Arc<Grammar> {
        &self.grammar
    }

    pub(crate) fn root(&self) -> Option<NodeId> {
        self.graph.root()
    }

    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.graph.node(id)
    }

    /// The nodes, hidden ones and words included, whose coverage begins and ends here.
    pub(crate) fn spanning(&self, begin: usize, end: usize) -> Vec<NodeId> {
        if begin <= end && end <= self.words.len() { self.graph.spanning(begin, end) } else { Vec::new() }
    }

    /// At least the phrases among those whose symbols the author wrote. The span must hold a word.
    pub(crate) fn spanning_written(&self, begin: usize, end: usize) -> Vec<NodeId> {
        if begin < end && end <= self.words.len() { self.graph.spanning_written(begin, end) } else { Vec::new() }
    }

    /// A node's analyses as the engine made them, with hidden children.
    pub(crate) fn analyses(&self, id: NodeId) -> Vec<Analysis> {
        graph::analyses_of(&*self.graph, id)
    }

    /// The word, the symbol's plain label, or the engine's name for a node without a symbol.
    pub(crate) fn label(&self, id: NodeId) -> String {
        self.label_of(id, &self.node(id))
    }

    /// The engine's fuller label, or else the symbol's name.
    pub(crate) fn annotation(&self, id: NodeId) -> Option<String> {
        self.annotation_of(id, &self.node(id))
    }

    /// The log probability of a node's best tree.
    pub(crate) fn best_score(&self, id: NodeId) -> f64 {
        self.best.borrow_mut().score(&*self.graph, id)
    }

    pub(crate) fn best_analysis(&self, id: NodeId) -> Analysis {
        self.best.borrow_mut().analysis(&*self.graph, id)
    }

    pub(crate) fn count_of(&self, id: NodeId) -> Result<Count, Error> {
        self.counts.borrow_mut().of(&*self.graph, id)
    }

    /// The log of the summed probability of a node's trees.
    pub(crate) fn inside_of(&self, id: NodeId) -> f64 {
        self.inside.borrow_mut().of(&*self.graph, id)
    }

    /// How often the node is expected in a parse: a plain probability, unless it lies on a cycle.
    pub(crate) fn posterior_of(&self, id: NodeId) -> f64 {
        let all = || outside::posteriors(&*self.graph, |id| self.inside_of(id));
        self.graph.known_posterior(id).unwrap_or_else(|| self.posteriors.get_or_init(all)[id.index()])
    }

    /// The categories whose posterior is at least `least`, with it, in no particular order.
    pub(crate) fn likely(&self, least: f64) -> Vec<(NodeId, f64)> {
        self.graph.known_likely(least).unwrap_or_else(|| {
            let length = self.words.len();
            let cells = (0..=length).flat_map(|begin| (begin..=length).map(move |end| (begin, end)));
            let nodes = cells.flat_map(|(begin, end)| self.spanning(begin, end));
            let scored = nodes.filter(|&id| self.node(id).kind == Kind::Category).map(|id| (id, self.posterior_of(id)));
            scored.filter(|&(_, posterior)| posterior > 0.0 && posterior >= least).collect()
        })
    }

    /// Whether the node is part of some parse.
    pub(crate) fn is_useful(&self, id: NodeId) -> bool {
        let all = || outside::useful(&*self.graph);
        self.graph.known_useful(id).unwrap_or_else(|| self.useful.get_or_init(all)[id.index()])
    }

    fn label_of(&self, id: NodeId, node: &Node) -> String {
        match node.symbol {
            _ if node.kind == Kind::Word => self.words[node.coverage.begin()].clone(),
            Some(symbol) => self.graph.label(id).unwrap_or_else(|| self.grammar.symbols.label(symbol).to_owned()),
            None => self.graph.annotation(id).unwrap_or_default(),
        }
    }

    fn annotation_of(&self, id: NodeId, node: &Node) -> Option<String> {
        let name = || node.symbol.map(|symbol| self.grammar.symbols.name(symbol).to_owned());
        if node.kind == Kind::Word { None } else { self.graph.annotation(id).or_else(name) }
    }
}

impl std::fmt::Debug for Forest {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Forest").field("words", &self.words).field("accepted", &self.accepted()).finish_non_exhaustive()
    }
}
