//! Lazy k-best derivations, after Huang and Chiang's third algorithm.
//!
//! It ends on cyclic graphs too: a node's next derivation needs only successors of the parts of its
//! last one, and a part that is the node's own has a successor that is already known.

use super::Forest;
use super::graph::{Analysis, NodeId};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::{cmp::Ordering, collections::BinaryHeap};

type Ranks = SmallVec<[u32; 4]>;

/// An analysis, and the rank of the derivation of each of its children.
#[derive(Clone)]
struct Derivation {
    score: f64,
    analysis: usize,
    ranks: Ranks,
}

impl Ord for Derivation {
    fn cmp(&self, other: &Self) -> Ordering {
        let earlier = || (other.analysis, &other.ranks).cmp(&(self.analysis, &self.ranks));
        self.score.total_cmp(&other.score).then_with(earlier)
    }
}

impl PartialOrd for Derivation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Derivation {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Derivation {}

struct Ranked {
    analyses: Vec<Analysis>,
    found: Vec<Derivation>,
    candidates: BinaryHeap<Derivation>,
    exhausted: bool,
}

/// The derivations found so far, of the nodes whose second best has been asked for.
#[derive(Default)]
pub(super) struct Ranking {
    nodes: FxHashMap<NodeId, Ranked>,
}

impl Ranking {
    /// Finds the node's derivation of this rank, from 0. Returns false if it has too few.
    #[inline(never)]
    pub(super) fn reach(&mut self, forest: &Forest, top: NodeId, rank: u32) -> bool {
        let mut wanted = vec![(top, rank)];
        while let Some(&(id, rank)) = wanted.last() {
            if self.is_settled(id, rank) {
                wanted.pop();
                continue;
            }
            self.nodes.entry(id).or_insert_with(|| Ranked::new(forest, id));
            let node = &self.nodes[&id];
            let last = node.found[node.found.len() - 1].clone();
            let children = node.analyses[last.analysis].children.clone();
            // Raising only from the last raised child on reaches each vector of ranks just once.
            let raisable = last.ranks.iter().rposition(|&rank| rank > 0).unwrap_or(0)..children.len();
            let mut needs = raisable.clone().map(|at| (children[at], last.ranks[at] + 1));
            if let Some(need) = needs.find(|&(child, rank)| !self.is_settled(child, rank)) {
                wanted.push(need);
                continue;
            }
            let logprob = node.analyses[last.analysis].logprob;
            let successors = raisable.filter_map(|at| {
                let mut ranks = last.ranks.clone();
                ranks[at] += 1;
                let parts = children.iter().zip(&ranks).map(|(&child, &rank)| self.score(forest, child, rank));
                let score = logprob + parts.sum::<Option<f64>>()?;
                Some(Derivation { score, analysis: last.analysis, ranks })
            });
            let successors: Vec<_> = successors.collect();
            self.nodes.entry(id).and_modify(|node| node.advance(successors));
        }
        self.score(forest, top, rank).is_some()
    }

    /// The top of a derivation that has been reached, and the ranks of its parts.
    pub(super) fn step(&self, forest: &Forest, id: NodeId, rank: u32) -> (Analysis, Vec<u32>) {
        let Some(node) = self.nodes.get(&id) else {
            let best = forest.best_analysis(id);
            let ranks = vec![0; best.children.len()];
            return (best, ranks);
        };
        let derivation = &node.found[rank as usize];
        (node.analyses[derivation.analysis].clone(), derivation.ranks.to_vec())
    }

    fn is_settled(&self, id: NodeId, rank: u32) -> bool {
        rank == 0 || self.nodes.get(&id).is_some_and(|node| node.exhausted || node.found.len() > rank as usize)
    }

    fn score(&self, forest: &Forest, id: NodeId, rank: u32) -> Option<f64> {
        match rank {
            0 => Some(forest.best_score(id)),
            _ => Some(self.nodes.get(&id)?.found.get(rank as usize)?.score),
        }
    }
}

impl Ranked {
    fn new(forest: &Forest, id: NodeId) -> Self {
        let (analyses, best) = (forest.analyses(id), forest.best_analysis(id));
        let first = |(place, analysis): (usize, &Analysis)| Derivation {
            score: analysis.score(|child| forest.best_score(child)),
            analysis: place,
            ranks: smallvec![0; analysis.children.len()],
        };
        let mut candidates: Vec<_> = analyses.iter().enumerate().map(first).collect();
        let best = candidates.swap_remove(analyses.iter().position(|analysis| *analysis == best).unwrap_or(0));
        Self { analyses, found: vec![best], candidates: candidates.into(), exhausted: false }
    }

    fn advance(&mut self, successors: Vec<Derivation>) {
        self.candidates.extend(successors);
        match self.candidates.pop() {
            Some(next) => self.found.push(next),
            None => self.exhausted = true,
        }
    }
}
