//! Ways to pick one tree out of a forest.

use super::{Analysis, Count, Forest, NodeId, Tree, TreeNode};
use crate::{error::Error, grammar::Kind, limits};
use num_bigint::BigUint;

/// Scores this close, as a share of their size, are a tie to a chart in `f32`.
const TIE: f64 = 2e-6;

impl Forest {
    /// The most probable tree, or `None` if the sentence is rejected.
    pub fn best_tree(&self) -> Result<Option<Tree>, Error> {
        self.ranked_tree(0)
    }

    /// The tree of this rank by probability, from 0, or `None` if there are too few.
    pub fn ranked_tree(&self, rank: usize) -> Result<Option<Tree>, Error> {
        self.root().map_or(Ok(None), |root| self.ranked_tree_of(root, rank))
    }

    /// Up to `k` trees, best first.
    pub fn best_trees(&self, k: usize) -> Result<Vec<Tree>, Error> {
        limits::BEST_TREES.allow(k)?;
        tree_list((0..k).map_while(|rank| self.ranked_tree(rank).transpose()))
    }

    /// Tree number `index`, from 0, in a fixed order that reaches any tree at once.
    ///
    /// Where there are infinitely many, the order is that of [`Forest::ranked_tree`].
    pub fn nth_tree(&self, index: &BigUint) -> Result<Option<Tree>, Error> {
        let Count::Finite(count) = self.count()? else {
            return self.ranked_tree(usize::try_from(index).unwrap_or(usize::MAX));
        };
        let Some(root) = self.root().filter(|_| *index < count) else { return Ok(None) };
        let counts = self.counts.borrow();
        let tree = self.unfold(root, index.clone(), |id, mut index| {
            let mut analyses = self.analyses(id);
            let mut place = 0;
            while let through = counts.through(&analyses[place])
                && index >= through
            {
                index -= through;
                place += 1;
            }
            let analysis = analyses.swap_remove(place);
            let digit = |&child: &NodeId| {
                let base = counts.finite(child);
                let digit = &index % &base;
                index /= base;
                digit
            };
            let digits = analysis.children.iter().map(digit).collect();
            (analysis, digits)
        });
        tree.map(Some)
    }

    /// A tree drawn at random, each in proportion to its probability. One seed gives one tree.
    pub fn random_tree(&self, seed: u64) -> Result<Option<Tree>, Error> {
        self.inside()?;
        let mut random = fastrand::Rng::with_seed(seed);
        let draw = |id| {
            let (total, mut left) = (self.inside_of(id), random.f64());
            let drawn = self.analyses(id).into_iter().find(|analysis| {
                left -= (analysis.score(|child| self.inside_of(child)) - total).exp();
                left < 0.0
            });
            drawn.unwrap_or_else(|| self.best_analysis(id))
        };
        self.root().map(|root| self.tree_by(root, draw)).transpose()
    }

    /// A node's tree of this rank, from 0.
    pub(crate) fn ranked_tree_of(&self, top: NodeId, rank: usize) -> Result<Option<Tree>, Error> {
        limits::BEST_TREES.allow(rank.saturating_add(1))?;
        let mut ranking = self.ranking.borrow_mut();
        if !ranking.reach(self, top, rank as u32) {
            return Ok(None);
        }
        self.unfold(top, rank as u32, |id, rank| ranking.step(self, id, rank)).map(Some)
    }

    /// A node's best tree.
    pub(crate) fn best_tree_of(&self, top: NodeId) -> Result<Tree, Error> {
        self.tree_by(top, |id| self.best_analysis(id))
    }

    /// The tree that follows from choosing an analysis for each node on the way down.
    pub(crate) fn tree_by(&self, top: NodeId, mut choose: impl FnMut(NodeId) -> Analysis) -> Result<Tree, Error> {
        self.unfold(top, (), |id, ()| {
            let analysis = choose(id);
            let states = vec![(); analysis.children.len()];
            (analysis, states)
        })
    }

    /// Grows a tree from `top`. `step` picks a node's analysis and hands each child a state.
    ///
    /// Hidden nodes are left out. A hidden top with other than one child stays, as a tree needs a root.
    pub(crate) fn unfold<State>(
        &self,
        top: NodeId,
        state: State,
        mut step: impl FnMut(NodeId, State) -> (Analysis, Vec<State>),
    ) -> Result<Tree, Error> {
        let mut tree = Tree { nodes: Vec::new(), logprob: 0.0, discontinuous: self.discontinuous };
        let mut pending: Vec<(NodeId, State, Option<usize>)> = vec![(top, state, None)];
        let mut steps = 0;
        while let Some((id, state, mut parent)) = pending.pop() {
            steps += 1;
            limits::TREE_NODES.allow(steps)?;
            let (node, (analysis, states)) = (self.node(id), step(id, state));
            if node.kind != Kind::Hidden || (parent.is_none() && analysis.children.len() != 1) {
                let label = self.label_of(id, &node);
                let annotation = self.annotation_of(id, &node).filter(|annotation| *annotation != label);
                let position = (node.kind == Kind::Word).then(|| node.coverage.begin());
                let (rule, head) = (analysis.rule, node.head);
                let fresh = TreeNode { annotation, position, head, rule, source: Some(id), ..TreeNode::phrase(label) };
                parent = Some(tree.add(parent, fresh));
            }
            tree.logprob += analysis.logprob;
            if let Some(owner) = parent {
                tree.nodes[owner].logprob += analysis.logprob;
            }
            pending
                .extend(analysis.children.into_iter().zip(states).rev().map(|(child, state)| (child, state, parent)));
        }
        Ok(if self.discontinuous { tree.ordered_by_first_word() } else { tree })
    }
}

/// Collects ranked trees, within the limit on their size.
pub(crate) fn tree_list(ranked: impl Iterator<Item = Result<Tree, Error>>) -> Result<Vec<Tree>, Error> {
    let (mut trees, mut nodes) = (Vec::<Tree>::new(), 0);
    for tree in ranked {
        let mut tree = tree?;
        nodes += tree.nodes.len();
        limits::TREE_NODES.allow(nodes)?;
        // Tied trees differ by rounding, which must not look like a wrong order.
        if let Some(better) = trees.last().filter(|better| (0.0..TIE).contains(&(1.0 - tree.logprob / better.logprob)))
        {
            tree.logprob = better.logprob;
        }
        trees.push(tree);
    }
    Ok(trees)
}
