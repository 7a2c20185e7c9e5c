//! Finds a given tree in a forest.
//!
//! A goal pairs a node of the forest with the nodes of the tree that it must produce: one, or for a hidden
//! node any number of sisters. Goals and their ways form a small forest of their own, solved for its best.

use crate::forest::{Analysis, Forest, NodeId};
use crate::grammar::{Cheapest, Kind, Symbol, cheapest};
use crate::limits::Limit;
use crate::{Error, Tree};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

const GOAL_PARTS: Limit =
    Limit { most: 10_000_000, unit: "steps in finding a tree in the forest", hint: "ask about a smaller tree" };

/// Places in the tree.
type Parts = SmallVec<[u32; 4]>;

/// An analysis that meets a goal if its children meet theirs.
struct Way {
    goal: usize,
    analysis: Analysis,
    needs: Vec<usize>,
}

pub(in crate::explain) struct Matcher<'a> {
    forest: &'a Forest,
    tree: &'a Tree,
    spans: Vec<(usize, usize)>,
    goals: Vec<(NodeId, Parts)>,
    places: FxHashMap<(NodeId, Parts), usize>,
    ways: Vec<Way>,
    work: usize,
}

impl<'a> Matcher<'a> {
    /// The forest's best derivation of the tree, with its rules and probabilities.
    pub(in crate::explain) fn whole(forest: &'a Forest, tree: &'a Tree) -> Result<Option<Tree>, Error> {
        let mut matcher = Self::new(forest, tree);
        let Some(root) = forest.root().filter(|&root| matcher.may_take(root, 0)) else { return Ok(None) };
        let top = matcher.goal(root, smallvec![0]);
        let best = matcher.solve()?;
        let step = |_, goal: usize| {
            let way = &matcher.ways[best[goal].map_or(0, |best| best.rule)];
            (way.analysis.clone(), way.needs.clone())
        };
        best[top].map(|_| forest.unfold(root, top, step)).transpose()
    }

    /// For each phrase of the tree, whether the parser built it just so, in a parse or not.
    pub(super) fn built_nodes(forest: &'a Forest, tree: &'a Tree) -> Result<Vec<bool>, Error> {
        let (mut matcher, mut tops) = (Self::new(forest, tree), Vec::new());
        for place in (0..tree.nodes.len()).filter(|&place| !tree.nodes[place].is_word()) {
            let (begin, end) = matcher.spans[place];
            for id in forest.spanning(begin, end) {
                if forest.node(id).kind == Kind::Category && matcher.may_take(id, place) {
                    tops.push((place, matcher.goal(id, smallvec![place as u32])));
                }
            }
        }
        let (best, mut built) = (matcher.solve()?, vec![false; tree.nodes.len()]);
        tops.into_iter().for_each(|(place, goal)| built[place] |= best[goal].is_some());
        Ok(built)
    }

    fn new(forest: &'a Forest, tree: &'a Tree) -> Self {
        let (goals, places, ways) = Default::default();
        Self { forest, tree, spans: tree.spans(), goals, places, ways, work: 0 }
    }

    fn goal(&mut self, id: NodeId, parts: Parts) -> usize {
        *self.places.entry((id, parts)).or_insert_with_key(|goal| {
            self.goals.push(goal.clone());
            self.goals.len() - 1
        })
    }

    fn solve(&mut self) -> Result<Vec<Option<Cheapest>>, Error> {
        let mut goal = 0;
        while let Some((id, mut parts)) = self.goals.get(goal).cloned() {
            if self.forest.node(id).kind != Kind::Hidden {
                parts = self.tree.nodes[parts[0] as usize].children.iter().map(|&child| child as u32).collect();
            }
            for analysis in self.forest.analyses(id) {
                for shares in self.share_out(&parts, &analysis.children)? {
                    let needs =
                        analysis.children.iter().zip(shares).map(|(&child, share)| self.goal(child, share)).collect();
                    self.ways.push(Way { goal, analysis: analysis.clone(), needs });
                }
            }
            goal += 1;
        }
        let as_symbol = |&goal: &usize| Symbol(goal as u32);
        // A rule of weight 0 still makes a tree.
        let cost = |way: &Way| (-way.analysis.logprob).clamp(0.0, 1e9);
        Ok(cheapest(
            goal,
            self.ways.iter().map(|way| (as_symbol(&way.goal), way.needs.iter().map(as_symbol), cost(way))),
        ))
    }

    /// The ways to give each part to one of the children. Only an empty part can leave a choice.
    fn share_out(&mut self, parts: &[u32], children: &[NodeId]) -> Result<Vec<Vec<Parts>>, Error> {
        let is_hidden = |child: NodeId| self.forest.node(child).kind == Kind::Hidden;
        let mut partial = vec![(0, vec![Parts::new(); children.len()])];
        for &part in parts {
            let takers: SmallVec<[usize; 4]> =
                (0..children.len()).filter(|&at| self.may_take(children[at], part as usize)).collect();
            let mut longer = Vec::new();
            for (last, shares) in &partial {
                for &at in &takers {
                    let skips_one =
                        |from| (from..at).any(|at: usize| shares[at].is_empty() && !is_hidden(children[at]));
                    let is_in_order = self.forest.discontinuous || (at >= *last && !skips_one(*last));
                    if is_in_order && (shares[at].is_empty() || is_hidden(children[at])) {
                        let mut shares = shares.clone();
                        shares[at].push(part);
                        longer.push((at, shares));
                    }
                }
            }
            partial = longer;
            GOAL_PARTS.allow(self.work + partial.len() * parts.len())?;
            if partial.is_empty() {
                break;
            }
        }
        let is_served = |(&child, share): (&NodeId, &Parts)| {
            let node = self.forest.node(child);
            !share.is_empty() || (node.kind == Kind::Hidden && node.coverage.begin() == node.coverage.end())
        };
        partial.retain(|(_, shares)| children.iter().zip(shares).all(is_served));
        self.work += partial.len() * (parts.len() + 1);
        Ok(partial.into_iter().map(|(_, shares)| shares).collect())
    }

    /// Whether a node of the forest could be this part of the tree or, if it is hidden, hold it.
    fn may_take(&self, id: NodeId, part: usize) -> bool {
        let (node, wanted, (begin, end)) = (self.forest.node(id), &self.tree.nodes[part], self.spans[part]);
        let (first, last) = (node.coverage.begin(), node.coverage.end());
        // Where branches cross, an empty phrase has no place of its own.
        let floats = self.forest.discontinuous && begin == end;
        let is_same_span = (first, last) == (begin, end) || (floats && first == last);
        let prints_so = |label: String| Tree::escape(&label) == wanted.label;
        match node.kind {
            Kind::Word => wanted.position == Some(first),
            Kind::Category if !is_same_span || wanted.is_word() => false,
            Kind::Category => prints_so(self.forest.label(id)) || self.forest.annotation(id).is_some_and(prints_so),
            Kind::Hidden if node.coverage.is_contiguous() => floats || (first <= begin && end <= last),
            Kind::Hidden => floats || node.coverage.positions().any(|at| at == begin),
        }
    }
}
